// Runs Python off the page's thread. Requests are served one at a time, in order.

const RUNTIME = new URL("runtime/", self.location);
const NEEDED_FOR = { draw: ["numpy", "matplotlib"], check: ["numpy"] };

let manifest, python, handle;
const loaded = new Set();
const report = (text, share) => postMessage({ progress: { text, share } });

// Pyodide has no progress callback, so the bytes are counted as they pass through fetch.
const received = new Map();
let showDownload = () => {};
const plainFetch = self.fetch.bind(self);
self.fetch = async (address, options) => {
  const name = String(address).split("/").pop();
  const response = await plainFetch(address, options).catch(() => null);
  if (!response?.ok) {
    // Pyodide only logs some failed downloads, and then waits for ever.
    giveUp(`${name} could not be downloaded`);
    return new Promise(() => {});
  }
  count(name, response.clone().body.getReader()).catch(() => giveUp(`${name} was cut short`));
  return response;
};

async function count(name, reader) {
  for (let bytes = 0, chunk; !(chunk = await reader.read()).done; ) {
    received.set(name, (bytes += chunk.value.length));
    showDownload();
  }
}

function giveUp(reason) {
  postMessage({ fatal: reason });
}

function watchDownload(title, files) {
  // Scripts do not pass through fetch; they are small.
  const wanted = Object.entries(files).filter(([f]) => !f.endsWith(".js") && !received.has(f));
  const total = wanted.reduce((sum, [, size]) => sum + size, 0);
  showDownload = () => {
    const done = wanted.reduce((sum, [file]) => sum + (received.get(file) ?? 0), 0);
    const megabytes = (bytes) => (bytes / 1e6).toFixed(1);
    if (done >= total) report(`Starting ${title} …`);
    else report(`Downloading ${title}: ${megabytes(done)} of ${megabytes(total)} MB`, done / total);
  };
  showDownload();
}

async function load(wanted) {
  const names = wanted.filter((name) => !loaded.has(name));
  if (!names.length) return;
  const files = Object.assign(
    python ? {} : { ...manifest.core },
    ...names.map((name) => manifest.packages[name].files),
  );
  watchDownload(python ? names.join(" and ") : "Python", files);

  const packages = names.filter((name) => !manifest.packages[name].archive);
  const archives = names
    .filter((name) => !packages.includes(name))
    .map(async (name) => (await fetch(new URL(manifest.packages[name].archive, RUNTIME))).arrayBuffer());
  if (python) {
    await python.loadPackage(packages, { messageCallback() {} });
  } else {
    const indexURL = new URL(manifest.pyodide, RUNTIME).href;
    importScripts(`${indexURL}pyodide.js`);
    python = await loadPyodide({ indexURL, packages });
  }
  const failed = packages.find((name) => !python.loadedPackages[name]);
  if (failed) throw new Error(`${failed} could not be loaded`);
  for (const archive of await Promise.all(archives)) {
    python.unpackArchive(archive, "zip", { extractDir: python.pyimport("site").getsitepackages()[0] });
  }
  python.pyimport("importlib").invalidate_caches();
  names.forEach((name) => loaded.add(name));
  showDownload = () => {};
  report("Importing the book's library and running it …");
}

async function serve(request) {
  manifest ??= await (await fetch(new URL("manifest.json", RUNTIME), { cache: "no-cache" })).json();
  await load([...NEEDED_FOR[request.task], "solarlib"]);
  handle ??= python.pyimport("solarlib.site._browser").handle;
  for (;;) {
    const reply = JSON.parse(handle(JSON.stringify(request)));
    if (!Object.hasOwn(manifest.packages, reply.missing) || loaded.has(reply.missing)) return reply;
    await load([reply.missing]);
  }
}

let queue = Promise.resolve();
onmessage = ({ data: { id, request } }) => {
  queue = queue
    .then(() => serve(request))
    .then((reply) => postMessage({ id, reply }))
    .catch((error) => giveUp(String(error.message ?? error)));
};
self.addEventListener("unhandledrejection", (event) => giveUp(String(event.reason)));

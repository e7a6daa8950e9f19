// Connects the controls and answer forms on a page to Python, which starts on first use.

"use strict";

class Python {
  #worker;
  #waiting = new Map();
  #nextId = 0;

  /** Resolves with Python's reply; rejects if Python itself could not be had. */
  ask(request, onProgress) {
    return new Promise((resolve, reject) => {
      if (location.protocol === "file:") {
        throw new Error("the page was opened as a file, and needs a web server");
      }
      this.#worker ??= this.#start();
      const id = this.#nextId++;
      this.#waiting.set(id, { resolve, reject, onProgress });
      this.#worker.postMessage({ id, request });
    });
  }

  #start() {
    const worker = new Worker(WORKER);
    worker.onerror = (event) => {
      event.preventDefault();
      this.#stop("its worker did not start");
    };
    worker.onmessage = ({ data }) => {
      if (data.fatal) return this.#stop(data.fatal);
      if (data.progress) return this.#waiting.forEach((call) => call.onProgress(data.progress));
      this.#waiting.get(data.id)?.resolve(data.reply);
      this.#waiting.delete(data.id);
    };
    return worker;
  }

  // The next request starts a new worker, so trying again is just another click.
  #stop(reason) {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#waiting.forEach((call) => call.reject(new Error(reason)));
    this.#waiting.clear();
  }
}

const WORKER = new URL("worker.js", document.currentScript.src);
const python = new Python();

/** The status line of a form. Everything goes in as text, never as HTML. */
function statusOf(form) {
  const line = form.querySelector(".live-status");
  const bar = form.querySelector("progress");
  const set = (state, text) => {
    form.dataset.state = state;
    line.textContent = text;
    bar.hidden = state !== "loading";
  };
  const progress = ({ text, share }) => {
    set("loading", text);
    if (share === undefined) bar.removeAttribute("value");
    else bar.value = share;
  };
  return { set, progress };
}

function setUpFigure(form) {
  const images = [...form.closest(".cell_output").querySelectorAll("img")];
  const image = images.findLast((i) => i.compareDocumentPosition(form) & Node.DOCUMENT_POSITION_FOLLOWING);
  const controls = [...form.querySelectorAll("input, select")];
  const button = form.querySelector("button");
  const program = JSON.parse(form.dataset.program);
  const status = statusOf(form);
  const positions = () => controls.map((control) => Number(control.value));
  let pictured = positions();
  let busy = false;
  let stale = false;

  function showReadouts() {
    for (const slider of form.querySelectorAll("input")) {
      const text = slider.dataset.readouts.split("|")[slider.value];
      slider.setAttribute("aria-valuetext", text);
      slider.nextElementSibling.textContent = text;
    }
  }

  async function drawOnce() {
    const wanted = positions();
    const reply = await python.ask({ task: "draw", ...program, positions: wanted }, status.progress);
    if (reply.error) return status.set("error", `This setting could not be drawn. ${reply.error}`);
    image.src = `data:image/png;base64,${reply.png}`;
    form.querySelector(".live-caption").textContent = reply.caption;
    pictured = wanted;
    if (document.activeElement === button) controls[0].focus({ preventScroll: true });
    button.hidden = true;
    image.classList.remove("live-still");
    status.set("live", "Live: Python is running in your browser.");
  }

  // At most one frame is on its way; moves made meanwhile collapse into one more.
  async function redraw() {
    stale = true;
    if (busy) return;
    busy = true;
    if (!button.hidden) status.progress({ text: "Starting …" });
    try {
      while (stale) {
        stale = false;
        await drawOnce();
      }
    } catch (error) {
      controls.forEach((control, index) => (control.value = pictured[index]));
      showReadouts();
      button.hidden = false;
      button.textContent = "Try again";
      status.set("failed", `Python could not be loaded, so this stays a still picture: ${error.message}.`);
    } finally {
      busy = false;
    }
  }

  image.classList.add("live-still");
  image.addEventListener("click", () => image.classList.contains("live-still") && redraw());
  form.addEventListener("input", () => {
    showReadouts();
    redraw();
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    redraw();
  });
  status.set("still", "Or just move a control.");
}

function setUpAnswer(form) {
  const status = statusOf(form);
  const texts = () => [...form.querySelectorAll("input")].map((field) => field.value);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (form.dataset.state === "loading") return;
    status.progress({ text: "Checking …" });
    try {
      const asked = texts();
      const request = { task: "check", problem: form.dataset.problem, texts: asked };
      const reply = await python.ask(request, status.progress);
      if (texts().some((text, index) => text !== asked[index])) {
        status.set("open", "The answer has changed. Check it again.");
      } else if (reply.error) status.set("error", `The check failed. ${reply.error}`);
      else status.set(reply.status, reply.message);
    } catch (error) {
      status.set("failed", `Python could not be loaded, so nothing was checked: ${error.message}.`);
    }
  });
  // A tick must not stay beside an answer that has since been changed.
  form.addEventListener("input", () => form.dataset.state === "right" && status.set("open", ""));
}

document.querySelectorAll(".live-figure").forEach(setUpFigure);
document.querySelectorAll(".live-answer").forEach(setUpAnswer);

"""Running Jupyter Book with the publisher's options."""

import importlib.util
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from solarlib.site import _pyodide, _runtime
from solarlib.site._pyodide import SiteError


def build(root: Path, site: Path, *, pyodide: Path | None = None, solutions: bool = True) -> None:
    """Build the book in `root` into the folder `site`, which is replaced only on success."""
    if not (root / "_toc.yml").is_file() or not importlib.util.find_spec("jupyter_book"):
        raise SiteError("it needs a clone of the book. Run `python3 run.py site` in one.")
    import yaml

    if pyodide:
        _pyodide.check(pyodide)
    config, toc = (yaml.safe_load((root / n).read_bytes()) for n in ("_config.yml", "_toc.yml"))
    link_repository(config, os.environ)
    if not solutions:
        config["exclude_patterns"].append("solutions")
        toc["parts"] = [p for p in toc["parts"] if p["chapters"] != [{"glob": "solutions/*"}]]

    site.parent.mkdir(parents=True, exist_ok=True)
    # Always from scratch: nothing of an earlier build, a solution least of all, may linger.
    with tempfile.TemporaryDirectory(dir=site.parent) as scratch:
        work = Path(scratch)
        (work / "_config.yml").write_text(yaml.safe_dump(config), "utf-8")
        (work / "_toc.yml").write_text(yaml.safe_dump(toc), "utf-8")
        command = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()", "build"]
        command += [str(root), "--warningiserror", "--nitpick", "--keep-going", "--quiet"]
        command += ["--config", str(work / "_config.yml"), "--toc", str(work / "_toc.yml")]
        print("Building the pages ...", flush=True)
        # Warnings go to stderr. The rest is advice about paths in the scratch folder.
        if subprocess.call([*command, "--path-output", scratch], stdout=subprocess.DEVNULL) != 0:
            raise SiteError("Jupyter Book reported the warnings or errors above.")
        pages = work / "_build" / "html"
        _runtime.write(pages / "_static", pyodide)
        (pages / ".nojekyll").touch()  # or GitHub Pages hides folders that start with _
        if site.exists():
            shutil.rmtree(site)
        pages.rename(site)


def link_repository(config: dict[str, Any], environment: Mapping[str, str]) -> None:
    """Add links to the repository and to Binder, if the environment says where it lives."""
    server, name = environment.get("GITHUB_SERVER_URL"), environment.get("GITHUB_REPOSITORY")
    if server and name:
        config["sphinx"]["config"]["html_theme_options"] |= {
            "repository_url": f"{server}/{name}",
            "repository_branch": environment.get("GITHUB_REF_NAME", "main"),
            "use_repository_button": True,
            "launch_buttons": {
                "binderhub_url": "https://mybinder.org",
                "notebook_interface": "jupyterlab",
            },
        }

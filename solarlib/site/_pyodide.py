"""The pinned release of Pyodide: where it is published, and how a local copy is checked.

pyodide.json holds the entries of the official lock file for the packages that the book can load,
and the hashes of the core files, each with its size.
"""

import hashlib
import json
import shutil
from pathlib import Path
from typing import Any

PINS: dict[str, Any] = json.loads(Path(__file__).with_name("pyodide.json").read_text("utf-8"))
VERSION: str = PINS["info"]["version"]
OFFICIAL_ADDRESS = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/"

FILES: dict[str, str] = {
    **{name: entry["sha256"] for name, entry in PINS["core"].items()},
    **{entry["file_name"]: entry["sha256"] for entry in PINS["packages"].values()},
}
"""The SHA-256 of every file that the site needs."""


class SiteError(Exception):
    """The site cannot be built, for a reason that the publisher can mend."""


def check(folder: Path) -> None:
    """Make sure that `folder` has every file that the site needs, exactly as published."""
    if not folder.is_dir():
        raise SiteError(f"{folder} is not a folder. Unpack Pyodide {VERSION} and name its folder.")
    faults = []
    for name, official in FILES.items():
        if not (folder / name).is_file():
            faults.append(f"{name} is missing")
            continue
        with (folder / name).open("rb") as file:
            if hashlib.file_digest(file, "sha256").hexdigest() != official:
                faults.append(f"{name} does not have the official hash")
    if faults:
        lines = "".join(f"\n  {fault}" for fault in faults)
        raise SiteError(f"{folder} does not hold the full release of Pyodide {VERSION}:{lines}")


def bundle(folder: Path, destination: Path) -> None:
    """Copy the needed files from a checked folder, with a lock file that lists only those."""
    destination.mkdir(parents=True)
    for name in FILES:
        shutil.copyfile(folder / name, destination / name)
    lock = {"info": PINS["info"], "packages": PINS["packages"]}
    (destination / "pyodide-lock.json").write_text(json.dumps(lock), "utf-8")


def download_sizes(package: str) -> dict[str, int]:
    """The size in bytes of each file that loading a package fetches."""
    entry = PINS["packages"][package]
    sizes = {entry["file_name"]: entry["bytes"]}
    for dependency in entry["depends"]:
        sizes |= download_sizes(dependency)
    return sizes

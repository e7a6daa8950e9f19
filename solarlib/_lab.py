"""Copying the book to a reader's folder, and opening it in JupyterLab."""

import os
import sys
from dataclasses import dataclass, field
from pathlib import Path

FOLDERS = ("book", "exercises", "solutions")
FIRST_PAGE = "book/00_start.ipynb"


@dataclass
class Copied:
    """What `copy_book` did, as paths inside the reader's folder."""

    new: list[Path] = field(default_factory=list)
    different: list[Path] = field(default_factory=list)
    """Files that were there already and differ from the book's. They were left alone."""


def pages_folder() -> Path:
    """Where the notebooks are: inside an installed package, or beside it in a clone."""
    package = Path(__file__).parent
    return package / "_pages" if (package / "_pages").is_dir() else package.parent


def copy_book(destination: Path) -> Copied:
    """Copy every page that `destination` does not have yet. Nothing there is ever replaced."""
    source, report = pages_folder(), Copied()
    for original in sorted(path for name in FOLDERS for path in (source / name).rglob("*")):
        page = original.relative_to(source)
        if original.is_dir() or any(part.startswith((".", "__")) for part in page.parts):
            continue
        target, content = destination / page, original.read_bytes()
        if os.path.lexists(target):
            if not target.is_file() or target.read_bytes() != content:
                report.different.append(page)
            continue
        target.parent.mkdir(parents=True, exist_ok=True)
        # A copy that was cut short must not pass for the reader's work next time.
        partial = target.with_name(f".{target.name}.partial")
        partial.write_bytes(content)
        partial.rename(target)
        report.new.append(page)
    return report


def open_lab(folder: Path, options: list[str]) -> None:
    """Run JupyterLab on `folder`, at the book's first page, until the reader stops it."""
    from jupyterlab.labapp import LabApp

    arguments = [
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{FIRST_PAGE}",
    ]
    if sys.platform != "win32" and os.geteuid() == 0:
        arguments.append("--allow-root")  # the only user in many containers
    LabApp.launch_instance(argv=[*arguments, *options])

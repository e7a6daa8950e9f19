"""The ``solarlib`` command."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from solarlib import __version__, _lab


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command with `arguments`, or with those of the process."""
    parser = argparse.ArgumentParser(prog="solarlib", description="A solar engineering textbook.")
    parser.add_argument("--version", action="version", version=f"solarlib {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    lab = commands.add_parser(
        "lab",
        help="copy the book to a folder and open it in JupyterLab",
        description="Copy the chapters, exercises and solutions to DIR and open them. "
        "Files that are already there are never replaced.",
        epilog="Other options, written as --name=value, go to JupyterLab.",
        allow_abbrev=False,
    )
    lab.add_argument(
        "folder", metavar="DIR", nargs="?", type=Path, default="solar-book", help="(solar-book)"
    )
    lab.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")
    lab.add_argument("--no-browser", action="store_true", help="only print the address")
    lab.add_argument("--port", type=int, help="the port to serve on")
    options, for_jupyter = parser.parse_known_args(arguments)
    if stray := [word for word in for_jupyter if not word.startswith("--")]:
        lab.error(f"unexpected {stray[0]!r}; write JupyterLab's options as --name=value")

    try:
        copied = _lab.copy_book(options.folder.expanduser())
    except OSError as error:
        parser.exit(1, f"solarlib: cannot copy the book to {options.folder}: {error}\n")
    if copied.new:
        print(f"Copied {len(copied.new)} files to {options.folder}.")
    if copied.different:
        print("Kept your versions of these. For the book's, rename yours and run this again:")
        print(*(f"  {page}" for page in copied.different), sep="\n")
    if not options.copy_only:
        for_jupyter += ["--no-browser"] * options.no_browser
        for_jupyter += [f"--port={options.port}"] * (options.port is not None)
        _lab.open_lab(options.folder.expanduser(), for_jupyter)
    return 0

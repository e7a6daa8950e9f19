"""Build the website into _build/html."""

import argparse
import sys
from pathlib import Path

from solarlib.site._build import build
from solarlib.site._pyodide import VERSION, SiteError

ROOT = Path(__file__).resolve().parents[2]


def main() -> None:
    parser = argparse.ArgumentParser(prog="run.py site", description=__doc__)
    parser.add_argument(
        "--offline",
        metavar="DIR",
        type=Path,
        help=f"bundle Python from this folder of Pyodide {VERSION}, so that no network is needed",
    )
    parser.add_argument("--no-solutions", action="store_true", help="leave out worked solutions")
    options = parser.parse_args()
    site = ROOT / "_build" / "html"
    try:
        build(ROOT, site, pyodide=options.offline, solutions=not options.no_solutions)
    except SiteError as error:
        sys.exit(f"The site was not built: {error}")
    print(f'Built. To read it: python3 -m http.server --bind 127.0.0.1 --directory "{site}"')


if __name__ == "__main__":
    main()

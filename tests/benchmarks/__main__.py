"""Measure how fast the figures are, each time beside a baseline from the same run."""

import argparse
import platform

from tests.benchmarks import figures, website
from tests.browser.harness import MissingError

BENCHMARKS = {"redraw": figures.redraw, "lab": figures.in_jupyterlab, "site": website.run}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="run.py bench", description=__doc__)
    parser.add_argument("only", nargs="?", choices=BENCHMARKS)
    only = parser.parse_args().only
    print(f"Python {platform.python_version()} on {platform.machine()}")
    for name in [only] if only else BENCHMARKS:
        print(f"\n{name}: {BENCHMARKS[name].__doc__}", flush=True)
        try:
            BENCHMARKS[name]()
        except MissingError as error:
            print(f"skipped: {error}")

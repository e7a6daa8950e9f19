"""``python -m solarlib`` is the ``solarlib`` command."""

import sys

from solarlib.cli import main

if __name__ == "__main__":
    sys.exit(main())

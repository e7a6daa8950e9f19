"""Run every static check, and fail if any of them does."""

import subprocess
import sys

CHECKS = [["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["lint-imports", "--no-logo"]]

if __name__ == "__main__":
    failed = [" ".join(check) for check in CHECKS if subprocess.call(check) != 0]
    sys.exit(f"Failed: {', '.join(failed)}" if failed else 0)

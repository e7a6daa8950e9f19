"""The website: its build, and the runtime that makes its figures live. See docs/website.md."""

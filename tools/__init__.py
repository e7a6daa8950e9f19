"""Commands for contributors, reached through run.py."""

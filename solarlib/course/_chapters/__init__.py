"""One module for each chapter, with its problems in a list named ``PROBLEMS``."""

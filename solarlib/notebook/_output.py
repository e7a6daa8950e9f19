"""Getting a helper's result in front of the reader: in Jupyter, on the website or in a script."""

import sys
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Self

_collectors: list[list["Output"]] = []


def _shell() -> Any:
    # Importing IPython only to learn that it is not running would cost a second.
    ipython = sys.modules.get("IPython")
    return ipython and ipython.get_ipython()


class Output(ABC):
    """Something that appears once, at the moment it is made, wherever in a cell that is."""

    _shown_in_cell: int | None = None

    @abstractmethod
    def _bundle(self) -> tuple[dict[str, Any], dict[str, Any]]:
        """Jupyter's data and metadata, less the plain text, which is the object's repr."""

    def _present(self) -> Self:
        if _collectors:
            _collectors[-1].append(self)
        elif _shell():
            self._ipython_display_()
        else:
            print(self)
        return self

    def _ipython_display_(self) -> None:
        # As a cell's last value the object is offered for display a second time.
        if self._shown_in_cell != _shell().execution_count:
            self._shown_in_cell = _shell().execution_count
            data, metadata = self._bundle()
            _shell().display_pub.publish({"text/plain": repr(self), **data}, metadata)


@contextmanager
def collecting() -> Iterator[list[Output]]:
    """Gather the outputs that are made inside the block, instead of showing them."""
    _collectors.append([])
    try:
        yield _collectors[-1]
    finally:
        _collectors.pop()

"""Every live figure, run as the website runs it: after the first cell and nothing else."""

import itertools
import subprocess
import sys

import pytest

from solarlib.notebook import Choice
from solarlib.site._browser import live_figures
from tests.book import PAGES, code_cells, figure_cells, page_name, read


def sweep(figure):
    """Draw each control at its ends and middle, and all of them at their ends together."""
    controls = list(figure._controls.values())
    start = [control._start for control in controls]
    for index, control in enumerate(controls):
        last = len(control._values) - 1
        stops = range(last + 1) if isinstance(control, Choice) else (0, last // 2, last)
        frames = {figure._frame([*start[:index], s, *start[index + 1 :]]).png for s in stops}
        assert len(frames | {figure._still.png}) > 1, f"{control.label} changes nothing"
    for corner in itertools.product(*((0, len(control._values) - 1) for control in controls)):
        figure._frame(corner)
    assert figure._frame(start) == figure._still, "an earlier frame left something behind"


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize(
    "cells",
    [
        pytest.param(cells, id=f"{page_name(path)}-{number}")
        for path in PAGES
        for number, cells in enumerate(figure_cells(path), 1)
    ],
)
def test_every_control_at_its_ends_and_middle(cells):
    assert live_figures(*cells)
    for figure in live_figures(*cells):
        sweep(figure)


@pytest.mark.parametrize(
    ("body", "error"),
    [
        ("ax.plot([0, 1 / x])", ZeroDivisionError),
        ("ax.plot([0, from_a_derivation])", NameError),
        ("ax.plot([0, 1])", AssertionError),
    ],
)
def test_the_sweep_catches_a_faulty_figure(body, error):
    cells = "from solarlib.notebook import explore", f"explore(lambda ax, x: {body}, x=(0, 4))"
    with pytest.raises(error):
        sweep(*live_figures(*cells))


def test_no_first_cell_loads_what_the_website_should_fetch_only_on_demand():
    cells = [code_cells(read(path))[0].source for path in PAGES if figure_cells(path)]
    program = "\n".join([*cells, "import sys; print(*sys.modules)"])
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert {"sympy", "scipy", "pandas", "pvlib", "ipywidgets", "IPython"}.isdisjoint(loaded)

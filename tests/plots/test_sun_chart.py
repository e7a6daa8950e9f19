import numpy as np
import pytest

from solarlib import plots


def chart(latitude, polar=False):
    figure, ax = plots.Canvas(polar=polar).make()
    return figure, ax, plots.SunChart(ax, latitude)


@pytest.mark.parametrize(("latitude", "morning_side"), [(40, -1), (-40, 1)])
def test_it_looks_towards_the_equator(latitude, morning_side):
    _, ax, sky = chart(latitude)
    sky.mark(0, 0)
    assert ax.lines[-1].get_xydata()[0] == pytest.approx([0, 50])
    sky.mark(0, -45)
    assert np.sign(ax.lines[-1].get_xdata()[0]) == morning_side


def test_the_polar_chart_is_a_map_with_north_up_and_east_to_the_right():
    figure, ax, sky = chart(-40, polar=True)
    figure.canvas.draw()
    sky.mark(0, -45)  # a southern morning sun is in the north-east
    centre, point = ax.transData.transform([(0, 0), ax.lines[-1].get_xydata()[0]])
    assert np.all(point > centre)


@pytest.mark.parametrize("latitude", [-90, -70, -10, 0, 10, 23.45, 70, 90])
def test_no_line_is_drawn_across_the_chart(latitude):
    _, ax, _ = chart(latitude)
    for line in ax.lines:
        assert not np.any(np.abs(np.diff(line.get_xdata())) > 90)

import ipywidgets
import matplotlib as mpl
import numpy as np
import pytest
from matplotlib import pyplot as plt

from solarlib._records import FIGURE, WIDGET
from solarlib.notebook import Choice, Slider, explore


def line(ax, slope):
    ax.plot([0, 1], [0, slope], label="line")
    ax.legend()
    if slope > 3:
        ax.set_title("steep")
    return f"slope {slope} <b>"


def parts(figure):
    image, caption, *rows = figure.widget.children
    return image, caption, [row.children[0] for row in rows]


def test_moving_a_slider_redraws_and_moving_it_back_restores():
    image, caption, (slider,) = parts(explore(line, slope=Slider("Slope", -5, 5, 1)))
    first = bytes(image.value)
    assert isinstance(slider, ipywidgets.IntSlider) and first.startswith(b"\x89PNG")
    slider.value = 5
    assert bytes(image.value) != first
    slider.value = -2
    assert caption.value == "slope −2 &lt;b&gt;"
    slider.value = 1
    assert bytes(image.value) == first


def test_a_figure_with_a_colour_bar_does_not_collect_them():
    def draw(ax, size):
        ax.figure.colorbar(ax.imshow(np.eye(size)))

    figure = explore(draw, size=(2, 4))
    figure._frame([0])
    assert figure._frame([1]) == figure._still


def test_the_output_carries_a_still_and_alt_text():
    data, metadata = explore(line, slope=(0, 2), alt="A line.")._bundle()
    assert {"image/png", WIDGET, FIGURE} == set(data)
    assert metadata["image/png"]["alt"] == "A line."


def test_an_error_in_the_first_frame_stops_the_cell():
    with pytest.raises(ZeroDivisionError):
        explore(lambda ax, x: ax.plot([1 / x]), x=(-1, 1))


def test_an_error_in_a_later_frame_is_shown_and_raised_and_leaves_no_trace():
    def draw(ax, x):
        ax.plot([0, 1], [0, x])
        ax.plot([1 / x])

    image, caption, (slider,) = parts(explore(draw, x=(0, 4)))
    first = bytes(image.value)
    with pytest.raises(ZeroDivisionError):
        slider.value = 0
    assert "ZeroDivisionError" in caption.value
    slider.value = 2
    assert (bytes(image.value), caption.value) == (first, "")


@pytest.mark.parametrize("returns_it", [True, False])
def test_a_draw_that_uses_pyplot_leaves_the_readers_figures_and_style_alone(returns_it):
    def draw(slope):
        plt.plot([0, slope])
        return plt.gcf() if returns_it else None

    own, settings = plt.figure(), dict(mpl.rcParams)
    figure = explore(draw, slope=(0.0, 1.0))
    assert figure._frame([0]).png != figure._still.png
    assert plt.get_fignums() == [own.number] and not own.axes and dict(mpl.rcParams) == settings
    plt.close(own)


def test_a_draw_that_draws_nothing_is_told_so():
    with pytest.raises(ValueError, match="left no figure"):
        explore(lambda slope: None, slope=(0, 1))


def test_draw_gets_clean_values_of_the_right_type():
    seen = []
    figure = explore(
        lambda ax, **values: seen.append(values),
        gap=Slider("Gap", 0, 0.5, step=0.1, unit="m"),
        covers=[1, 2],
        selective=True,
        gas=Choice("Gas", ["air", "argon"], "argon"),
    )
    gap, covers, *_ = parts(figure)[2]
    gap.value, covers.index = 0.1 + 0.2, 1
    assert seen[-1] == {"gap": 0.3, "covers": 2, "selective": True, "gas": "argon"}
    assert figure.widget.children[2].children[1].value == "0.3 m"


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Slider("Tilt", 90, 0), "must be below"),
        (lambda: Slider("Tilt", 0, 90, 100), "outside"),
        (lambda: Slider("Tilt", 0, 90, step=1e-9), "positions"),
        (lambda: Choice("Gas", ["air"], "neon"), "not one of"),
        (lambda: explore(line, slope="steep"), "slope must be a Slider"),
    ],
)
def test_a_bad_control_is_refused(make, message):
    with pytest.raises(ValueError, match=message):
        make()

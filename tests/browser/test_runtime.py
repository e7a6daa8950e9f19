"""The runtime under stress, on a small book made for the purpose and built for the web.

The official Pyodide address is answered from the local folder, so nothing leaves this machine.
"""

import json
import shutil

import nbformat
import pytest
from playwright.sync_api import expect

from solarlib.site import _pyodide
from solarlib.site._build import build
from tests.book import ROOT
from tests.browser import harness
from tools.refresh import execute, tidy

CELLS = [
    "from solarlib.notebook import explore",
    "import sympy  # a derivation, which the site must not run",
    "frames = []\n"
    "def draw(ax, x):\n"
    "    frames.append(x)\n"
    "    ax.plot([0, 1 / x])\n"
    "    return f'x = {x}, frame {len(frames)}'\n"
    "explore(draw, x=(0, 100))",
    "def draw(ax, x):\n"
    "    from scipy.special import gamma\n"
    "    return f'{gamma(x):.0f}'\n"
    "explore(draw, x=(3, 7))",
    "import sympy as sp\nexplore(lambda ax, x: str(sp.sqrt(x)), x=(6, 10))",
]


@pytest.fixture(scope="module")
def small_site(browser, tmp_path_factory):
    root = tmp_path_factory.mktemp("small")
    cells = [nbformat.v4.new_markdown_cell("# Small"), *map(nbformat.v4.new_code_cell, CELLS)]
    nbformat.write(tidy(execute(nbformat.v4.new_notebook(cells=cells), root)), root / "page.ipynb")
    shutil.copy(ROOT / "_config.yml", root)
    (root / "_toc.yml").write_text("format: jb-book\nroot: page")
    build(root, root / "_build" / "html")
    with harness.serving(root / "_build" / "html") as address:
        yield root / "_build" / "html", f"{address}page.html"


@pytest.fixture
def withheld(visit, pyodide, small_site):
    """Names of files that the stand-in for the official address refuses to give."""
    names = set()

    def answer(route):
        name = route.request.url.removeprefix(_pyodide.OFFICIAL_ADDRESS)
        allowed = {"Access-Control-Allow-Origin": "*"}
        if any(name.startswith(start) for start in names):
            route.abort()
        elif name == "pyodide-lock.json":
            route.fulfill(body=json.dumps(_pyodide.PINS), headers=allowed)
        else:
            route.fulfill(path=pyodide / name, headers=allowed)

    visit.context.route(f"{_pyodide.OFFICIAL_ADDRESS}*", answer)
    visit.page.goto(small_site[1])
    return names


def settled(form):
    expect(form).not_to_have_attribute("data-state", "loading")
    return form.get_attribute("data-state")


def test_scipy_and_sympy_load_only_for_the_figure_that_needs_them(visit, withheld):
    forms = visit.page.locator(".live-figure").all()
    loaded = [(False, False), (True, False), (True, True)]
    for form, caption, wanted in zip(forms, ["x = 50", "24", "2*sqrt(2)"], loaded, strict=True):
        form.get_by_role("button").press("Enter")
        assert settled(form) == "live" and caption in form.inner_text()
        assert (visit.fetched("scipy"), visit.fetched("sympy")) == wanted
    assert visit.fetched(_pyodide.OFFICIAL_ADDRESS) and visit.faults == []


def test_a_fast_drag_skips_stale_frames_and_an_error_shows_in_place(visit, withheld):
    form = visit.page.locator(".live-figure").first
    slider, caption = form.locator("input"), form.locator(".live-caption")
    slider.fill("10")
    expect(caption).to_have_text("x = 10, frame 2")
    slider.evaluate("""slider => {
        for (let x = 11; x <= 100; x++) {
            slider.value = x;
            slider.dispatchEvent(new Event("input", { bubbles: true }));
        }
    }""")
    expect(caption).to_contain_text("x = 100")
    assert caption.inner_text() == "x = 100, frame 4"

    slider.fill("0")
    expect(form.locator(".live-status")).to_contain_text("ZeroDivisionError")
    slider.fill("1")
    expect(caption).to_contain_text("x = 1,")
    assert settled(form) == "live" and visit.faults == []


def test_without_the_runtime_the_still_stays_and_a_later_try_works(visit, withheld):
    form = visit.page.locator(".live-figure").first
    image = form.locator("xpath=preceding::img[1]")
    still = image.get_attribute("src")
    for name in ["pyodide.js", "pyodide.asm.js", "pyodide.asm.wasm", "python_stdlib", "numpy"]:
        withheld.clear()
        withheld.add(name)
        form.locator("input").fill("10")
        assert settled(form) == "failed" and "stays a still picture" in form.inner_text()
        assert image.get_attribute("src") == still and form.locator("input").input_value() == "50"
    withheld.clear()
    form.get_by_role("button", name="Try again").click()
    assert settled(form) == "live"


def test_a_page_opened_as_a_file_says_that_it_needs_a_server(browser, small_site):
    with browser.new_page() as page:
        page.goto((small_site[0] / "page.html").as_uri())
        page.get_by_role("button", name="Make it live").first.click()
        expect(page.locator(".live-status").first).to_contain_text("needs a web server")

import contextlib
import os

import pytest

from solarlib.site._build import build
from tests.book import ROOT
from tests.browser import harness


@contextlib.contextmanager
def skipping_if_missing():
    try:
        yield
    except harness.MissingError as error:
        if os.environ.get("SOLARLIB_REQUIRE_BROWSER"):
            raise
        pytest.skip(str(error))


# Playwright runs an event loop, which must be gone before later tests run notebooks.
@pytest.fixture(scope="package")
def browser():
    with skipping_if_missing(), harness.chromium() as browser:
        yield browser


@pytest.fixture(scope="package")
def pyodide():
    with skipping_if_missing():
        return harness.pyodide_folder()


@pytest.fixture(scope="package")
def site(browser, pyodide, tmp_path_factory):
    """The address of the offline build, served under an awkward sub-path."""
    folder = tmp_path_factory.mktemp("server")
    build(ROOT, folder / "my course" / "2027", pyodide=pyodide)
    with harness.serving(folder) as address:
        yield f"{address}my%20course/2027/"


@pytest.fixture
def visit(browser):
    visit = harness.Visit(browser)
    yield visit
    visit.context.close()

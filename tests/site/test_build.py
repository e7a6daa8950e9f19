"""The publisher's options. The built pages themselves are tested in tests/browser."""

import shutil

import nbformat
import pytest

from solarlib.site import _pyodide
from solarlib.site._build import build
from solarlib.site._pyodide import SiteError
from tests.book import ROOT


def test_a_build_for_instructors_on_github(tmp_path, monkeypatch):
    monkeypatch.setenv("GITHUB_SERVER_URL", "https://github.com")
    monkeypatch.setenv("GITHUB_REPOSITORY", "OWNER/NAME")
    monkeypatch.setenv("GITHUB_REF_NAME", "main")
    site = tmp_path / "html"
    (site / "solutions").mkdir(parents=True)  # as an earlier build would have left it
    build(ROOT, site, solutions=False)

    assert not list(site.rglob("solutions"))
    for file in [*site.rglob("*.html"), *site.rglob("*.ipynb"), site / "searchindex.js"]:
        assert "Sanity check" not in file.read_text("utf-8")
    page = (site / "exercises/01_days_and_clocks.html").read_text("utf-8")
    assert "live-answer" in page and "solutions/" not in page
    assert "/v2/gh/OWNER/NAME/main?urlpath=lab/tree/exercises/01_days_and_clocks.ipynb" in page


def test_a_warning_fails_the_build_and_keeps_the_last_good_site(tmp_path):
    shutil.copy(ROOT / "_config.yml", tmp_path)
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: page")
    notebook = nbformat.read(ROOT / "book/00_start.ipynb", 4)  # its links lead nowhere here
    nbformat.write(notebook, tmp_path / "page.ipynb")
    site = tmp_path / "_build" / "html"
    (site / "good").mkdir(parents=True)
    with pytest.raises(SiteError, match="warnings"):
        build(tmp_path, site)
    assert [path.name for path in site.iterdir()] == ["good"]


def test_a_pyodide_folder_that_is_not_the_official_one_is_refused(tmp_path):
    (tmp_path / "pyodide.js").write_text("// another version")
    with pytest.raises(SiteError) as refusal:
        build(ROOT, tmp_path / "html", pyodide=tmp_path)
    assert "pyodide.js does not have the official hash" in str(refusal.value)
    assert "pyodide.asm.wasm is missing" in str(refusal.value)
    with pytest.raises(SiteError, match="not a folder"):
        _pyodide.check(tmp_path / "nowhere")

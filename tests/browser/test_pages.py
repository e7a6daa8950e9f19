"""Every page of the offline site, as a visitor meets it."""

import functools
from urllib.parse import urldefrag
from urllib.request import ProxyHandler, build_opener

import pytest
from playwright.sync_api import expect

from solarlib import course
from solarlib._records import FIGURE
from tests.book import EXERCISES, PAGES, figure_cells, page_name, read, records


@functools.cache
def download(url):
    with build_opener(ProxyHandler({})).open(url) as response:
        return response.read()


@pytest.mark.parametrize("path", PAGES, ids=page_name)
def test_a_page_is_whole_before_any_click(site, visit, path):
    page = visit.page
    page.goto(f"{site}{page_name(path)}.html")
    page.evaluate("window.MathJax?.startup?.promise")
    article = page.locator("article.bd-article")

    assert article.locator(".math").count() == article.locator("mjx-container").count()
    assert article.locator("mjx-merror, mjx-container [style*='red']").count() == 0
    text = article.inner_text()
    assert "$" not in text and "\\begin" not in text

    pictures = article.locator("img").evaluate_all("all => all.map(i => [i.naturalWidth, i.alt])")
    assert len(pictures) == len(records(read(path).cells, "image/png"))
    assert all(width > 0 and " " in alt for width, alt in pictures)

    links = page.locator("a[href]").evaluate_all("all => all.map(a => a.href)")
    for url, anchor in {urldefrag(link) for link in links if link.startswith("http://127.")}:
        assert url.startswith(site) and download(url)
        assert not anchor or f'id="{anchor}"'.encode() in download(url), (url, anchor)
    (notebook,) = {link for link in links if link.endswith(".ipynb")}
    assert download(notebook) == path.read_bytes()

    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert not visit.fetched("/runtime/") and not visit.fetched("worker.js")
    assert visit.faults == []


@pytest.mark.parametrize("path", [path for path in PAGES if figure_cells(path)], ids=page_name)
def test_every_figure_comes_alive_and_follows_the_keyboard(site, visit, path):
    visit.page.goto(f"{site}{page_name(path)}.html")
    stored = records(read(path).cells, FIGURE)
    for form, record in zip(visit.page.locator(".live-figure").all(), stored, strict=True):
        image = form.locator("xpath=preceding::img[1]")
        image.click()
        expect(form).not_to_have_attribute("data-state", "loading")
        assert form.get_attribute("data-state") == "live", form.inner_text()
        # The browser's numpy and matplotlib are older than the notebook's; the numbers are not.
        assert form.locator(".live-caption").text_content() == record["caption"]

        first = image.get_attribute("src")
        control = form.locator("input, select").first
        control.press("End" if control.input_value() == "0" else "Home")
        expect(image).not_to_have_attribute("src", first)
        assert form.get_attribute("data-state") == "live", form.inner_text()
    assert not visit.fetched("sympy") and visit.faults == []


def submit(form, *texts):
    for field, text in zip(form.locator("input").all(), texts, strict=True):
        field.fill(text)
    field.press("Enter")
    expect(form).not_to_have_attribute("data-state", "loading")
    return form.get_attribute("data-state"), form.locator(".live-status").inner_text()


@pytest.mark.parametrize("path", EXERCISES, ids=page_name)
def test_every_exercise_takes_its_answer_with_a_decimal_comma(site, visit, path):
    visit.page.goto(f"{site}{page_name(path)}.html")
    forms = visit.page.locator(".live-answer").all()
    for form, problem in zip(forms, course.problems(int(path.name[:2])), strict=True):
        texts = [f"{number:.6g}".replace(".", ",") for number in problem.solve(problem.values())]
        assert submit(form, *texts) == ("right", "✓ Correct.")
    assert not visit.fetched("matplotlib") and visit.faults == []


def test_hints_typed_text_and_the_way_to_the_solution(site, visit):
    page = visit.page
    page.goto(f"{site}exercises/01_days_and_clocks.html")
    form = page.locator(".live-answer").first
    assert submit(form, "")[0] == "unanswered"
    assert "February" in submit(form, "282")[1]
    assert "Hint 1 of 2" in submit(form, "5")[1] and "Hint 2 of 2" in submit(form, "6")[1]
    for text in ["<b>283</b>", "280 + 3", "'283'"]:
        state, message = submit(form, text)
        assert state == "unreadable" and text in message
    assert submit(form, "283")[0] == "right"
    form.locator("input").fill("284")
    assert form.locator(".live-status").inner_text() == ""

    page.get_by_role("link", name="Worked solution", exact=True).nth(3).click()
    expect(page.get_by_role("heading", name="Exercise 1.4.")).to_be_in_viewport()
    assert "/solutions/" in page.url and visit.faults == []


def test_the_front_door_search_and_dark_mode(site, visit):
    page = visit.page
    page.emulate_media(color_scheme="dark")
    page.goto(site)
    expect(page.locator("article img").first).to_be_visible()
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
    page.goto(f"{site}search.html?q=analemma")
    expect(page.locator("#search-results a", has_text="Days and clocks").first).to_be_visible()
    assert visit.faults == []

from playwright.sync_api import expect

from tests.browser import harness


def test_lab_opens_the_first_page_with_a_still_that_turns_into_sliders(visit, tmp_path):
    page = visit.page
    page.set_viewport_size({"width": 1280, "height": 3000})
    with harness.jupyterlab(tmp_path) as address:
        page.goto(address)
        expect(page.get_by_role("heading", name="Solar Engineering")).to_be_visible()
        expect(page.locator(".jp-RenderedImage img")).to_be_visible()

        harness.run_all_cells(page)
        image = page.locator("img.widget-image")
        first = image.get_attribute("src")
        page.locator(".noUi-handle").first.press("ArrowRight")
        expect(page.locator(".widget-label", has_text="36°")).to_be_visible()
        expect(image).not_to_have_attribute("src", first)
        assert page.locator(".jp-mod-error, [data-mime-type*='stderr']").count() == 0

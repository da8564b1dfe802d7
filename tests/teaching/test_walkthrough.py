"""The page, in a real browser."""

import pytest

import bpgraph
from tests.browser import browser  # noqa: F401

STACK = "4 -2 -5 3 1"


@pytest.fixture
def visit(browser, tmp_path):  # noqa: F811
    """Open a saved page. When the test ends, the console must be silent and only the page may have loaded."""
    complaints, requests = [], []
    with browser.new_context(offline=True) as context:

        def opened(explanation, width=1280):
            explanation.save(tmp_path / "page.html")
            page = context.new_page()
            page.set_viewport_size({"width": width, "height": 800})
            page.on("console", complaints.append)
            page.on("pageerror", complaints.append)
            page.on("request", lambda request: requests.append(request.url))
            page.goto((tmp_path / "page.html").as_uri())
            return page

        yield opened
    assert (complaints, set(requests)) == ([], {(tmp_path / "page.html").as_uri()})


def heading(page):
    return page.locator("h2:visible").inner_text()


def lit(page):
    """The cycles that are lit in each panel."""
    script = "svg => [...new Set([...svg.querySelectorAll('.lit')].map(part => part.dataset.cycle))]"
    return [svg.evaluate(script) for svg in page.locator("svg:visible").all()]


def test_buttons_slider_and_keys_step_through(visit):
    explanation = bpgraph.explain(STACK)
    page = visit(explanation)
    seen = [heading(page)]
    for _ in range(8):
        page.click("#next")
        seen.append(heading(page))
    assert seen == ["The bound", *(step.title for step in explanation.steps), "Sorted in 7 flips"]
    for key, frame in [("ArrowRight", 8), ("ArrowLeft", 7), ("Home", 0), ("ArrowLeft", 0), ("End", 8)]:
        page.keyboard.press(key)
        assert heading(page) == seen[frame]
    page.locator("#slider").fill("3")
    assert heading(page) == seen[3]
    page.locator("#slider").press("ArrowRight")
    assert heading(page) == seen[4]
    page.click("#back")
    assert (heading(page), page.locator("#slider").input_value()) == (seen[3], "3")


def test_pointing_at_a_cycle_or_focusing_it_lights_it_in_every_panel(visit):
    page = visit(bpgraph.explain(STACK))
    assert page.locator("figcaption:visible").all_inner_texts() == ["Pancakes", "BG(π)", "H(π)"]
    assert lit(page) == [[], [], []]
    page.hover(".current figure:nth-child(3) .vertex[data-cycle='2']")
    assert lit(page) == [["2"]] * 3
    page.hover("h1")
    assert lit(page) == [[], [], []]
    page.focus(".current button[data-cycle='1']")
    assert lit(page) == [["1"]] * 3


def test_exchanges_light_the_cycles_of_gamma(visit):
    page = visit(bpgraph.explain("4 1 6 2 5 7 3", "ped"))
    page.focus(".current button[data-cycle='1']")
    assert lit(page) == [["1"]] * 2
    assert sorted(label.get_attribute("aria-label") for label in page.locator(".label.element.lit").all()) == list(
        "367"
    )
    assert page.locator(".burnt").count() == 0


@pytest.mark.parametrize("width", [360, 1920])
def test_the_page_fits_a_phone_and_a_projector(visit, width):
    page = visit(bpgraph.explain("1 -7 6 -10 9 -8 2 -11 -3 5 4", "srd"), width)
    page.keyboard.press("ArrowRight")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    tops = {round(box["y"] + box["height"]) for f in page.locator("figure:visible").all() if (box := f.bounding_box())}
    assert (len(tops) == 1) == (width > 1000)


def test_print_shows_every_step_and_no_controls(visit):
    page = visit(bpgraph.explain(STACK))
    page.emulate_media(media="print")
    assert (page.locator("h2:visible").count(), page.locator("button:visible").count()) == (9, 0)


def test_gene_names_stay_text(visit):
    page = visit(bpgraph.explain(bpgraph.Permutation([-1], names=["<script>x()</script>"])))
    assert "<script>x()</script>" in page.locator(".current").inner_text()


def test_the_identity_has_one_frame(visit):
    assert visit(bpgraph.explain("1 2")).locator(".frame").count() == 1


def test_a_long_genome_leaves_room_for_the_words(visit):
    pi = bpgraph.Permutation(range(1, 106)).apply(bpgraph.SignedReversal(16, 74))
    page = visit(bpgraph.explain(pi, "srd"))
    page.keyboard.press("ArrowRight")
    words = page.locator(".current .words").bounding_box()
    assert words["y"] + words["height"] < 800
    assert page.evaluate("[...document.querySelectorAll('.current figure')].every(f => f.scrollWidth == f.clientWidth)")
    assert page.locator(".current button").count() == 1


def test_long_gene_names_keep_their_room():
    pi = bpgraph.Permutation(range(1, 18), names=[f"{'hypothetical protein ' * 2}{k}" for k in range(17)])
    assert bpgraph.explain(pi).to_html().count("<svg") == 3

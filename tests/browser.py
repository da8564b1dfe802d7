"""A headless Chromium for the tests of figures and pages. To use it, import the `browser` fixture."""

import shutil
from contextlib import ExitStack

import pytest

_OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]

_RUNNING = pytest.StashKey()


@pytest.fixture(scope="session")
def browser(pytestconfig):
    """A Playwright browser. Each test opens its own page: `with browser.new_page() as page`."""
    # Each module that imports this fixture gets its own copy of it, but a thread can run only one Playwright.
    if _RUNNING in pytestconfig.stash:
        yield pytestconfig.stash[_RUNNING]
        return
    executable = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if executable is None:
        pytest.skip("Chromium is not installed")
    api = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
    with ExitStack() as stack:
        playwright = stack.enter_context(api.sync_playwright())
        chromium = stack.enter_context(playwright.chromium.launch(executable_path=executable, args=_OFFLINE))
        pytestconfig.stash[_RUNNING] = chromium
        yield chromium

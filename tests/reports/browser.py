"""Opening a page from disk in a real Chromium."""

import shutil
from contextlib import contextmanager

import pytest

DESKTOP, PHONE = 1280, 375
_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
]
_TABLES = """title => [...document.querySelectorAll('figure.table')]
    .filter(figure => figure.querySelector('figcaption b')?.textContent === title)
    .map(figure => [...figure.querySelectorAll('tr')]
        .map(row => [...row.cells].map(cell => cell.textContent.trim())))"""


@contextmanager
def chromium():
    """A browser, for a fixture to yield. Skips the test where there is none."""
    api = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if program is None:
        pytest.skip("there is no Chromium on PATH")
    with api.sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=_FLAGS)
        yield browser
        browser.close()


@contextmanager
def opened(browser, path, width=DESKTOP):
    """The page, which must load without an error or a request, and must not scroll sideways."""
    address, faults = path.resolve().as_uri(), []
    page = browser.new_page(viewport={"width": width, "height": 900}, offline=True)
    page.on("console", lambda message: faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("request", lambda request: request.url == address or faults.append(f"requested {request.url}"))
    try:
        page.goto(address)
        assert page.evaluate("document.documentElement.scrollWidth") <= width, "the page scrolls sideways"
        yield page
        assert faults == []
    finally:
        page.close()


def tables(page, title):
    """Each table with this title, as rows of text with the header first."""
    return page.evaluate(_TABLES, title)


def figure(text):
    """The number in a cell: brackets are negative, a dash is zero, and a percentage is a share."""
    text = text.replace(",", "").replace("−", "-").replace("–", "0")
    if text.startswith("("):
        return -float(text.strip("()"))
    return float(text[:-1]) / 100 if text.endswith("%") else float(text)

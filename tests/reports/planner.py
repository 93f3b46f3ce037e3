"""What a planner does on a plan's page."""

import csv
import io
import re
from pathlib import Path
from urllib.parse import urlencode

_CELLS = "rows => rows.map(row => [...row.cells].map(cell => cell.innerText.trim()))"


def settled(page):
    page.wait_for_selector("#view:not([aria-busy]) h1")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), f"{page.url} scrolls sideways"


def moving(page, act):
    """Do something that leads to another view, and wait for that."""
    settled(page)
    page.evaluate("document.querySelector('#view').ariaBusy = true")
    act()
    settled(page)


def go(page, view, **given):
    moving(page, lambda: page.evaluate("to => { location.hash = to }", f"#{view}?{urlencode(given)}"))


def follow(page, selector):
    moving(page, page.locator(f"#view {selector}").first.click)


def search(page, text):
    """By the keyboard alone, to the first result."""
    settled(page)
    page.keyboard.press("/")
    page.keyboard.insert_text(text)
    moving(page, lambda: page.keyboard.press("Enter"))


def text(page, selector):
    return re.sub(r"\s+", " ", page.inner_text(f"#view {selector}")).strip()


def shown(page, name):
    """The rows of a list as they stand on the screen."""
    return page.locator(f"[data-list={name}] tbody tr").evaluate_all(_CELLS)


def download(page, name):
    """A list's file, as a dict for each row."""
    with page.expect_download() as saving:
        page.click(f"[data-list={name}] button:text-is('Download')")
    return list(csv.DictReader(io.StringIO(Path(saving.value.path()).read_text("utf-8-sig"))))

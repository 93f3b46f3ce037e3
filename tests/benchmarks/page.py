"""The page of a large plan: its size, its share of the plan's time, and how soon it answers in Chromium.

The browser's times are the best of a few tries, beside those of the starter example's page.
"""

import argparse
import tempfile
from pathlib import Path

import scm
from tests.benchmarks.measuring import print_table, timed
from tests.firms.generator import firm, with_order_book
from tests.plans import planned
from tests.reports.browser import chromium
from tests.support import ROOT

TRIES = 3
# Each step ends when its result has been laid out. Times are the browser's own, in milliseconds.
_MEASURE = """async ([word, item]) => {
    const until = async (done) => {
        while (!done()) await new Promise(requestAnimationFrame);
        document.body.getBoundingClientRect();
        return performance.now();
    };
    const box = document.querySelector("input[type=search]");
    const search = async (text) => {
        const began = performance.now();
        document.querySelector("#found").replaceChildren();
        box.value = text;
        box.dispatchEvent(new Event("input"));
        return (await until(() => document.querySelector("#found a"))) - began;
    };
    const open = async (hash, selector) => {
        const began = performance.now();
        location.hash = hash;
        return (await until(() => document.querySelector(selector))) - began;
    };
    const times = [await until(() => document.body?.dataset.view), await search(word)];
    // As long as it takes to type a name.
    await new Promise((resume) => setTimeout(resume, 2000));
    times.push(await search(item), await open(`#item?item=${item}`, "[data-list=grid]"));
    times.push(await open(document.querySelector("[data-list=supplies] .end a").hash, ".reasons"));
    await open("#planned?days=9999", "[data-list=planned]");
    const began = performance.now();
    Object.assign(document.querySelector(".filter"), { value: item }).dispatchEvent(new Event("input"));
    return [...times, (await until(() => true)) - began];
}"""


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--products", type=int, default=2000)
    parser.add_argument(
        "--keep", type=Path, help="a folder for the plan; one that is there is not made again"
    )
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        tables = with_order_book(firm(1, options.products), 1, 10 * options.products)
        _, planning = timed(planned, folder, tables, horizon=112)
        page, building = timed(scm.report, out=folder / "out")
        print_table(
            ["CPU seconds to plan", "CPU seconds for the page", "Share of both", "MB"],
            [
                [
                    f"{planning:.1f}",
                    f"{building:.1f}",
                    f"{building / (planning + building):.0%}",
                    f"{page.stat().st_size / 1e6:.1f}",
                ]
            ],
        )
        small = scm.plan(ROOT / "examples" / "starter", out=Path(scratch, "starter"))
        [(item,)] = scm.sql("SELECT min(item) FROM plan_actions", db=small.database).rows
        with chromium() as browser:
            print_table(
                [
                    "Page",
                    "Usable, ms",
                    "Search at once",
                    "Search later",
                    "An item's grid",
                    "An order's reasons",
                    "Filter all lines",
                ],
                [
                    ["starter", *in_browser(browser, small.report, item[0], item)],
                    [f"{options.products:,} products", *in_browser(browser, page, "0", "PT00000")],
                ],
            )


def in_browser(browser, path, word, item):
    tries = []
    for _ in range(TRIES):
        page = browser.new_page(offline=True)
        page.goto(path.resolve().as_uri())
        tries.append(page.evaluate(_MEASURE, [word, item]))
        page.close()
    return [f"{min(times):.0f}" for times in zip(*tries, strict=True)]


if __name__ == "__main__":
    main()

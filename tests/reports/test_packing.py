"""What scm.reports.packing packs, the page's own script must unpack."""

import json

import duckdb
from pytest import approx

from scm.reports.packing import packed
from tests.support import ROOT

QUERY = """
    SELECT
        if(hash(n, 1) % 7 = 0, NULL, (hash(n, 2) % 2000001)::DOUBLE / 1000 - 1000) AS quantity,
        if(n % 2 = 0, 1, -1) * (hash(n, 3) % 1000)::DOUBLE ** 6 / 7 AS rupiah,
        if(hash(n, 4) % 3 = 0, NULL, (hash(n, 5) % 300)::TEXT || '</script>😀') AS word,
        if(n % 5 = 0, NULL, DATE '2027-03-01' + (n % 400)::INTEGER) AS date,
        n % 3 = 0 AS flag, NULL::TEXT AS nothing, 0.0::DOUBLE AS zero
    FROM range(2000) AS numbers (n) ORDER BY n
"""


def test_every_kind_of_column_comes_back(browser):
    db, page = duckdb.connect(), browser.new_page(offline=True)
    page.set_content('<script type="application/json" id="facts">{}</script>')
    page.add_script_tag(path=ROOT / "templates" / "plan" / "script" / "data.js")
    unpack = """async ({ blocks }) => {
        const rows = async (block) => new Table(await unpackBlock(block), block.length).all();
        return JSON.stringify((await Promise.all(blocks.map(rows))).flat());
    }"""
    assert page.evaluate(unpack, packed(db, f"{QUERY} LIMIT 0", 6)) == "[]"
    found = json.loads(page.evaluate(unpack, packed(db, QUERY, 6, block_rows=700)))
    page.close()
    result = db.execute(
        f"SELECT * REPLACE (date - DATE '1970-01-01' AS date, flag::INTEGER AS flag) FROM ({QUERY})"
    )
    for (name, *_), values in zip(result.description, zip(*result.fetchall(), strict=True), strict=True):
        # Fifteen digits are kept of amounts that have up to eighteen.
        assert [row[name] for row in found] == approx(values, abs=501 if name == "rupiah" else 1e-9), name

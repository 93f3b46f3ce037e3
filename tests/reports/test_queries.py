import re

from scm.reports.order_files import ORDER_FILES
from tests.support import ROOT


def test_every_query_opens_with_its_grain_and_is_used():
    folder = ROOT / "sql" / "reports"
    texts = {
        path.relative_to(folder).with_suffix("").as_posix(): path.read_text("utf-8")
        for path in folder.rglob("*.sql")
    }
    assert [name for name, text in texts.items() if not text.startswith("-- One row")] == []
    users = [*(ROOT / "templates").rglob("*.*"), *(ROOT / "scm" / "reports").glob("*.py")]
    asked = re.findall(
        r'(?:query\(|query.text\(|pack\(|sheet\("[^"]+", )"([\w/]+)"',
        "".join(path.read_text("utf-8") for path in users),
    )
    assert {*asked, *(f"order_files/{name}" for name in ORDER_FILES)} == set(texts)

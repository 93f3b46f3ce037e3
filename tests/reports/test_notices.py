from scm.reports.notices import for_the_console, sorted_notices

MESSAGES = [
    "Skipped stock.csv, row 3, column on_hand: 'x' is not a number.",
    "stock.csv: took 'Qty' for on_hand.",
    "firm.xlsx, sheet Lanes: ignored 2 rows.",
    "stock.csv, row 7: has no site: it took that of the row above.",
    "Load is above capacity: plants can meet only 61.7% of demand.",
    "stock.csv, column item: matched codes.",
]


def test_notes_go_by_their_file_and_warnings_stand_apart():
    notices = sorted_notices(MESSAGES)
    assert (notices.skipped, notices.general) == ([MESSAGES[0]], [MESSAGES[4]])
    assert {source: len(notes) for source, notes in notices.by_source.items()} == {
        "stock.csv": 3,
        "firm.xlsx, sheet Lanes": 1,
    }


def test_the_console_groups_many_notes_on_one_file_and_drops_none():
    stock = (
        "stock.csv:\n  - took 'Qty' for on_hand.\n  - row 7: has no site: it took that of the row above.\n"
        "  - column item: matched codes."
    )
    assert for_the_console(MESSAGES) == [MESSAGES[0], stock, MESSAGES[2], MESSAGES[4]]

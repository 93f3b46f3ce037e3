"""Open orders: what is left to deliver, and when an order without a date arrives."""

import re

import numpy as np

from scm.inputs.findings import Problem, counted, some
from scm.inputs.formats.sheet import shown
from scm.inputs.layout.synonyms import is_open_quantity
from scm.inputs.spelling import folded
from scm.inputs.values.numbers import significant
from scm.inputs.values.records import Records, Values
from scm.store.bulk import Connection

_CLOSED = re.compile("cancel(l?ed)?|closed|completed?|rejected|deleted|void(ed)?|storniert|abgesagt|erledigt")
_LEAD_DAYS = """
    SELECT origin, destination, item, ceil(lead_days) FROM lanes
    UNION ALL SELECT plant, plant, product, lead_days FROM production"""


def subtract_received(records: Records) -> None:
    header = records.grid.header
    if "received" not in records.columns or "quantity" not in header.places:
        return
    if is_open_quantity(records.table, header.headings[header.places["quantity"]]):
        return
    received = records.columns["received"].by_row()
    if rows := int(np.count_nonzero(received > 0)):
        left = significant(records.columns["quantity"].by_row() - received)
        records.columns["quantity"] = Values.of_rows(left)
        records.keep(~((left <= 0) & (received > 0)) | records.faulty)
        message = f"took what has been delivered off the quantity of {counted(rows, 'row')}."
        records.context.findings.note(records.source, message)


def drop_closed(records: Records) -> None:
    """An extract of orders often has the closed ones too, with a column that says so."""
    if records.table not in ("in_transit", "orders"):
        return
    closed, words = np.zeros(len(records.rows), bool), set()
    for cells in records.grid.ignored.values():
        closed |= (marked := cells.where(lambda text: _CLOSED.fullmatch(folded(text))))
        words |= set(cells.take(marked).texts)
    if closed.any():
        message = (
            f"left out {counted(int(closed.sum()), 'row')} whose status is {some(map(shown, sorted(words)))}."
        )
        records.context.findings.note(records.source, message)
        records.keep(~closed)


def date_undated(records: Records, db: Connection) -> None:
    """An order without a date takes as long as one placed today."""
    if "undated" not in records.columns or not (undated := records.columns["undated"].by_row()).any():
        return
    lead_days = {tuple(key): days for *key, days in db.execute(_LEAD_DAYS).fetchall()}
    keys = zip(*(records.columns[name].by_row() for name in ("origin", "destination", "item")), strict=True)
    arrival = np.array([lead_days.get(key) for key in keys], float) + 1
    problem = Problem(
        "has no date, and no lane gives its lead time", "Give the day of arrival, or add the lane."
    )
    if not {"lanes", "production"} & records.context.findings.incomplete:
        records.reject(undated & np.isnan(arrival) & ~records.faulty, "arrival", lambda _: problem)
    records.columns["arrival"] = Values.of_rows(
        np.where(undated, arrival, records.columns["arrival"].by_row())
    )
    if (dated := undated & ~records.faulty).any():
        units = records.columns["quantity"].by_row()[dated].sum()
        records.context.findings.note(
            f"{records.source}, row {some(map(str, records.rows[dated]))}",
            f"no day of arrival is given for {counted(int(dated.sum()), 'order')} of {units:,.10g} units. "
            "Each is taken to arrive after its lane's lead time, as if placed today.",
        )

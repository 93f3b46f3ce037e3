"""A query's rows, packed small enough to travel inside a page. templates/plan/script/data.js unpacks them.

Every column becomes whole numbers: a date its count of days, a text its place among the column's words, and a
quantity its count of the smallest decimal. Each is stored as the step from the row before, which in sorted
rows is small and repeats. All first bytes come before all second bytes, and so on, which zlib packs best.
"""

import base64
import zlib
from collections import defaultdict
from itertools import count
from typing import Any

import numpy as np

from scm._arrays import Array
from scm.store.bulk import Connection

# JavaScript's numbers are exact to 15 digits.
_DIGITS = 15


def packed(db: Connection, sql: str, decimals: int, block_rows: int | None = None) -> dict[str, Any]:
    """Quantities keep so many `decimals`, or fewer where a column's largest leaves no room for them.

    Each block of rows can be unpacked by itself. There is one block, unless `block_rows` is given.
    """
    columns = db.execute(sql).fetchnumpy()
    length = len(next(iter(columns.values())))
    size = block_rows or max(length, 1)
    blocks = [
        {
            "length": min(size, length - first),
            "columns": {
                name: _column(values[first : first + size], decimals) for name, values in columns.items()
            },
        }
        for first in range(0, max(length, 1), size)
    ]
    return {"sql": sql, "length": length, "blocks": blocks}


def _column(found: Any, decimals: int) -> dict[str, Any]:
    given, values = ~np.ma.getmaskarray(found), np.ma.getdata(found)
    if values.dtype.kind == "f":
        given &= np.isfinite(values)
    if not given.all():
        values = values[given]
    about: dict[str, Any] = {}
    if values.dtype.kind in "OUT":
        places: dict[str, int] = defaultdict(count().__next__)
        values = np.fromiter(map(places.__getitem__, values), np.int64, len(values))
        about["words"] = list(places)
    elif values.dtype.kind == "M":
        values = values.astype("datetime64[D]")
    elif values.dtype.kind == "f":
        about["decimals"] = _decimals(values, decimals)
        values = np.rint(values * 10.0 ** about["decimals"])
    return about | _steps(values.astype(np.int64), given)


def _decimals(values: Array, wanted: int) -> int:
    digits = len(f"{np.abs(values).max(initial=0):.0f}")
    return min(0 if (values == np.rint(values)).all() else wanted, _DIGITS - digits)


def _steps(whole: Array, given: Array) -> dict[str, Any]:
    """The steps 0, -1, 1, -2 and so on have the codes 1, 2, 3, 4. A blank has the code 0."""
    steps = np.diff(whole, prepend=0)
    codes = np.zeros(len(given), "<i8")
    codes[given] = ((steps << 1) ^ (steps >> 63)) + 1
    width = (int(codes.max(initial=0)).bit_length() + 7) // 8
    planes = codes.view(np.uint8).reshape(-1, 8)[:, :width].T.tobytes()
    return {"width": width, "bytes": base64.b64encode(zlib.compress(planes, 1)).decode()}

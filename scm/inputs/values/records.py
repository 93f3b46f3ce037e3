"""A table's values by column, and the faults and fates of its rows."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from scm._arrays import Array
from scm._errors import Fault
from scm.inputs.context import Context
from scm.inputs.findings import Problem
from scm.inputs.layout.grid import Grid

# Beyond this many in a column, faults are only counted.
_TRACED = 2_000


@dataclass
class Values:
    """Row i holds values[codes[i]]. NaN and None stand for NULL, and for a faulty cell."""

    values: Array
    codes: Array

    @classmethod
    def of_rows(cls, values: Array) -> "Values":
        return cls(values, np.arange(len(values)))

    def by_row(self) -> Array:
        found: Array = self.values[self.codes]
        return found


class Records:
    """`columns` has the table's own, and what the next steps need, such as the `length` of a period.

    Nothing is held against an `unplanned` row, which is for an item that the network lacks.
    """

    def __init__(self, grid: Grid, context: Context) -> None:
        self.grid, self.table, self.source, self.context = grid, grid.table, grid.source, context
        self.columns: dict[str, Values] = {}
        self.faulty = np.zeros(len(grid.rows), bool)
        self.unplanned = np.zeros(len(grid.rows), bool)

    @property
    def rows(self) -> Array:
        return self.grid.rows

    def keep(self, rows: Array) -> None:
        if rows.all():
            return
        self.grid.keep(rows)
        self.columns = {
            name: Values(column.values, column.codes[rows]) for name, column in self.columns.items()
        }
        self.faulty, self.unplanned = self.faulty[rows], self.unplanned[rows]

    def reject(self, rows: Array, column: str, problem_of: Callable[[int], Problem]) -> None:
        """Report the rows that the mask picks. `problem_of` gets each one's place."""
        rows = rows & ~self.unplanned
        self.faulty |= rows
        self._report(np.flatnonzero(rows), column, problem_of, self.context.skips(self.table))

    def reject_texts(self, problems: Mapping[int, Problem], column: str, codes: Array) -> None:
        """Report the rows whose code has a problem. A heading or a value of `mapping` is reported once."""
        if not problems:
            return
        if self._is_shared(column):
            self.stop(problems, column, codes)
        else:
            self.reject(np.isin(codes, list(problems)), column, lambda row: problems[int(codes[row])])

    def stop(self, problems: Mapping[int, Problem], column: str, codes: Array) -> None:
        """Report each problem in its first row, as a fault that no setting skips."""
        if problems:
            rows = np.flatnonzero(np.isin(codes, list(problems)))
            firsts = np.sort(rows[np.unique(codes[rows], return_index=True)[1]])
            self.context.findings.incomplete.add(self.table)
            self._report(firsts, column, lambda row: problems[int(codes[row])], False)

    def _is_shared(self, column: str) -> bool:
        mapping = self.context.mappings.get(self.table)
        constant = mapping and column in mapping.columns and not mapping.columns[column].heading
        return bool(constant) or column == self.grid.header.across

    def _report(self, rows: Array, column: str, problem_of: Callable[[int], Problem], skipped: bool) -> None:
        grid, findings = self.grid, self.context.findings
        seen = set()
        for row in rows[:_TRACED].tolist():
            source, line, heading = self.source, int(grid.rows[row]), grid.heading(column, row)
            if column == grid.header.across:
                line = grid.header.row
            elif self._is_shared(column):
                mapping = self.context.mappings[self.table]
                source, line, heading = mapping.source, mapping.columns[column].row, "value"
            # In a wide table, one row of the file has become many.
            if (line, heading) not in seen:
                seen.add((line, heading))
                findings.add(Fault(source, *problem_of(row), line, heading), skipped=skipped)
        if len(rows) > _TRACED:
            findings.add_unlisted(self.source, column, len(rows) - _TRACED, skipped=skipped)

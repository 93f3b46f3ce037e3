"""A program's matrix in the form that solvers load."""

from typing import Any

from scipy.sparse import csc_array

from scm.solvers.program import Program


def by_column(program: Program) -> Any:
    shape = (len(program.row_lower), len(program.gain))
    matrix = csc_array((program.factor, (program.row, program.column)), shape=shape)
    matrix.eliminate_zeros()
    return matrix

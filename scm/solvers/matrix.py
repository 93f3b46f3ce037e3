"""A program's matrix in the forms that solvers load."""

from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import csc_array

from scm._arrays import Array
from scm.solvers.program import Program


class Vectors(NamedTuple):
    """Sparse rows or columns. The entries of each lie between its start and the next."""

    starts: Array
    places: Array
    factors: Array


def by_column(program: Program) -> Any:
    shape = (len(program.row_lower), len(program.gain))
    matrix = csc_array((program.factor, (program.row, program.column)), shape=shape)
    matrix.eliminate_zeros()
    return matrix


def picked(matrix: Any, chosen: Array) -> Vectors:
    """Some columns of a matrix by column, or rows of one by row. SciPy's own indexing is far slower."""
    first = matrix.indptr[chosen]
    lengths = matrix.indptr[chosen + 1] - first
    starts = np.append(0, np.cumsum(lengths))
    entries = np.repeat(first - starts[:-1], lengths) + np.arange(starts[-1])
    return Vectors(starts, matrix.indices[entries], matrix.data[entries])


def renumbered(vectors: Vectors, new_place: Array) -> Vectors:
    """Without the entries whose new place is -1."""
    places = new_place[vectors.places]
    kept = np.flatnonzero(places >= 0)
    return Vectors(np.searchsorted(kept, vectors.starts), places[kept], vectors.factors[kept])

"""Timing and printing, for the benchmarks."""

import time
from itertools import chain


def timed(function, *arguments, **options):
    """The function's result and the processor seconds that it took, in this process."""
    start = time.process_time()
    result = function(*arguments, **options)
    return result, time.process_time() - start


def print_table(header, rows):
    """As Markdown."""
    for cells in chain([header, ["---"] * len(header)], rows):
        print(f"| {' | '.join(map(str, cells))} |", flush=True)

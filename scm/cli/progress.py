"""Progress on standard error: a bar on a terminal, and otherwise a line now and then for the log."""

import logging
import sys
import time
from datetime import timedelta
from typing import Self

_WIDTH = 24
_LOG_EVERY_SECONDS = 30


class Progress:
    def __init__(self, quiet: bool) -> None:
        self._quiet = quiet
        self._first: tuple[float, int] | None = None
        self._logged = time.monotonic()
        self._bar_is_open = False

    def __enter__(self) -> Self:
        logging.getLogger("scm").addFilter(self._make_room)
        return self

    def __exit__(self, *_: object) -> None:
        logging.getLogger("scm").removeFilter(self._make_room)
        self._end_bar()

    def __call__(self, done: int, total: int) -> None:
        if self._quiet:
            return
        now = time.monotonic()
        began, done_before = self._first = self._first or (now, done)
        text = f"{done:,} of {total:,} runs"
        if done_before < done < total:
            left = timedelta(seconds=round((now - began) / (done - done_before) * (total - done)))
            text += f", about {left} left"
        if sys.stderr.isatty():
            print(
                f"\r[{'#' * (_WIDTH * done // total):<{_WIDTH}}] {text:<44}",
                end="",
                file=sys.stderr,
                flush=True,
            )
            self._bar_is_open = True
            if done == total:
                self._end_bar()
        elif now - self._logged >= _LOG_EVERY_SECONDS:
            self._logged = now
            print(text, file=sys.stderr, flush=True)

    def _make_room(self, _: logging.LogRecord) -> bool:
        """A message starts on a line of its own."""
        self._end_bar()
        return True

    def _end_bar(self) -> None:
        if self._bar_is_open:
            print(file=sys.stderr)
            self._bar_is_open = False

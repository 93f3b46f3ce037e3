"""Numbers, dates and lists as a reader wants them. None is a dash. Templates have each as a filter."""

import textwrap
from collections.abc import Sequence
from datetime import date

from scm._currency import with_currency
from scm.reports.text_table import for_reading

BLANK = "–"
_CONSOLE_WIDTH = 100


def number(value: float | None, decimals: int = 0, *, signed: bool = False) -> str:
    if value is None:
        return BLANK
    plus = "+" if signed and round(value, decimals) > 0 else ""
    return f"{plus}{value:z,.{decimals}f}".replace("-", "−")


def quantity(value: float | None) -> str:
    """Decimals only for a small amount that is not whole."""
    if value is None or abs(value) >= 100:
        return number(value)
    return number(value, 1 if abs(value) >= 10 else 2).rstrip("0").rstrip(".")


def accounting(value: float | None, decimals: int = 0) -> str:
    """A negative amount in brackets, and nothing as a dash."""
    if not value:
        return BLANK
    text = number(abs(value), decimals)
    return f"({text})" if round(value, decimals) < 0 else text


def percent(share: float | None, decimals: int = 1) -> str:
    """Never rounds up to 100%, which would hide that something was missed."""
    if share is None:
        return BLANK
    if share < 1 - 1e-9:
        share = min(share, 1 - 10 ** -(decimals + 2))
    return f"{number(100 * share, decimals)}%"


def span(low: float | None, high: float | None, decimals: int = 0) -> str:
    return BLANK if low is None or high is None else f"{number(low, decimals)} to {number(high, decimals)}"


def decimals_for(*amounts: float | None) -> int:
    """Cents, unless the amounts are so large that cents are noise."""
    return 0 if any(abs(amount or 0) >= 1000 for amount in amounts) else 2


def money(value: float | None, currency: str, decimals: int | None = None) -> str:
    """For a sentence: $1,200 or EUR 1,200. A table names its currency once, beside its title."""
    if value is None:
        return BLANK
    return with_currency(number(value, decimals_for(value) if decimals is None else decimals), currency)


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(names: Sequence[str], word: str = "and") -> str:
    return f"{', '.join(names[:-1])} {word} {names[-1]}" if len(names) > 1 else "".join(names)


def p_value(chance: float | None) -> str:
    return "<0.001" if chance is not None and chance < 0.001 else number(chance, 3)


def short_date(day: date) -> str:
    return f"{day.day}\N{NO-BREAK SPACE}{day:%b}"


def weekday(day: date | None) -> str:
    return f"{day:%a}\N{NO-BREAK SPACE}{short_date(day)}" if day else BLANK


def long_date(day: date) -> str:
    return f"{day:%A} {day.day} {day:%B %Y}"


def day_count(day: date) -> int:
    """As a page's script counts dates."""
    return (day - date(1970, 1, 1)).days


def between(first: date, last: date) -> str:
    return short_date(first) if first == last else f"{short_date(first)} to {short_date(last)}"


def plain_signs(text: str) -> str:
    """The typographer's signs are missing from many consoles' code pages."""
    return text.translate(str.maketrans("−–\N{NO-BREAK SPACE}", "-- "))


def wrapped(text: str) -> str:
    """A paragraph for the console."""
    return textwrap.fill(for_reading(plain_signs(text)), _CONSOLE_WIDTH, break_on_hyphens=False)

"""Numbers as a reader wants them. None is a dash throughout."""

from collections.abc import Sequence

from scm._currency import with_currency

BLANK = "–"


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


def listed(names: Sequence[str]) -> str:
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else "".join(names)

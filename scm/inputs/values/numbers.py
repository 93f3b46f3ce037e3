"""Numbers as people and their programs write them."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property

import numpy as np

from scm._arrays import Array
from scm.inputs.formats.sheet import NUMBER

MARKS = {".": "point", ",": "comma"}
_LOOKALIKES = str.maketrans("０１２３４５６７８９．，％（）−–－’￥", "0123456789.,%()---'¥")
_CURRENCY = (
    r"(?:US|CA?|AU?|NZ|HK|S|R|MX)?\$|[¢£¥₠-₿฿円元]|kr\.?|zł|Kč|Ft|Fr\.|Rs\.?|"
    r"USD|EUR|GBP|JPY|CNY|RMB|CHF|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|INR|BRL|MXN|ZAR|SGD|HKD|KRW|TRY|AED|CLP"
)
_SAME_CURRENCY = {"USD": "$", "US$": "$", "EUR": "€", "GBP": "£", "JPY": "¥"}
_PARTS = re.compile(
    rf"(?P<before>(?:[-+( ]|{_CURRENCY})*)(?P<digits>[.,]?\d[\d.,' ]*?)(?:[eE](?P<power>[-+]?\d{{1,3}}))?"
    rf"(?P<after>(?:[-)% ]|{_CURRENCY})*)",
    re.A,
)
_SIGNS = {"": "", "+": "", "-#": "-", "#-": "-", "(#)": "-", "#": "", "+#": ""}
_COULD_BE_GROUPED = re.compile(r"-?[1-9]\d{0,2}[.,]\d{3}")
_LONGEST = 80


def _digits(mark: str, group: str) -> re.Pattern[str]:
    # Groups of two before the last three are the Indian way: 12,34,567.
    grouped = rf"[1-9]\d{{0,2}}([{group}' ])(?:\d{{3}}\2)*\d{{3}}|[1-9]\d?(?:[{group}]\d\d)+[{group}]\d{{3}}"
    return re.compile(rf"(\d*|{grouped})(?:[{mark}](\d*))?")


_DIGITS = {".": _digits(".", ","), ",": _digits(",", ".")}


def readings(text: str) -> dict[str, float]:
    """What the text is worth under each decimal mark that fits it."""
    if text.startswith(NUMBER):
        with suppress(ValueError):
            return dict.fromkeys(MARKS, float(text[1:]))
    parts = _PARTS.fullmatch(text.translate(_LOOKALIKES)) if len(text) <= _LONGEST else None
    if not parts:
        return {}
    around = f"{parts['before']}#{parts['after']}"
    sign = _SIGNS.get(re.sub(r"[^-+()#]", "", around))
    if sign is None or around.count("%") > 1:
        return {}
    power = int(parts["power"] or 0) - 2 * around.count("%")
    found = {}
    for mark, pattern in _DIGITS.items():
        digits = pattern.fullmatch(parts["digits"])
        if digits and (digits[1].isdigit() or not digits[1] or not parts["power"]):
            whole = re.sub(r"\D", "", digits[1])
            found[mark] = float(f"{sign}{whole}.{digits[3] or 0}e{power}")
    return found


def currency_in(text: str) -> tuple[str, str]:
    """The currency with which the text opens, if any, and the rest."""
    found = re.match(rf"({_CURRENCY}|euros?|dollars?)(?![a-z])", text, re.I)
    if not found:
        return "", text
    sign = {"euro": "EUR", "doll": "USD"}.get(found[0][:4].lower(), found[0])
    sign = sign.upper() if len(sign) == 3 and sign.isalpha() else sign
    return _SAME_CURRENCY.get(sign, sign), text[found.end() :].strip()


def without_noise(values: Array) -> Array:
    """Binary arithmetic makes 50 * 1.1 a little more than 55, and 0.3 - 0.1 - 0.2 a little less than 0."""
    with np.errstate(invalid="ignore"):
        whole = np.round(values)
        slack = np.where(whole == 0, np.where(values < 0, 1e-9, 1e-13), 1e-13 + 2e-15 * np.abs(whole))
        # Adding zero turns -0 into 0.
        return np.where(np.abs(values - whole) <= slack, whole, values) + 0.0


def are_bare(texts: Sequence[str]) -> bool:
    """A quick test that none of the texts has a unit or other word."""
    return not "".join(texts).encode(errors="replace").translate(None, b"-+0123456789eE., " + NUMBER.encode())


def significant(values: Array) -> Array:
    """To 15 digits, so that 1,100 g is the same number as 1.1 kg."""
    different, place = np.unique(values, return_inverse=True)
    rounded: Array = np.array([float(f"{value:.15g}") for value in different.tolist()])[place]
    return rounded


class Numerals:
    """The different texts of one column. Together they may settle which mark is the decimal one."""

    def __init__(self, texts: Sequence[str]) -> None:
        self._texts = texts
        self._plain = _plain(texts)

    @cached_property
    def _readings(self) -> list[dict[str, float]]:
        return [readings(text) for text in self._texts]

    @cached_property
    def shown_mark(self) -> str | None:
        """The mark that fits more of the texts than the other does."""
        if self._plain:
            mark = self._plain[0]
            sure = mark and any(
                mark in text and not _COULD_BE_GROUPED.fullmatch(text) for text in self._texts
            )
            return mark if sure else None
        point, comma = (sum(mark in found for found in self._readings) for mark in MARKS)
        if point == comma:
            # A column that contradicts itself follows its first clear value, and the others become faults.
            return next((next(iter(found)) for found in self._readings if len(found) == 1), None)
        return "." if point > comma else ","

    def doubtful(self) -> int | None:
        """The first text that is a different number under each mark."""
        if self._plain and not self._plain[0]:
            return None
        return next(
            (code for code, text in enumerate(self._texts) if len({*readings(text).values()}) > 1), None
        )

    def values(self, mark: str) -> Array:
        """NaN stands for a blank, and for what is not a number."""
        if self._plain and self._plain[0] in ("", mark):
            return self._plain[1]
        return np.array([found.get(mark, np.nan) for found in self._readings], float)

    def currencies(self) -> set[str]:
        if self._plain:
            return set()
        texts = [text for text, found in zip(self._texts, self._readings, strict=True) if found]
        return {_SAME_CURRENCY.get(sign, sign) for sign in re.findall(_CURRENCY, " ".join(texts))}

    def first_percentage(self) -> str | None:
        return None if self._plain else next((text for text in self._texts if "%" in text), None)


def _plain(texts: Sequence[str]) -> tuple[str, Array] | None:
    """The mark and values of a column of bare digits, found at the speed that a million rows need."""
    joined = "".join(texts)
    with suppress(ValueError):
        if joined.count(NUMBER) == len(texts) - texts.count(""):
            return "", np.array([float(text[1:] or "nan") for text in texts], float)
        marks = {*joined.encode().translate(None, b"-+0123456789eE").decode()}
        if len(marks) <= 1 and marks <= MARKS.keys():
            pointed = [text.replace(",", ".") for text in texts] if "," in marks else texts
            return "".join(marks), np.array([float(text or "nan") for text in pointed], float)
    return None

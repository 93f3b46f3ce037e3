"""Dates as people and their programs write them."""

import re
import unicodedata
from contextlib import suppress
from datetime import date

from scm.inputs.formats.sheet import NUMBER

ORDERS = ("dmy", "mdy", "ymd")
# English, German, French, Spanish, Italian, Portuguese, Dutch, Scandinavian and Polish, without accents.
_MONTHS = (
    "january januar janner janvier enero gennaio janeiro januari styczen stycznia",
    "february februar fevrier febrero febbraio fevereiro februari luty lutego",
    "march marz maerz mrz mars marzo marco maart mrt marts marzec marca",
    "april avril abril aprile kwiecien kwietnia",
    "may mai mayo maggio maio mei maj maja",
    "june juni juin junio giugno junho czerwiec czerwca",
    "july juli juillet julio luglio julho lipiec lipca",
    "august aout agosto augustus augusti sierpien sierpnia",
    "september septembre septiembre settembre setembro wrzesien wrzesnia",
    "october oktober octobre octubre ottobre outubro pazdziernik pazdziernika",
    "november novembre noviembre novembro listopad listopada",
    "december dezember decembre diciembre dicembre dezembro desember grudzien grudnia",
)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_TIME = re.compile(r"(?:t|,? )\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]m)? ?(?:z|utc|[+-]\d\d(?::?\d\d)?)?$")
_NUMERIC = re.compile(r"(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})\.?", re.A)
_YEAR_FIRST = re.compile(r"(\d{4})(?:(\d\d)(\d\d)|年(\d\d?)月(\d\d?)日)", re.A)
_WORDED = re.compile(r"(\d{1,4}|[a-z]+)[-/., ]*(\d\d?(?!\d)|[a-z]+)[-/., ]*(\d{1,4})", re.A)
_ORDINAL = re.compile(r"(?<=\d)(?:st|nd|rd|th)\b(?: of\b)?")
_NO_DATE = re.compile(
    r"[-?#./ ]*|0{8}|9{8}|0+[-./]0+[-./]0+|9+[-./]9+[-./]9{4}|00:00:00|1900-01-00|0?[01][./]0?[01][./]1900"
    r"|tb[acd]|n/?a|null|\\n|none|nat|false|unknown|open|offen|unconfirmed|not confirmed"
)
_FIRST_OR_LAST = ((1, 1), (12, 30), (12, 31))
_LONGEST = 60


def plain(text: str) -> str:
    """In small letters, without accents or the Spanish "de". Empty if it is too long for a date."""
    if len(text) > _LONGEST:
        return ""
    if text.isascii():
        return text.lower().replace(" de ", " ")
    letters = unicodedata.normalize("NFD", text.removeprefix(NUMBER).lower())
    return "".join(letter for letter in letters if not unicodedata.combining(letter)).replace(" de ", " ")


def readings(text: str) -> dict[str, date]:
    """The date under each order of day, month and year that fits the text. A time of day is dropped."""
    text = _ORDINAL.sub("", _TIME.sub("", _WEEKDAY.sub("", plain(text))))
    if found := _NUMERIC.fullmatch(text):
        first, separator, second, third = found.groups()
        if len(first) == 4:
            return _in_any_order(first, second, third)
        options = {"dmy": _date(third, second, first), "mdy": _date(third, first, second)}
        if len(third) == 2 and separator == "-":
            options["ymd"] = _date(first, second, third)
        return {order: day for order, day in options.items() if day}
    if found := _YEAR_FIRST.fullmatch(text):
        return _in_any_order(*filter(None, found.groups()))
    if found := _WORDED.fullmatch(text):
        first, second, third = found.groups()
        if first.isalpha() and second.isdigit():
            return _in_any_order(third, str(month_number(first)), second)
        if first.isdigit() and second.isalpha():
            year, day = (first, third) if len(first) == 4 else (third, first)
            return _in_any_order(year, str(month_number(second)), day)
    return {}


def is_dotted(text: str) -> bool:
    """Whether it is written like 03.04.2027, which by custom has the day first."""
    return bool(re.match(r"\d\d?\. ?\d\d?\.", text))


def order_of(pattern: str) -> str | None:
    """The order meant by `dmy`, `MM/DD/YYYY`, `%d.%m.%Y`, `day first` and the like."""
    words = re.sub(r"[^a-z]", "", pattern.lower())
    by_first = {"dayfirst": "dmy", "monthfirst": "mdy", "yearfirst": "ymd"}
    order = by_first.get(words) or re.sub(r"(.)\1+", r"\1", words)
    return order if order in ORDERS else None


def month_number(word: str) -> int:
    """The one month whose name begins with the word, or else 0."""
    fitting = [number for number, names in enumerate(_MONTHS, 1) if f" {word}" in f" {names}"]
    return fitting[0] if len(word) > 2 and len(fitting) == 1 else 0


def is_placeholder(text: str) -> bool:
    """Whether it is what a system writes where it has no date, such as 00.00.0000 or 9999-12-31."""
    if _NO_DATE.fullmatch(_TIME.sub("", plain(text) or text)):
        return True
    return any(
        (day.month, day.day) in _FIRST_OR_LAST and not 1970 < day.year < 2099
        for day in readings(text).values()
    )


def _in_any_order(year: str, month: str, day: str) -> dict[str, date]:
    found = _date(year, month, day)
    return dict.fromkeys(ORDERS, found) if found else {}


def _date(year: str, month: str, day: str) -> date | None:
    with suppress(ValueError):
        if len(year) == 4:
            return date(int(year), int(month), int(day))
        if len(year) == 2:
            return date(int(year) + (2000 if int(year) < 69 else 1900), int(month), int(day))
    return None

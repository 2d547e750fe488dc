"""Dates as people write them. Day-first or month-first is settled over the column, then the file."""

import calendar
import re
import unicodedata
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache

from babel.dates import get_month_names

from brickmark.inputs import limits
from brickmark.inputs.spelling import PADDING

TIME = re.compile(
    r"(?:T|,? +)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[AP]M)? ?(?:Z|[A-Z]{2,3}T|UTC)? ?(?:[-+]\d\d:?(?:\d\d)?)?$"
)
WEEKDAY = re.compile(r"^(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*,? ")
MONTHS = {
    name.upper(): number
    for width in ("wide", "abbreviated")
    for number, name in get_month_names(width, locale="en").items()
} | {"SEPT": 9}
EXCEL_EPOCH = date(1899, 12, 30)

NOT_A_DATE = "Not a date. Write it as 2025-03-21."
A_PERIOD = (
    "A year, quarter or month stands where a date is needed. "
    "Say whether it means its start or its end with `periods` in site_config/sources.yml."
)
OUT_OF_RANGE = f"A date must be from {limits.FIRST_DATE} to {limits.LAST_DATE}. Correct it."


@dataclass(frozen=True)
class Written:
    """What a text means when read day-first and month-first. The two are the same for most forms."""

    day_first: date | None = None
    month_first: date | None = None
    fault: str = NOT_A_DATE

    def under(self, order: str) -> date | None:
        return self.month_first if order == "month-first" else self.day_first

    @property
    def evidence(self) -> str:
        if bool(self.day_first) == bool(self.month_first):
            return ""
        return "day-first" if self.day_first else "month-first"


@lru_cache(maxsize=100_000)
def read_date(text: str, period: str | None = None) -> Written:
    """Of a time with an offset, the date as written counts: that is the local one."""
    text = WEEKDAY.sub("", TIME.sub("", unicodedata.normalize("NFKC", text).strip(PADDING).upper()))
    if span := _period(text):
        return _checked(*[span[period == "end"]] * 2) if period else Written(fault=A_PERIOD)
    if re.fullmatch(r"\d{5}([.,]\d+)?", text):
        return _checked(*[EXCEL_EPOCH + timedelta(int(text[:5]))] * 2)
    if found := re.fullmatch(r"(\d{4})[-/. ](\d\d?)[-/. ](\d\d?)|(\d{4})(\d\d)(\d\d)", text):
        return _checked(*[_day(*filter(None, found.groups()))] * 2)
    if found := re.fullmatch(r"(\d\d?)(?:[-/]|\. ?)(\d\d?)(?:[-/]|\. ?)(\d{4}|\d\d)", text):
        return _checked(_day(found[3], found[2], found[1]), _day(found[3], found[1], found[2]))
    words = re.findall(r"[A-Z]+|\d+", re.sub(r"(?<=\d)(ST|ND|RD|TH)\b", "", text))
    numbers, months = [w for w in words if w.isdecimal()], [MONTHS[w] for w in words if w in MONTHS]
    if len(words) == 3 and len(months) == 1 and len(numbers) == 2:
        day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
        return _checked(*[_day(year, str(months[0]), day)] * 2)
    return Written()


def _period(text: str) -> tuple[date, date] | None:
    if found := re.fullmatch(r"(\d{4})(?:\.0)?", text):
        year, first, last = int(found[1]), 1, 12
    elif found := re.fullmatch(r"(\d{4})[- ]?Q([1-4])|Q([1-4])[- /]?(\d{4})", text):
        year, last = int(found[1] or found[4]), 3 * int(found[2] or found[3])
        first = last - 2
    elif found := re.fullmatch(r"(\d{4})[-/M]?(\d\d)|([A-Z]+|\d\d?)[- /](\d{4})", text):
        month = found[2] or found[3]
        year, first = int(found[1] or found[4]), int(month) if month.isdecimal() else MONTHS.get(month, 0)
        last = first
    else:
        return None
    if not (year and 1 <= first <= 12):
        return None
    return date(year, first, 1), date(year, last, calendar.monthrange(year, last)[1])


def _day(year: str, month: str, day: str) -> date | None:
    # Two-digit years follow POSIX: 69 to 99 are of the 1900s.
    century = 0 if len(year) != 2 else 1900 if int(year) >= 69 else 2000
    try:
        return date(century + int(year), int(month), int(day))
    except (ValueError, OverflowError):
        return None


def _checked(day_first: date | None, month_first: date | None) -> Written:
    if any(day and not limits.FIRST_DATE <= day <= limits.LAST_DATE for day in (day_first, month_first)):
        return Written(fault=OUT_OF_RANGE)
    return Written(day_first, month_first)

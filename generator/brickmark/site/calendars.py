"""Calendars as iCalendar files."""

import uuid
from datetime import UTC, date, datetime, time, timedelta

import icalendar

from brickmark.core.pages import Calendar
from brickmark.site.settings import SiteSettings
from brickmark.site.views.markup import one_line


def calendar_bytes(calendar: Calendar, site: SiteSettings, day: date) -> bytes:
    made = icalendar.Calendar()
    made.add("version", "2.0")
    made.add("prodid", "-//Brickmark//Brickmark//EN")
    made.add("x-wr-calname", one_line(f"{site.title}: {calendar.title}"))
    for event in calendar.events:
        entry = icalendar.Event()
        entry.add("uid", str(uuid.uuid5(uuid.NAMESPACE_URL, f"{site.address or ''}{calendar.path}#{event.key}")))
        entry.add("dtstamp", datetime.combine(day, time(), UTC))
        start = date(event.day.year, event.day.month, event.day.day)
        entry.add("dtstart", start)
        entry.add("dtend", start + timedelta(days=1))
        entry.add("summary", one_line(event.title) + " (invented)" * site.demo)
        made.add_component(entry)
    return bytes(made.to_ical())

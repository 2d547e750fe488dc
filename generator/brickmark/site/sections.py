"""One family's part of the public site. It is made from the family's public tables alone."""

import json
import logging
from dataclasses import asdict, dataclass, field
from datetime import date
from typing import Any

from brickmark.core.pages import Calendar, Factsheet, Headlines, Page
from brickmark.site.cache import Cache, Files, Shelf, digest
from brickmark.site.calendars import calendar_bytes
from brickmark.site.downloads import download_files
from brickmark.site.editions import Edition
from brickmark.site.factsheets import Press
from brickmark.site.methodology import methodology_page
from brickmark.site.notices import notice_pages
from brickmark.site.pages import Printer
from brickmark.site.settings import SiteSettings
from brickmark.site.templating import Templates
from brickmark.site.views.blocks import Blocks
from brickmark.site.views.markup import Links

log = logging.getLogger("brickmark")
OUTLINE = "outline.json"


@dataclass
class Outline:
    """What the rest of the site needs to know of a section."""

    nav: list[tuple[str, str]] = field(default_factory=list)
    headlines: str = ""
    note: str = ""
    latest: list[dict[str, Any]] = field(default_factory=list)
    # Its downloads, as Frictionless resources.
    resources: list[dict[str, Any]] = field(default_factory=list)
    links: dict[str, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


def section_files(edition: Edition, templates: Templates, site: SiteSettings, cache: Cache) -> tuple[Outline, Files]:
    name = edition.family.name
    printer = Printer(templates, site, cache.shelf(f"{name}-drawings"))
    key = digest(edition.key, templates.digest, site.model_dump())
    files = cache.shelf(f"{name}-section").fetch_files(
        key, lambda: _render(edition, printer, cache.shelf(f"{name}-sheets"))
    )
    return Outline(**json.loads(files.pop(OUTLINE))), files


def _render(edition: Edition, printer: Printer, sheets: Shelf) -> Files:
    family, outline = edition.family, Outline()
    log.info("Rendering the %s", family.subject)
    publication = edition.publication()
    day = edition.past.last.date if edition.past else max(edition.through.values(), default=date(2000, 1, 1))
    press = Press(printer, sheets, edition, day)
    stamp = {"text": edition.stamp, "draft": edition.draft is not None, "family": family}
    for output in [*family.pages(publication), methodology_page(family, publication)]:
        if isinstance(output, Page):
            parent = None if output.nav else (f"{family.name}/", family.title)
            printer.page(output, {"stamp": stamp, "parent": parent}, sidebar=bool(output.nav))
            outline.nav += [(output.nav, output.path)] if output.nav else []
        elif isinstance(output, Factsheet):
            printer.add(output.path, press.pdf(output))
        elif isinstance(output, Calendar):
            printer.add(output.path, calendar_bytes(output, printer.site, day))
        elif isinstance(output, Headlines):
            blocks = Blocks(Links(""))
            outline.headlines, outline.note = str(blocks.show(output.figures)), output.note
            outline.latest = [dict(record) for record in output.latest]
            printer.links |= dict.fromkeys(sorted(blocks.links.targets), "")
    for page in notice_pages(edition, publication, printer.files):
        printer.page(page, {"parent": ("announcements/", "Announcements")})
    downloads, outline.resources = download_files(edition, publication, printer.site)
    outline.links, outline.warnings = printer.links, press.warnings
    return printer.files | downloads | {OUTLINE: json.dumps(asdict(outline), default=str).encode()}

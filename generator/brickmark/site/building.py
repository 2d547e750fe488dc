"""A build, from the workspace or the record to site/."""

import logging
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from urllib.parse import unquote

from brickmark.core.findings import BrickmarkError, Findings
from brickmark.core.parallel import side_by_side
from brickmark.defaults import DEFAULTS
from brickmark.inputs.workspace import require_workspace
from brickmark.releases.drafts import Desk
from brickmark.releases.record import Release
from brickmark.site import folders, theme
from brickmark.site.announcements import written_page
from brickmark.site.builder import run_mkdocs
from brickmark.site.cache import Cache, Files
from brickmark.site.content import Content, read_content
from brickmark.site.downloads import INVENTED
from brickmark.site.editions import Edition, preview_editions, released_editions
from brickmark.site.front import Front
from brickmark.site.lifting import address
from brickmark.site.pages import Printer
from brickmark.site.private.keys import VARIABLE, Keyring, open_keyring
from brickmark.site.private.reports import sealed_reports
from brickmark.site.sections import section
from brickmark.site.settings import SiteSettings, read_site
from brickmark.site.templating import Templates
from brickmark.site.unreleased import unreleased_families
from brickmark.site.views.formats import shown

log = logging.getLogger("brickmark")


@dataclass(frozen=True)
class Built:
    site: SiteSettings
    editions: list[Edition]
    pages: int
    reports: int
    samples: list[list[str]]
    findings: Findings


def build(root: Path, *, locked: bool = False, release: str = "", private: bool = True) -> Built:
    """Without `locked` or `release`, previews the workspace as it stands."""
    require_workspace(root)
    folders.require_own_site(root)
    desk, templates = Desk(root), Templates(root)
    findings = desk.general
    site, content = read_site(root, findings), read_content(root, findings)
    keyring = open_keyring(root, site, findings) if private and not release else None
    templates.check(findings)
    editions, releases = _from_record(desk, release) if locked or release else _from_workspace(desk)
    if private and not release and any(edition.family.reports for edition in editions):
        _check_secret(keyring, releases, findings, locked=locked)
    day = releases[-1].date if releases else max(day for e in editions for day in e.through.values())
    content = _due(content, day, findings)

    with folders.build_folder(root) as folder:
        cache = Cache(folder / "cache")
        if locked and not release and (names := unreleased_families(desk, cache)):
            findings.warn(f"The workspace has unreleased data or settings for {', '.join(names)}. None of it is shown.")
        sections = side_by_side(lambda edition: section(edition, templates, site, cache), editions)
        sealed = [sealed_reports(e, templates, site, keyring, cache) for e in editions if keyring and e.family.reports]
        samples = [sample for _, found in sealed for sample in found]
        printer = Printer(templates, site, cache.shelf("drawings"))
        Front(sections, releases, content, day, samples).print_to(printer)
        docs = printer.files | theme.assets(root, site, templates, cache)
        for part in sections:
            docs |= part.files
            printer.links |= part.outline.links
            if part.outline.warnings:
                findings.warn("A PDF has letters that no installed font can show. Install one.", part.outline.warnings)
        for files, _ in sealed:
            docs |= files
        docs |= _own_files(content, docs)
        _check_links(printer.links, docs)

        log.info("Building the pages")
        banner = _banner(site, releases[-1] if release and releases != desk.record.releases else None)
        folders.mirror(folder / "docs", docs)
        folders.mirror(folder / "theme", templates.folder("theme"))
        (folder / "mkdocs.yml").write_bytes(theme.configuration(site, sections, content, banner))
        if not (root / "mkdocs.yml").exists():
            (root / "mkdocs.yml").write_bytes((DEFAULTS / "mkdocs.yml").read_bytes())
        run_mkdocs(root, docs, folder / "site", day)
        folders.put_in_place(folder / "site", root / "site")
        cache.prune()
    pages, reports = sum(name.endswith(".md") for name in docs), sum(len(files) for files, _ in sealed)
    return Built(site, editions, pages, reports, samples, desk.findings)


def _from_workspace(desk: Desk) -> tuple[list[Edition], tuple[Release, ...]]:
    desk.draft()
    if not (editions := preview_editions(desk)):
        raise BrickmarkError("The workspace has no data yet. Fill in the workbooks under data/.")
    return editions, desk.record.releases


def _from_record(desk: Desk, name: str) -> tuple[list[Edition], tuple[Release, ...]]:
    desk.general.stop_on_errors()
    if not desk.record.last:
        raise BrickmarkError("There is no release to build. Make one with `brickmark release`.")
    log.info("Checking the record")
    desk.record.require_intact()
    number = (desk.record.find(name) if name else desk.record.last).number
    return released_editions(desk, number), desk.record.releases[:number]


def _check_secret(keyring: Keyring | None, releases: tuple[Release, ...], findings: Findings, *, locked: bool) -> None:
    recorded = releases[-1].secret_check if releases else ""
    if keyring and recorded in ("", keyring.check_value):
        return
    fault = f"{VARIABLE} is not the secret of the last release" if keyring else f"{VARIABLE} is not set"
    if locked:
        raise BrickmarkError(f"{fault}, so this build would break every private link. Set it, or give --no-private.")
    findings.warn(f"{fault}, so {'the links in use will not open' if keyring else 'private reports are left out'}.")


def _due(content: Content, day: date, findings: Findings) -> Content:
    due = content.until(day)
    if held := [f"content/{written.file}" for written in content.announcements if written not in due.announcements]:
        findings.warn(f"An announcement dated after {day} stays out until a release reaches its date.", held)
    return due


def _own_files(content: Content, generated: Files) -> Files:
    files = {name: text.encode() for name, text in content.pages.items() if name != "index.md"}
    files |= {written.file: written_page(written) for written in content.announcements} | content.attachments
    taken = {address(name).casefold() for name in generated}
    if clashes := [name for name in files if address(name).casefold() in taken]:
        raise BrickmarkError(f"content/{clashes[0]} would take the address of a generated page or file. Rename it.")
    return files


def _check_links(links: dict[str, str], docs: Files) -> None:
    """MkDocs checks only the links that are written in Markdown."""
    addresses = {address(name).removesuffix("index.html") for name in docs}
    if broken := [
        f"{page or 'The home page'} links to {to}" for to, page in links.items() if unquote(to) not in addresses
    ]:
        raise BrickmarkError("\n  ".join(["A link leads nowhere. The site is as it was.", *broken[:20]]))


def _banner(site: SiteSettings, earlier: Release | None) -> str:
    archive = f"This is release {earlier.number} of {shown(earlier.date, 'day')}, not the latest." if earlier else ""
    return " ".join(filter(None, [archive, INVENTED * site.demo]))

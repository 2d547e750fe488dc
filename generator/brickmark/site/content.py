"""The publisher's own pages, files and announcements, in content/."""

import re
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path, PurePosixPath
from typing import Annotated, Literal
from urllib.parse import unquote

from pydantic import AfterValidator, Field

from brickmark.core.findings import BrickmarkError, Findings
from brickmark.core.settings import Day, Section
from brickmark.defaults import DEFAULTS
from brickmark.families import NAMES
from brickmark.inputs.discovery import files_in
from brickmark.inputs.encodings import as_utf8
from brickmark.inputs.yaml_files import parse_yaml, validate
from brickmark.site.cache import Files
from brickmark.site.settings import Line

FRONT_MATTER = re.compile(r"\A---[ \t]*\n(.*?\n)(?:---|\.\.\.)[ \t]*(?:\n|\Z)", re.DOTALL)
HEADING = re.compile(r"\A\s*# +(.+?)[ #]*(?:\n|\Z)")
ANNOUNCEMENTS = "announcements/"


def _kind(text: str) -> str:
    return "_".join(re.findall(r"\w+", text.lower())) or "announcement"


class Heading(Section):
    """An announcement's front matter."""

    day: Day = Field(alias="date")
    title: Line
    family: Literal[*NAMES] | None = None  # type: ignore[valid-type]
    kind: Annotated[str, AfterValidator(_kind)] = "announcement"


@dataclass(frozen=True)
class Written:
    """An announcement that the publisher wrote."""

    file: str
    heading: Heading
    body: str

    @property
    def id(self) -> str:
        return self.file.removeprefix(ANNOUNCEMENTS).removesuffix(".md").removesuffix("/index")


@dataclass
class Content:
    # By path under content/. `index.md` opens the home page.
    pages: dict[str, str] = field(default_factory=dict)
    announcements: list[Written] = field(default_factory=list)
    attachments: Files = field(default_factory=dict)

    def until(self, day: date) -> "Content":
        """Without the announcements dated later, and the files that only they use."""
        due = [written for written in self.announcements if written.heading.day <= day]
        held = [written for written in self.announcements if written.heading.day > day]
        open_text = unquote("\n".join([*self.pages.values(), *(written.body for written in due)]))

        def is_held(path: str) -> bool:
            name = PurePosixPath(path).name
            own = tuple(f"{ANNOUNCEMENTS}{written.id}{mark}" for written in held for mark in "./")
            return name not in open_text and (path.startswith(own) or any(name in unquote(w.body) for w in held))

        return Content(self.pages, due, {path: kept for path, kept in self.attachments.items() if not is_held(path)})


def read_content(root: Path, findings: Findings) -> Content:
    folder, content = root / "content", Content()
    for path in files_in(folder.rglob("*")):
        name = path.relative_to(folder).as_posix()
        if "/." in f"/{name}":
            continue
        if not path.resolve().is_relative_to(folder.resolve()):
            findings.error("A link leads out of content/, all of which is public. Copy the file.", [f"content/{name}"])
        elif path.suffix.lower() not in (".md", ".markdown"):
            content.attachments[name] = path.read_bytes()
        else:
            try:
                _add_page(content, name.rpartition(".")[0] + ".md", path, findings)
            except BrickmarkError as error:
                findings.error(str(error), [f"content/{name}"])
    if not content.pages:
        content.pages = {path.name: path.read_text(encoding="utf-8") for path in files_in(DEFAULTS.glob("content/*"))}
    return content


def page_title(name: str, text: str) -> str:
    front = FRONT_MATTER.match(text)
    heading = HEADING.match(text[front.end() :] if front else text)
    title = parse_yaml(front[1], name).values.get("title") if front else None
    return str(title or (heading[1] if heading else PurePosixPath(name).stem.replace("-", " ").capitalize()))


def _add_page(content: Content, name: str, path: Path, findings: Findings) -> None:
    shown = f"content/{name}"
    text = as_utf8(path.read_bytes(), None, lambda how: findings.warn("Not UTF-8; save it so.", [f"{shown}: {how}"]))
    page = text.decode().replace("\r\n", "\n")
    if not name.startswith(ANNOUNCEMENTS):
        page_title(name, page)
        content.pages[name] = page
        return
    front = FRONT_MATTER.match(page)
    document, body = parse_yaml(f"\n{front[1]}" if front else "", shown), page[front.end() if front else 0 :]
    if heading := HEADING.match(body):
        document.values.setdefault("title", heading[1])
        body = body[heading.end() :]
    if dated := re.match(r"\d{4}-\d\d-\d\d", path.name):
        document.values.setdefault("date", dated[0])
    if valid := validate(Heading, document.values, document, findings):
        content.announcements.append(Written(name, valid, body.strip()))

"""Pages as finished Markdown."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from brickmark.core.pages import Page
from brickmark.site.cache import Files, Shelf
from brickmark.site.settings import SiteSettings
from brickmark.site.templating import Templates
from brickmark.site.views.blocks import Blocks
from brickmark.site.views.markup import Links, html_text

# How a page starts that `front_matter` heads.
GENERATED = re.compile(rb"---\ntitle: .*\nmade_from: .*\nhide: .*\n---\n")


@dataclass
class Printer:
    """Gathers the files of one part of the site, and the links that they make."""

    templates: Templates
    site: SiteSettings
    drawings: Shelf
    files: Files = field(default_factory=dict)
    # Each target, with a page that links to it.
    links: dict[str, str] = field(default_factory=dict)

    def add(self, path: str, content: bytes) -> None:
        if path in self.files:
            raise ValueError(f"Two files would have the address {path}")
        self.files[path] = content

    def page(self, page: Page, frame: Mapping[str, Any] | None = None, *, sidebar: bool = False) -> None:
        """`frame` is what `page.md.j2` shows around the body."""
        blocks = Blocks(Links(page.path), self.drawings)
        around = {"title": page.title, "keywords": page.keywords, "parent": None, "stamp": None} | dict(frame or {})
        text = self.templates.render(page.template, {"site": self.site, **page.context, "frame": around}, blocks)
        self.add(
            f"{page.path}index.md",
            (front_matter(page.title, page.template, sidebar=sidebar) + text.strip() + "\n").encode(),
        )
        self.links |= dict.fromkeys(sorted(blocks.links.targets), page.path)


def front_matter(title: str, source: str, *, sidebar: bool = False) -> str:
    # The theme prints titles as they are, so they are escaped here.
    quoted, made_from = (json.dumps(text, ensure_ascii=False) for text in (html_text(title), source))
    return f"---\ntitle: {quoted}\nmade_from: {made_from}\nhide: [toc{'' if sidebar else ', navigation'}]\n---\n\n"

"""site_config/site.yml: who publishes the site, where, and in what colours."""

import re
from pathlib import Path
from typing import Annotated

from pydantic import AfterValidator, Field

from brickmark.core.findings import Findings
from brickmark.core.settings import Section
from brickmark.inputs.settings import read_section
from brickmark.site.views.markup import one_line

IMAGES = (".svg", ".png", ".jpg", ".jpeg")


def _address(text: str) -> str:
    if not re.fullmatch(r"https?://[^\s/?#\"'<>]+(/[^\s?#\"'<>]*)?", text):
        raise ValueError("is not a web address such as https://indexes.example.org/")
    return text.rstrip("/") + "/"


def _colour(text: str | None) -> str:
    if not re.fullmatch(r"#?[0-9a-fA-F]{6}", text or ""):
        raise ValueError('is not a colour; write it in quotes, as "#12355b"')
    return "#" + str(text).lstrip("#").lower()


Colour = Annotated[str | None, AfterValidator(_colour)]
Line = Annotated[str, Field(min_length=1), AfterValidator(one_line)]


class Colours(Section):
    # Without quotes, YAML takes a colour for a comment and leaves it out.
    primary: Colour = Field(default=None, validate_default=True)
    accent: Colour = Field(default=None, validate_default=True)


class SiteSettings(Section):
    publisher: Line
    name: Line | None
    description: Line
    address: Annotated[str, AfterValidator(_address)] | None
    disclaimer: Line | None
    logo: str | None
    colours: Colours
    demo: bool

    @property
    def title(self) -> str:
        return self.name or self.publisher


def read_site(root: Path, findings: Findings) -> SiteSettings:
    site = read_section(root, "site", SiteSettings, findings)
    if site.logo:
        folder = (root / "site_config").resolve()
        path = (folder / site.logo).resolve()
        if not (path.is_file() and path.is_relative_to(folder) and path.suffix.lower() in IMAGES):
            message = f"The logo must be a file in site_config/, ending in {', '.join(IMAGES)}."
            findings.error(message, [f"site_config/site.yml, logo: {site.logo!r}"])
    return site

"""Users' text, made safe for each place where it is shown."""

import json
import re
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from markupsafe import Markup, escape

# XML forbids these, and Python-Markdown uses two of them as its own marks.
CONTROLS = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ufffe\uffff]")
# What Markdown acts on anywhere, and what it acts on at the start of a line.
MARKDOWN = re.compile(r"""[\\`*_{}\[\]<>&#|~^="'!$]|(?:^|(?<=^ ))[-+:]|(?<=\d)[.)](?= )""")


def printable(text: str) -> str:
    return CONTROLS.sub("\ufffd", text)


def one_line(text: str) -> str:
    return " ".join(printable(text).split())


@lru_cache(maxsize=5_000, typed=True)
def html_text(text: str) -> str:
    return str(escape(text if text.isprintable() else one_line(text)))


def markdown_text(text: str) -> Markup:
    """Character references read the same in Markdown and in HTML."""
    plain = text if text.isprintable() else re.sub(r"\s+", " ", printable(text))
    return Markup(MARKDOWN.sub(lambda found: f"&#{ord(found[0])};", re.sub(" {2,}", " ", plain)))


def script_json(values: Any) -> str:
    """JSON that cannot close the script element around it."""
    text = json.dumps(values, separators=(",", ":"), allow_nan=False)
    return text.replace("<", "\\u003c").replace(">", "\\u003e").replace("&", "\\u0026")


@dataclass
class Links:
    """Links from one page, relative so that the site works under any path. Their targets are kept for checking."""

    page: str
    targets: set[str] = field(default_factory=set)

    def href(self, target: str) -> str:
        self.targets.add(target.partition("#")[0].partition("?")[0])
        return html_text("../" * self.page.count("/") + target or "./")

    def anchor(self, target: Any, html: str) -> str:
        return f'<a href="{self.href(target)}">{html}</a>' if isinstance(target, str) and target else html

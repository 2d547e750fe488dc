"""Faults in what the site is made from, other than the data."""

from pathlib import Path

from brickmark.core.findings import Findings
from brickmark.site.content import read_content
from brickmark.site.private.keys import read_replacements
from brickmark.site.settings import read_site
from brickmark.site.templating import Templates


def check_site(root: Path, findings: Findings) -> None:
    read_site(root, findings)
    read_content(root, findings)
    read_replacements(root, findings)
    Templates(root).check(findings)

import html
import re

import markdown
import numpy as np
import pandas as pd
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from brickmark.core.addresses import slug
from brickmark.site.views.formats import shown
from brickmark.site.views.markup import markdown_text


@pytest.mark.parametrize(
    ("value", "format", "text"),
    [
        (1234.5, "number", "1,234.50"),
        (-0.001, "number", "0.00"),
        (-0.001, "change", "0.00%"),
        (4.2, "change", "+4.20%"),
        (-4.2, "signed", "-4.20"),
        (12_345_000_000, "compact", "12.3bn"),
        (999_990_000, "compact", "1.0bn"),
        (950, "compact", "950"),
        (2025.0, "year", "2025"),
        (np.datetime64("2025-03-01"), "day", "1 Mar 2025"),
        (pd.Timestamp("2025-03-31"), "quarter", "Q1 2025"),
        ("NA", "country", "Namibia"),
        (3.0, "stars", "★★★☆☆"),
        (float("nan"), "percent", "–"),
        (pd.NaT, "day", "–"),
        (pd.NA, "flag", "–"),
    ],
)
def test_a_value_is_shown_in_its_format(value, format, text):
    assert shown(value, format) == text


@settings(max_examples=300)
@given(st.text("\\`*_{}[]()<>&#;|~^=\"'!$-+:.1 a\n\t", min_size=1).filter(str.strip))
@example("1. First")
@example(" - item")
@example("!!! note")
def test_any_text_comes_through_markdown_as_one_plain_paragraph(text):
    made = markdown.markdown(str(markdown_text(text)), extensions=["admonition", "attr_list", "footnotes", "tables"])
    inner = re.fullmatch(r"<p>([^<]*)</p>", made)
    assert inner and html.unescape(inner[1]).split() == text.split()


@given(st.lists(st.text("aA-._/ é東", min_size=1, max_size=4), unique=True))
def test_different_ids_get_different_plain_addresses(ids):
    slugs = {slug(identifier) for identifier in ids}
    assert len(slugs) == len(ids) and all(re.fullmatch(r"[a-z0-9-]+", found) for found in slugs)

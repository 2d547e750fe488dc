"""The history page of one part of an index: a region, a segment, or a named index's sector or country."""

from collections.abc import Mapping

from brickmark.core.pages import Page
from brickmark.ipd.pages.history import History


def part_page(
    path: str, label: str, index: tuple[str, str], histories: Mapping[str, History], standing: dict[str, object]
) -> Page:
    """`index` is the whole's address and name. The first of `histories` that has rows is the headline."""
    filled = {heading: history for heading, history in histories.items() if len(history.returns)}
    headline, (index_path, index_name) = next(iter(filled.values())), index
    context = {
        "index_path": index_path,
        "index_name": index_name,
        "month": headline.month,
        "figures": headline.key_figures(),
        "histories": {heading: history.views(label) for heading, history in filled.items()},
        "standing": standing,
    }
    return Page(path, f"{index_name}: {label}", "ipd/part.md.j2", context)

"""A family's methodology page, with every setting in force and who chose it."""

from typing import Any

from brickmark.core.family import Family
from brickmark.core.pages import Page
from brickmark.core.publication import Publication
from brickmark.core.views import Field, Grid
from brickmark.inputs.settings import default_rules, setting_notes
from brickmark.releases.rule_changes import in_words
from brickmark.site.views.formats import shown

# A longer value, such as a questionnaire, is left to the download.
LONGEST = 700


def methodology_page(family: Family[Any], publication: Publication[Any]) -> Page:
    rules = publication.rules
    context = {
        "prose": f"{family.name}/methodology.md.j2",
        "settings": rules.changes[-1][1] if rules.changes else rules.base,
        "tables": publication.tables,
        "in_force": _settings_grid(family, rules.dump()),
    }
    title = f"Methodology of the {family.subject}"
    return Page(f"{family.name}/methodology/", title, "methodology.md.j2", context, nav="Methodology")


def setting_rows(family: Family[Any], dump: dict[str, Any]) -> dict[str, list[Any]]:
    """A row for each rule, and one more for each dated change to it."""
    defaults = default_rules(family).dump()
    rows: dict[str, list[Any]] = {"setting": [], "rule": [], "applies": [], "value": [], "basis": []}
    for key, note in setting_notes(family.name).items():
        values = [("", dump[key]), *((change["from"], change[key]) for change in dump["changes"] if key in change)]
        for start, value in values if note.is_rule else ():
            basis = "Our choice"
            if note.source:
                basis = (
                    f"Source: {note.source}" if value == defaults[key] else f"Our choice, in place of: {note.source}"
                )
            applies = f"From {shown(start, 'day')}" if start else "At first" if len(values) > 1 else "Throughout"
            for column, cell in zip(rows.values(), (key, note.text, applies, in_words(value), basis), strict=True):
                column.append(cell)
    return rows


def _settings_grid(family: Family[Any], dump: dict[str, Any]) -> Grid:
    rows = setting_rows(family, dump)
    rows["value"] = [f"{v[:LONGEST]}… (whole in the download)" if len(v) > LONGEST else v for v in rows["value"]]
    fields = [Field("rule", "Rule"), Field("value", "Value"), Field("applies", "Applies"), Field("basis", "Set by")]
    return Grid("Settings in force", rows, fields, data=f"{family.name}/settings")

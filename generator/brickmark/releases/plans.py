"""What a release would raise and store, what stands in its way, and the release itself."""

import logging
from dataclasses import dataclass
from datetime import date
from typing import Any

import pandas as pd

from brickmark.core.addresses import slug
from brickmark.core.family import ALL
from brickmark.core.findings import BrickmarkError
from brickmark.core.keys import find_rows
from brickmark.core.pages import Notice
from brickmark.releases.change_files import CORRECTED, to_files
from brickmark.releases.drafts import Desk, Draft
from brickmark.releases.history import recorded_results
from brickmark.releases.record import RaisedNotice, Release, Seal
from brickmark.releases.rule_changes import RuleChange, methodology_notice, rule_changes
from brickmark.releases.sign_off import describe
from brickmark.releases.storing import as_json, store

log = logging.getLogger("brickmark")


@dataclass(frozen=True)
class Obstacle:
    """Something that the analyst must answer with an option."""

    option: str
    message: str
    # Confidential, like all that comes from the data.
    details: tuple[str, ...] = ()


def check_dates(desk: Desk, day: date, detected: date, today: date) -> None:
    if day > today:
        raise BrickmarkError(f"A release cannot be dated in the future, and {day} is after today.")
    if (last := desk.record.last) and day < last.date:
        raise BrickmarkError(f"A release cannot be dated before the last one, which is of {last.date}.")
    if detected > day:
        raise BrickmarkError(f"An error cannot be detected after the release that corrects it, on {day}.")


def raised_notices(draft: Draft[Any], reason: str = "") -> list[RaisedNotice]:
    family = draft.family
    if draft.past is None:
        text = (
            f"The {family.subject} are published from today, with figures through {describe(family, draft.through)}. "
            "Their earlier history is back-calculated: it was not published at the time."
        )
        notices = [Notice("launch", "launch", f"Launch of the {family.subject}", text, f"{family.name}/")]
    else:
        known = {notice.key for notice in family.notices(*_published(draft, before=True))}
        notices = [notice for notice in family.notices(*_published(draft, before=False)) if notice.key not in known]
        notices += draft.decision.notices
        if changes := _rule_changes(draft):
            notices.append(methodology_notice(family, changes, draft.number))
        if draft.decision.corrected:
            title = f"Correction to the {family.subject}"
            notices.append(Notice(f"correction-{draft.number}", "correction", title, reason, f"{family.name}/"))
    raised = {notice.id for release in (draft.past.releases if draft.past else ()) for notice in release.notices}
    return [
        RaisedNotice(id=name, family=family.name, kind=n.kind, title=n.title, text=n.text, link=n.link)
        for n in notices
        if (name := f"{family.name}-{slug(n.key)}") not in raised
    ]


def obstacles(draft: Draft[Any]) -> list[Obstacle]:
    name, found = draft.family.name, []
    if draft.decision.corrected:
        found.append(Obstacle("--reason", f"{name}: the release corrects published figures, and must say why."))
    signed = draft.past.through.get(ALL, date.min) if draft.past else date.min
    if holds := [hold.text for hold in draft.findings.holds if hold.day > signed]:
        message = f"{name}: the days that the release adds have {len(holds)} blocking warning(s)."
        found.append(Obstacle("--accept", message, tuple(holds)))
    # A day's grace, since a market to the east may close on the publisher's tomorrow.
    if draft.family.sign_off.period == "day" and (draft.through[ALL] - draft.day).days > 1:
        message = f"{name}: the data runs to {draft.through[ALL]}, after the release's date, and no sign-off is undone."
        found.append(Obstacle("--accept", f"{message} Correct any mistyped date, or give --through."))
    months = draft.family.notice_months
    earliest = (pd.Timestamp(draft.day) + pd.DateOffset(months=months)).date()
    if months and (short := [c.key for c in _rule_changes(draft) if (c.start or date.min) < earliest]):
        message = f"{name}: a change of {', '.join(short)} gives less than {months} month(s) of notice."
        found.append(Obstacle("--accept", f"{message} Under `changes`, date it from {earliest} or later."))
    return found


def seal(desk: Desk, day: date, *, reason: str, accept: str, secret_check: str) -> Release:
    """Stores the drafts that differ from their last release. The other families carry forward."""
    drafts = [draft for draft in desk.drafts.values() if draft.differs]
    given = {"--reason": reason.strip(), "--accept": accept.strip()}
    if unmet := [o for draft in drafts for o in obstacles(draft) if not given[o.option]]:
        lines = ["\n  ".join([f"{o.message} To go ahead, give {o.option} TEXT.", *o.details[:20]]) for o in unmet]
        raise BrickmarkError("\n".join([*lines, "Nothing was released."]))
    last = desk.record.last
    release = Release(
        number=len(desk.record.releases) + 1,
        date=day,
        detected=desk.detected or day,
        previous=last.hash if last else "",
        reason=reason,
        accept=accept,
        secret_check=secret_check,
        families={d.family.name: Seal(through=d.through, state=d.decision.state) for d in drafts},
        notices=[notice for draft in drafts for notice in raised_notices(draft, reason)],
    )
    log.info("Writing the release")
    return store(desk.record, release, {name: content for draft in drafts for name, content in _files(draft).items()})


def marked_changes(draft: Draft[Any]) -> dict[str, pd.DataFrame]:
    """The changed public rows, with those marked that the correction notice covers."""
    marked = {}
    for result in recorded_results(draft.family):
        changes = draft.figure_changes[result.name]
        keys = draft.decision.corrected.get(result.name, result.empty()).drop_duplicates(list(result.key))
        marked[result.name] = changes.assign(**{CORRECTED: find_rows(changes, keys, result.key) >= 0})
    return marked


def _files(draft: Draft[Any]) -> dict[str, bytes]:
    name = draft.family.name
    files = {f"{name}/settings.json": as_json(draft.rules.dump())} if draft.changes_rules else {}
    for part, tables in (("inputs", draft.input_changes), ("figures", marked_changes(draft))):
        for table, changes in tables.items():
            files |= {f"{name}/{part}/{table}.{n:03d}.parquet": c for n, c in enumerate(to_files(changes), 1)}
    return files


def _rule_changes(draft: Draft[Any]) -> list[RuleChange]:
    return rule_changes(draft.family, draft.past.settings(), draft.rules.dump()) if draft.past else []


def _published(draft: Draft[Any], *, before: bool) -> tuple[dict[str, pd.DataFrame], Any]:
    past = draft.past if before else None
    figures, rules = (past.figures(), past.rules()) if past else (draft.decision.figures, draft.rules)
    return draft.family.as_published(figures, rules), rules

"""What has changed since the last release, and in which markets."""

from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from brickmark.core.changes import REMOVED, row_changes
from brickmark.core.findings import Findings
from brickmark.core.revision import Past, Proposal
from brickmark.ipd.corrections.errors import find_errors
from brickmark.ipd.corrections.holdings import REGISTERS, TABLE, all_submitters, sources_of
from brickmark.ipd.settings import IpdSettings, composites, market_id
from brickmark.ipd.sign_off import cut


@dataclass
class News:
    proposal: Proposal[IpdSettings]
    past: Past[IpdSettings]

    @cached_property
    def rules_changed(self) -> bool:
        return self.past.rules().dump() != self.proposal.rules.dump()

    @cached_property
    def approvals_changed(self) -> bool:
        return not self.past.inputs()["approvals"].equals(self.proposal.tables["approvals"])

    @cached_property
    def inputs_changed(self) -> bool:
        return any(not rows.equals(self.proposal.tables[name]) for name, rows in self.past.inputs().items())

    @cached_property
    def decisions(self) -> pd.DataFrame:
        """Those recorded since. Each rules on the errors held back when it is first released."""
        changes = row_changes(TABLE["decisions"], self.past.inputs()["decisions"], self.proposal.tables["decisions"])
        return changes[~changes[REMOVED]]

    def ruling(self, market: str) -> str:
        own = self.decisions.loc[[market_id(text) == market for text in self.decisions["market"]], "decision"]
        return str(own.iloc[-1]) if len(own) else ""

    def check_decisions(self, findings: Findings) -> None:
        early = self.decisions[self.decisions["date"] > pd.Timestamp(self.proposal.day)]
        findings.error_rows(TABLE["decisions"], early, "date", "A decision cannot be dated after the release.")

    def has_errors(self, market: str) -> bool:
        return not self._faulty.isdisjoint(sources_of(market, self.proposal.rules))

    @cached_property
    def _faulty(self) -> set[str]:
        if not self.inputs_changed:
            return set()
        released, rules = self.past.inputs(), self.proposal.rules
        now = cut(self.proposal.tables, rules, self.past.through)
        errors, markets = find_errors(released, now, all_submitters(released)), set()
        for register in REGISTERS:
            entries = pd.concat([released[register.name], now[register.name]])
            for name in errors.keys() & {register.name, *register.dated}:
                markets |= set(entries.loc[entries[register.id].isin(errors[name][register.id]), register.market])
        if "exclusions" in errors:
            excluded = released["assets"]["portfolio_id"].isin(errors["exclusions"]["portfolio_id"])
            markets |= set(released["assets"].loc[excluded, "country"])
        if "reference_index" in errors:
            markets |= set(errors["reference_index"]["country"])
        if errors.keys() & {"fx", "market_sizes"}:
            markets |= {*composites(rules), *rules.base.transaction_indexes}
        return markets

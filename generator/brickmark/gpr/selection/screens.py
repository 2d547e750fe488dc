"""The rules that a company must meet, each named as the publisher sees it in the results."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from brickmark.core.tables import Frames
from brickmark.gpr.action_types import OFFERS
from brickmark.gpr.arrays import Flags, Floats, History, Ints, Texts, Timeline, as_days
from brickmark.gpr.market.market import Market
from brickmark.gpr.schedule import month_end, month_of
from brickmark.gpr.selection.classification import Classification
from brickmark.gpr.settings import GprRules, GprSettings

NO_REGION = "country in no region"


@dataclass(frozen=True)
class Screening:
    """Every company on one day."""

    # The first rule that it fails; empty if it is eligible.
    reason: Texts
    # A position in REGIONS, or -1.
    region: Ints
    country: Texts
    sector: Texts
    # Free-float value in the selection currency.
    value: Floats
    # Whether the screens that need a profile were applied.
    profiled: bool


class Screens:
    def __init__(self, market: Market, tables: Frames, rules: GprRules) -> None:
        self.market, self.rules = market, rules
        self.classification = Classification(market, tables["turnover"])
        self._cols = np.arange(len(market.companies))
        self._first_profile = as_days(tables["profiles"]["date"].iloc[:1])
        profiles = market.locate(tables["profiles"])
        self._profiles = Timeline(profiles["col"], profiles["date"])
        self._profile_day = History(profiles["col"], profiles["date"], as_days(profiles["date"]), np.datetime64("NaT"))
        facts = ("investment", "development", "foreign_ownership_restricted", "english_reporting", "operator")
        self._facts = {name: np.append(profiles[name].to_numpy(dtype=float), np.nan) for name in facts}

    def at_cut_off(self, cut_off: np.datetime64, settings: GprSettings, *, announced: bool) -> Screening:
        """A review that was announced before there were profiles stays unscreened when they come."""
        profiled = self._profiled_by(cut_off) if announced else bool(len(self._first_profile))
        month_ends = month_end(month_of(cut_off) - np.arange(settings.minimum_value_months))
        return self._screen(cut_off, [self.market.row(day) for day in month_ends], settings, profiled=profiled)

    def on_first_day(self, row: int) -> Screening:
        """A company born of a demerger has no month-ends behind it, so its size is taken at this close alone."""
        day = self.market.days[row]
        return self._screen(day, [row], self.rules.at(day), profiled=self._profiled_by(day))

    def failing_bidders(self) -> pd.DataFrame:
        """The offers whose bidder has a profile of the offer's date that fails the screens."""
        exits = self.market.standing.exits
        bids = exits[exits["type"].isin(OFFERS) & (exits["other"] >= 0)]
        bids = bids[self._profile_day.at(bids["date"], bids["other"]) == as_days(bids["date"])]
        failing: list[bool] = [
            any(failed[col] for failed in self._profile_faults(day, self.rules.at(day)).values())
            for day, col in zip(as_days(bids["date"]), bids["other"], strict=True)
        ]
        return pd.DataFrame(bids[np.array(failing, dtype=bool)])

    def _profiled_by(self, day: np.datetime64) -> bool:
        return bool((self._first_profile <= day).any())

    def _screen(self, day: np.datetime64, size_rows: list[int], settings: GprSettings, *, profiled: bool) -> Screening:
        market, row = self.market, size_rows[0]
        country, sector = self.classification.countries(day, settings), self.classification.sectors(day, settings)
        numbers = settings.region_numbers()
        region = np.array([numbers.get(code, -1) for code in country], dtype=np.int64)
        rows = np.array(size_rows)[:, None]
        rate = market.pricing.rates.of(settings.selection_currency)[rows]
        values = np.where(rows >= 0, market.float_value(rows, self._cols) * rate, np.nan)
        month_start = np.searchsorted(market.days, as_days(month_of(day)))
        faults = {
            "left the market": market.standing.left <= row,
            "suspended": market.standing.suspended[row],
            "no price in the month": ~market.quotes.quoted[month_start : row + 1].any(axis=0),
            "no share count": np.isnan(market.shares.at(market.days[row], self._cols)),
            NO_REGION: region < 0,
            "exchange not eligible": _outside(self.classification.exchanges(day), settings.exchanges),
            "sector not eligible": _outside(sector, settings.sectors),
            **(self._profile_faults(day, settings) if profiled else {}),
            "free float too low": market.free_float.at(market.days[row], self._cols) < settings.minimum_free_float,
            "free-float value too low": ~(values.round(4) > settings.minimum_value).all(axis=0),
        }
        return Screening(first_fault(faults), region, country, sector, values[0], profiled)

    def _profile_faults(self, day: np.datetime64, settings: GprSettings) -> dict[str, Flags]:
        at = self._profiles.find(day, self._cols)
        facts = {name: values[at] for name, values in self._facts.items()}
        from_property = (facts["investment"] + facts["development"]).round(9)
        return {
            "no profile": at < 0,
            "too little from investment": facts["investment"] < settings.minimum_investment,
            "too little from investment and development": from_property < settings.minimum_property,
            "foreign ownership restricted": facts["foreign_ownership_restricted"] == 1,
            "no English reporting": facts["english_reporting"] == 0,
            "operator": facts["operator"] == 1,
        }


def first_fault(faults: dict[str, Flags]) -> Texts:
    """For each company, the name of the first fault that it has, or an empty text."""
    failed = np.array(list(faults.values()))
    return np.array([*faults, ""], dtype=object)[np.where(failed.any(axis=0), failed.argmax(axis=0), -1)]


def _outside(values: Texts, allowed: list[str]) -> Flags:
    """What is not known is not held against a company."""
    known = {"", *allowed}
    return np.array([value not in known for value in values.tolist()], dtype=bool)

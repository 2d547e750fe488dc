"""A market small enough to work by hand.

Ten German companies, A to J, each have 10 million shares at 100 euros, all free, and five stars. So each weighs 10%,
and a return of 10% in one moves the index by 1%. A trades the most and J the least. The index starts at the review of
Friday 15 March 2024, whose cut-off is 31 January. A euro buys 1.25 dollars and 0.80 pounds.
"""

import json
import string
from dataclasses import dataclass

import numpy as np
import pandas as pd

from brickmark.core.findings import Findings
from brickmark.core.publication import Publication
from brickmark.gpr import FAMILY
from tests import support

BASE, JUNE, SEPTEMBER = "2024-03-15", "2024-06-21", "2024-09-20"
# An ordinary Wednesday, and the days on each side of it.
EVE, DAY, NEXT = "2024-04-09", "2024-04-10", "2024-04-11"
CLEAN_PROFILE = {
    "investment": 100,
    "development": 0,
    "foreign_ownership_restricted": "no",
    "english_reporting": "yes",
    "operator": "no",
}


class Sample:
    def __init__(self, count=10, until=NEXT, **settings):
        ids, self.days = list(string.ascii_uppercase[:count]), pd.bdate_range("2023-12-01", until, name="date")
        self.settings = {"base_date": BASE} | settings
        self.companies = pd.DataFrame({"name": [f"{i} plc" for i in ids], "country": "DE", "currency": "EUR"}, ids)
        self.close = pd.DataFrame(100.0, self.days, ids)
        # It varies from day to day, as that of a live feed does.
        self.volume = pd.DataFrame(np.add.outer(np.arange(len(self.days)) % 2, 1000 * np.arange(count, 0, -1)))
        self.volume = self.volume.set_axis(self.days).set_axis(ids, axis=1)
        self.fx = pd.DataFrame({"USD": 1.25, "GBP": 0.8}, self.days)
        self.rows = {}
        for company in ids:
            self.shares("2023-12-01", company, 10e6).add("esg", "2023-12-01", company, stars=5)

    def add(self, table, date, company_id, **columns):
        """A later row with the same key replaces an earlier one."""
        row = {"date": date, "company_id": company_id} | columns
        self.rows.setdefault(table, {})[tuple(row.get(name) for name in FAMILY.table(table).key)] = row
        return self

    def shares(self, date, company, shares, free_float=100):
        return self.add("shares", date, company, shares=shares, free_float=free_float)

    def action(self, date, company, kind, **terms):
        return self.add("actions", date, company, type=kind, **terms)

    def profile(self, date, companies, **facts):
        for company in companies:
            self.add("profiles", date, company, **CLEAN_PROFILE | facts)
        return self

    def price(self, start, company, close, end=None):
        """From that day on. None leaves the days without a price."""
        self.close.loc[start:end, list(company)] = np.nan if close is None else close
        return self

    def company(self, companies, **columns):
        for name, value in columns.items():
            self.companies.loc[list(companies), name] = value
        return self

    def tables(self):
        prices = pd.DataFrame({"close": self.close.stack(), "volume": self.volume.stack()}).dropna()
        return {
            "companies": self.companies.rename_axis("company_id").reset_index(),
            "prices": prices.rename_axis(["date", "company_id"]).reset_index(),
            "fx": self.fx.reset_index().melt("date", var_name="currency", value_name="per_eur").dropna(),
        } | {name: pd.DataFrame(rows.values()) for name, rows in self.rows.items()}

    def write(self, root):
        support.write(root, "gpr", json.dumps(self.settings), **self.tables())

    def run(self, **more):
        """`more` holds further tables, or tables to use instead."""
        supplied = {t.name: t.conform(more.pop(t.name)) for t in FAMILY.tables if t.supplied and t.name in more}
        tables, rules, findings = support.load(FAMILY, json.dumps(self.settings), **self.tables() | more)
        tables |= supplied
        FAMILY.check(tables, rules, findings)
        findings.stop_on_errors()
        return Run(tables, rules, FAMILY.compute(tables, rules, findings), findings)


@dataclass
class Run:
    tables: dict
    rules: object
    results: dict
    findings: Findings

    def rows(self, result, **values):
        rows = self.results[result]
        for name, value in values.items():
            rows = rows[rows[name] == value]
        return rows

    def level(self, day, figure="total_return", index_id="global"):
        return self.rows("levels", date=day, index_id=index_id)[figure].item()

    def weights(self, day=None, index_id="global"):
        """In percent, by company. By default after the last close."""
        rows = self.rows("constituents", date=day or self.results["levels"]["date"].max(), index_id=index_id)
        return dict(zip(rows["company_id"], rows["weight"], strict=True))

    def held(self, day=None, index_id="global"):
        return "".join(self.weights(day, index_id))

    def review(self, company, day=BASE):
        return self.rows("reviews", date=day, company_id=company).iloc[0]

    @property
    def said(self):
        return support.said(self.findings)

    @property
    def public(self):
        return FAMILY.as_published(FAMILY.public(self.tables, self.results, self.rules), self.rules)

    def notices(self):
        return list(FAMILY.notices(self.public, self.rules))

    def outputs(self):
        return list(FAMILY.pages(Publication(self.public, self.rules)))

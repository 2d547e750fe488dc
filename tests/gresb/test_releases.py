"""The family through the commands, from files to releases."""

import hashlib

import pandas as pd
import pytest

from brickmark import api
from tests import support
from tests.gresb.market import STRAIGHT, inputs, scoring

IDS = [f"e{n:02d}" for n in range(20)]


def market(years=(2024,), first=15, public=("e00", "e01"), **others):
    rows = [scoring(id_, 20 + 3 * n if n else first, year) for n, id_ in enumerate(IDS) for year in years]
    return inputs(rows, years, public, **others)


def group(peers, name="g", requested="2024-10-05"):
    return [{"entity_id": "e19", "year": 2024, "group": name, "peer_id": id_, "requested": requested} for id_ in peers]


def investor(**benchmark):
    held = {"investor_id": "i", "year": 2024}
    return {"investors": [held | {"name": "I"} | benchmark], "holdings": [held | {"entity_id": "e03"}]}


@pytest.fixture
def root(tmp_path):
    support.write(tmp_path, "gresb", STRAIGHT, **market(custom_peers=group(IDS[5:11]), **investor()))
    support.brickmark(tmp_path, "release")
    return tmp_path


def test_a_changed_public_score_is_a_correction_and_the_record_still_verifies(root):
    support.write(root, "gresb", **market(first=16))
    assert "--reason" in support.brickmark(root, "release", status=1)
    support.brickmark(root, "release", "--reason", "A meter was misread.")
    support.brickmark(root, "verify", "--all")
    published = api.published(root, "gresb")
    assert published["scores"]["score"].tolist() == [16, 23]
    assert published["averages"].equals(api.published(root, "gresb", 1)["averages"])


def test_a_withdrawal_in_a_year_not_yet_signed_off_takes_effect_at_once_and_is_no_correction(root):
    tables = market(years=(2024, 2025))
    tables["entities"].loc[1, "public"] = False
    support.write(root, "gresb", **tables)
    support.brickmark(root, "release")
    for release in (1, 2):
        assert api.published(root, "gresb", release)["scores"][["year", "entity_id"]].to_numpy().tolist() == [
            [2024, "e01"]
        ]


def test_a_released_comparison_cannot_be_swapped_for_one_that_differs_by_an_entity(root):
    for tables, words in (
        ({"custom_peers": group(IDS[5:12])}, "cannot be altered"),
        ({"custom_peers": group(IDS[5:12], "h", "2024-10-09")}, "cannot be altered"),
        ({"custom_peers": group(IDS[5:11]) + group(IDS[5:12], "h", "2024-10-01")}, "must be dated after"),
        ({"custom_peers": group(IDS[5:11]), **investor(sector="office")}, "benchmark cannot be changed"),
    ):
        support.write(root, "gresb", **market(**tables))
        assert words in support.brickmark(root, "release", status=1)
    support.write(
        root, "gresb", **market(custom_peers=group(IDS[5:11]) + group(IDS[12:18], "h", "2024-10-09"), **investor())
    )
    support.brickmark(root, "release")


def test_a_site_builds_from_sparse_years_and_shows_no_private_entity(tmp_path):
    """A year of answers without assets, a gap, a year of one entity, and then a market that reports energy alone."""
    tables = market()
    extra = [{"entity_id": "e00", "year": year, "name": "Fund e00", "legal_status": "private"} for year in (2020, 2022)]
    tables["entities"] = pd.concat([tables["entities"], pd.DataFrame(extra)]).replace("Fund e07", "Quillfeather")
    tables["assets"] = pd.concat([tables["assets"], pd.DataFrame([scoring("e00", 50, 2022)])])
    tables["assets"].loc[tables["assets"]["entity_id"] == "e07", "property_type"] = "Lighthouse"
    responses = "entity_id,year,indicator,option\ne00,2020,TA1,energy"
    support.write(tmp_path, "gresb", STRAIGHT, **tables, responses=responses)
    printed = support.brickmark(tmp_path, "build", env={"BRICKMARK_SECRET": hashlib.sha256(b"test").hexdigest()})
    assert "20 private reports" in printed
    built = b"".join(path.read_bytes() for path in (tmp_path / "site").rglob("*") if path.is_file())
    assert b"Fund e01" in built
    assert b"Quillfeather" not in built
    assert b"Lighthouse" not in built


def test_a_latecomer_stays_out_of_peer_averages_in_later_releases_until_a_recount(root):
    def peers():
        support.brickmark(root, "release", "--reason", "An entity was omitted.")
        support.brickmark(root, "compute", "--out", root / "out")
        return pd.read_csv(root / "out/gresb/peer_averages.csv")["peers"][0]

    late = inputs([scoring("late", 99)])
    for first, settings, others in ((15, "", 19), (16, "", 19), (16, "recount_years: [2024]", 20), (16, "", 20)):
        tables = market(first=first, custom_peers=group(IDS[5:11]), **investor())
        support.write(root, "gresb", STRAIGHT + settings, **tables | {n: pd.concat([tables[n], late[n]]) for n in late})
        assert peers() == others
    support.brickmark(root, "verify", "--all")


def test_a_newcomers_ratings_of_the_year_before_wait_with_its_first_year(tmp_path):
    tables = inputs([scoring("a", 50), scoring("new", 50), scoring("new", 50, 2025)], (2024, 2025))
    tables["entities"] = tables["entities"].drop(index=1)
    support.write(tmp_path, "gresb", STRAIGHT, **tables, energy_ratings="entity_id,asset_id,year,scheme\nnew,1,2024,S")
    support.brickmark(tmp_path, "release", "--through", "2024")
    assert api.published(tmp_path, "gresb")["participation"]["entities"].tolist() == [1]

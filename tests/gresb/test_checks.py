import pytest

from brickmark.core.findings import Findings, InputError
from brickmark.gresb import FAMILY
from tests import support
from tests.gresb.market import Market, asset, inputs, rules_of, typed

A = {"entity_id": "a", "year": 2024}
ENTITY = A | {"name": "A", "legal_status": "listed"}
CERTIFICATE = A | {"asset_id": "1", "kind": "design", "scheme": "S", "awarded": 2020, "status": "full"}
INVESTOR = {"investor_id": "i", "year": 2024, "name": "I"}
HOLDING = A | {"investor_id": "i"}
CHOICE = A | {"group": "g", "peer_id": "b", "requested": "2024-10-01"}


def found(assets=None, **tables):
    findings = Findings("gresb")
    FAMILY.check(typed(inputs(assets or [asset(), asset("b")], **tables)), rules_of(), findings)
    return findings


def answer(indicator, option, **details):
    return {"responses": [A | {"indicator": indicator, "option": option} | details]}


def test_sound_inputs_raise_nothing():
    tables = {"certifications": [CERTIFICATE], "investors": [INVESTOR], "holdings": [HOLDING], "custom_peers": [CHOICE]}
    assert support.said(found(**tables, **answer("TA1", "energy"))) == ""


@pytest.mark.parametrize(
    ("tables", "words", "column"),
    [
        (
            {"entities": [ENTITY | {"entity_id": id_, "company_id": "7"} for id_ in "ab"]},
            "one company_id",
            "company_id",
        ),
        ({"assets": [asset(), asset(control="tenant", country="CA")]}, "different countries", "country"),
        ({"certifications": [CERTIFICATE | {"asset_id": "2"}]}, "does not have", "asset_id"),
        ({"certifications": [CERTIFICATE | {"awarded": 2025}]}, "awarded after", "awarded"),
        (answer("XX1", "energy"), "indicator is not in", "indicator"),
        (answer("TA1", "enrgy"), "option is not one", "option"),
        (answer("TA1", "energy", value=0), "takes no number", "value"),
        (answer("TA1", "energy", year=2023), "no row for it", "year"),
        (answer("RA2", "energy"), "has none", "value"),
        (answer("RA2", "energy", value=101), "above 100", "value"),
        ({"custom_peers": [CHOICE | {"peer_id": "c"}]}, "no row for it", "peer_id"),
        (
            {"custom_peers": [CHOICE, CHOICE | {"peer_id": "a", "requested": "2024-10-02"}]},
            "different dates",
            "requested",
        ),
        ({"investors": [INVESTOR | {"location": "Atlantis"}], "holdings": [HOLDING]}, "not a country", "location"),
        ({"investors": [INVESTOR | {"year": 2023}], "holdings": [HOLDING]}, "no row for its investor", "year"),
        (
            {"investors": [INVESTOR], "holdings": [HOLDING, HOLDING | {"entity_id": "b", "amount": 1}]},
            "Only some",
            "amount",
        ),
    ],
)
def test_a_fault_is_an_error_that_names_its_cause_and_place(tables, words, column):
    (error,) = found(**tables).errors
    assert words in error.message
    assert f"column {column}" in error.places[0]


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"assets": [asset(energy_coverage=50)]}, "although energy is empty"),
        ({"assets": [asset(water=5, water_coverage=0)]}, "coverage of 0"),
        ({"assets": [asset(waste=5, waste_diverted=6)]}, "is more than waste"),
        ({"assets": [asset(gav=1), asset("a", 2)]}, "only some"),
        ({"assets": [asset(), asset(year=2021)]}, "not used"),
        ({"assets": [asset(), asset("a", 2, property_type="Office")]}, "only in case"),
        ({"assets": [asset("a", year=2023)], "entities": [ENTITY]}, "no assets"),
        (
            {"assets": [asset(), asset(year=2023)], "entities": [ENTITY | {"year": 2023, "public": True}, ENTITY]},
            "was public",
        ),
        (answer("LE2", "other"), "not been validated"),
        (answer("DR1", "checked"), "gresb/evidence has no rows"),
    ],
)
def test_a_doubt_is_a_warning(tables, words):
    findings = found(**tables)
    assert not findings.errors
    assert [words in warning.message for warning in findings.warnings] == [True]


def test_a_year_with_nothing_to_score_is_an_error():
    with pytest.raises(InputError, match="Nobody reports anything to score for 2024"):
        _ = Market([asset()]).results


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ("curves: {energy: [[0, 0]]}", "takes no curve"),
        ("curves: {energy_lfl: [[5, 0], [1, 100]]}", "Must rise"),
        ("points: {enrgy_coverage: 3}", "enrgy_coverage"),
        ("questionnaire: {TA1: {ticks: {net_zero: null}}}", "less than 100"),
        ("questionnaire: {TA1: {parts: [[carbon]]}}", "not one of its options"),
        ("questionnaire: {TA1: {texts: {energy: 10}}}", "two kinds"),
        ("questionnaire: {TA1: {aspect: energy}}", "not an aspect"),
        ("regions: {Moon: [Tycho]}", "neither a country"),
        ("smallest_group: 2", "smallest_group"),
    ],
)
def test_a_faulty_setting_is_refused(settings, words):
    with pytest.raises(InputError, match=words):
        rules_of(settings)

"""The daily close, through the commands."""

import pytest

from brickmark import api
from brickmark.gpr import FAMILY
from tests.gpr.sample import DAY, EVE, NEXT, Sample
from tests.support import brickmark


@pytest.mark.parametrize(("silent_from", "point"), [("2024-04-12", NEXT), (DAY, EVE), ("2024-03-20", NEXT)])
def test_a_release_moves_to_the_last_day_with_every_region_unless_one_has_long_been_silent(silent_from, point):
    run = Sample().company("ABC", country="US").price(silent_from, "ABC", None).run()
    assert str(FAMILY.sign_off.advance(run.tables, run.rules)["all"]) == point


def test_a_doubt_in_the_days_added_blocks_a_release_until_it_is_accepted(tmp_path):
    Sample(until=EVE).write(tmp_path)
    brickmark(tmp_path, "release", "--date", EVE)
    Sample(until=DAY).price(DAY, "A", 80).write(tmp_path)
    assert f"A plc (A) on {DAY}" in brickmark(tmp_path, "release", "--date", DAY, status=1)
    brickmark(tmp_path, "release", "--date", DAY, "--accept", "A profit warning")
    Sample().price(DAY, "A", 80).write(tmp_path)
    brickmark(tmp_path, "release", "--date", NEXT)
    assert api.published(tmp_path, "gpr")["levels"]["total_return"].iloc[-1] == 98


def test_released_lists_stand_and_a_changed_level_needs_a_reason(tmp_path):
    Sample(11, "2024-03-01", counts={"emea": 10}).write(tmp_path)
    brickmark(tmp_path, "release", "--date", "2024-03-01")
    sample = Sample(11, counts={"emea": 10})
    sample.volume["K"] += 10**6
    sample.write(tmp_path)
    brickmark(tmp_path, "release", "--date", NEXT)
    assert "K" not in set(api.published(tmp_path, "gpr")["constituents"]["company_id"])
    sample.price(DAY, "A", 101).write(tmp_path)
    assert "--reason" in brickmark(tmp_path, "release", "--date", NEXT, status=1)
    brickmark(tmp_path, "release", "--date", NEXT, "--reason", "A close was wrong")
    brickmark(tmp_path, "verify", "--all")

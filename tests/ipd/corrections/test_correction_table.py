"""Each cell of the correction table. The error is in one office's income for one month.

An income of 29 in place of 5 makes the month's return 84 / 12,000 = 0.7%: a move of 0.2 points, which is material.
An income of 11 makes it 66 / 12,000 = 0.55%: a move of 0.05, which is not.
"""

from tests.ipd.corrections.market import NEXT, OLD, REASON, RECENT

MATERIAL, SMALL = 29, 11


def test_frozen_material_recent_between_cycles_is_restated_with_a_notice(market):
    market.set_income("GBA1", RECENT, MATERIAL)
    market.release(*REASON)
    assert (market.changed("GB"), market.notices()) == ({RECENT: 0.7}, ["correction"])


def test_frozen_material_recent_in_cycle_is_restated_with_a_notice(market):
    market.set_income("GBA1", RECENT, MATERIAL)
    market.release_next_month(*REASON)
    assert (market.changed("GB"), market.notices()) == ({RECENT: 0.7}, ["correction"])
    assert market.total("GB", NEXT) == 0.5


def test_frozen_material_old_between_cycles_stands(market):
    market.set_income("GBA1", OLD, MATERIAL)
    market.release()
    assert (market.changed("GB"), market.notices()) == ({}, [])


def test_frozen_material_old_in_cycle_stands(market):
    market.set_income("GBA1", OLD, MATERIAL)
    market.release_next_month()
    assert (market.changed("GB"), market.notices()) == ({}, [])


def test_frozen_immaterial_recent_between_cycles_stands(market):
    market.set_income("GBA1", RECENT, SMALL)
    market.release()
    assert (market.changed("GB"), market.notices()) == ({}, [])


def test_frozen_immaterial_recent_in_cycle_stands(market):
    market.set_income("GBA1", RECENT, SMALL)
    market.release_next_month()
    assert (market.changed("GB"), market.notices()) == ({}, [])


def test_frozen_immaterial_old_between_cycles_stands(market):
    market.set_income("GBA1", OLD, SMALL)
    market.release()
    assert (market.changed("GB"), market.notices()) == ({}, [])


def test_frozen_immaterial_old_in_cycle_stands(market):
    market.set_income("GBA1", OLD, SMALL)
    market.release_next_month()
    assert (market.changed("GB"), market.notices()) == ({}, [])


def test_unfrozen_material_recent_between_cycles_is_restated_at_once_with_a_notice(market):
    market.set_income("FRA1", RECENT, MATERIAL)
    market.release(*REASON)
    assert (market.changed("FR"), market.notices()) == ({RECENT: 0.7}, ["correction"])


def test_unfrozen_material_recent_in_cycle_is_restated_with_a_notice(market):
    market.set_income("FRA1", RECENT, MATERIAL)
    market.release_next_month(*REASON)
    assert (market.changed("FR"), market.notices()) == ({RECENT: 0.7}, ["correction"])


def test_unfrozen_material_old_between_cycles_stands(market):
    market.set_income("FRA1", OLD, MATERIAL)
    market.release()
    assert (market.changed("FR"), market.notices()) == ({}, [])


def test_unfrozen_material_old_in_cycle_is_revised_without_a_notice(market):
    market.set_income("FRA1", OLD, MATERIAL)
    market.release_next_month()
    assert (market.changed("FR"), market.notices()) == ({OLD: 0.7}, [])


def test_unfrozen_immaterial_recent_between_cycles_stands(market):
    market.set_income("FRA1", RECENT, SMALL)
    market.release()
    assert (market.changed("FR"), market.notices()) == ({}, [])


def test_unfrozen_immaterial_recent_in_cycle_is_revised_without_a_notice(market):
    market.set_income("FRA1", RECENT, SMALL)
    market.release_next_month()
    assert (market.changed("FR"), market.notices()) == ({RECENT: 0.55}, [])


def test_unfrozen_immaterial_old_between_cycles_stands(market):
    market.set_income("FRA1", OLD, SMALL)
    market.release()
    assert (market.changed("FR"), market.notices()) == ({}, [])


def test_unfrozen_immaterial_old_in_cycle_is_revised_without_a_notice(market):
    market.set_income("FRA1", OLD, SMALL)
    market.release_next_month()
    assert (market.changed("FR"), market.notices()) == ({OLD: 0.55}, [])

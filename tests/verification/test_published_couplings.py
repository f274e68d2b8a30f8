"""A design report's couplings, to the 1 % that its printed figures allow."""

import math

import pytest

from tests.cases import SHIPPED, by_hand

KGF = 9.80665


def flange(**keys):
    return {"units": "mm-N", "coupling": {"f": {"kind": "flange", **keys}}}


def test_the_test_rigs_rigid_flange():
    """A student report's rig, recomputed from its inputs by Sularso and Suga's formulas."""
    found = by_hand(SHIPPED / "flange-coupling.toml")
    assert found["outer_diameter"] == 140
    assert found["torque"] / KGF == pytest.approx(2435, rel=0.01)
    assert found["required_shaft_diameter"] == pytest.approx(21.04, rel=0.01)
    assert found["bolt_shear"] / KGF == pytest.approx(0.310, rel=0.01)
    keys = {"shaft_diameter": 33, "hub_diameter": 80, "flange_thickness": 10}
    as_reported = by_hand(flange(torque="2435 kgf*mm", **keys))
    assert as_reported["flange_shear"] / KGF == pytest.approx(0.0242, rel=0.01)


def test_the_test_rigs_rubber_disc():
    """The same report. The test's slope is in kgf·m/rad."""
    found = by_hand(SHIPPED / "rubber-coupling.toml")
    assert found["test_stiffness"] / KGF / 1000 == pytest.approx(36.27, rel=0.01)
    assert found["shear_modulus"] / KGF == pytest.approx(0.0304, rel=0.01)
    assert found["diameter_for_stiffness"] == pytest.approx(70.0, rel=0.01)
    assert found["rubber_strength"] / KGF == pytest.approx(2.05, rel=0.01)
    assert found["twist"] == pytest.approx(2435 / 7180 * (70.0 / 71) ** 4, rel=0.01)
    assert found["twist"] < math.radians(24)

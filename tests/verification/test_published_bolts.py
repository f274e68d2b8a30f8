"""Published bolt problems, to the 1 % that their printed figures allow."""

import math

import pytest

import bothways
from bothways.bolts.by_hand import HandBolts
from handcalc import preload
from handcalc.prying import THICKNESS, Strip
from tests.cases import bolts, by_hand, checks, job_of, values

KIP, INCH = 4448.2216152605, 25.4
SIX = range(6)


def test_four_bolts_in_a_line():
    """ezbolt's validation example 1; the coefficient is from the AISC Manual's Table 7-6."""
    loads = [{"force": [0, "-40 kip", 0], "moment": [0, 0, "-160 kip*in"]}]
    found = by_hand(
        bolts("in-lbf", size="3/4 UNC", positions=[[0, 3 * n] for n in range(4)], loads=loads)
    )
    assert found["max_shear_force"] / KIP == pytest.approx(18.87, rel=0.01)
    assert found["instant_centre_coefficient"] == pytest.approx(2.36, rel=0.01)


def test_shigley_eccentric_shear():
    """Shigley, 9th ed., example 8-7."""
    positions = [[-75, -60], [-75, 60], [75, -60], [75, 60]]
    case = bolts(
        size="M16",
        grade=8.8,
        positions=positions,
        loads=[{"force": [0, -16000, 0], "at": [425, 0, 0]}],
    )
    result = bothways.check(case)
    forces = [values(result)[f"bolt.{n}.shear"].hand for n in (1, 4)]
    assert forces == pytest.approx([14800, 21000], rel=0.01)
    assert checks(result)["shear"].demand == pytest.approx(146, rel=0.01)


def test_shigley_preloaded_joint():
    """Shigley, 9th ed., example 8-4. Its bolt has E = 30 Mpsi, which is 0.1 % below ours."""
    iron = {"E": "14000 ksi", "poisson": 0.21}
    case = bolts(
        "in-lbf", size="5/8-11 UNC", grade="SAE 5", preload="75%", grip=1.5, thread_in_grip=0.75,
        positions=[[3 * math.cos(n * math.pi / 3), 3 * math.sin(n * math.pi / 3)] for n in SIX],
        plate={"width": 9, "height": 9, "thickness": 0.75, "material": iron},
        loads=[{"force": [0, 0, "36 kip"]}],
    )  # fmt: skip
    result, springs = bothways.check(case, hand_only=True), HandBolts(job_of(case)).springs
    found, area = values(result), 0.226 * INCH**2
    start, force = found["preload"].hand, found["max_tension_force"].hand
    wileman = preload.WILEMAN(**springs.wileman.values | {"A": 0.77871, "B": 0.61616})
    stiffnesses = [
        each.value * INCH / KIP / 1000 for each in (springs.bolt, springs.parts, wileman)
    ]
    proof = checks(result)["tension"].limit * 2 * area
    assert stiffnesses == pytest.approx([5.21, 8.95, 8.81], rel=0.01)
    assert (found["joint_constant"].hand, start / KIP) == pytest.approx((0.368, 14.4), rel=0.01)
    assert (proof - start) / (force - start) == pytest.approx(2.18, rel=0.01)  # the load factor
    bolts_needed = 6 * 2 * (force - start) / (proof - start)
    assert bolts_needed == pytest.approx(5.52, rel=0.01)
    assert proof / force == pytest.approx(1.16, rel=0.01)
    assert 2 / checks(result)["separation"].utilisation == pytest.approx(3.8, rel=0.01)


def test_a_bracket_that_tilts_about_its_edge():
    """FOSSEE textbook companion 764, example 7.5."""
    case = bolts(
        positions=[[-50, 25], [50, 25], [-50, 150], [50, 150]], edge=[-80, 0, 80, 0],
        allowable_tension=380 / 2.5, loads=[{"force": [0, -25000, 0], "at": [0, 0, 100]}],
    )  # fmt: skip
    assert math.pi / 4 * by_hand(case)["required_core_diameter"] ** 2 == pytest.approx(
        98.02, rel=0.01
    )


def test_aisc_prying_of_a_tee_hanger():
    """AISC Design Examples v16, II.D-1 (LRFD), in kips and inches."""
    strip = Strip(a=(6.56 - 3.5) / 2, b=(3.5 - 0.3) / 2, p=4.5)
    steps = strip.thickness(T=15, B=29.8, diameter=0.75, hole=0.8125, S=0.9 * 65)
    assert [step.value for step in steps] == pytest.approx([0.644, 1.53, 0.819, 0.393], rel=0.01)
    assert THICKNESS(**steps[-1].values | {"alpha": 0}).value == pytest.approx(0.529, rel=0.01)

"""Published weld problems, to the 1 % that their printed figures allow."""

import math

import pytest

import bothways
from bothways.welds.by_hand import HandWeld
from handcalc.weld_methods import DIRECTIONAL, METHODS, THROAT_PARTS, Strengths
from parts.materials import ELECTRODES
from tests.cases import SHIPPED, by_hand, checks, job_of, weld

KIP, INCH = 4448.2216152605, 25.4


def test_two_lines_in_shear_and_bending():
    """ezweld's validation example 1, worked with Blodgett's line properties."""
    loads = [{"force": [0, "-50 kip", 0], "moment": ["120 kip*in", 0, 0]}]
    case = weld("in-lbf", lines=[[0, 0, 0, 8], [6, 0, 6, 8]], loads=loads)
    assert job_of(case).group.second_moments[1] / INCH**3 / 4 == pytest.approx(21.33, rel=0.01)
    assert by_hand(case)["peak_line_force"] * INCH / KIP == pytest.approx(6.435, rel=0.01)


def test_a_c_shape_in_shear_and_torsion():
    """ezweld's validation example 3. The worst point is a corner, not the furthest one."""
    loads = [{"force": [0, "-50 kip", 0], "moment": [0, 0, "200 kip*in"]}]
    lines = [[0, 0, 3, 0], [0, 10, 3, 10], [0, 0, 0, 10]]
    case = weld("in-lbf", lines=lines, loads=loads, allowable_shear="21 ksi")
    group, found = job_of(case).group, by_hand(case)
    assert group.centroid[0] / INCH == pytest.approx(0.56, rel=0.01)
    assert group.second_moments[0] / INCH**3 == pytest.approx(246.27, rel=0.01)
    assert found["peak_line_force"] * INCH / KIP == pytest.approx(5.4, rel=0.01)
    assert found["required_leg"] / INCH == pytest.approx(5.4 / (0.707 * 21), rel=0.01)


@pytest.mark.parametrize(("method", "throat"), [("max-shear", 3.763), ("vector", 7.44)])
def test_a_box_in_bending(method, throat):
    """FOSSEE textbook companion 764, example 8.14; and the same by the vector sum."""
    lines = [[0, 0, 100, 0], [100, 0, 100, 150], [100, 150, 0, 150], [0, 150, 0, 0]]
    loads = [{"force": [0, -25000, 0], "at": [50, 75, 500]}]
    found = by_hand(weld(lines=lines, loads=loads, allowable_shear=75, method=method))
    assert (found["required_throat"], found["required_leg"]) == pytest.approx(
        (throat, throat / 0.707), rel=0.01
    )


@pytest.mark.parametrize(("method", "strength"), [("aisc-lrfd", 206), ("aisc-asd", 137)])
def test_aisc_long_end_loaded_fillets(method, strength):
    """AISC Design Examples v16, J.1."""
    loads = [{"force": ["100 kip", 0, 0]}]
    case = weld(
        "in-lbf",
        lines=[[0, 0, 27, 0], [0, 8, 27, 8]],
        leg=3 / 16,
        electrode="E70XX",
        method=method,
        loads=loads,
    )
    (beta,) = HandWeld(job_of(case)).fillet().factors(3 / 16 * INCH)
    assert beta.value == pytest.approx(0.912, rel=0.01)
    assert 100 / checks(bothways.check(case))["throat"].utilisation == pytest.approx(
        strength, rel=0.01
    )


def test_aisc_directional_increase():
    """AISC Design Examples v16, J.2A: 15.4 in of weld is just enough."""
    force = [f"{300 * math.cos(math.pi / 3)} kip", 0, f"{300 * math.sin(math.pi / 3)} kip"]
    lines = [[0, 0, 15.4, 0], [0, 0.75, 15.4, 0.75]]
    case = weld(
        "in-lbf",
        lines=lines,
        leg=5 / 16,
        electrode="E70XX",
        method="sni-lrfd",
        loads=[{"force": force}],
    )
    (increase,) = HandWeld(job_of(case)).fillet().factors(5 / 16 * INCH)
    assert increase.value == pytest.approx(1.40, rel=0.01)
    assert checks(bothways.check(case))["throat"].utilisation == pytest.approx(1, rel=0.01)


def test_eurocode_directional_method():
    """Masnou Malgosa, UPC monograph, p. 57: a point check, per unit throat."""
    parts = {part.symbol: part(f_n=-252.4, f_t=72.07).value for part in THROAT_PARTS}
    strengths = Strengths(ELECTRODES["E70XX"], 275, 430, safety_factor=2)
    equivalent = DIRECTIONAL(**parts, f_l=-33.22, beta_w=strengths.known["beta_w"])
    assert list(parts.values()) == pytest.approx([-229.44, -127.54], rel=0.01)
    assert equivalent.value == pytest.approx(323.65, rel=0.01)
    assert METHODS["en-directional"].throat_strength(strengths).value == pytest.approx(
        404.706, rel=0.01
    )


def test_the_cvt_reports_joints_recomputed():
    """Against a separate recomputation from the report's inputs. None of its sizes is right."""
    result = bothways.check(SHIPPED / "cvt-joints.toml")
    throats = {
        name: result.values[f"weld.{name}.required_throat"].hand / INCH
        for name in ("A", "B", "C1", "C2", "D")
    }
    assert throats == pytest.approx(
        {"A": 0.0549, "B": 0.203, "C1": 0.421, "C2": 37.3, "D": 0.232}, rel=0.01
    )
    assert result.values["bolts.motor.required_core_diameter"].hand == pytest.approx(1.43, rel=0.01)
    assert [claim.confirmed for claim in result.claims.values()] == [False] * 6

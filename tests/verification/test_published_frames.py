"""Published problems, to the 1 % that their printed figures allow."""

import numpy as np
import pytest

from handcalc.member_stress import normal_stress
from handcalc.stiffness import solve
from parts.polygon import area_properties
from parts.sections import Section
from tests.cases import by_hand, frame, frame_of, member

KIP, INCH = 4448.2216152605, 25.4


def imperial(**keys):
    return frame(**keys) | {"units": "in-lbf"}


def test_logan_space_frame():
    """Logan, A First Course in the Finite Element Method, 4th ed., example 5.8."""
    section = {"area": 10, "Iy": 100, "Iz": 100, "J": 50}
    case = imperial(
        material={"E": "30000 ksi", "G": "10000 ksi"},
        nodes={"1": [0, 0, 0], "2": [-100, 0, 0], "3": [0, 0, -100], "4": [0, -100, 0]},
        members=[member(node, "1", section) for node in "234"],
        supports=dict.fromkeys("234", "fixed"),
        loads=[{"node": "1", "force": [0, "-50 kip", 0], "moment": ["-1000 kip*in", 0, 0]}],
    )
    motion = solve(frame_of(case)).motions["1"] / [INCH, INCH, INCH, 1, 1, 1]
    published = [7.098e-5, -0.014, -0.002352, -0.003996, 1.78e-5, -0.0001033]
    assert motion == pytest.approx(published, rel=0.01)


def test_kassimali_continuous_beam_with_settlement():
    """Kassimali, Structural Analysis, 3rd ed., example 13.14.

    The book's rounding leaves up to 0.17 kip in its reactions, so 0.3 kip is allowed.
    """
    section = {"area": 20, "Iy": 1000, "Iz": 7800, "J": 8800}
    settlements = {"B": -0.625, "C": -1.5, "D": -0.75}
    case = imperial(
        material={"E": "29000 ksi", "G": "11200 ksi"},
        nodes={name: [240 * index, 0, 0] for index, name in enumerate("ABCD")},
        members=[member("A", "D", section)],
        supports={"A": ["x", "y", "z", "rx"]}
        | {name: {"kind": "roller", "settlement": [0, y, 0]} for name, y in settlements.items()},
        loads=[{"member": "A-D", "per_length": [0, "-2 kip/ft", 0]}],
    )
    found = by_hand(case)
    reactions = [found[f"reaction.{name}.y"] / KIP for name in "ABCD"]
    assert reactions == pytest.approx([-1.098, 122.373, -61.451, 60.176], abs=0.3)


def test_frame3dd_pyramid_with_its_own_weight():
    """Frame3DD, example B, load case 1."""
    feet = {"2": [-1200, -900, 0], "3": [1200, -900, 0], "4": [1200, 900, 0], "5": [-1200, 900, 0]}
    case = frame(
        material={"E": 200000, "G": 79300, "density": "7850 kg/m^3"},
        self_weight=True,
        nodes={"1": [0, 0, 1000], **feet},
        members=[member(foot, "1", {"area": 36, "Iy": 492, "Iz": 492, "J": 1000}) for foot in feet],
        supports=dict.fromkeys(feet, "fixed"),
        loads=[{"node": "1", "force": [100, -200, -100]}],
    )
    published = {
        "displacement.1": [0.014127, -0.050229, -0.022374],
        "reaction.2": [74.653, 55.994, 64.715],
        "reaction.3": [-124.653, 93.49, 106.381],
    }
    found = by_hand(case)
    for name, vector in published.items():
        assert [found[f"{name}.{axis}"] for axis in "xyz"] == pytest.approx(vector, rel=0.01)


def test_peery_z_section():
    """Peery, Aircraft Structures (1950), section 7.2, example 1; in inches and pounds."""
    outline = [[-1, -6], [5, -6], [5, -4], [1, -4], [1, 6], [-5, 6], [-5, 4], [-1, 4]]
    area = area_properties([np.array(outline, dtype=float)])
    assert (area.Iy, area.Iz, area.Iyz, *area.principal) == pytest.approx(
        (693.3, 173.3, -240, 787, 79.5), rel=0.01
    )
    forces, points = np.array([[0, 0, 0, 0, -1e5, 1e4]]), np.array([[-5, 4], [-5, 6], [1, 6]])
    stresses = normal_stress(Section("Z", area, J=1), forces, points)[0]
    assert stresses == pytest.approx([1210, 580, -2384], rel=0.01)

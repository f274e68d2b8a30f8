"""Cases that would give a wrong figure or a false pass with no word. Figures are from statics."""

import math

import numpy as np
import pytest

import bothways
from tests.cases import by_hand, part, stand, values

PUMP = {"name": "pump", "mass": "180 kg", "footprint": [300, 240]}
MOTOR = {"main": {"power": "2 kW", "speed": "1400 rpm", "mass": "20 kg"}}
TORQUE = 2e6 / (1400 * math.pi / 30)


def warned(case, words):
    return any(words in each for each in bothways.check(case, hand_only=True).warnings)


def out_of_balance(found, width, loads):
    """Of the reactions with `loads`, each a point and a force. The legs are 40 mm square."""
    feet = np.array([[20, 20, 0], [width - 20, 20, 0], [width - 20, 480, 0], [20, 480, 0]])
    reactions = [[found[f"reaction.foot{n}.{axis}"] for axis in "xyz"] for n in range(1, 5)]
    pairs = [*zip(feet, reactions, strict=True), *loads]
    return sum(np.append(force, np.cross(point, force)) for point, force in pairs)


def test_a_stands_feet_balance_its_weight_push_torque_and_belt():
    drive = {"torque": [2e4, 3e4, 1e4], "belt_pull": [100, 400, -200], "pulley": [50, 160, 120]}
    machine = PUMP | drive | {"at": [300, 200], "centre_height": 150}
    case = stand(legs="SHS 40x40x3", self_weight=False, side_load=[0.1, 0.2], machines=[machine])
    weight = 180 * 9.80665 * np.array([0.1, 0.2, -1])
    loads = [([300, 200, 750], weight), ([350, 360, 720], drive["belt_pull"])]
    left = out_of_balance(by_hand(case), 800, loads)
    assert left == pytest.approx([0, 0, 0, -2e4, -3e4, -1e4], abs=1e-3)


def test_a_stand_that_holds_only_while_its_belt_lifts_is_warned_of():
    """The tutorial's stand, which sags too far under the pump alone."""
    machines = [PUMP | {"belt_pull": [0, 0, 900], "pulley": [0, 0, 100]}]
    assert warned(stand(width=900, legs="SHS 20x20x2", machines=machines), "With the belt off")
    assert not warned(stand(width=900, legs="SHS 30x30x2", machines=machines), "With the belt off")


def test_resonance_with_a_mass_of_no_height_is_warned_of():
    assert warned(stand(legs="flat 30x30", speed="900 rpm"), "motor has no centre_height")


def shaft(**keys):
    sizes = {"segments": [{"length": 600, "diameter": 40}], "bearings": [50, 550]}
    return {"material": "S45C", "self_weight": False, **sizes, **keys}


BACKWARDS = shaft(driven_by="motor.main", rotation="-x", torque={"from": 0, "to": 600})


@pytest.mark.parametrize("between", ["coupling", "clutch", "belt"])
def test_rotation_is_handed_on_to_the_next_shafts_gear(between):
    """Turning about −x, a tooth on the +y side moves down, so its mate pushes it up."""
    links = {
        "coupling": {"kind": "flange"},
        "clutch": {"shaft_diameter": 40, "claws": 3},
        "belt": {"section": "A", "driver": 99, "driven": 99, "centres": 400},
    }
    first, gear = BACKWARDS, {"at": 300, "diameter": 50, "direction": [0, 1, 0]}
    second = shaft(driven_by=f"{between}.f", torque={"from": 0, "to": 300}, gears=[gear])
    if between == "belt":
        links["belt"]["direction"] = [0, 1, 0]
        first = first | {"pulleys": [{"at": 600, "belt": "f"}]}
        second["pulleys"] = [{"at": 0, "belt": "f"}]
    case = part(between, driven_by="shaft.a", **links[between])
    case |= {"motor": MOTOR, "shaft": {"a": first, "b": second}}
    found = bothways.check(case, hand_only=True).values
    assert found["shaft.b.reaction.1.z"].hand == pytest.approx(-TORQUE / 25 / 2)
    second["rotation"] = "+x"
    assert warned(case, "turns it the other way")


def test_a_motor_and_the_shaft_that_it_turns_put_no_net_torque_on_their_stand():
    own = {"centre_height": 90, "footprint": [500, 140]}
    machines = [
        own | {"part": "motor.main", "at": [200, 250], "footprint": [120, 140]},
        own | {"part": "shaft.a", "at": [750, 250], "mass": "5 kg"},
    ]
    case = stand(width=1200, legs="SHS 40x40x3", self_weight=False, machines=machines)
    found = by_hand(case | {"motor": MOTOR, "shaft": {"a": BACKWARDS}})
    weights = [([x, 250, 0], [0, 0, -mass * 9.80665]) for x, mass in ((200, 20), (750, 5))]
    assert out_of_balance(found, 1200, weights) == pytest.approx(np.zeros(6), abs=1e-3)


def test_a_claim_that_nothing_was_worked_for_says_so():
    case = stand(legs="flat 30x30", top_plate=5)
    case["claims"] = {"stand.f.top_plate.max_deflection": 0.1}
    assert warned(case, "Only the solid gives this figure")


@pytest.mark.parametrize("heading", ["T;θ", "M;phi"])
def test_a_twist_headed_by_its_symbol_is_found_in_the_second_column(tmp_path, heading):
    (tmp_path / "test.csv").write_text(f"{heading}\n20;3\n40;6\n", "utf-8")
    test = {"diameter": 105, "thickness": 10, "twist_unit": "deg", "torque_unit": "Nm"}
    test["file"] = str(tmp_path / "test.csv")
    case = part("coupling", kind="rubber", torque=1e4, thickness=10, test=test)
    found = values(bothways.check(case, hand_only=True))
    assert found["test_stiffness"].hand == pytest.approx(2e4 / math.radians(3))

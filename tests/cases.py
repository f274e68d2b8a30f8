"""Small cases that several tests start from."""

from pathlib import Path

import bothways
from bothways.verify.published import job_of

SHIPPED = Path(__file__).parent.parent / "cases"
STEEL = {"E": "200 GPa", "poisson": 0.3, "yield": 235, "density": "7850 kg/m^3"}


def member(start, end, section="flat 20x20", **more):
    return {"from": start, "to": end, "section": section, **more}


def frame(**keys):
    return {"units": "mm-N", "frame": {"f": {"material": STEEL, "self_weight": False, **keys}}}


def cantilever(section, force=(0, 0, -100), length=600, **more):
    keys = {
        "nodes": {"A": [0, 0, 0], "B": [length, 0, 0]},
        "members": [member("A", "B", section)],
        "supports": {"A": "fixed"},
        "loads": [{"node": "B", "force": list(force)}],
    }
    return frame(**keys | more)


def portal(section="flat 20x20", **more):
    keys = {
        "nodes": {
            "A": [0, 0, 0],
            "B": [0, 0, 600],
            "M": [400, 0, 600],
            "C": [800, 0, 600],
            "D": [800, 0, 0],
        },
        "supports": {"A": "fixed", "D": "fixed"},
        "members": [
            member("A", "B", section, name="left"),
            member("D", "C", section, name="right"),
            member("B", "M", section),
            member("M", "C", section),
        ],
        "loads": [{"node": "M", "force": [0, 0, -600]}, {"node": "B", "force": [100, 0, 0]}],
    }
    return frame(**keys | more)


def stand(**more):
    keys = {
        "width": 800,
        "depth": 500,
        "height": 600,
        "material": "St 37",
        "legs": "L50x50x5",
        "machines": [{"name": "motor", "mass": "100 kg", "footprint": [300, 200]}],
    }
    return {"units": "mm-N", "stand": {"f": keys | more}}


def beam(section, supports, loads, **more):
    keys = {"section": section, "length": 1000, "supports": supports, "loads": loads}
    keys |= {"material": STEEL, "self_weight": False}
    return {"units": "mm-N", "beam": {"f": keys | more}}


def weld(units="mm-N", **keys):
    return {"units": units, "weld": {"f": keys}}


def tee(**more):
    """A flat bar on a plate with a fillet down each long side, bent by a load 100 mm up."""
    keys = {
        "member": "flat 10x50",
        "sides": ["left", "right"],
        "base_thickness": 20,
        "material": "St 37",
        "leg": 5,
        "safety_factor": 1.5,
        "loads": [{"force": [0, "-2 kN", 0], "at": [0, 0, 100]}],
    }
    return weld(**{key: value for key, value in (keys | more).items() if value is not None})


def bolts(units="mm-N", **keys):
    return {"units": units, "bolts": {"f": keys}}


def checks(result):
    return {name.split(".", 2)[2]: check for name, check in result.checks.items()}


def frame_of(case):
    return job_of(case).frame


def values(result):
    """By name within the case's one part."""
    return {name.split(".", 2)[2]: value for name, value in result.values.items()}


def by_hand(case):
    return {
        name: value.hand for name, value in values(bothways.check(case, hand_only=True)).items()
    }


def part(kind, units="mm-N", /, **keys):
    return {"units": units, kind: {"f": keys}}


def shaft(**more):
    """30 mm across and weightless, with 1 kN in the middle of a 600 mm span."""
    keys = {
        "material": STEEL | {"tensile": 400},
        "self_weight": False,
        "segments": [{"length": 600, "diameter": 30}],
        "bearings": [{"at": 0}, {"at": 600}],
        "loads": [{"at": 300, "force": [0, 0, -1000]}],
    }
    return part("shaft", **keys | more)

"""Rules on a fillet's size and length, and the strength of the wall behind it."""

import math

import numpy as np

from handcalc.formula import Formula
from handcalc.weld_methods import Method
from parts.throat_forces import ThroatForces
from parts.units import LENGTH, LINE_FORCE, STRESS
from parts.vectors import Array
from parts.weld_path import THROAT, smallest_leg
from parts.welded_joint import WeldedJoint

WALL_STRESS = Formula(
    "Stress in the wall behind the weld, of thickness t: f_p pulls on it and f_s shears it",
    "sigma_w = sqrt(f_p**2 + 3 * f_s**2) / t",
    STRESS,
    {"f_p": LINE_FORCE, "f_s": LINE_FORCE, "t": LENGTH},
    "von Mises",
)


def least_leg(joint: WeldedJoint, method: Method) -> float:
    """EN 1993-1-8 asks for a 3 mm throat. The books are given AISC's table."""
    return 3 / THROAT if method.code == "en" else smallest_leg(joint.thickness or 0.0)


def largest_leg(joint: WeldedJoint) -> float:
    """Along an edge, AISC 360 J2.2b keeps 2 mm of it in sight. Elsewhere it need only fit."""
    edge = joint.edge_height
    return min(edge if edge < 6 else edge - 2, joint.room[0])


def shortest_run(method: Method, leg: float, stitched: bool) -> float:
    if method.code == "en":
        return max(30.0, 6 * THROAT * leg)
    return max(4 * leg, 38.0 if stitched else 0.0)  # AISC 360, J2.2b


def wall_forces(joint: WeldedJoint, forces: ThroatForces) -> dict[str, Array]:
    """A tee's wall stands on the base; a lap's lies on it."""
    pull, shear = (
        (forces.across, forces.normal) if joint.kind == "lap" else (forces.normal, forces.across)
    )
    return {"f_p": pull, "f_s": np.hypot(shear, forces.along)}


def thinner_wall(joint: WeldedJoint) -> float:
    known = [joint.wall_share, joint.base.thickness if joint.base else None]
    return min((each for each in known if each), default=math.inf)

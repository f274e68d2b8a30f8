"""Hold a welded joint to its method. The worse way governs."""

import math
from collections.abc import Mapping

from bothways.comparison import Check, Outcome, Value, at_most, worse_way
from bothways.welds.both_ways import WeldWork
from handcalc.weld_rules import (
    WALL_STRESS,
    largest_leg,
    least_leg,
    shortest_run,
    thinner_wall,
    wall_forces,
)
from parts.throat_forces import ThroatForces
from parts.units import LENGTH, RATIO, STRESS
from parts.vectors import Array
from parts.weld_path import THROAT

_NO_STRENGTH = "The base metal's strength is not known. Name a material."


def weld_checks(work: WeldWork, values: Mapping[str, Value]) -> dict[str, Outcome]:
    joint = work.job.joint
    if joint.kind == "butt":
        outcomes = {"throat": _butt(work, values["throat_stress"])}
    else:
        outcomes = _throat(work) | _base_metal(work, values) | _rules(work)
    if work.job.load_range:
        outcomes["fatigue"] = _fatigue(work, values["throat_stress"])
    return outcomes


def beyond_scope(work: WeldWork) -> dict[str, str]:
    notes = {"base": "Bending of the base, what holds it, and buckling are not checked."}
    if not work.job.load_range:
        notes["fatigue"] = "Fatigue is not checked: with no load_range, the loads are steady."
    return notes


def _throat(work: WeldWork) -> dict[str, Outcome]:
    fillet, leg = work.hand.fillet(), work.leg
    hand = fillet.peak(work.hand.design_corners)(leg)
    solid = at_most([fillet.mean(runs, work.stretch)(leg) for runs in work.design_forces[1:]])
    limit = fillet.throat_strength.value * math.prod(step.value for step in fillet.factors(leg))
    throat = THROAT * leg
    outcomes: dict[str, Outcome] = {
        "throat": worse_way("Throat", "weld", STRESS, hand / throat, solid / throat, limit)
    }
    if strength := fillet.fusion_strength:
        outcomes["fusion_face"] = worse_way(
            "Fusion face", "base metal", STRESS, hand / leg, solid / leg, strength.value
        )
    elif not work.job.method.code:
        outcomes["fusion_face"] = _NO_STRENGTH
    return outcomes


def _butt(work: WeldWork, stress: Value) -> Outcome:
    factor = work.job.factor(work.job.method)
    if not (allowed := work.hand.butt_strength):
        return _NO_STRENGTH
    hand, solid = factor * (stress.hand or 0.0), factor * stress.fe_at_most
    return worse_way("Throat", "butt weld", STRESS, hand, solid, allowed.value)


def _base_metal(work: WeldWork, values: Mapping[str, Value]) -> dict[str, Outcome]:
    job = work.job
    if not (allowed := job.strengths.step(job.method.member)):
        return {"wall": _NO_STRENGTH}
    if job.joint.thickness is None:
        return {"wall": "No member or base_thickness is given, so the parts are not checked."}
    outcomes: dict[str, Outcome] = {"wall": _wall(work, allowed.value)}
    if member := job.joint.member:
        raised = job.factor(job.method) * member.section.corner_allowance()
        stress = raised * (values["member_stress"].hand or 0.0)
        outcomes["member"] = Check(
            "Member stress", member.section.name, STRESS, stress, allowed.value, "hand"
        )
    return outcomes


def _wall(work: WeldWork, allowed: float) -> Check:
    def stresses(run: ThroatForces) -> Array:
        return WALL_STRESS.evaluate(
            **wall_forces(work.job.joint, run), t=thinner_wall(work.job.joint)
        )

    hand = max(stresses(run).max() for run in work.hand.design_corners)
    solid = [
        max(run.worst(stresses(run), work.stretch).force for run in runs)
        for runs in work.design_forces[1:]
    ]
    return worse_way("Wall at weld", "thinner part", STRESS, hand, at_most(solid), allowed)


def _rules(work: WeldWork) -> dict[str, Outcome]:
    job, joint, leg = work.job, work.job.joint, work.leg
    least, largest = least_leg(joint, job.method), largest_leg(joint)
    shortest = min(run.length for run in joint.runs)
    needed = shortest_run(job.method, leg, job.is_stitched)
    outcomes: dict[str, Outcome] = {
        "length": Check("Shortest run", "weld", LENGTH, needed, shortest, "code")
    }
    if job.leg or leg < least:
        outcomes["smallest_leg"] = Check("Smallest leg", "weld", LENGTH, least, leg, "code")
    if job.leg and math.isfinite(joint.edge_height):
        outcomes["largest_leg"] = Check("Largest leg", "edge", LENGTH, leg, largest, "code")
    if joint.thickness is None and job.method.code != "en":
        outcomes["thickness"] = (
            "No thickness is given, so the smallest leg is taken as 3 mm; thicker parts need more."
        )
    return outcomes


def _fatigue(work: WeldWork, stress: Value) -> Outcome:
    if not (cycling := work.hand.fatigue):
        return "Fatigue is not checked: the base metal's tensile strength is not known."
    hand, solid = (
        cycling.steps(each)[-1].value for each in (stress.hand or 0.0, stress.fe_at_most)
    )
    return worse_way("Fatigue", cycling.detail[0], RATIO, hand, solid, 1.0)

"""Decide the leg to weld at each joint, or say that no leg would do."""

from collections.abc import Mapping
from dataclasses import dataclass

from bothways.comparison import Check, Value
from bothways.frames.both_ways import BothWays
from bothways.frames.checks import Outcome, worse_way
from bothways.report.style import Style
from bothways.studies import Weld
from handcalc.weld_size import WeldStrength, shop_leg
from parts.units import LENGTH
from parts.weldment import Joint

_ONE_LINE = "The members touch along one line only, which is a hinge. Turn one, or add a gusset."
_CLASH = "The frame cannot be built as drawn, so no weld was sized."
_NO_SHAPE = "A section has no shape, so there are no weld lines."


@dataclass(frozen=True, eq=False)
class Schedule:
    welds: dict[str, Weld]
    outcomes: dict[str, Outcome]


def schedule(work: BothWays, values: Mapping[str, Value], style: Style) -> Schedule:
    welds: dict[str, Weld] = {}
    outcomes: dict[str, Outcome] = {}
    if not work.weldment and len(work.frame.bars) > 1:
        outcomes["joints"] = _NO_SHAPE
    if work.weldment and work.weldment.faults:
        return Schedule({}, {"joints": _CLASH})
    for joint in work.joints:
        name = f"joint.{joint.name}"
        strength = work.strength(joint) if joint.name in work.hand.joints else _ONE_LINE
        if isinstance(strength, str):
            welds[name], outcomes[f"{name}.wall"] = _weld(joint, None, strength), strength
            continue
        forces = work.hand.joints[joint.name].peak, values[f"{name}.line_force"].fe_at_most
        welds[name], checks = _size(joint, strength, forces, work.job.criteria.leg, style)
        outcomes |= {f"{name}.{key}": check for key, check in checks.items()}
    return Schedule(welds, outcomes)


def _size(
    joint: Joint,
    strength: WeldStrength,
    forces: tuple[float, float],
    given: float | None,
    style: Style,
) -> tuple[Weld, dict[str, Check]]:
    """`forces` is the hand method's and the solid's."""
    hand, solid = (strength.wall(force).value for force in forces)
    wall = worse_way("Wall at weld", joint.name, LENGTH, hand, solid, joint.wall_share)
    needed = strength.leg(max(forces)).value
    least = max(needed, joint.smallest_leg)
    checks = {"wall": wall}
    if given:
        cause = wall.governed_by if needed > joint.smallest_leg else "code minimum"
        checks["leg"] = Check("Weld leg", joint.name, LENGTH, least, given, cause)
    if not wall.passed:
        return _weld(joint, None, _too_thin(joint, wall, needed, style)), checks
    note = None
    if given and not checks["leg"].passed:
        note = f"The {style.quantity(given, LENGTH)} leg in the case is too small."
    elif joint.thickness < joint.smallest_leg:
        note = "The wall is thinner than the smallest leg: take care not to burn through."
    return _weld(joint, shop_leg(least), note), checks


def _too_thin(joint: Joint, wall: Check, needed: float, style: Style) -> str:
    thickness, leg = style.quantity(joint.thickness, LENGTH), style.quantity(needed, LENGTH)
    return (
        f"Cannot be made strong enough on {thickness} steel: it needs a {leg} leg, and a wall "
        f"{wall.utilisation:.2f} times as thick behind it. Use a larger section, or add a brace."
    )


def _weld(joint: Joint, leg: float | None, note: str | None) -> Weld:
    hosts = tuple(host.name for host in joint.hosts)
    return Weld(
        joint.bar.name, hosts, joint.length, joint.flush_length, joint.smallest_leg, leg, note
    )

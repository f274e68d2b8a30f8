"""What a misaligned coupling puts on a shaft that it is joined to."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from bothways.case.tables import Context
from bothways.drives.driven import driven_by
from bothways.shafts.outline import Outline
from handcalc.shaft_beam import ShaftBeam
from parts.language import tr
from parts.shaft import Shaft, ShaftLoad
from parts.vectors import Array, X, wrench_of

_TURNS = np.linspace(0, 2 * np.pi, 16, endpoint=False)
_DIRECTIONS = np.column_stack([np.zeros(16), np.cos(_TURNS), np.sin(_TURNS)]).round(12)


Options = list[ShaftLoad]  # one coupling's load, in each sense and direction that it may have


def misalignments(own: Outline, context: Context) -> list[Options]:
    """Which way a coupling is out of line is not known."""
    found = []
    for label, at, sign in _couplings(own, context):
        values = context.links.values(label)
        if at is not None and "misalignment.moment" in values:
            senses = [
                [values[f"misalignment.{sense}{name}"].hand for name in ("moment", "force")]
                for sense in ("", "opposite.")
            ]
            inwards = 1 if at < np.mean([each.at for each in own.shaft.bearings]) else -1
            wrenches = (
                wrench_of(sign * force * u, -inwards * moment * np.cross(X, u))
                for (moment, force), u in product(senses, _DIRECTIONS)
            )
            name = tr("misalignment of {part}", part=label)
            found.append([ShaftLoad(name, at, each) for each in wrenches])
    return found


def at_its_worst(shaft: Shaft, couplings: list[Options]) -> Shaft:
    for options in couplings:
        shaft = max((replace(shaft, loads=(*shaft.loads, each)) for each in options), key=_severity)
    return shaft


def most_on_bearings(shaft: Shaft, couplings: list[Options]) -> Array:
    """Radially, and each by itself: the way that loads the shaft most may relieve one of them."""
    idle, most = replace(shaft, spreads=(), self_weight=False), _radial(shaft)
    for options in couplings:
        senses = options[:: len(_DIRECTIONS)]
        most += np.max([_radial(replace(idle, loads=(each,))) for each in senses], axis=0)
    return most


def _radial(shaft: Shaft) -> Array:
    return np.linalg.norm(ShaftBeam(shaft).reactions[:, 1:], axis=1)


def _couplings(own: Outline, context: Context) -> Iterator[tuple[str, float | None, int]]:
    """Each with its place, and the sign of its force on this shaft."""
    if (driver := own.table.driven_by or "").startswith("coupling."):
        yield driver, own.ends[0], 1
    for label in driven_by(context.links.reading, "coupling", context):
        yield label, own.ends[1], -1


def _severity(shaft: Shaft) -> float:
    """Of bending and bearing loads together."""
    reactions = ShaftBeam(shaft).reactions
    moments = np.linalg.norm(shaft.section_forces(shaft.grid(40), reactions)[:, 4:], axis=1)
    bearings = np.linalg.norm(reactions[:, 1:], axis=1)
    return round(float(moments.max() + bearings.max() * shaft.longest_span / 4), 6)

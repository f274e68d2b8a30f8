"""A cross-section: its constants, and how a designation such as `L50x50x5` becomes one."""

import re
from dataclasses import dataclass

import numpy as np

from parts.errors import InputError, suggestion
from parts.polygon import AreaProperties
from parts.shapes import Angle, Channel, Flat, Round, Shape, Tube
from parts.vectors import Array

# Root and toe radii of rolled angles, from the steel tables (JIS G 3192; 40x40x4 DIN 1028).
_ANGLE_RADII: dict[tuple[float, ...], tuple[float, float]] = {
    (40, 40, 3): (4.5, 2.0),
    (40, 40, 4): (6.0, 3.0),
    (50, 50, 5): (6.5, 3.0),
}
_FORMS = {
    "flat": "flat 50x5", "L": "L50x50x5", "SHS": "SHS 40x40x3", "RHS": "RHS 40x60x3",
    "U": "U80x40x3", "round": "round 20", "pipe": "pipe 42.7x3.2",
}  # fmt: skip
_OTHER_NAMES = {"angle": "L", "siku": "L", "hollow": "RHS", "channel": "U", "pipa": "pipe"}
_SIZE = r"\d{1,4}(?:[.,]\d{1,4})?"
_DESIGNATION = re.compile(rf"([a-z]+)\s*({_SIZE}(?:\s*[x×*]\s*{_SIZE})*)\s*(?:mm)?")


@dataclass(frozen=True)
class Section:
    """A section given by its constants alone has no `shape`, and so no stresses and no solid."""

    name: str
    properties: AreaProperties
    J: float
    shape: Shape | None = None
    shear_centre: tuple[float, float] = (0.0, 0.0)  # from the centroid
    shear_areas: tuple[float, float] | None = None

    @classmethod
    def of(cls, name: str, shape: Shape) -> "Section":
        properties = shape.properties()
        (y, z), (yc, zc) = shape.shear_centre(), properties.centroid
        J = shape.torsion_constant()
        return cls(name, properties, J, shape, (y - yc, z - zc), shape.shear_areas())

    def squared(self) -> "Section":
        return Section.of(self.name, self.shape.squared()) if self.shape else self

    def as_sold(self) -> "Section":
        return Section.of(self.name, self.shape.as_sold()) if self.shape else self

    def corner_allowance(self, analysed: "Section | None" = None) -> float:
        """How much stiffer the section analysed is than this stock, with its rounded corners."""
        ours, sold = (analysed or self).properties.principal, self.as_sold().properties.principal
        return max(1.0, ours[0] / sold[0], ours[1] / sold[1])

    def loops(self) -> list[Array]:
        """The outline and any hole, about the centroid."""
        return [self._centred(loop) for loop in self.shape.loops()] if self.shape else []

    def blocks(self) -> list[Array]:
        return [self._centred(block) for block in self.shape.blocks()] if self.shape else []

    def bore(self) -> Array | None:
        bore = self.shape.bore() if self.shape else None
        return None if bore is None else self._centred(bore)

    @property
    def size(self) -> float:
        """The larger of width and height."""
        return max(self.shape.width, self.shape.height) if self.shape else 0.0

    def _centred(self, points: Array) -> Array:
        return points - np.array(self.properties.centroid)


def section_named(designation: str) -> Section:
    """Read a designation: sizes in mm, width × height × thickness."""
    text = designation.strip().lower()
    kinds = {kind.lower(): kind for kind in _FORMS} | _OTHER_NAMES
    word = re.split("[^a-z]", text)[0]
    if word not in kinds:
        mend = suggestion(designation, _FORMS.values())
        raise InputError(f'Unknown section "{designation}". {mend}')
    kind, match = kinds[word], _DESIGNATION.fullmatch(text)
    sizes = [float(s.replace(",", ".")) for s in re.findall(_SIZE, match[2])] if match else []
    if len(sizes) != _FORMS[kind].count("x") + 1 or not all(sizes):
        raise InputError(
            f'Cannot read the sizes of "{designation}". Write them in mm, like "{_FORMS[kind]}".'
        )
    walls = {"L": 1, "SHS": 2, "RHS": 2, "U": 2, "pipe": 2}.get(kind, 0)
    if walls and walls * sizes[-1] >= min(sizes[:-1]):
        raise InputError(
            f'The wall of "{designation}" is too thick for its size. '
            f'The thickness comes last, like "{_FORMS[kind]}".'
        )
    gap = "" if len(kind) == 1 else " "
    return Section.of(kind + gap + "x".join(f"{size:g}" for size in sizes), _shape(kind, sizes))


def _shape(kind: str, sizes: list[float]) -> Shape:
    match kind:
        case "flat":
            return Flat(sizes[0], sizes[1], min(sizes))
        case "L":
            return Angle(*sizes, *_ANGLE_RADII.get(tuple(sizes), ()))
        case "U":
            return Channel(*sizes)
        case "round" | "pipe":
            return Round(sizes[0], sizes[0], sizes[-1])
        case _:
            return Tube(*sizes)

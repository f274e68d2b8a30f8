"""Warnings that any kind of part may need."""

from collections.abc import Iterable, Iterator

from bothways.report.style import Style
from parts.materials import Material
from parts.units import DENSITY, STRESS


def of_materials(materials: Iterable[Material], style: Style, welded: bool) -> Iterator[str]:
    for material in dict.fromkeys(materials):
        if material.density and not 1e-10 < material.density < 2.5e-8:
            yield f"A density of {style.quantity(material.density, DENSITY)} is unlikely."
        if not 5e3 <= material.E <= 7e5:
            yield f"E = {style.quantity(material.E, STRESS)} is unlikely. Steel has 200 GPa."
        elif (material.yield_strength or 0.0) > material.E / 140:
            yield (
                "The yield strength is unlikely for this E. Check its unit: a bare number follows "
                "units."
            )
        if welded and material.family == "hardenable steel":
            yield f"{material.name} hardens when welded: preheat it, or use a structural steel."

"""What drawings share: dimensions, and labels that keep clear of each other."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from bothways.report.lettering import POINT, width_of
from bothways.report.paper import LEADING, Box, Paper
from parts.vectors import Array

_AROUND = np.array([(-1, 1), (1, 1), (-1, -1), (1, -1), (0, 1), (0, -1), (-1, 0), (1, 0)])


@dataclass(frozen=True, eq=False)
class Edge:
    """The bottom of a view, or its side: a level or an upright line on the paper."""

    paper: Paper
    upright: bool
    place: float

    def at(self, along: float, out: float) -> tuple[float, float]:
        """`out` is downwards or to the left."""
        return (self.place - out, along) if self.upright else (along, self.place - out)

    def dimension(self, places: Array, words: Callable[[int, int], str], size: float) -> None:
        """A chain, if its figures have room, and then the whole. `words` takes two indices."""
        links = list(pairwise(range(len(places)))) if len(places) > 2 else []
        middles = [(places[a] + places[b]) / 2 for a, b in links]
        halves = [width_of(words(a, b), size) / 2 + 0.3 for a, b in links]
        whole = 5.0
        for rows in (1, 2) if links else ():  # figures that would touch go above and below by turns
            pairs = range(len(links) - rows)
            if all(middles[i + rows] - middles[i] > halves[i] + halves[i + rows] for i in pairs):
                for a, b in links:
                    self._span(places[a], places[b], 5, size)
                    self._figure(middles[a], 6.9 if a % rows else 3.5, words(a, b), size)
                whole = 12.5 if rows == 2 else 10.5
                break
        if len(places) > 1:
            start, end, needs = places[0], places[-1], width_of(words(0, -1), size) + 2
            self._span(start, end, whole, size)
            if end - start < needs:
                self._figure(start - needs / 2, whole, words(0, -1), size)
            else:
                self._figure((start + end) / 2, whole - 1.5, words(0, -1), size)

    def _span(self, start: float, end: float, out: float, size: float) -> None:
        step, line = size / 6.5, self.paper.line
        out *= step
        line(self.at(start, out), self.at(end, out), width=0.4 * step)
        for place in (start, end):
            line(self.at(place, step), self.at(place, out + step), width=0.3)
            line(self.at(place - 0.6, out + 0.6), self.at(place + 0.6, out - 0.6), width=0.7)

    def _figure(self, along: float, out: float, words: str, size: float) -> None:
        at = self.at(along, out * size / 6.5)
        self.paper.text(at, words, size, "centre", turned=self.upright)


@dataclass(frozen=True, eq=False)
class Labels:
    """Each takes the nearest place that is clear of the others, or else the least crowded."""

    paper: Paper
    size: float
    taken: list[Box] = field(default_factory=list)

    def keep_clear(self, point: Array, reach: float) -> None:
        self.taken.append(Box.about(point, reach, reach))

    def write(
        self,
        anchor: Array,
        lines: Sequence[str],
        colour: str,
        shift: tuple[float, float] = (0, 0),
        bold: bool = False,
    ) -> None:
        """`shift` is where it would best stand from `anchor`. Further off, it gets a leader."""
        rise = (len(lines) - 1) * LEADING * self.size / 2
        half_width = max(width_of(line, self.size, bold) for line in lines) / 2 + 0.3
        box = self.place(anchor, half_width, rise + self.size * POINT / 2 + 0.3, colour, shift)
        self.paper.ground(box)
        x, y = box.middle
        self.paper.text((x, y + rise), lines, self.size, "centre", colour, bold)

    def place(
        self,
        anchor: Array,
        half_width: float,
        half_height: float,
        colour: str,
        shift: tuple[float, float] = (0, 0),
    ) -> Box:
        rings = np.array([1.6, 3, 4.5, 6.5])[:, None, None] + [half_width, half_height]
        tries: list[tuple[float, Box]] = []
        for step in (shift, *(rings * _AROUND).reshape(-1, 2)):
            box = Box.about(anchor + step, half_width, half_height)
            tries.append((sum(map(box.overlap, self.taken)), box))
            if not tries[-1][0]:
                break
        box = min(tries, key=lambda each: each[0])[1]
        if box is not tries[0][1]:
            nearest = np.clip(anchor, (box.left, box.bottom), (box.right, box.top))
            self.paper.line(anchor, (nearest + box.middle) / 2, width=0.35, colour=colour)
        self.taken.append(box)
        return box

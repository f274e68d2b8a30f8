"""The document model. It holds plain text only; each format does its own escaping."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from bothways.report.style import Style
from handcalc.formula import Step

Tone = Literal["good", "bad", "caution", "plain"]


@dataclass(frozen=True)
class Label:
    """Words that carry a verdict. Colour may stress them, and never stands in for them."""

    text: str
    tone: Tone


Cell = str | Label


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Verdict:
    label: Label
    lines: Sequence[str]


@dataclass(frozen=True)
class Bullets:
    title: str
    items: Sequence[str]
    tone: Tone = "plain"


@dataclass(frozen=True)
class Table:
    """`align` has a letter for each column: l for words, r for numbers."""

    caption: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    align: str


@dataclass(frozen=True)
class Figure:
    caption: str
    data: bytes
    media_type: str


@dataclass(frozen=True, eq=False)
class Working:
    """Hand steps, each shown as formula, numbers put in, result and source."""

    steps: Sequence[Step]


@dataclass(frozen=True)
class Aside:
    """Detail that a screen may fold away."""

    title: str
    blocks: Sequence["Block"]


Block = Heading | Paragraph | Verdict | Bullets | Table | Figure | Working | Aside
Chapter = list[Block]


@dataclass(frozen=True)
class Document:
    title: str
    subtitle: str
    style: Style
    blocks: Sequence[Block]

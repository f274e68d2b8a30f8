"""A kind of part is one study, found through the entry-point group `bothways.studies`."""

from collections.abc import Callable
from dataclasses import dataclass, field
from importlib.metadata import entry_points
from typing import Generic, TypeVar

from bothways.case.tables import Context
from bothways.comparison import Check, Value
from bothways.report.document import Chapter
from bothways.report.style import Style
from fea.engines import EngineName

_GROUP = "bothways.studies"

Job = TypeVar("Job")
Progress = Callable[[str], None]


@dataclass(frozen=True)
class Settings:
    engine: EngineName | None  # None for the hand method alone
    style: Style
    progress: Progress


@dataclass(frozen=True)
class Weld:
    """A line of the weld schedule, in mm. `leg` is None if none would do, or none was sized."""

    member: str
    joined_to: tuple[str, ...]
    length: float
    flush_length: float
    smallest_leg: float
    leg: float | None
    note: str | None = None


@dataclass(frozen=True, eq=False)
class Findings:
    """What a study found for one part. Names are relative to the part."""

    values: dict[str, Value]
    checks: dict[str, Check]
    chapter: Callable[[], Chapter]  # drawing is slow, so it waits until a report is asked for
    headline: dict[str, Value] = field(default_factory=dict)  # for the summary, named in words
    not_checked: dict[str, str] = field(default_factory=dict)
    welds: dict[str, Weld] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    solved: bool = False
    fe_error: str | None = None


@dataclass(frozen=True)
class Study(Generic[Job]):
    """`read` raises `Problems` or `InputError`; `run` reports a failed solid in its findings."""

    read: Callable[[object, Context], Job]
    run: Callable[[Job, Settings], Findings]


def study_names() -> list[str]:
    return sorted(entry_points(group=_GROUP).names)


def load_study(kind: str) -> Study[object]:
    return entry_points(group=_GROUP)[kind].load()

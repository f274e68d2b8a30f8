"""`bothways.check`: a case in, a result out."""

from collections.abc import Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path

from bothways.case.files import CaseInput
from bothways.case.load import Case, load_case
from bothways.case.problems import CaseError, Problem
from bothways.claims import read_claims
from bothways.output import prepare_folder, write_files
from bothways.report.style import Style
from bothways.results import Result
from bothways.studies import Findings, Progress, Settings
from fea.engines import ENGINES, EngineName, is_installed
from parts.errors import InputError

_NO_SFEPY = (
    "SfePy is not installed, so scikit-fem solved the solids; the figures are the same. "
    "The README says how to install SfePy."
)


def check(
    case: CaseInput,
    *,
    hand_only: bool = False,
    engine: str | None = None,
    out: str | PathLike[str] | None = None,
    report: str | Sequence[str] = "html",
    language: str = "en",
    progress: Progress | None = None,
) -> Result:
    """Check a case, given as a TOML file's path or as a dictionary of the same shape.

    Files are written only if `out` names a folder. `progress` is called with a few words as each
    stage begins. Bad input raises `CaseError`; a solid that cannot be finished does not raise, and
    is reported in the result's `fe_errors`.
    """
    formats = report.replace(",", " ").split() if isinstance(report, str) else list(report)
    _refuse_unknown("report", formats, ("html",))
    _refuse_unknown("language", [language], ("en",))
    _refuse_unknown("engine", [engine] if engine else [], ENGINES)
    loaded = load_case(case)
    if out is not None:
        prepare_folder(Path(out))
    style = Style(loaded.context.system or "mm-N")
    settings = Settings(None if hand_only else _engine(engine), style, progress or _silent)
    if loaded.claims and not hand_only:  # a mistyped name should not cost a whole solve
        _result(loaded, replace(settings, engine=None))
    result = _result(loaded, settings)
    if result.engine == "skfem" and engine is None:
        result = replace(result, _warnings=(_NO_SFEPY,))
    if out is not None:
        settings.progress("Writing the report")
        write_files(result, Path(out), formats)
    return result


def _result(case: Case, settings: Settings) -> Result:
    findings: dict[str, Findings] = {}
    for part in case.parts:
        try:
            findings[part.label] = part.study.run(part.job, settings)
        except InputError as error:
            problem = Problem((part.kind, part.name, *error.key), str(error))
            raise case.source.error([problem]) from None
    readings = tuple(dict.fromkeys(case.context.readings))
    result = Result(case.title, findings, settings.style, settings.engine, readings)
    return replace(result, claims=read_claims(case, result.values))


def _engine(asked: str | None) -> EngineName:
    default: EngineName = "sfepy" if is_installed("sfepy") else "skfem"
    return next((name for name in ENGINES if name == asked), default)


def _refuse_unknown(option: str, given: Sequence[str], known: Sequence[str]) -> None:
    for each in given:
        if each not in known:
            raise CaseError(f'This version has no {option} "{each}". Use: {", ".join(known)}.')


def _silent(stage: str) -> None:
    pass

"""Write a result's files, each one whole or not at all."""

import json
import uuid
from collections.abc import Sequence
from pathlib import Path

from bothways.case.problems import CaseError
from bothways.results import Result


def prepare_folder(folder: Path) -> None:
    """Find out before the solve, not after it, that there is nowhere to write."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise _cannot_write(folder, error) from None


def as_json(data: object) -> str:
    """In ASCII, so that it reads the same whatever encoding a console or a script assumes."""
    return json.dumps(data, indent=2, allow_nan=False) + "\n"


def write_files(result: Result, folder: Path, formats: Sequence[str]) -> None:
    texts = {"result.json": as_json(result.to_dict())}
    if "html" in formats:
        from bothways.report.compose import compose
        from bothways.report.html import page

        texts["report.html"] = page(compose(result))
    drafts = {name: folder / f".{name}.{uuid.uuid4().hex}" for name in texts}
    try:
        for name, draft in drafts.items():
            draft.write_text(texts[name], encoding="utf-8")
        for name, draft in drafts.items():
            draft.replace(folder / name)
    except OSError as error:
        raise _cannot_write(folder, error) from None
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)


def _cannot_write(folder: Path, error: OSError) -> CaseError:
    return CaseError(f"{folder}: Cannot write here: {error.strerror}. Choose another with --out.")

"""From a file or a dictionary to plain TOML tables."""

import codecs
import re
import tomllib
from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from bothways.case.problems import CaseError, Source

CaseInput = str | PathLike[str] | Mapping[str, Any]


def read_tables(case: CaseInput) -> tuple[dict[str, Any], Source]:
    if isinstance(case, Mapping):
        return _plain(case), Source("case")
    name = str(Path(case))
    try:
        text = _decoded(Path(case).read_bytes())
    except FileNotFoundError:
        message = "There is no such file. `bothways new` lists cases to start from."
        raise CaseError(f"{name}: {message}") from None
    except OSError as error:
        raise CaseError(f"{name}: This cannot be read as a case file: {error.strerror}.") from None
    try:
        return tomllib.loads(text), Source(name, text)
    except tomllib.TOMLDecodeError as error:
        raise CaseError(_syntax_message(name, text, str(error))) from None
    except (RecursionError, ValueError):
        raise CaseError(f"{name}: This is not a case file: it cannot be read as TOML.") from None


def _plain(value: Any) -> Any:
    """Python callers may pass tuples and NumPy values where TOML has lists and numbers."""
    if isinstance(value, Mapping):
        return {str(key): _plain(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(each) for each in value]
    return value.tolist() if hasattr(value, "tolist") else value


def _decoded(data: bytes) -> str:
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = data.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")  # what older Windows editors save
    return re.sub(r"\r\n?", "\n", text).replace("\N{NO-BREAK SPACE}", " ")


def _syntax_message(name: str, text: str, error: str) -> str:
    lines = text.split("\n")
    found = re.search(r" \(at (?:line (\d+).*|end of document)\)", error)
    number = int(found[1]) if found and found[1] else len(lines)
    line = lines[number - 1].strip()
    if re.search("[“”‘’]", line):
        mend = 'Use straight quotes ("), not the curly ones of a word processor.'
    elif re.search(r"=\s*-?\d+,\d", line):
        mend = 'A number with a decimal comma goes in quotes, like "1,5".'
    elif re.search(r"[=\[,]\s*-?[\d.]+\s*[A-Za-z]|=\s*[A-Za-z](?!rue|alse)", line):
        mend = 'Names, and numbers with a unit, go in quotes, like "25 kg".'
    else:
        mend = "Look for a missing comma, quote or bracket, or a key given twice."
    cause = error[: found.start()] if found else error
    return f"{name}:{number}: {cause} in `{line[:80]}`. {mend}"

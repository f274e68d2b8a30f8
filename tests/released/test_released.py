"""What version 0.1.0 (commit 19c70ac) read, wrote and named still works.

That version wrote `surface.txt`, and `result.json` with `bothways check machine.toml --hand-only`.
"""

import gzip
import json
from pathlib import Path

import pytest

import bothways
from tests.released.surface import surface

HERE = Path(__file__).parent
PROSE = {"warnings", "note", "cause"}


def leaves(data, path=()):
    """Sentences may be reworded, so only whether there is one counts."""
    if path and (path[-1] in PROSE or path[:-1] == ("not_checked",)):
        yield path, bool(data)
    elif isinstance(data, dict | list):
        yield path, type(data).__name__
        for key, each in data.items() if isinstance(data, dict) else enumerate(data):
            yield from leaves(each, (*path, key))
    else:
        yield path, data


def alike(old, new):
    """To a millionth: only round-off may differ."""
    return new == (pytest.approx(old, rel=1e-6, abs=1e-8) if isinstance(old, float) else old)


def test_a_released_case_gives_all_of_its_released_result():
    then = dict(leaves(json.loads(gzip.decompress((HERE / "result.json.gz").read_bytes()))))
    result = bothways.check(HERE / "machine.toml", hand_only=True)
    now = dict(leaves(json.loads(json.dumps(result.to_dict()))))
    pairs = {path: (old, now.get(path, "gone")) for path, old in then.items()}
    changed = {path: pair for path, pair in pairs.items() if not alike(*pair)}
    assert len(then) > 2000
    assert changed == {}


def test_no_released_name_flag_or_key_is_gone():
    now = surface()
    lines = [line.split() for line in (HERE / "surface.txt").read_text("utf-8").splitlines()]
    gone = [(place, n) for place, *names in lines for n in names if n not in now.get(place, ())]
    assert len(lines) > 50
    assert gone == []

"""Time the stages of the real command line, by wrapping the functions that do them."""

import io
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, redirect_stdout, suppress
from pkgutil import resolve_name

_seconds: dict[str, float] = {}


@contextmanager
def stage(name: str) -> Iterator[None]:
    """The time of any stage within it is left out."""
    start, counted = time.perf_counter(), sum(_seconds.values())
    try:
        yield
    finally:
        within = sum(_seconds.values()) - counted
        _seconds[name] = _seconds.get(name, 0.0) + time.perf_counter() - start - within


def run_and_print(calls: Mapping[str, str]) -> None:
    """Each stage names its function, as `module:function` or `module:Class.method`."""
    for name, call in calls.items():
        module, _, path = call.partition(":")
        owner, _, function = path.rpartition(".")
        home, _seconds[name] = resolve_name(f"{module}:{owner}"), 0.0
        setattr(home, function, stage(name)(getattr(home, function)))
    with redirect_stdout(io.StringIO()), suppress(SystemExit):
        resolve_name("bothways.cli:main")()
    for name, seconds in _seconds.items():
        assert seconds, f"No call was timed for {name}."
        print(f"{name}\t{seconds}")

"""Time the stages of the real command line, by wrapping the functions that do them."""

import io
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, redirect_stdout, suppress
from importlib import import_module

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
    """Each stage names its functions, as `module:function` or `module:Class.method`."""
    for name, functions in calls.items():
        _seconds[name] = 0.0
        for call in functions.split():
            module, _, path = call.partition(":")
            *classes, function = path.split(".")
            home = getattr(import_module(module), *classes) if classes else import_module(module)
            setattr(home, function, stage(name)(getattr(home, function)))
    with redirect_stdout(io.StringIO()), suppress(SystemExit):
        import_module("bothways.cli").main()
    for name, seconds in _seconds.items():
        assert seconds, f"No call was timed for {name}."
        print(f"{name}\t{seconds}")

"""The way to Java: starting it, waiting for a long call, and turning its values and exceptions into Python's."""

import json
import os
import re
import sys
import threading
import warnings
from collections.abc import Callable, Iterator, Mapping
from concurrent import futures
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeAlias

import jpype

PathLike: TypeAlias = str | os.PathLike[str]
Progress: TypeAlias = Callable[[str, float], object] | None
"""Is told the phase of a call, such as "Building library", and the share of it that is done."""

_JAR = Path(__file__).with_name("immersa.jar")
_POLL_SECONDS = 0.1
_starting = threading.Lock()


class BadInputError(ValueError):
    """A model, a file or an option cannot be used. The message names the value, the limit and the cure."""


class ImmersaWarning(UserWarning):
    """A reason to doubt a result."""


def start(*java_options: str) -> None:
    """Starts Java with further options, such as "-Xmx16g". Without this call, Java starts when it is first needed."""
    with _starting:
        if jpype.isJVMStarted():
            if java_options:
                raise RuntimeError("Java is already running, so its options are fixed. Call start() before all else.")
            return
        try:
            jpype.startJVM(
                "--add-modules=jdk.incubator.vector",
                # No other vector code shares this Java, so the kernels may go without index checks.
                "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
                "-Djava.awt.headless=true",
                "-XX:MaxRAMPercentage=70",
                # Leaves Ctrl+C to Python.
                "-Xrs",
                *java_options,
                classpath=[str(_JAR)],
                convertStrings=True,
            )
        except (jpype.JVMNotFoundException, RuntimeError) as fault:
            raise RuntimeError(
                "Immersa needs Java 17 or newer. Install it, and set JAVA_HOME to its folder."
            ) from fault
        jpype.JClass("org.immersa.cli.CompilerDirectives").add()


def java_class(name: str) -> Any:
    """A class of Immersa, by its name after "org.immersa."."""
    start()
    return jpype.JClass("org.immersa." + name)


@contextmanager
def translated() -> Iterator[None]:
    """Raises Python's nearest exception in place of Java's."""
    try:
        yield
    except jpype.JException as fault:
        kinds = {
            "org.immersa.model.BadInputException": BadInputError,
            "java.lang.IllegalArgumentException": BadInputError,
            "java.lang.IndexOutOfBoundsException": IndexError,
            "java.io.IOException": OSError,
            "java.io.UncheckedIOException": OSError,
            "java.lang.OutOfMemoryError": MemoryError,
        }
        message = java_class("study.system.Failures").explain(fault).orElse(fault.getMessage())
        for name, kind in kinds.items():
            if isinstance(fault, jpype.JClass(name)):
                # JSON that was made from a dict is one line, whose number tells nothing.
                raise kind(re.sub(r"^(options: )?line 1: ", r"\1", str(message))) from None
        raise RuntimeError(message) from fault


def awaited(call: Callable[[Any], Any], progress: Progress) -> Any:
    """Makes a long call on another thread, so that this one can show its progress and take Ctrl+C.

    The call is given Java's Progress. However the wait ends, Java has stopped working when this returns.
    """
    state = java_class("api.Progress")()

    def work() -> Any:
        try:
            with translated():
                return call(state)
        finally:
            jpype.JClass("java.lang.Thread").detach()

    on_terminal = progress is None and sys.stderr is not None and sys.stderr.isatty()
    with futures.ThreadPoolExecutor(1) as pool:
        try:
            result = pool.submit(work)
            while futures.wait([result], _POLL_SECONDS).not_done:
                if progress is not None and state.phase():
                    progress(state.phase(), float(state.fraction()))
                elif on_terminal and state.phase():
                    print(f"\r{state.phase()}: {state.fraction():.0%}\033[K", end="", file=sys.stderr, flush=True)
            return result.result()
        finally:
            state.cancel()
            if on_terminal:
                print("\r\033[K", end="", file=sys.stderr, flush=True)


def warn(sentences: Any) -> None:
    """Passes a result's warnings on, from the line of the user's call."""
    for sentence in dict.fromkeys(sentences):
        warnings.warn(sentence, ImmersaWarning, stacklevel=3)


def to_json(value: object) -> str:
    """Also takes NumPy's numbers and arrays, and paths."""

    def plain(other: Any) -> object:
        if isinstance(other, Mapping):
            return dict(other)
        return other.tolist() if hasattr(other, "tolist") else os.fspath(other)

    return json.dumps(value, default=plain)


def options_json(options: Mapping[str, object]) -> str:
    """Python's dead_zone is Java's deadZone. An option that is None keeps its default."""
    return to_json(
        {
            re.sub(r"_(.)", lambda match: match[1].upper(), name): value
            for name, value in options.items()
            if value is not None
        }
    )


def java_path(path: PathLike) -> str:
    """Absolute, since Java does not follow a change of Python's working folder."""
    return os.path.abspath(path)

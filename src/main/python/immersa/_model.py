"""A model, and the results that hold models."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._java import (
    BadInputError,
    PathLike,
    Progress,
    awaited,
    java_class,
    java_path,
    options_json,
    to_json,
    translated,
    warn,
)
from ._results import Detection, Image, Recording, Result

Mode: TypeAlias = Literal["full", "local", "compare"] | None
"""The full run, the immersed run or both. None is the immersed run if the model has S_rec."""


def _mode(name: Mode) -> Any:
    if name not in ("full", "local", "compare", None):
        raise BadInputError(f'the mode is {name!r}, but must be "full", "local" or "compare". Give one of those.')
    return None if name is None else java_class("study.Mode").valueOf(name.upper())


class Model:
    """A model, ready to be edited and run. An edit returns another, which shares this one's Green's library.

    Every long call takes `progress`, a function that is told the phase and the share of it that is done. Ctrl+C stops
    the call.
    """

    def __init__(self, keys: Mapping[str, object]) -> None:
        """Builds a model from the keys of a model file."""
        with translated():
            self._java = java_class("api.Immersa").parse(to_json({"format": 1, **keys}))

    @classmethod
    def _of(cls, java: Any) -> Model:
        model = cls.__new__(cls)
        model._java = java
        return model

    @classmethod
    def open(cls, file: PathLike) -> Model:
        with translated():
            return cls._of(java_class("api.Immersa").open(java_path(file)))

    @classmethod
    def sample(cls, name: str) -> Model:
        """One of the models that come with Immersa, such as "echoes"."""
        with translated():
            return cls._of(java_class("api.Immersa").sample(name))

    def using(self, cache: PathLike, threads: int | None = None) -> Model:
        """Chooses the folder of libraries, and the threads of a run."""
        with translated():
            return self._of(self._java.using(java_path(cache), (os.cpu_count() or 1) if threads is None else threads))

    def set(self, path: str, value: object) -> Model:
        """Sets a key, such as "shapes.notch.length". None removes the key, or the element of a list."""
        plain = json.loads(to_json(value))
        with translated():
            return self._of(self._java.set(path, to_json(plain) if isinstance(plain, list | dict) else plain))

    def add(self, path: str, element: Mapping[str, object]) -> Model:
        """Adds to a list, such as "shapes" or "receivers"."""
        with translated():
            return self._of(self._java.add(path, to_json(element)))

    def get(self, path: str) -> float:
        """Reads a number. `to_dict` gives all else."""
        with translated():
            return float(self._java.get(path))

    def to_dict(self) -> dict[str, Any]:
        return dict(json.loads(self._java.json()))

    def save(self, file: PathLike) -> None:
        with translated():
            self._java.save(java_path(file))

    def run(self, mode: Mode = None, *, frames: Iterable[float] = (), progress: Progress = None) -> Recording:
        """Runs the model as drawn. `frames` are the times, in seconds, at which to keep the whole wavefield."""
        chosen, times = _mode(mode), [float(time) for time in frames]
        result = Recording(awaited(lambda state: self._java.watchedBy(state).run(chosen, times), progress))
        warn(result.warnings)
        return result

    def run_shots(self, mode: Mode = None, *, progress: Progress = None) -> list[Recording]:
        """Runs every shot of a series or a scan."""
        chosen = _mode(mode)
        shots = [
            Recording(one) for one in awaited(lambda state: self._java.watchedBy(state).runShots(chosen), progress)
        ]
        warn(sentence for shot in shots for sentence in shot.warnings)
        return shots

    def run_into(self, folder: PathLike, mode: Mode = None, *, progress: Progress = None) -> None:
        """Runs every shot, and writes the files of `immersa run` as it goes."""
        chosen = _mode(mode)
        warn(awaited(lambda state: self._java.watchedBy(state).runInto(java_path(folder), chosen), progress))

    def sweep(
        self,
        vary: Mapping[str, tuple[float, float, int]] | None = None,
        *,
        into: PathLike | None = None,
        reference: Model | None = None,
        progress: Progress = None,
    ) -> Variants:
        """Runs the model's "variants", or steps each path of `vary` through (first, last, count).

        With `into`, the files of `immersa sweep` are written as it goes, so that any count takes little memory, and a
        stopped sweep carries on. `reference` is what misfits and decibels are against.
        """
        ranges = [f"{path}={float(first)}:{float(last)}:{count}" for path, (first, last, count) in (vary or {}).items()]
        against = None if reference is None else reference._java

        def call(state: Any) -> Any:
            watched = self._java.watchedBy(state)
            if into is None:
                return watched.sweepAgainst(against, ranges)
            return watched.sweepInto(java_path(into), against, ranges)

        result = Variants(awaited(call, progress))
        warn(result.warnings)
        return result

    def image(self, data: PathLike | None = None, *, progress: Progress = None, **options: object) -> Image:
        """Images this model's shots, or measured `data` through it. The options are those of `immersa image`."""
        arguments = [options_json(options)] if data is None else [java_path(data), options_json(options)]
        result = Image(awaited(lambda state: self._java.watchedBy(state).image(*arguments), progress))
        warn(result.warnings)
        return result

    def invert(self, observed: PathLike, *, progress: Progress = None, **options: object) -> Finding:
        """Finds what lies inside S_rec, starting from this model. The options are those of `immersa invert`."""
        data, chosen = java_path(observed), options_json(options)
        result = Finding(awaited(lambda state: self._java.watchedBy(state).invert(data, chosen), progress))
        warn(result.warnings)
        return result

    def __reduce__(self) -> tuple[type[Model], tuple[dict[str, Any]]]:
        """Lets a model be sent to another process."""
        return Model, (self.to_dict(),)

    def __repr__(self) -> str:
        return f"<Model: {self._java}>"


class Variants(Result):
    """The results of a sweep. Variants count from 0."""

    def __init__(self, java: Any) -> None:
        super().__init__(java)
        self.table: dict[str, NDArray[np.float64]] = {name: np.array(java.column(name)) for name in java.columns()}
        """A column for each path that is varied, and for each measure. `pandas.DataFrame` takes it as it is."""
        self.failed: list[int] = [int(variant) for variant in java.failed()]
        """The variants that gave no valid model, or whose run went wrong. Their traces and measures are NaN."""
        self.receivers: list[str] = list(java.receivers())
        self.components: list[str] = list(java.components())
        self.interval = float(java.interval())
        """The seconds from one sample to the next."""

    def __len__(self) -> int:
        return int(self._java.size())

    @property
    def misfits(self) -> NDArray[np.float64]:
        """Each variant's relative L2 misfit against the reference."""
        return np.array([self._java.misfit(variant) for variant in range(len(self))], dtype=np.float64)

    def traces(self, variant: int | None = None) -> NDArray[np.float32]:
        """One variant's by shot, receiver, component and sample; or all, with the variant as a first axis."""
        if variant is None:
            return np.stack([self.traces(each) for each in range(len(self))])
        with translated():
            return np.array(self._java.traces(int(variant))).reshape(tuple(self._java.shape())[1:])

    def model(self, variant: int) -> Model:
        with translated():
            return Model._of(self._java.model(int(variant)))

    def pod(self, **options: object) -> Detection:
        """Fits a detection curve to two columns of the table. The options are those of `immersa pod`."""
        with translated():
            result = Detection(self._java.pod(options_json(options)))
        warn(result.warnings)
        return result


class Finding(Result):
    """What an inversion has found."""

    def __init__(self, java: Any) -> None:
        super().__init__(java)
        self.model = Model._of(java.model())
        """The model that fits the data best, whose `get` gives the fitted numbers."""
        self.misfit = float(java.misfit())
        """What is left, as a share of the starting model's."""

    def error(self, fitted: str) -> float:
        """One standard deviation of a fitted number, named as in the options."""
        with translated():
            return float(self._java.error(fitted))

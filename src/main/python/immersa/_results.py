"""Results that hold no model: a run's traces, an image, and a detection curve."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._java import PathLike, Progress, awaited, java_class, java_path, options_json, translated, warn


class Result:
    """What every result can do."""

    def __init__(self, java: Any) -> None:
        self._java = java
        self.warnings: list[str] = list(java.warnings())
        """A sentence for each reason to doubt it."""

    def save(self, folder: PathLike) -> None:
        """Writes the files of the command that gives this result."""
        with translated():
            self._java.save(java_path(folder))

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._java}>"


class Recording(Result):
    """The traces and frames of one run. Where both runs were made, the traces are the immersed run's."""

    def __init__(self, java: Any) -> None:
        super().__init__(java)
        self.receivers: list[str] = list(java.receivers())
        self.components: list[str] = list(java.components())
        self.interval = float(java.interval())
        """The seconds from one sample to the next."""
        self.error = float(java.error().getAsDouble()) if java.error().isPresent() else None
        """The relative L2 error of the immersed run at its worst receiver, if both runs were made."""

    def trace(self, receiver: str, component: str) -> NDArray[np.float64]:
        with translated():
            return np.array(self._java.trace(receiver, component))

    @property
    def traces(self) -> NDArray[np.float64]:
        """By receiver, component and sample."""
        return np.array([[self.trace(name, component) for component in self.components] for name in self.receivers])

    @property
    def times(self) -> NDArray[np.float64]:
        """Of the samples, in seconds."""
        count = len(self.trace(self.receivers[0], self.components[0])) if self.receivers else 0
        return self.interval * np.arange(count, dtype=np.float64)

    def frame(self, time: float, component: str) -> NDArray[np.float32]:
        """The wavefield by z and x, at the nearest of the times that the run was asked to keep."""
        with translated():
            return np.array(self._java.frame(float(time), component))


class Peak(NamedTuple):
    """An indication: its place in metres, and its level in dB against the strongest."""

    x: float
    z: float
    db: float


class Image(Result):
    """An image of what scattered the waves."""

    def __init__(self, java: Any) -> None:
        super().__init__(java)
        self.amplitudes: NDArray[np.float64] = np.array(java.amplitudes())
        """By z and x."""
        self.x: NDArray[np.float64] = np.array(java.x())
        self.z: NDArray[np.float64] = np.array(java.z())
        self.peaks = [Peak(float(peak.x()), float(peak.z()), float(peak.db())) for peak in java.peaks()]
        """The strongest first."""


class Detection(Result):
    """The probability of detection against the size of a flaw. Sizes are in the unit of the data."""

    def size(self, probability: float) -> float:
        """The size that is detected with a probability: a50 for 0.5, and a90 for 0.9."""
        with translated():
            return float(self._java.size(float(probability)))

    def bound(self, probability: float) -> float:
        """The upper 95 % confidence bound on that size: a90/95 for 0.9."""
        with translated():
            return float(self._java.bound(float(probability)))

    def probability(self, sizes: ArrayLike) -> NDArray[np.float64]:
        """That flaws of these sizes are detected."""
        with translated():
            return np.asarray(np.vectorize(lambda size: self._java.probability(float(size)), otypes=[float])(sizes))


def image(data: PathLike, *, progress: Progress = None, **options: object) -> Image:
    """Images a result folder or a file of traces. The options are those of `immersa image`, such as dead_zone."""
    front = java_class("api.Immersa")
    result = Image(awaited(lambda state: front.imageOf(java_path(data), options_json(options), state), progress))
    warn(result.warnings)
    return result


def pod(table: PathLike, **options: object) -> Detection:
    """Fits a detection curve to a table, or to a sweep's folder. The options are those of `immersa pod`."""
    with translated():
        result = Detection(java_class("api.Detection").of(java_path(table), options_json(options)))
    warn(result.warnings)
    return result

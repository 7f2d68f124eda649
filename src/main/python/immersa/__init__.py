"""2-D wave modelling with immersive boundary conditions.

    model = immersa.Model.sample("echoes").set("shapes.target.radius", 0.03)
    vz = model.run().trace("near", "vz")

All values are in SI units, and keys are those of the model file. The work is done by Immersa's Java library.
"""

from ._java import BadInputError, ImmersaWarning, start
from ._model import Finding, Model, Variants
from ._results import Detection, Image, Recording, image, pod

__all__ = [
    "BadInputError",
    "Detection",
    "Finding",
    "Image",
    "ImmersaWarning",
    "Model",
    "Recording",
    "Variants",
    "image",
    "pod",
    "start",
]

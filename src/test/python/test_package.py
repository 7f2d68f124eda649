"""The installed wheel, as a user meets it. Each test works in an empty folder, with an empty home."""

import os
import pickle
import re
import runpy
import signal
import threading
import time
from pathlib import Path

import immersa
import numpy as np
import pytest

CHECKOUT = Path(__file__).parents[3]


@pytest.fixture(scope="session", autouse=True)
def java(tmp_path_factory):
    immersa.start(f"-Dimmersa.home={tmp_path_factory.mktemp('home')}")


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_package_is_not_the_checkouts():
    assert CHECKOUT not in Path(immersa.__file__).parents


def test_the_manuals_examples_find_the_hole():
    examples = re.findall(r"```python\n(.*?)```", (CHECKOUT / "docs/python.md").read_text("utf-8"), re.DOTALL)
    Path("examples.py").write_text("\n".join(examples), "utf-8")
    names = runpy.run_path("examples.py")
    run = names["run"]
    assert run.traces.shape[:2] == (12, len(run.components))
    assert run.error < 1e-10
    assert not any("scalar" in warning for warning in run.warnings)
    assert names["field"].shape == (81, 121)
    # The wavelet's delay, then from the source to the hole's near side and back to the fourth receiver.
    assert names["echo_time"] == pytest.approx(1.5e-6 + (0.0143 + 0.0136 - 0.001) / 3200, abs=4e-7)
    assert np.all(np.diff(names["sizes"].misfits) > 0)
    assert names["flaws"].traces().shape[:3] == (40, 1, 12)
    np.testing.assert_array_equal(np.load("flaws/traces.npy"), names["flaws"].traces())
    assert names["curve"].size(0.5) == pytest.approx(np.median(names["flaws"].table["shapes.hole.radius"]), rel=0.2)
    picture = names["picture"]
    assert picture.amplitudes.shape == (len(picture.z), len(picture.x))
    assert np.hypot(picture.peaks[0].x - 0.015, picture.peaks[0].z - 0.0135) < 5e-4
    assert names["found"].model.get("shapes.hole.x") == pytest.approx(0.015, abs=1e-5)
    assert 'Did you mean "spacing"' in names["message"]


def test_a_model_survives_a_dict_a_pickle_and_numpys_numbers():
    model = immersa.Model.sample("echoes").set("grid.order", np.int64(6)).set("time.duration", np.float32(2**-11))
    copy = pickle.loads(pickle.dumps(model))
    assert copy.to_dict() == model.to_dict()
    assert (copy.get("grid.order"), copy.get("time.duration")) == (6, 2**-11)


def test_faults_come_as_pythons_exceptions_with_the_cure():
    model = immersa.Model.sample("echoes").set("time.duration", 1e-5)
    with pytest.raises(immersa.BadInputError, match="no such file"):
        immersa.Model.open("missing.json")
    with pytest.raises(immersa.BadInputError, match="must be"):
        model.run("both")
    run = model.run("full")
    with pytest.raises(immersa.BadInputError, match='Did you mean "near"'):
        run.trace("neer", "vz")
    Path("taken").touch()
    with pytest.raises(OSError, match="taken"):
        run.save("taken/below")


def test_ctrl_c_stops_a_run_and_java_rests_until_the_next():
    # A shell starts its background jobs with Ctrl+C ignored, and Python then leaves it so.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    model = immersa.Model.sample("echoes")
    shares = []

    def interrupt_once_running(phase, share):
        shares.append(share)
        if len(shares) == 3:
            threading.Thread(target=os.kill, args=(os.getpid(), signal.SIGINT)).start()

    before = threading.active_count()
    with pytest.raises(KeyboardInterrupt):
        model.set("time.duration", 2).run("full", progress=interrupt_once_running)
    assert max(shares) < 0.5
    time.sleep(0.1)
    assert threading.active_count() == before
    assert np.abs(model.run("full").trace("near", "vz")).max() > 0

"""Tests of the installed package."""

import gc
import os
import re
import signal
import subprocess
import sys
import threading
from pathlib import Path

import carom
import numpy as np
import pytest
from PIL import Image

FLUID = {"particles": {"count": 400, "packing_fraction": 0.6}}
BOX = {"box": {"size": [10, 10]}}
ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def python(script, **environment):
    Path("script.py").write_text(script)
    return subprocess.run(
        [sys.executable, "script.py"], capture_output=True, text=True, timeout=120, env={**os.environ, **environment}
    )


def interrupt_soon():
    # A job in the background starts with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(1.5, os.kill, (os.getpid(), signal.SIGINT)).start()


def test_the_manuals_examples_run():
    exec("".join(re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text("utf-8"), re.S)), {})
    assert Image.open("out.gif").n_frames == 7
    assert "<table" in carom.load("out")._repr_html_()


def test_simulations_runs_and_copies_agree_to_the_last_bit():
    with carom.Simulation(FLUID) as first:
        copy = carom.Simulation(
            {"box": {"size": first.box_size}}, positions=np.asfortranarray(first.positions), velocities=first.velocities
        )
        peer = carom.Simulation.from_ase(first.to_ase())
        assert copy.digest == peer.digest == first.digest
        first.advance_to(1)
        first.save("saved")
        first.advance_to(3)
        restored = carom.Simulation.restore("saved")
        restored.advance_to(3)
        run = carom.run({**FLUID, "run": {"time": 3}}, "out")
        assert restored.digest == first.digest == run.summary["digest"]
        assert first.sample().kinetic_energy == pytest.approx(0.5 * (first.velocities**2).sum())
        assert first._repr_png_().startswith(b"\x89PNG")


def test_a_simulation_saved_in_version_one_goes_on():
    restored = carom.Simulation.restore(Path(__file__).with_name("saved-v1.sim"))
    fresh = carom.Simulation({"particles": {"count": 4, "packing_fraction": 0.3}})
    restored.advance_to(5)
    fresh.advance_to(5)
    assert restored.digest == fresh.digest


def test_a_gsd_frame_keeps_a_mixture():
    mixture = carom.Simulation({"particles": {"count": 50, "species": [{"name": "<b>"}, {"diameter": 1.2, "mass": 3}]}})
    back = carom.Simulation.from_gsd(mixture.to_gsd())
    assert np.allclose(back.positions, mixture.positions) and (back.masses == mixture.masses).all()
    assert (np.array(back.species_names)[back.species] == np.array(mixture.species_names)[mixture.species]).all()


@pytest.mark.parametrize("settings, arrays, message", [
    ({"particles": {"cuont": 3}}, {}, "Did you mean"),
    ({"particles": {"packing_fraction": 1.5}}, {}, "packing_fraction must be"),
    ({}, {"positions": [[1, 1]]}, "box.size"),
    (BOX, {"positions": [1, 2, 3]}, "shape"),
    (BOX, {"positions": [[1, 1], [4, 4]], "radii": [1, 1, 1]}, "radii needs the shape"),
    (BOX, {"positions": [[1, np.nan]]}, "Particle 0 .* NaN"),
    (BOX, {"positions": [[1, 1], [1.5, 1]]}, "overlaps particle"),
    (BOX, {"positions": [[1, 1]], "radii": -1}, "radius"),
])
def test_bad_input_is_a_plain_value_error(settings, arrays, message):
    with pytest.raises(ValueError, match=message) as refusal:
        carom.Simulation(settings, **arrays)
    assert refusal.value.__cause__ is None and "dev.carom" not in str(refusal.value)


def test_a_closed_or_dropped_simulation_is_freed():
    simulation = carom.Simulation(FLUID)
    simulation.close()
    with pytest.raises(RuntimeError, match="closed"):
        simulation.positions
    java = carom.Simulation(FLUID)._handle.simulation()
    gc.collect()
    with pytest.raises(Exception, match="closed"):
        java.time()


def test_ctrl_c_leaves_a_simulation_and_a_run_fit_to_go_on():
    simulation, twin = carom.Simulation(FLUID), carom.Simulation(FLUID)
    with pytest.raises(KeyboardInterrupt):
        interrupt_soon()
        simulation.advance_to(1e9)
    simulation.advance_to(simulation.time + 1)
    twin.advance_to(simulation.time)
    assert twin.digest == simulation.digest
    with pytest.raises(KeyboardInterrupt):
        interrupt_soon()
        carom.run({**FLUID, "run": {"time": 1e7}}, "out")
    assert not carom.load("out").finished
    assert carom.resume("out", time=carom.load("out").summary["time"] + 1).finished


def test_processes_work_whether_spawned_or_forked():
    done = python("""
import carom, multiprocessing
def simulate(seed): return carom.Simulation({"seed": seed, "particles": {"count": 9}}).digest
def run(seed): return carom.run({"seed": seed, "particles": {"count": 9}, "run": {"time": 0}}, "o").summary["digest"]
def in_child(method, work):
    with multiprocessing.get_context(method).Pool(1) as pool: return pool.apply(work, (5,))
if __name__ == "__main__":
    print(len({in_child("fork", simulate), simulate(5), in_child("spawn", simulate), in_child("fork", run)}))
    in_child("fork", simulate)
""")
    assert done.stdout == "1\n" and 'get_context("spawn")' in done.stderr


@pytest.mark.parametrize("options, said", [
    (["--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED"], "(2500, 2)"), ([], "needs the JVM option --add-opens")
])
def test_a_java_that_the_program_started_is_used(options, said):
    done = python(f"""
import carom, jpype
jpype.startJVM(*{options}, classpath=["/usr/share/java/org.jpype.jar"])
print(carom.Simulation().positions.shape)
""")
    assert said in (done.stdout or done.stderr)


@pytest.mark.parametrize("own, left_out", [("", set()), ("-XX:+UseG1GC", {"-Xms8m", "-Xmn4m", "-XX:+UseSerialGC"})])
def test_java_gets_the_launchers_options_unless_the_user_chose_a_collector(own, left_out):
    done = python("""
import carom, jpype
carom.Simulation()
print(*jpype.JClass("java.lang.management.ManagementFactory").getRuntimeMXBean().getInputArguments())
""", CAROM_JAVA_OPTS=own)
    shared = [line for line in (ROOT / "bin/jvm.options").read_text().splitlines() if line.startswith("-")]
    assert {*shared, "-XX:+UseSerialGC", "-Xrs"} - set(done.stdout.split()) == left_out


def test_a_missing_or_old_java_gets_advice(tmp_path):
    script = "import carom\ncarom.Simulation()"
    assert re.search("not found.*Install Java 17", python(script, JAVA_HOME=str(tmp_path)).stderr)
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/java").write_text("#!/bin/sh\necho '    java.specification.version = 1.8' >&2")
    (tmp_path / "bin/java").chmod(0o755)
    assert "is Java 1.8. Install Java 17" in python(script, JAVA_HOME=str(tmp_path)).stderr

"""Event-driven molecular dynamics of hard disks and spheres. Java starts when it is first needed."""

from carom._results import Results, Run, Sweep, load
from carom._runs import analyze, resume, run, sweep
from carom._simulation import Sample, Simulation

__all__ = ["Results", "Run", "Sample", "Simulation", "Sweep", "analyze", "load", "resume", "run", "sweep"]

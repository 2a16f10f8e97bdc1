"""Converts to and from ASE's Atoms and GSD's frames. Neither is imported until it is asked for."""

from typing import TYPE_CHECKING, Any, Mapping, Optional

import numpy as np

if TYPE_CHECKING:
    from carom._simulation import Simulation

BoxAndArrays = tuple[dict[str, Any], dict[str, Any]]

_TILTED = "The box is tilted, and Carom's boxes are rectangular. Start a sheared run from a particle file."


def with_box(settings: Optional[Mapping[str, Any]], box: dict[str, Any]) -> dict[str, Any]:
    return {**(settings or {}), "box": {**box, **(settings or {}).get("box", {})}}


def _in_space(rows: Any) -> Any:
    return np.pad(rows, ((0, 0), (0, 3 - rows.shape[1])))


def to_ase(simulation: "Simulation") -> Any:
    """Species that are no elements become X, and `arrays["species_name"]` keeps their names."""
    from ase import Atoms
    from ase.data import atomic_numbers

    names = np.array(simulation.species_names)[simulation.species]
    cell = np.diag([*simulation.box_size, 1.0][:3])
    cell[1, 0] = simulation.shear_offset
    masses = simulation.masses
    atoms = Atoms(
        numbers=[atomic_numbers.get(name, 0) for name in names],
        positions=_in_space(simulation.positions),
        masses=masses,
        momenta=_in_space(simulation.velocities) * np.where(np.isinf(masses), 0, masses)[:, None],
        cell=cell,
        pbc=[*(boundary == "periodic" for boundary in simulation.boundaries), False][:3],
        info={"dimensions": simulation.dimensions, "boundaries": " ".join(simulation.boundaries)},
    )
    atoms.arrays.update(radius=simulation.radii, species_name=names, omega=simulation.angular_velocities)
    return atoms


def from_ase(atoms: Any) -> BoxAndArrays:
    """Masses count only if they were set, since the elements' own would be in other units."""
    if not atoms.cell.orthorhombic:
        raise ValueError(_TILTED)
    axes = int(atoms.info.get("dimensions", 3 if atoms.pbc[2] or np.ptp(atoms.positions[:, 2]) > 0 else 2))
    said = str(atoms.info.get("boundaries", "")).split() + ["walls"] * 3
    box: dict[str, Any] = {"size": atoms.cell.lengths()[:axes]}
    for axis in range(axes):
        box["xyz"[axis]] = "periodic" if atoms.pbc[axis] else said[axis].replace("periodic", "walls")
    return box, dict(
        positions=atoms.positions[:, :axes],
        velocities=atoms.get_velocities()[:, :axes] if atoms.has("momenta") else None,
        radii=atoms.arrays.get("radius"),
        masses=atoms.arrays.get("masses"),
        species=atoms.arrays.get("species_name", atoms.get_chemical_symbols()),
        angular_velocities=atoms.arrays.get("omega"),
    )


def to_gsd(simulation: "Simulation") -> Any:
    """In the schema's own terms: centred on the origin, with no walls and no spin."""
    import gsd.hoomd

    frame = (getattr(gsd.hoomd, "Frame", None) or gsd.hoomd.Snapshot)()
    size = simulation.box_size
    frame.configuration.box = [*[*size, 0][:3], simulation.shear_offset / size[1], 0, 0]
    frame.configuration.dimensions = simulation.dimensions
    particles = frame.particles
    particles.position = _in_space(simulation.positions - size / 2)
    particles.N = len(particles.position)
    particles.velocity = _in_space(simulation.velocities)
    particles.diameter = 2 * simulation.radii
    particles.mass = simulation.masses
    particles.types = simulation.species_names
    particles.typeid = simulation.species
    return frame


def from_gsd(frame: Any) -> BoxAndArrays:
    box = np.array(frame.configuration.box, dtype=float)
    if box[3:].any():
        raise ValueError(_TILTED)
    axes = int(frame.configuration.dimensions or (3 if box[2] else 2))
    particles = frame.particles
    moving = particles.velocity is not None and np.any(particles.velocity)
    return {"size": box[:axes]}, dict(
        positions=np.array(particles.position, dtype=float)[:, :axes] + box[:axes] / 2,
        velocities=np.array(particles.velocity)[:, :axes] if moving else None,
        radii=None if particles.diameter is None else np.array(particles.diameter) / 2,
        masses=particles.mass,
        species=None if particles.typeid is None else np.array(particles.types or ["A"])[particles.typeid],
    )

"""The constants on √fc, as the editions of ACI 318 in kgf and in pounds print them. Each rounds them its own way."""

from dataclasses import dataclass

from puntal.core.units import LENGTH, STRESS, Dimension, System

# In MPa: (in kgf/cm², in psi)
_ON_THE_ROOT = {
    0.062: (0.2, 0.75), 0.083: (0.27, 1), 0.17: (0.53, 2), 0.25: (0.8, 3), 0.33: (1.1, 4), 0.42: (1.33, 5),
    0.5: (1.6, 6), 0.66: (2.1, 8), 0.7: (2.1, 8), 0.83: (2.65, 10), 1.0: (3.2, 12), 1.2: (4, 15), 1.25: (4, 15),
    1.7: (5.3, 20),
}  # fmt: skip


@dataclass(frozen=True)
class Derived(Dimension):
    """Any powers of force and length, in the units that make up a system's stress: kgf and cm, say."""

    @classmethod
    def of(cls, force: float, length: float) -> "Derived":
        return cls("derived", round(force, 6), round(length, 6), "", "", "")  # type: ignore[arg-type]

    def scale(self, system: System = "si") -> float:
        length = LENGTH.scale(system)
        return float((STRESS.scale(system) * length**2) ** self.force_power * length**self.length_power)


ROOT_OF_STRESS = Derived.of(0.5, -1)


def converted(value: float, dimension: Dimension, units: System) -> float:
    """A constant in the reader's units. One on √fc keeps four figures, so that 2.65 reads as the code prints it."""
    exact = value / dimension.scale(units)
    return float(f"{exact:.4g}") if dimension == ROOT_OF_STRESS and units != "si" else exact


def printed(value: float, dimension: Dimension, units: System) -> float | None:
    """What the edition in these units prints, where that is not the ``converted`` constant."""
    if dimension != ROOT_OF_STRESS or units == "si" or (pair := _ON_THE_ROOT.get(round(value, 9))) is None:
        return None
    own = float(pair[units == "us"])
    return None if own == converted(value, dimension, units) else own


def as_read(value: float, dimension: Dimension, units: System) -> float:
    """The number that a formula shows for a constant."""
    return printed(value, dimension, units) or converted(value, dimension, units)

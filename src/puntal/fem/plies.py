"""The concrete in each element: plain, inside ties, or held by the foundation."""

import numpy as np
from numpy.polynomial.legendre import leggauss

from puntal.core.arrays import Array, Mask
from puntal.fem import constants
from puntal.fem.layout import Concrete, Layout
from puntal.fem.mesh import Mesh, hinge_height
from puntal.mechanics import cyclic_concrete


def plies_of(layout: Layout, mesh: Mesh, elements: np.ndarray) -> np.ndarray:
    """The plies of concrete, sorted by element. Each element is given the range of its own plies.

    A tied element has a confined core inside plain cover, which spalls first. One only partly tied takes its share.
    """
    plain, settings, thickness = layout.concrete, layout.settings, elements["thickness"]
    core, more_strength, more_energy = np.zeros((3, mesh.size))
    for zone in layout.zones:
        wide, _, tall, _ = mesh.cover(zone.patch)
        core = np.maximum(core, (wide * tall > 0) * zone.core / thickness)
        more_strength += wide * tall * (zone.fcc - plain.fc)
        more_energy += wide * tall * (zone.gcc - plain.gc)
    depth, share, confined = _through_thickness(core, settings.layers)
    owner, ply = np.nonzero(share)
    elements["first_ply"], elements["end_ply"] = np.searchsorted(owner, np.add.outer((0, 1), range(mesh.size)))
    fc = plain.fc + confined[owner, ply] * more_strength[owner]
    gc = plain.gc + confined[owner, ply] * more_energy[owner]
    toughness = gc / plain.gc
    # Mander et al. (1988): a confined core reaches its peak this many times later, which spreads its crushing.
    later = 1 + 5 * (fc / plain.fc - 1) if settings.cyclic_damage else 1.0

    # A row is held wholly or not at all: a partly stronger one would gather the damage and spend too much on it.
    middles = np.repeat(mesh.levels[:-1], len(mesh.strips)) + elements["height"] / 2
    away = np.abs(np.subtract.outer(middles, layout.held_ends)).min(axis=1)
    held = settings.foundation & (away < hinge_height(layout))[owner]
    fc[held] = np.maximum(fc, constants.HELD_STRENGTH * plain.fc)[held]
    if settings.cyclic_damage:  # Orduz's Gc is already far smaller
        gc[held] *= constants.HELD_ENERGY

    band = np.sqrt(elements["width"] * elements["height"])[owner]
    peak = later * cyclic_concrete.peak_strain(plain.fc, plain.modulus)
    plies = cyclic_concrete.concrete(
        plain.modulus, plain.poisson, fc, plain.ft, gc, plain.gf, band, settings.offsets, peak
    )
    plies["depth"], plies["share"] = depth[owner, ply] * thickness[owner], share[owner, ply]
    plies["spent_loose"] = plies["peak"] + (plies["spent"] - plies["peak"]) / np.maximum(toughness, 1.0)
    plies["loosening"] = constants.LOOSENING
    if settings.cyclic_damage:
        _add_damage(plies, plain, toughness)
    plies["weakest"][held] = 1.0
    if settings.sliding:
        _add_joint(plies, (away < 0.51 * elements["height"])[owner])
    return plies


def _add_damage(plies: np.ndarray, plain: Concrete, toughness: Array) -> None:
    """``toughness`` is Gcc / Gc: ties keep a core's cracks narrow, so those weaken it less."""
    plies["weakest"] = np.minimum(constants.WEAKEST * (30 / plain.fc) ** (1 / 3) * np.sqrt(toughness), 1.0)
    plies["skewed"], plies["damages"] = constants.SKEWED, 1.0
    plies["wear"], plies["shear_wear"] = constants.WEAR, constants.SHEAR_WEAR


def _add_joint(plies: np.ndarray, at_base: Mask) -> None:
    plies["friction"][at_base], plies["grinding"] = constants.FRICTION, constants.GRINDING
    plies["worn_friction"] = constants.WORN_FRICTION
    plies["early_share"][at_base] = 0.0  # the wedges stand for it; debris would prop the joint open with no friction


def _through_thickness(core: Array, layers: int) -> Array:
    """Each element's plies: their depths and shares over the thickness, and which are its ``core``."""
    depth, share, confined = plies = np.zeros((3, len(core), max(layers, 2)))
    if layers == 1:
        share[:, 0], share[:, 1], confined[:, 1] = 1 - core, core, 1.0
        return plies
    depth[:], share[:] = np.divide(leggauss(layers), 2)
    tied = core > 0
    inner, inside = core[tied, None], np.divide(leggauss(layers - 2), 2)
    depth[tied] = np.hstack([-(1 + inner) / 4, inner * inside[0], (1 + inner) / 4])
    share[tied] = np.hstack([(1 - inner) / 2, inner * inside[1], (1 - inner) / 2])
    confined[tied, 1:-1] = 1.0
    return plies

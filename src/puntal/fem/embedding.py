"""The lengths of bar inside each element."""

import itertools
import math

import numpy as np

from puntal.core.arrays import Array, Indices
from puntal.fem import constants
from puntal.fem.layout import Concrete, Layout
from puntal.fem.mesh import Mesh, hinge_height
from puntal.fem.plan import TOUCHING
from puntal.fem.reinforcement import UNTIED_LENGTH, Bars, untied_length
from puntal.mechanics.cyclic_steel import BAR, virgin_bar


def embed_bars(layout: Layout, mesh: Mesh, elements: np.ndarray) -> tuple[np.ndarray, Indices]:
    """The lengths of bar in order of element, and for each its element and its index in the layout's bars.

    Each element is told where its own lie.
    """
    pieces: list[np.ndarray] = []
    owners = []
    for index, line in enumerate(layout.bars):
        wide, xi, tall, eta = mesh.cover(line.patch)
        inside = np.flatnonzero(wide * tall)
        share, centre, run, across = (wide, xi, "height", "width") if line.vertical else (tall, eta, "width", "height")
        volume = line.area * (wide * tall * elements[run] * (elements[across] if line.smeared else 1.0))[inside]
        spread = (-1 / math.sqrt(3), 1 / math.sqrt(3)) if line.smeared else (0.0,)
        depths = line.depths if layout.settings.layers > 1 else (0.0,)
        for shift, depth in itertools.product(spread, depths):
            position = (centre + shift * share)[inside]
            free = _free_lengths(layout, mesh, line, inside, position) / line.diameter
            piece = np.zeros(len(inside), BAR)
            for slenderness in np.unique(free):
                piece[free == slenderness] = virgin_bar(line.steel, slenderness)
            piece["position"], piece["depth"], piece["volume"] = position, depth, volume / len(spread) / len(depths)
            if line.vertical:
                _link(layout, mesh, line, inside, piece, free * line.diameter, sum(each.size for each in pieces))
            pieces.append(piece)
            owners.append(np.column_stack([inside, np.full(len(inside), index), np.full(len(inside), line.vertical)]))
    owner = np.vstack(owners)
    key = 2 * owner[:, 0] + owner[:, 2]
    order = np.argsort(key, kind="stable")
    firsts = np.searchsorted(key[order], np.arange(2 * mesh.size + 1))
    elements["first_bar"], elements["first_vertical"], elements["end_bar"] = firsts[:-1:2], firsts[1::2], firsts[2::2]
    bars, moved = np.concatenate(pieces, dtype=BAR)[order], np.append(np.argsort(order), -1)
    bars["below"], bars["above"] = moved[bars["below"]], moved[bars["above"]]
    owner = owner[order]
    diameters = np.array([line.diameter for line in layout.bars])[owner[:, 1]]
    _add_bar_grip(layout.concrete, elements, bars, owner, diameters)
    if layout.settings.sliding:
        _add_dowels(elements, bars, owner, diameters)
    return bars, owner[:, :2]


def _link(layout: Layout, mesh: Mesh, line: Bars, inside: Indices, piece: np.ndarray, free: Array, first: int) -> None:
    """Join the lengths of a vertical bar, which count from ``first``, and anchor it in the blocks at its ends."""
    rows, settings = inside // len(mesh.strips), layout.settings
    heights, penetration = np.diff(mesh.levels)[rows], constants.PENETRATION * line.steel.fy * line.diameter
    anchored = (rows == 0) & (line.patch.bottom == 0)
    anchored |= (rows == len(mesh.levels) - 2) & (line.patch.top == layout.height) & layout.loading.double_curvature
    piece["length"] = heights + penetration * anchored * settings.foundation
    piece["gearing"] = heights / piece["length"]
    if not settings.bar_buckling or not len(inside):
        return
    abreast, count = int((rows == rows[0]).sum()), len(inside)
    piece["below"][abreast:] = first + np.arange(count - abreast)
    piece["above"][: count - abreast] = first + np.arange(abreast, count)
    piece["span"] = np.maximum(free, hinge_height(layout))
    piece["gauge"] = free + 2 * penetration  # a crack draws the bar from both of its sides
    if line.steel.fu > line.steel.fy:  # the ultimate strain of wire is already that of cyclic tests
        piece["cyclic_share"] = constants.CYCLIC_SHARE


def _add_dowels(elements: np.ndarray, bars: np.ndarray, owner: Indices, diameters: Array) -> None:
    """``owner`` holds each bar's element, its index in the layout, and whether it is vertical."""
    volumes = bars["volume"] * owner[:, 2]
    steel, weighted = (np.bincount(owner[:, 0], each, len(elements)) for each in (volumes, volumes * diameters))
    elements["dowel_share"] = constants.DOWEL_SHARE
    elements["dowel_strain"] = constants.DOWEL_SLIP * weighted / np.maximum(steel, 1e-9) / elements["height"]


def _add_bar_grip(concrete: Concrete, elements: np.ndarray, bars: np.ndarray, owner: Indices, diameters: Array) -> None:
    """Each bar is a beam on concrete (He and Kwan 2001; Soroushian et al. 1987), across cracks a thickness apart.

    Without it, a shell whose bars are compressed across open cracks would slip sideways within one row of elements.
    """
    bedding = 127 * math.sqrt(concrete.fc) * diameters ** (1 / 3)
    stiffness = (bars["modulus"] * math.pi * diameters**4 / 64) ** 0.25 * (bedding / 4) ** 0.75
    by_length = stiffness * bars["volume"] / (math.pi * diameters**2 / 4)
    intact = concrete.modulus / (2 + 2 * concrete.poisson) * elements["width"] * elements["height"]
    for vertical, name in enumerate(("bar_grip_x", "bar_grip_y")):
        total = np.bincount(owner[:, 0], by_length * (owner[:, 2] == vertical), len(elements))
        elements[name] = np.minimum(total / intact, 1.0)


def _free_lengths(layout: Layout, mesh: Mesh, line: Bars, inside: Indices, position: Array) -> Array:
    """How far a vertical bar spans between ties or, outside them, between horizontal bars; 0 where it can't buckle."""
    free = np.zeros(len(inside))
    if not (line.vertical and layout.settings.bar_buckling):
        return free
    rows, strips = np.divmod(inside, len(mesh.strips))
    along = mesh.extents[strips].mean(axis=1) + position * np.diff(mesh.extents[strips])[:, 0] / 2
    up = (mesh.levels[rows] + mesh.levels[rows + 1]) / 2
    holders = [(bars.patch, bars.spacing) for bars in layout.bars if not bars.vertical and bars.spacing]
    free[:] = UNTIED_LENGTH if holders else untied_length(layout.segments)
    for patch, spacing in holders + [(zone.patch, zone.spacing) for zone in layout.zones]:
        held = (patch.start - TOUCHING <= along) & (along <= patch.end + TOUCHING)
        held &= (patch.bottom <= up) & (up <= patch.top) & (patch.segment == line.patch.segment)
        free[held] = np.minimum(free[held], spacing)
    return free

"""Walls on supports that a wall file can't describe, for the tests and benchmarks of the finite elements."""

import numpy as np

from puntal.fem import mesh as meshing
from puntal.fem.embedding import embed_bars
from puntal.fem.model import WallModel, layout_of
from puntal.fem.plies import plies_of
from puntal.fem.stepper import Stepper
from puntal.fem.structure import HELD, body_of, system_of
from puntal.fem.zones import zones_of

X, Y, Z, RX, RY, RZ = range(6)


def plain_wall(length, height, thickness, size, changes=()):
    """A wall with a trace of steel, free of the foundation's effects."""
    concrete = {"fc": 30, "modulus": 25_000, "ft": 2.5, "gf": 0.2 if size < 800 else 5, "gc": 48}
    return WallModel(
        wall={"length": length, "height": height, "thickness": thickness, "cover": 0},
        concrete=concrete,
        steel={"bar": {"fy": 420}},
        bars={"trace": {"steel": "bar", "ratio": 5e-5, "diameter": 2, "curtains": 1}},
        protocol={"kind": "pushover", "drifts": 0.01},
        analysis={"mesh": size, "foundation": False, "sliding": False},
    ).replace(dict(changes))


class Rig:
    """A plane wall in x and z whose nodes are all free until they are held or tied, and then ``start``ed."""

    def __init__(self, model, elastic=False, steel=True):
        self.layout = layout_of(model)
        self.mesh, self.bends = meshing.mesh_of(self.layout), self.layout.settings.layers > 1
        self.elements = meshing.elements_of(self.layout, self.mesh)
        self.plies = plies_of(self.layout, self.mesh, self.elements)
        self.bars, _ = embed_bars(self.layout, self.mesh, self.elements)
        self.near = zones_of(self.layout, self.mesh, self.elements)
        if not steel:
            self.bars["volume"], self.bars["gearing"] = 0.0, 0.0
        if elastic:
            for name, value in {"cracking": 1, "linear": 1, "peak": 5, "spent": 6, "early_share": 0}.items():
                self.plies[name] = value
            self.plies["fc"] = 3 * self.plies["modulus"]
        self.points = self.mesh.points
        self.x, _, self.z = self.mesh.points.T
        self.left, self.right = self.x == 0, self.x == self.x.max()
        self.bottom, self.top = self.z == 0, self.z == self.z.max()
        self._labels = np.arange(6 * len(self.x)).reshape(-1, 6)
        self._labels[:, [RY] if self.bends else [Y, RX, RY, RZ]] = HELD

    def hold(self, nodes, *freedoms):
        self._labels[np.ix_(nodes, freedoms)] = HELD
        return self

    def tie(self, nodes, freedom):
        self._labels[nodes, freedom] = self._labels[nodes, freedom][0]
        return self

    def start(self, driven=None, reach=None):
        """``driven`` is the nodes and the freedom whose displacement is imposed."""
        equations = np.unique(self._labels, return_inverse=True)[1].reshape(-1, 6) - 1
        arms = np.zeros_like(self.points)
        self.body = body_of(
            self.elements, self.plies, self.bars, self.near, self.bends, self.mesh.nodes, self.points, arms, equations
        )
        size = self.layout.settings.mesh
        self.system = system_of(self.body, np.unique(equations[driven]) if driven else np.zeros(0, int), size)
        self.stepper = Stepper(self.body, self.system, reach or 0.02 * size)
        return self

    def load_edge(self, nodes, freedom, total):
        """Spread a force or a moment evenly along a straight edge."""
        spans = np.linalg.norm(np.diff(self.mesh.points[nodes], axis=0), axis=1)
        shares = (np.append(spans, 0) + np.append(0, spans)) / (2 * spans.sum())
        np.add.at(self.system.loads, self.body.equations[nodes, freedom], total * shares)
        self.system.loads[-1] = 0.0

    def go(self, displacement=0.0, tolerance=1e-3):
        """Find equilibrium, and return the driving force."""
        residual = self.stepper.step(np.array([displacement, 0.0]), tolerance)
        assert residual <= tolerance, f"a residual of {residual} N is left"
        return self.system.forces[0]

    def moved(self, freedom):
        return self.stepper.q[self.body.equations[:, freedom]]


def boundary_strip(curtains, slenderness, strain, ratio=0.021, changes=()):
    """Pull a pinned prism like Chai and Elayer's to ``strain`` and push it back: its largest bow over its thickness."""
    thickness, width = 102.0, 203.0
    length = slenderness * thickness
    bars = {"steel": "bar", "ratio": ratio, "diameter": 9.5, "curtains": curtains}
    bars |= {"cover": 19} if curtains > 1 else {}
    model = plain_wall(width, length, thickness, length / 12, {"bars.trace": bars, "analysis.out_of_plane": True})
    rig = Rig(model.replace(dict(changes)))
    rig.points[:, Y] = rig.layout.settings.imperfection * np.sin(np.pi * rig.z / length)
    rig.hold(rig.bottom, Y, Z).hold(rig.top, Y).hold(rig.left, X).tie(rig.top, Z).start((rig.top, Z))
    bow = 0.0
    for mean in np.append(np.linspace(0, strain, 40)[1:], np.linspace(strain, -0.001, 120)[1:]):
        rig.stepper.step(np.array([mean * length, 0.0]), 20.0)
        bow = max(bow, np.abs(rig.points[:, Y] + rig.moved(Y)).max() / thickness)
        if bow > 0.5:
            break
    return bow

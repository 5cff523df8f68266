"""The curves of the first release, in its order. Users' models and programs count on them, so never change these."""

from puntal.members import Member

_PANELS = ("panel-iterative", "panel-orrego")
_ULLOA = ("ulloa-fct", "ulloa-half-fct", "ulloa-fut", "ulloa-strain", "ulloa-strain-equilibrium")
_ALL = {
    "wall": (*_PANELS, *_ULLOA, "kassem-2010"),
    "deep-beam": _PANELS,
    "corbel": _PANELS,
    "joint": _PANELS,
    "column": ("olaya-2023", "asce41-17", "mcft"),
    "masonry-wall": ("bidirectional-strut",),
}


def released_curves(kind: type[Member]) -> tuple[str, ...]:
    return _ALL.get(kind.kind, ())


def released_defaults(kind: type[Member]) -> tuple[str, ...]:
    """Those that it gave when no method was named."""
    return released_curves(kind)[: 2 if kind.kind == "column" else 1]

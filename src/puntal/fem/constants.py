"""The constants of the additions to Orduz's model. Those with no source were chosen on tests: docs/accuracy.md."""

HINGE = 1.9
"""The foundation confines the concrete, and a bar buckles, over this many thicknesses."""
HELD_STRENGTH, HELD_ENERGY = 2.0, 0.56
"""The least factor on fc, and the factor on Gc, where the foundation confines the concrete."""
PENETRATION = 0.022
"""A bar's strain penetrates concrete by this factor times fy and its diameter: Paulay and Priestley (1992)."""

CRUSHING, CRUSHING_POWER = 23.0, 0.85
"""Gc over √fc in a wall 100 mm thick, and the power of the thickness that it grows with: a thick wall crushes along
a greater height."""
THICKEST = 300.0
"""Gc grows no further beyond this thickness, in mm."""
CONFINED_SLOPE, CONFINED_MOST = 6.0, 1.63
"""Gcc / Gc is 1 + slope × (fcc / fc - 1), up to the most."""
LOOSENING = 0.13
"""A core has no confinement left once the bars around it have lost this share of their stress by buckling."""

ZONE = 2.5
"""The strains that weaken concrete are averaged over a square of this many thicknesses."""
SKEWED = 1.0
"""What a crack at 45° to the bars adds to the 0.27 of Vecchio and Collins (1993)."""
WEAKEST = 0.37
"""The least share of fc in a cracked strut, for 30 MPa. It goes with fc to the -1/3, as in fib Model Code 2010."""
WEAR, SHEAR_WEAR = 0.3, 2.1
"""Cycles divide the strength by 1 + these times the normal and the shear strain travelled with open cracks."""

INTERLOCK = 1.07
"""The factor on the most shear that a crack carries by Vecchio and Collins (1986)."""
SPACING, WIDEST_SPACING = 0.15, 5.0
"""Cracks are this many times the bars' diameter over their ratio apart, but at most this many thicknesses."""
WEB_DOWELS = 0.16
"""Bars resist the slip of a skew crack with this share of their yield force."""

FRICTION, WORN_FRICTION = 0.85, 0.33
"""Of the joint at the base: new, and after endless sliding."""
GRINDING = 68.0
"""The slip, in mm and summed over the cycles, that takes the friction halfway between those two."""
DOWEL_SHARE, DOWEL_SLIP = 0.15, 0.1
"""A bar resists this share of its yield force as a dowel, and half of that at a slip of this share of its diameter."""

CYCLIC_SHARE = 0.6
"""A bar that has yielded both ways breaks at this share of its ultimate strain: Priestley et al. (2007)."""
UNTIED = 1.5
"""The spacing of horizontal bars that are given only as a ratio, in thicknesses."""

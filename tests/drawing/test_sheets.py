import numpy as np
import pytest
from matplotlib.image import imread

from puntal.core.style import Style
from puntal.drawing.chart import Chart, Polygons, rectangles
from puntal.drawing.sheets import ChartSheet


def block(width, colour):
    return Chart([Polygons(rectangles(0, width, 0, 1000), colour)], to_scale=True)


@pytest.mark.parametrize("title", ["Muro <1> & $a$ " * 12, "墙 1"])
@pytest.mark.parametrize("inches", [(4, 5), (9, 2.5)])
def test_charts_drawn_to_scale_share_one_scale_in_the_image(tmp_path, title, inches):
    sheet = ChartSheet([block(3000, "#ff0000"), block(750, "#0000ff")], inches, title, widths=(3000, 750))
    sheet.save_png(tmp_path / "sheet.png", Style("en", "si"))
    image = imread(tmp_path / "sheet.png")[..., :3]
    red, blue = (np.ptp(np.argwhere((image == colour).all(axis=2)), axis=0) for colour in ([1, 0, 0], [0, 0, 1]))
    assert red == pytest.approx([blue[0], 3 * blue[0]], rel=0.06)
    assert blue[1] == pytest.approx(0.75 * blue[0], rel=0.06)

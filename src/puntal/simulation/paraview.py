"""A simulation's frames as a series that ParaView opens, in mm."""

import base64
import re
import zlib
from pathlib import Path

import numpy as np

from puntal.core.files import make_folder
from puntal.fem.results import Simulation

SERIES, FOLDER = "wall.pvd", "paraview"
_LINE, _QUAD = 3, 9  # VTK's kinds of cell
_TYPES = {"f": "Float", "i": "Int", "u": "UInt"}


def write_series(run: Simulation, folder: Path) -> None:
    """``wall.pvd`` lists a file of concrete and a file of bars for each frame; its time is the step.

    The files are written here, with each mesh encoded once: meshio takes as long for them as the analysis does.
    """
    make_folder(folder / FOLDER)
    geometry, entries = run.geometry, []
    ends = geometry.bar_ends(geometry.points).reshape(-1, 3)
    concrete = _mesh(geometry.points, geometry.quads, _QUAD)
    bars = _mesh(ends, np.arange(len(ends)).reshape(-1, 2), _LINE)
    for frame in run.frames:
        directions = geometry.crack_directions(frame).astype(np.float32)
        moved = geometry.bar_ends(frame.displacements).reshape(-1, 3).astype(np.float32)
        broken = frame.bar_broken.astype(np.uint8)
        grids = {
            "concrete": _grid(
                concrete,
                _arrays(displacement=frame.displacements, out_of_plane=frame.out_of_plane),
                _arrays(crack_width=frame.crack_width, crack_direction=directions, crushing=frame.crushing),
            ),
            "bars": _grid(
                bars,
                _arrays(displacement=moved),
                _arrays(strain=frame.bar_strain, peak_strain=frame.bar_peak_strain, broken=broken),
            ),
        }
        for part, (name, grid) in enumerate(grids.items()):
            file = f"{FOLDER}/{name}-{frame.step:06}.vtu"
            _write(folder / file, "UnstructuredGrid", grid)
            entries.append(f'<DataSet timestep="{frame.step}" part="{part}" name="{name}" file="{file}"/>')
    _write(folder / SERIES, "Collection", "\n".join(entries))


def _write(path: Path, kind: str, content: str) -> None:
    about = f'type="{kind}" version="0.1" byte_order="LittleEndian" compressor="vtkZLibDataCompressor"'
    path.write_text(f'<?xml version="1.0"?>\n<VTKFile {about}>\n<{kind}>\n{content}\n</{kind}>\n</VTKFile>\n', "utf-8")


def _mesh(points: np.ndarray, cells: np.ndarray, kind: int) -> str:
    """The part of a grid that is the same in every frame."""
    offsets, kinds = cells.shape[1] * np.arange(1, len(cells) + 1), np.full(len(cells), kind, np.uint8)
    return (
        f'<Piece NumberOfPoints="{len(points)}" NumberOfCells="{len(cells)}">\n'
        f"<Points>\n{_arrays(Points=points)}</Points>\n"
        f"<Cells>\n{_arrays(connectivity=cells.ravel(), offsets=offsets, types=kinds)}</Cells>\n"
    )


def _grid(mesh: str, at_points: str, in_cells: str) -> str:
    return f"{mesh}<PointData>\n{at_points}</PointData>\n<CellData>\n{in_cells}</CellData>\n</Piece>"


def _arrays(**named: np.ndarray) -> str:
    """Each array as one compressed block, after a header of the count of blocks and their sizes."""
    lines = []
    for name, values in named.items():
        packed = zlib.compress(values.astype(values.dtype.newbyteorder("<")).tobytes(), 1)
        header = np.array([1, values.nbytes, values.nbytes, len(packed)], "<u4").tobytes()
        about = f'type="{_TYPES[values.dtype.kind]}{8 * values.itemsize}" Name="{name}" format="binary"'
        about += f' NumberOfComponents="{values.shape[1]}"' if values.ndim > 1 else ""
        lines.append(
            f"<DataArray {about}>{(base64.b64encode(header) + base64.b64encode(packed)).decode()}</DataArray>\n"
        )
    return "".join(lines)


def frames_in(folder: Path) -> list[Path]:
    """The files that ``write_series`` wrote for the frames, and none of the user's."""
    found = (folder / FOLDER).glob("*.vtu")
    return [path for path in found if re.fullmatch(r"(concrete|bars)-\d{6}\.vtu", path.name)]

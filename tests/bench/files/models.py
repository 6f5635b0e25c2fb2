"""Large OBJ files for the benchmarks, as lines of text."""
import math
import random
from typing import Callable, Iterator

Lines = Iterator[str]


def terrain_points(side: int) -> Iterator[tuple[float, float, float]]:
    for row in range(side + 1):
        for column in range(side + 1):
            s, t = column / side, row / side
            yield s, t, 0.2 * math.sin(23 * s) * math.cos(17 * t)


def terrain_vertices(side: int) -> Lines:
    for s, t, height in terrain_points(side):
        yield f"v {2 * s - 1:.6f} {height:.6f} {1 - 2 * t:.6f}\n"


def terrain_cells(side: int) -> Iterator[tuple[int, int, int, int]]:
    for row in range(side):
        for first in range(row * (side + 1) + 1, (row + 1) * (side + 1)):
            yield first, first + 1, first + side + 2, first + side + 1


def terrain_triangles(side: int) -> Iterator[tuple[int, int, int]]:
    for a, b, c, d in terrain_cells(side):
        yield from ((a, b, c), (a, c, d))


def terrain_lists(side: int) -> Lines:
    yield from terrain_vertices(side)
    for s, t, _ in terrain_points(side):
        yield f"vt {s:.6f} {t:.6f}\n"
    for s, t, height in terrain_points(side):
        x, z = math.cos(23 * s) * height, math.sin(17 * t) * height
        yield f"vn {x:.6f} {math.sqrt(1 - x * x - z * z):.6f} {z:.6f}\n"


def face(corners: tuple[int, ...]) -> str:
    return "f " + " ".join(f"{index}/{index}/{index}" for index in corners) + "\n"


def plain(side: int) -> Lines:
    """2 side^2 triangles, with v, vt and vn."""
    yield from terrain_lists(side)
    yield from map(face, terrain_triangles(side))


def quads(side: int) -> Lines:
    yield from terrain_lists(side)
    yield from map(face, terrain_cells(side))


def shuffled(side: int) -> Lines:
    yield from terrain_lists(side)
    triangles = list(terrain_triangles(side))
    random.Random(1).shuffle(triangles)
    yield from map(face, triangles)


def no_normals(side: int) -> Lines:
    yield from terrain_vertices(side)
    yield from (f"f {a} {b} {c}\n" for a, b, c in terrain_triangles(side))


def decimal_commas(side: int) -> Lines:
    return (line.replace(".", ",").replace("\n", "\r\n") for line in plain(side))


def exponents(side: int) -> Lines:
    """Every digit of a double, as numpy.savetxt writes them."""
    for keyword, *numbers in map(str.split, terrain_lists(side)):
        yield " ".join([keyword, *(f"{float(number):.18e}" for number in numbers)]) + "\n"
    yield from map(face, terrain_triangles(side))


def before_each_face(keyword: str) -> Callable[[int], Lines]:
    def lines(side: int) -> Lines:
        yield from terrain_lists(side)
        for number, corners in enumerate(terrain_triangles(side)):
            yield f"{keyword} name{number % 50}\n" + face(corners)
    return lines


def stars(side: int) -> Lines:
    """Concave faces of 10,000 corners."""
    corners = 10000
    for star in range(2 * side * side // corners):
        for corner in range(corners):
            radius, angle = 1 - 0.3 * (corner % 2), math.tau * corner / corners
            yield f"v {radius * math.cos(angle):.6f} {radius * math.sin(angle):.6f} {star}\n"
        yield "f " + " ".join(map(str, range(-corners, 0))) + "\n"


AWKWARD: dict[str, Callable[[int], Lines]] = {
    "plain": plain,
    "quads": quads,
    "shuffled": shuffled,
    "no-normals": no_normals,
    "decimal-commas": decimal_commas,
    "exponents": exponents,
    "usemtl-each-face": before_each_face("usemtl"),
    "group-each-face": before_each_face("g"),
    "10000-corners": stars,
}

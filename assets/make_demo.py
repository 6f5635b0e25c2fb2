#!/usr/bin/env python3
"""Writes the demo beside this script: demo.json, and in demo/ its models and the floor's shadows.

The scene is a round court with a colonnade. The camera holds the knot in the middle, cuts through
the floor and some columns, and leaves others outside.
"""
import itertools
import json
import math
import re
import struct
import zlib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator, Sequence

Vector = tuple[float, float, float]
Point = tuple[float, float]

COURT_RADIUS = 6.6
COLONNADE_RADIUS = 5.7
COLUMN_HEIGHT = 3.0
BAY_DEGREES = 22.5
SUNLIGHT: Vector = (0.55, -0.8, -0.4)
SHADOW_SIZE = 384

# name: diffuse colour, specular level, shininess
MATERIALS: dict[str, tuple[Vector, float, int]] = {
    "marble": ((0.93, 0.89, 0.81), 0.08, 20),
    "light-tile": ((0.84, 0.81, 0.75), 0, 1),
    "dark-tile": ((0.42, 0.5, 0.58), 0, 1),
    "slate": ((0.24, 0.28, 0.35), 0.1, 20),
    "gold": ((1, 0.68, 0.16), 0.7, 48),
    "paint": ((0.8, 0.8, 0.8), 0.45, 60),
}
SHADOWED = ("light-tile", "dark-tile")


def add(a: Vector, b: Vector, times: float = 1) -> Vector:
    return (a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2])


def cross(a: Vector, b: Vector) -> Vector:
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


def unit(v: Vector) -> Vector:
    return add((0, 0, 0), v, 1 / math.hypot(*v))


def turned(v: Vector, degrees: float) -> Vector:
    """About the y axis."""
    sine, cosine = math.sin(math.radians(degrees)), math.cos(math.radians(degrees))
    return (cosine * v[0] + sine * v[2], v[1], cosine * v[2] - sine * v[0])


def around(radius: float, degrees: float, height: float = 0) -> Vector:
    return turned((0, height, radius), degrees)


def rounded(v: Vector) -> Vector:
    return (round(v[0], 4) + 0.0, round(v[1], 4) + 0.0, round(v[2], 4) + 0.0)


# Models. They have no normals: the loader smooths faces that meet gently.

@dataclass
class Model:
    name: str
    faces: dict[str, list[list[Vector]]] = field(default_factory=dict)  # by material

    def add_face(self, material: str, corners: Sequence[Vector]) -> None:
        """A corner that repeats, as at the pole of a sphere, counts once."""
        distinct = list(dict.fromkeys(rounded(corner) for corner in corners))
        if len(distinct) >= 3:
            self.faces.setdefault(material, []).append(distinct)

    def add_skin(self, material: str, rings: Sequence[Sequence[Vector]]) -> "Model":
        """Joins each closed ring of points to the next."""
        for lower, upper in zip(rings, rings[1:]):
            for i in range(len(lower)):
                self.add_face(material, [lower[i - 1], lower[i], upper[i], upper[i - 1]])
        return self

    def add_lathe(self, material: str, profile: Sequence[Point], sides: int) -> "Model":
        """Spins (radius, height) points, listed from the bottom up, about the y axis."""
        return self.add_skin(material, [
            [around(radius, 360 * (i + 0.5) / sides, height) for i in range(sides)]
            for radius, height in profile])

    def add_slab(self, material: str, width: float, bottom: float, top: float) -> "Model":
        corner = width / math.sqrt(2)
        return self.add_lathe(material, [(0, bottom), (corner, bottom), (corner, top), (0, top)], 4)


def arc(centre: Point, radius: float, start: float, end: float, steps: int) -> list[Point]:
    angles = (math.radians(start + (end - start) * i / steps) for i in range(steps + 1))
    return [(centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in angles]


def floor() -> Model:
    model, sectors = Model("floor"), 32
    radii = [0, 1.5, 1.9, 2.35, 2.9, 3.55, 4.3, 5.1, 6.3, COURT_RADIUS]
    for ring, (inner, outer) in enumerate(zip(radii, radii[1:])):
        for sector in range(sectors):
            start, end = (360 * (i + 0.5) / sectors for i in (sector, sector + 1))
            is_dark = ring in (0, 8) or (ring != 7 and (ring + sector) % 2 == 0)
            model.add_face("dark-tile" if is_dark else "light-tile", [
                around(inner, start), around(outer, start), around(outer, end), around(inner, end)])
    return model.add_lathe("slate", [(COURT_RADIUS, -0.3), (COURT_RADIUS, 0)], sectors)


def column() -> Model:
    top = COLUMN_HEIGHT
    profile = [(0.35, 0.12), (0.36, 0.18), (0.34, 0.24), (0.26, 0.26), (0.255, 1.1),
               (0.235, 2), (0.21, top - 0.3), (0.31, top - 0.2), (0.34, top - 0.12)]
    model = Model("column").add_lathe("marble", profile, 14)
    return model.add_slab("marble", 0.76, 0, 0.12).add_slab("marble", 0.72, top - 0.12, top)


def lintel() -> Model:
    """Spans from a column on the +z axis to the next."""
    section = [(-0.27, 0), (-0.27, 0.26), (-0.38, 0.3), (-0.38, 0.4),
               (0.38, 0.4), (0.38, 0.3), (0.27, 0.26), (0.27, 0)]
    rings = [[around(COLONNADE_RADIUS + out, BAY_DEGREES * step / 3, COLUMN_HEIGHT + up)
              for out, up in reversed(section)] for step in range(4)]
    model = Model("lintel").add_skin("marble", rings[::-1])
    model.add_face("marble", rings[0])
    model.add_face("marble", rings[-1][::-1])
    return model


def knot() -> Model:
    """A tube along a trefoil."""
    def centre(t: float) -> Vector:
        return (0.3 * (math.sin(t) + 2 * math.sin(2 * t)),
                0.3 * (math.cos(t) - 2 * math.cos(2 * t)), -0.36 * math.sin(3 * t))

    rings, steps = [], 120
    for step in range(steps):
        t = math.tau * step / steps
        along = unit(add(centre(t + 0.001), centre(t - 0.001), -1))
        side = unit(cross(along, (0, 0, 1)))
        up = cross(along, side)
        rings.append([add(add(centre(t), side, x), up, y)
                      for x, y in arc((0, 0), 0.19, 0, 360, 14)[:-1]])
    return Model("knot").add_skin("gold", rings + rings[:1])


def pedestal() -> Model:
    steps = [(1.25, 0), (1.25, 0.14), (0.98, 0.14), (0.98, 0.28), (0.7, 0.28)]
    drum = [(0.7, 0.28), (0.7, 0.62), (0.8, 0.62), (0.8, 0.72), (0, 0.72)]
    return Model("pedestal").add_lathe("marble", steps, 32).add_lathe("slate", drum, 32)


def icosahedron() -> Model:
    golden = (1 + math.sqrt(5)) / 2
    corners: list[Vector] = []
    for a, b in itertools.product((-1, 1), (-golden, golden)):
        corners += [(0, a, b), (a, b, 0), (b, 0, a)]
    model = Model("icosahedron")
    for face in itertools.combinations(corners, 3):
        if all(math.dist(p, q) < 2.1 for p, q in itertools.combinations(face, 2)):
            normal = cross(add(face[1], face[0], -1), add(face[2], face[0], -1))
            outward = sum(n * p for n, p in zip(normal, face[0])) > 0
            model.add_face("paint", [add((0, 0.5, 0), corner, 0.5 / golden)
                                     for corner in (face if outward else face[::-1])])
    return model


def obj_text(model: Model) -> str:
    numbers: dict[Vector, int] = {}
    is_shadowed = any(material in SHADOWED for material in model.faces)
    form = "{0}/{0}" if is_shadowed else "{0}"
    faces = []
    for material, polygons in model.faces.items():
        faces.append(f"usemtl {material}")
        for polygon in polygons:
            indices = (numbers.setdefault(corner, len(numbers) + 1) for corner in polygon)
            faces.append("f " + " ".join(form.format(index) for index in indices))
    lines = ["# Written by make_demo.py", "mtllib materials.mtl", f"o {model.name}"]
    lines += ["v {:g} {:g} {:g}".format(*corner) for corner in numbers]
    if is_shadowed:
        lines += ["vt {:.4f} {:.4f}".format(*floor_place(corner)) for corner in numbers]
    return "\n".join(lines + faces) + "\n"


def mtl_text() -> str:
    lines = ["# Written by make_demo.py"]
    for name, (diffuse, specular, shininess) in MATERIALS.items():
        lines += ["", f"newmtl {name}", "Kd {:g} {:g} {:g}".format(*diffuse)]
        if specular:
            lines += [f"Ks {specular:g} {specular:g} {specular:g}", f"Ns {shininess}"]
        if name in SHADOWED:
            lines.append("map_Kd -clamp on shadows.png")
    return "\n".join(lines) + "\n"


# The scene

@dataclass
class Node:
    name: str
    model: Model | None = None
    place: Vector = (0, 0, 0)
    turn: float = 0
    scale: float = 1
    color: str = ""
    children: Sequence["Node"] = ()

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def faces(self) -> Iterator[list[Vector]]:
        """All under it, in its parent's coordinates."""
        own = self.model.faces.values() if self.model else ()
        for face in itertools.chain(*own, *(child.faces() for child in self.children)):
            yield [add(self.place, turned(corner, self.turn), self.scale) for corner in face]

    def to_json(self) -> dict[str, object]:
        fields: dict[str, object] = {
            "name": self.name,
            "model": self.model and f"demo/{self.model.name}.obj",
            "translate": any(self.place) and rounded(self.place),
            "rotate": self.turn and (0, self.turn, 0),
            "scale": self.scale != 1 and self.scale,
            "color": self.color,
            "children": [child.to_json() for child in self.children]}
        return {key: value for key, value in fields.items() if value}


def colonnade() -> Node:
    pillar, beam, count = column(), lintel(), 11
    bays = []
    for i in range(count):
        parts = [Node("column", pillar, (0, 0, COLONNADE_RADIUS))]
        if i < count - 1:
            parts.append(Node("lintel", beam))
        bays.append(Node(f"bay {i + 1}", turn=i * BAY_DEGREES, children=parts))
    return Node("colonnade", turn=180 - BAY_DEGREES * (count - 1) / 2, children=bays)


def furniture() -> list[Node]:
    sphere = Model("sphere").add_lathe("paint", arc((0, 0.5), 0.5, -90, 90, 18), 36)
    slope = [(0.5 * share, 1.3 * (1 - share)) for share in (1, 0.6, 0.3, 0.12, 0.04, 0)]
    cone = Model("cone").add_lathe("paint", [(0, 0), *slope], 36)
    cube = Model("cube").add_slab("paint", 1, 0, 1)
    torus = Model("torus").add_lathe("paint", arc((0.5, 0.2), 0.2, 0, 360, 16), 36)
    gem = icosahedron()
    return [
        Node("monument", pedestal(), children=[Node("knot", knot(), (0, 1.82, 0), 15, 1.05)]),
        Node("sphere", sphere, around(2.3, -33), scale=1.1, color="#e8553c"),
        Node("cone", cone, around(3, 105), scale=1.3, color="#1fa896"),
        Node("torus", torus, around(2.95, 52), scale=1, color="#3d86e0"),
        Node("cube", cube, around(3.9, -96), 25, color="#3d86e0",
             children=[Node("gem", gem, (0, 1, 0), 20, 0.8, "#c86bd0")]),
        Node("near gem", gem, around(5.5, -35), 40, 1.1, "#1fa896"),
        Node("near cube", cube, around(5.6, 58), 10, 0.7, "#e8553c"),
        Node("far sphere", sphere, around(4, 165), scale=0.9, color="#c86bd0"),
        colonnade()]


def scene_text(nodes: Sequence[Node]) -> str:
    camera = {"eye": (1.9, 2.9, 7.6), "target": (0, 1.25, 0), "fov": 34, "near": 4,
              "far": 14.2, "sway": 35}
    scene = {
        "version": 1,
        "layout": "quad",
        "ambient": (0.3, 0.32, 0.38),
        "viewports": [{"view": "camera", "shading": "phong", "camera": camera},
                      {"view": "observer"}, {"view": "ndc"}, {"view": "top", "frustum": True}],
        "lights": [{"type": "directional", "direction": SUNLIGHT, "color": (0.82, 0.76, 0.66)},
                   {"type": "directional", "direction": (-0.7, -0.1, -0.6),
                    "color": (0.2, 0.23, 0.3)}],
        "nodes": [node.to_json() for node in nodes]}
    text = json.dumps(scene, indent=2)
    return re.sub(r"\[\s+([-\d.,\s]+?)\s+\]", lambda m: f"[{' '.join(m[1].split())}]", text) + "\n"


# The floor's texture: the shadows that the sun casts on it

Grid = list[list[float]]


def floor_place(v: Vector) -> Point:
    return (0.5 + v[0] / (2 * COURT_RADIUS), 0.5 - v[2] / (2 * COURT_RADIUS))


def fill(grid: Grid, polygon: Sequence[Point]) -> None:
    """Sets the cells between a polygon's leftmost and rightmost edges."""
    heights = [y for _, y in polygon]
    edges = list(zip(polygon, [*polygon[1:], polygon[0]]))
    for row in range(max(math.ceil(min(heights)), 0), min(math.ceil(max(heights)), len(grid))):
        crossings = [x0 + (x1 - x0) * (row - y0) / (y1 - y0)
                     for (x0, y0), (x1, y1) in edges if (y0 <= row) != (y1 <= row)]
        for x in range(max(math.ceil(min(crossings)), 0),
                       min(math.ceil(max(crossings)), len(grid))):
            grid[row][x] = 1


def blurred(grid: Grid, reach: int) -> Grid:
    """A box filter, twice each way; each pass transposes."""
    for _ in range(4):
        rows = [[sum(row[max(x - reach, 0):x + reach + 1]) / (2 * reach + 1)
                 for x in range(len(row))] for row in grid]
        grid = [list(line) for line in zip(*rows)]
    return grid


def shadow_of(faces: Sequence[Sequence[Vector]], light: Vector, softness: int) -> Grid:
    grid = [[0.0] * SHADOW_SIZE for _ in range(SHADOW_SIZE)]
    for face in faces:
        places = (floor_place(add(corner, light, -corner[1] / light[1])) for corner in face)
        fill(grid, [(s * SHADOW_SIZE - 0.5, (1 - t) * SHADOW_SIZE - 0.5) for s, t in places])
    return blurred(grid, softness)


def grey_png(rows: Sequence[bytes]) -> bytes:
    def chunk(body: bytes) -> bytes:
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    header = struct.pack(">IIBBBBB", len(rows[0]), len(rows), 8, 0, 0, 0, 0)
    pixels = zlib.compress(b"".join(b"\0" + row for row in rows), 9)
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR" + header) + chunk(b"IDAT" + pixels) + chunk(b"IEND")


def shadow_png(nodes: Sequence[Node]) -> bytes:
    faces = [face for node in nodes for face in node.faces()]
    cast = shadow_of(faces, SUNLIGHT, 1)
    low_faces = [face for face in faces if max(corner[1] for corner in face) < 1.05]
    contact = shadow_of(low_faces, (0, -1, 0), 4)
    return grey_png([bytes(round(255 * (1 - 0.42 * a) * (1 - 0.5 * b)) for a, b in zip(*rows))
                     for rows in zip(cast, contact)])


def main() -> None:
    folder = Path(__file__).resolve().parent / "demo"
    folder.mkdir(exist_ok=True)
    standing = furniture()
    nodes = [Node("floor", floor()), *standing]
    for node in Node("all", children=nodes).walk():
        if node.model:
            (folder / f"{node.model.name}.obj").write_text(obj_text(node.model))
    (folder / "materials.mtl").write_text(mtl_text())
    (folder / "shadows.png").write_bytes(shadow_png(standing))
    (folder.parent / "demo.json").write_text(scene_text(nodes))


if __name__ == "__main__":
    main()

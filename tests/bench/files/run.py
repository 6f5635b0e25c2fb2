"""Times whole processes: `outcode info` beside tinyobjloader, and `outcode render` beside f3d.

usage: run.py load OUTCODE TINYOBJ_PARSE FOLDER
       run.py picture OUTCODE FOLDER

The models are written to FOLDER once, and kept there."""
import json
import os
import shutil
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import models

BUNNY = "/usr/share/glmark2/models/bunny.obj"
LARGE, TENTH = 1000, 316  # cells along a side of the terrain
ROUNDS = 5


@dataclass
class Run:
    seconds: float
    peak_bytes: int
    output: bytes


def run(command: list[str]) -> Run:
    """GNU time reports the peak, since a child of this process would inherit its own."""
    start = time.perf_counter()
    done = subprocess.run(["time", "--format=%M", *command], capture_output=True)
    seconds = time.perf_counter() - start
    if done.returncode != 0:
        sys.exit(f"{' '.join(command)}: {done.stderr.decode(errors='replace')}")
    return Run(seconds, 1024 * int(done.stderr.split()[-1]), done.stdout)


def race(*commands: list[str]) -> list[Run]:
    """They take turns. Each gets its median time and its highest peak."""
    rounds = [[run(command) for command in commands] for _ in range(ROUNDS)]
    return [Run(statistics.median(each.seconds for each in runs),
                max(each.peak_bytes for each in runs), runs[0].output) for runs in zip(*rounds)]


def model_file(folder: Path, kind: str, side: int) -> Path:
    path = folder / f"{kind}-{side}.obj"
    if not path.exists():
        unfinished = path.with_suffix(".part")
        with unfinished.open("w", newline="") as file:
            file.writelines(models.AWKWARD[kind](side))
            file.flush()
            os.fsync(file.fileno())  # or it would be written while the clock runs
        unfinished.rename(path)
    return path


def row(name: str, *cells: str) -> None:
    print(f"{name:18}" + "".join(f"{cell:>13}" for cell in cells), flush=True)


def load(outcode: str, tinyobj: str, folder: Path) -> None:
    large = model_file(folder, "plain", LARGE)
    small = [model_file(folder, kind, TENTH) for kind in models.AWKWARD]
    ours, theirs, *others = race([outcode, "info", "--json", str(large)], [tinyobj, str(large)],
                                 *([outcode, "info", "--json", str(path)] for path in small))
    if json.loads(ours.output)["triangles"] != int(theirs.output):
        sys.exit("the two loaders count different triangles")

    row("model", "MB", "triangles", "outcode ms", "ns/triangle", "peak/file")
    for path, result in zip([large, *small], [ours, *others]):
        size, triangles = path.stat().st_size, json.loads(result.output)["triangles"]
        row(path.stem.rpartition("-")[0], f"{size / 1e6:.0f}", str(triangles),
            f"{1e3 * result.seconds:.0f}", f"{1e9 * result.seconds / triangles:.0f}",
            f"{result.peak_bytes / size:.2f}")
    print(f"On the first, tinyobjloader takes {1e3 * theirs.seconds:.0f} ms: "
          f"{theirs.seconds / ours.seconds:.1f}x as long.")
    print(f"Ten times the triangles take {ours.seconds / others[0].seconds:.1f}x as long.")


def picture(outcode: str, folder: Path) -> None:
    ours, theirs = folder / "bunny-outcode.png", folder / "bunny-f3d.png"
    commands = {ours: [outcode, "render", BUNNY, "--size=1920x1080", "-o", str(ours)]}
    if shutil.which("f3d"):
        commands[theirs] = ["xvfb-run", "--auto-servernum", "f3d", BUNNY,
                            "--resolution=1920,1080", f"--output={theirs}"]
    results = race(*commands.values())
    row("1920x1080", "ms", "PNG kB", "peak MB", "ratio")
    for path, result in zip(commands, results):
        row(path.stem, f"{1e3 * result.seconds:.0f}", f"{path.stat().st_size / 1e3:.0f}",
            f"{result.peak_bytes / 1e6:.0f}", f"{result.seconds / results[0].seconds:.1f}x")
    if theirs not in commands:
        print("Install f3d to compare with it.")


def main() -> None:
    section, *programs, folder = sys.argv[1:]
    Path(folder).mkdir(exist_ok=True)
    if section == "load":
        load(programs[0], programs[1], Path(folder))
    else:
        picture(programs[0], Path(folder))


if __name__ == "__main__":
    main()

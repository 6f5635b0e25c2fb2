"""Runs the benchmarks. Times swing between runs, so compare only within one."""
import argparse
import json
import os
import platform
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import geometric_mean
from typing import Callable

from clients import Renderer, list_scenes

# The clear scene draws nothing, so it is shown but counts towards no mean.
UNCOUNTED = "clear"


@dataclass
class Bench:
    ours: Renderer
    seconds: float
    rounds: int

    def time(self, scene: str, *renderers: Renderer) -> list[float]:
        """Milliseconds a frame for each. They take turns, and each keeps its best round."""
        rounds = [[float(renderer.draw(scene, self.seconds)["ms"]) for renderer in renderers]
                  for _ in range(self.rounds)]
        return [min(times) for times in zip(*rounds)]


def row(name: str, *cells: str) -> None:
    print(f"{name:20}" + "".join(f"{cell:>13}" for cell in cells), flush=True)


def against_llvmpipe(bench: Bench, scenes: list[str]) -> None:
    row("scene", "llvmpipe ms", "outcode ms", "ratio", "differing")
    ratios = []
    for scene in scenes:
        theirs, ours = bench.time(scene, bench.ours.llvmpipe(), bench.ours)
        row(scene, f"{theirs:.2f}", f"{ours:.2f}", f"{theirs / ours:.1f}x",
            f"{bench.ours.share_differing(scene):.2%}")
        if scene != UNCOUNTED:
            ratios.append(theirs / ours)
    if len(ratios) > 1:
        row("geometric mean", "", "", f"{geometric_mean(ratios):.1f}x")
        row("lowest", "", "", f"{min(ratios):.1f}x")


def with_avx2(bench: Bench, scenes: list[str]) -> None:
    if "avx2" in cpu_field("flags").split():
        against_llvmpipe(replace(bench, ours=replace(bench.ours, isa="avx2")), scenes)
    else:
        print("This CPU lacks AVX2.")


def with_pauses(bench: Bench, scenes: list[str]) -> None:
    """As in a program that waits for its display, the threads have fallen asleep by each frame."""
    against_llvmpipe(replace(bench, ours=replace(bench.ours, pause_ms=15)), scenes)


def thread_scaling(bench: Bench, scenes: list[str]) -> None:
    """What the machine allows is the gain from running that many one-thread processes at once.
    The serial share is the part of one thread's frame that passes before glFinish is called."""
    single, count = replace(bench.ours, threads=1), bench.ours.threads
    row("scene", "1 thread ms", f"{count} threads ms", "speed-up", "machine", "serial share")
    for scene in scenes:
        one, many = bench.time(scene, single, bench.ours)
        with ThreadPoolExecutor(count) as pool:
            crowded = pool.map(lambda _: bench.time(scene, single)[0], range(count))
            allowed = sum(one / each for each in crowded)
        serial = single.draw(scene, bench.seconds).get("calling_share")
        row(scene, f"{one:.2f}", f"{many:.2f}", f"{one / many:.2f}x", f"{allowed:.2f}x",
            f"{float(serial):.1%}" if serial else "")


def small_pictures(bench: Bench, scenes: list[str]) -> None:
    small = replace(bench.ours, size="84x84")
    row("scene", "llvmpipe ms", "1 thread ms", f"{small.threads} threads ms", "threads cost")
    for scene in scenes:
        theirs, one, many = bench.time(scene, small.llvmpipe(), replace(small, threads=1), small)
        row(scene, f"{theirs:.3f}", f"{one:.3f}", f"{many:.3f}", f"{many / one - 1:+.0%}")


def floors(bench: Bench, scenes: list[str]) -> None:
    row("scene", "outcode ms", "write frame", "read meshes", "over floor")
    for scene in scenes:
        report = bench.ours.draw(scene, bench.seconds, f"--floors={bench.ours.threads}")
        if "write_ms" in report:
            ours, write, read = (float(report[key]) for key in ("ms", "write_ms", "read_ms"))
            row(scene, f"{ours:.2f}", f"{write:.3f}", f"{read:.3f}",
                f"{ours / (write + read):.1f}x")


@dataclass
class Section:
    title: str
    measure: Callable[[Bench, list[str]], None]
    groups: tuple[str, ...] = ("common",)


SECTIONS = {
    "common": Section("Common scenes at 1920x1080", against_llvmpipe),
    "unusual": Section("Scenes off the beaten path", against_llvmpipe, ("unusual",)),
    "mujoco": Section("MuJoCo's renderer at 640x480", against_llvmpipe, ("mujoco",)),
    "avx2": Section("With OUTCODE_ISA=avx2", with_avx2),
    "paused": Section("With 15 ms of sleep before each frame", with_pauses),
    "threads": Section("One thread against several", thread_scaling),
    "small": Section("At 84x84", small_pictures, ("common", "mujoco")),
    "floors": Section("Against writing the frame once and reading the meshes once", floors),
}


def cpu_field(name: str) -> str:
    for line in Path("/proc/cpuinfo").read_text().splitlines():
        if line.startswith(name):
            return line.partition(":")[2].strip()
    return ""


def meson_benchmarks(build: Path) -> dict[str, dict]:
    """Those that print their own tables, registered with Meson's benchmark()."""
    listed = json.loads((build / "meson-info/intro-benchmarks.json").read_text())
    return {benchmark["name"]: benchmark for benchmark in listed}


def argument_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME",
                        help="sections to run, and scenes to run them on (default: all)")
    parser.add_argument("--list", action="store_true", help="name the sections and scenes")
    parser.add_argument("--seconds", type=float, default=0.5, help="for one timing (default: 0.5)")
    parser.add_argument("--rounds", type=int, default=2, help="timings of each (default: 2)")
    parser.add_argument("--threads", type=int, default=2, help="for each renderer (default: 2)")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    return parser


def main() -> int:
    parser = argument_parser()
    arguments = parser.parse_intermixed_args()
    scenes, others = list_scenes(arguments.build), meson_benchmarks(arguments.build)
    sections = [*SECTIONS, *others]
    if arguments.list:
        print("sections:", *sections)
        print("scenes:", *scenes)
        return 0
    for name in set(arguments.names) - {*sections, *scenes}:
        parser.error(f"no section or scene '{name}'; --list names them")
    if min(arguments.seconds, arguments.rounds, arguments.threads) <= 0:
        parser.error("--seconds, --rounds and --threads must be above zero")

    bench = Bench(Renderer(arguments.build, "outcode", arguments.threads), arguments.seconds,
                  arguments.rounds)
    chosen_scenes = [name for name in arguments.names if name in scenes]
    chosen_sections = [name for name in arguments.names if name in sections]
    print(f"{cpu_field('model name') or platform.machine()}, {len(os.sched_getaffinity(0))} cores, "
          f"{arguments.threads} threads each. Differing: pixels more than 8/255 from llvmpipe's.")
    if chosen_scenes and not chosen_sections:
        against_llvmpipe(bench, chosen_scenes)
        return 0

    status = 0
    for name in chosen_sections or sections:
        if name in others:
            print(f"\n{name}", flush=True)
            environment = os.environ | others[name]["env"]
            environment["OUTCODE_THREADS"] = str(arguments.threads)
            status |= subprocess.call(others[name]["cmd"], env=environment,
                                      cwd=others[name]["workdir"] or arguments.build) != 0
        else:
            section = SECTIONS[name]
            print(f"\n{name}: {section.title}")
            section.measure(bench, chosen_scenes or
                            [scene for scene, group in scenes.items() if group in section.groups])
    return status


if __name__ == "__main__":
    sys.exit(main())

"""Runs the OpenGL clients of gl/ on our libOSMesa or on Mesa's."""
import os
import subprocess
import sys
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Optional

MUJOCO_MODELS = {"humanoid": "/usr/share/mujoco/model/humanoid/humanoid.xml"}

Report = dict[str, str]


def run_for_report(command: list[str], environment: Optional[dict[str, str]] = None) -> Report:
    done = subprocess.run(command, env=environment, stdout=subprocess.PIPE, text=True)
    if done.returncode != 0:
        sys.exit(f"{' '.join(command)}: exit status {done.returncode}")
    return dict(line.split("=", 1) for line in done.stdout.splitlines() if "=" in line)


def list_scenes(build: Path) -> dict[str, str]:
    """The group of each scene."""
    scenes = run_for_report([str(build / "tests/bench/gl/scene_client")])
    return scenes | {name: "mujoco" for name in MUJOCO_MODELS}


@dataclass(frozen=True)
class Renderer:
    build: Path
    name: str  # "outcode" or "llvmpipe"
    threads: int
    isa: Optional[str] = None
    size: Optional[str] = None
    pause_ms: int = 0

    def llvmpipe(self) -> "Renderer":
        return replace(self, name="llvmpipe")

    def environment(self) -> dict[str, str]:
        if self.name == "llvmpipe":
            # Mesa keeps some memory to the end, which would fail a build with sanitizers.
            return dict(os.environ, GALLIUM_DRIVER="llvmpipe", LP_NUM_THREADS=str(self.threads),
                        LD_LIBRARY_PATH="", LSAN_OPTIONS="detect_leaks=0")
        ours = dict(os.environ, OUTCODE_THREADS=str(self.threads),
                    LD_LIBRARY_PATH=str(self.build / "src/gl"))
        return ours | ({"OUTCODE_ISA": self.isa} if self.isa else {})

    def draw(self, scene: str, seconds: float, *options: str) -> Report:
        program = "mujoco_client" if scene in MUJOCO_MODELS else "scene_client"
        command = [str(self.build / "tests/bench/gl" / program), MUJOCO_MODELS.get(scene, scene),
                   f"--seconds={seconds}", f"--pause={self.pause_ms}", *options]
        if self.size:
            command.append(f"--size={self.size}")
        report = run_for_report(command, self.environment())
        if not report["renderer"].startswith(self.name):
            sys.exit(f"{scene} ran on {report['renderer']}, not on {self.name}")
        return report

    def share_differing(self, scene: str) -> float:
        """The share of pixels more than 8/255 from llvmpipe's. Both pictures are kept."""
        folder = self.build / "tests/bench/pictures"
        folder.mkdir(exist_ok=True)
        theirs, ours = folder / f"{scene}-llvmpipe.ppm", folder / f"{scene}-outcode.ppm"
        self.llvmpipe().draw(scene, 0, f"--save={theirs}")
        return float(self.draw(scene, 0, f"--save={ours}", f"--compare={theirs}")["differing"])

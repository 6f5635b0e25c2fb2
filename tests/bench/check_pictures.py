"""usage: check_pictures.py BUILD

A time counts only if the picture is right: compares each scene's first frame with llvmpipe's."""
import sys
from pathlib import Path

from clients import Renderer, list_scenes

# The share of pixels that may differ by more than 8/255. OpenGL leaves the pixels of a line open to
# one pixel either way, and Mesa's own two drivers differ on 5.5% of the wire scene.
LIMITS = {"wire": 0.08, "lines": 0.08, "humanoid": 0.02}
USUAL_LIMIT = 0.01


def main(build: Path) -> int:
    ours = Renderer(build, "outcode", threads=2)
    passed = failed = 0
    for scene, group in list_scenes(build).items():
        if group == "mujoco" and not (build / "tests/bench/gl/mujoco_client").exists():
            continue
        share, limit = ours.share_differing(scene), LIMITS.get(scene, USUAL_LIMIT)
        print(f"{scene}: {share:.3%} of pixels differ; the limit is {limit:.0%}", flush=True)
        passed += share <= limit
        failed += share > limit
    print(f"The pictures are in {build}/tests/bench/pictures")
    print(f"{passed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))

"""usage: run_docs.py TREE

Runs the commands in the README and docs/ of TREE as they are written, each page in a copy of TREE.

A ```sh block is a script that must succeed. In a ```console block, each "$ " line must print the
lines that follow it, where "..." stands for anything. Blocks that build or check the project are
left to the steps of .ci/run that do just that. The viewer is closed after a moment."""
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator, Optional

BLOCK = re.compile(r"^ *```(sh|console)\n(.*?)^ *```", re.MULTILINE | re.DOTALL)
BUILDS_THE_PROJECT = re.compile(r"^(\w+=\S+ )*(\./dev|\.ci/run|meson|sudo)\b", re.MULTILINE)

# Stands before the real program on PATH. SDL turns SIGTERM into a request to quit.
WRAPPER = """#!/bin/sh
case $1 in
render | info | clip | exec) exec "$REAL_OUTCODE" "$@" ;;
*) SDL_VIDEODRIVER=dummy exec timeout --preserve-status --kill-after=60 2 "$REAL_OUTCODE" "$@" ;;
esac
"""


def commands(page: Path) -> Iterator[tuple[str, Optional[str]]]:
    """Each script, and what it must print."""
    for language, text in BLOCK.findall(page.read_text()):
        if language == "sh":
            yield text, None
            continue
        for exchange in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
            command, output = re.split(r"(?<!\\)\n", exchange, maxsplit=1)
            yield command, output


def matches(expected: str, output: str) -> bool:
    pattern = ".*".join(re.escape(" ".join(part.split())) for part in expected.split("..."))
    return re.fullmatch(pattern, " ".join(output.split())) is not None


def works(script: str, expected: Optional[str], folder: Path, environment: dict[str, str]) -> bool:
    done = subprocess.run(["bash", "-e", "-o", "pipefail", "-c", script], cwd=folder,
                          env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True, errors="replace", timeout=600)
    # A transcript may show an error, so there the output alone decides.
    if matches(expected, done.stdout) if expected else done.returncode == 0:
        return True
    print(f"$ {script}\n{done.stdout[-2000:]}(exit status {done.returncode})")
    return False


def main(tree: Path) -> int:
    passed = failed = 0
    with tempfile.TemporaryDirectory() as scratch:
        wrapper = Path(scratch, "outcode")
        wrapper.write_text(WRAPPER)
        wrapper.chmod(0o755)
        environment = dict(os.environ, REAL_OUTCODE=shutil.which("outcode") or "false",
                           PATH=f"{scratch}:{os.environ['PATH']}", SLURM_ARRAY_TASK_ID="29")
        for page in [tree / "README.md", *sorted(tree.glob("docs/*.md"))]:
            folder = shutil.copytree(tree, Path(scratch, page.name))
            for script, expected in commands(page):
                if BUILDS_THE_PROJECT.search(script):
                    continue
                if works(script, expected, folder, environment):
                    passed += 1
                else:
                    print(f"{page.name}: the command above failed\n")
                    failed += 1
    print(f"{passed} passed, {failed} failed")
    return int(failed > 0 or passed == 0)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))

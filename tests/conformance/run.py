"""Runs piglit's fixed-function tests, as Debian installs them, on our libOSMesa.

tests.txt lists every test of piglit's OpenGL profile that neither skips here nor is in
not_applicable.txt. Each must pass, except those in known_failures.txt, which must still fail."""
import argparse
import ast
import gzip
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent
TIMEOUT_SECONDS = 300
# These talk to a window system, or to OpenGL ES, and never reach libOSMesa.
OTHER_APIS = re.compile(r"^(glx|wgl)|egl|gles")


@dataclass(frozen=True)
class Outcome:
    result: str
    output: str


def find_piglit() -> Path:
    for folder in [*Path("/usr/lib").glob("*/piglit"), Path("/usr/lib/piglit")]:
        if (folder / "bin").is_dir():
            return folder
    sys.exit("piglit is not installed")


def whole_profile(piglit: Path) -> list[str]:
    with gzip.open(piglit / "tests/opengl.xml.gz") as file:
        options = ElementTree.parse(file).iterfind("Test/option[@name='command']")
    commands = [ast.literal_eval(option.attrib["value"]) for option in options]
    left_out = read_reasons("not_applicable.txt")
    return sorted({shlex.join(words) for words in commands
                   if not OTHER_APIS.search(words[0]) and words[0] not in left_out
                   and (piglit / "bin" / words[0]).exists()})


def read_reasons(name: str) -> dict[str, str]:
    """The reason for each entry. In the file, a comment gives the reason for those under it."""
    reasons: dict[str, str] = {}
    for paragraph in (HERE / name).read_text().split("\n\n"):
        lines = paragraph.splitlines()
        reason = " ".join(line.lstrip("# ") for line in lines if line.startswith("#"))
        reasons |= {line: reason for line in lines if not line.startswith("#")}
    return reasons


def run_test(test: str, piglit: Path, build: Path) -> Outcome:
    name, *arguments = shlex.split(test)
    environment = dict(os.environ, PIGLIT_PLATFORM="surfaceless_egl", PIGLIT_NO_WINDOW="1",
                       PIGLIT_SOURCE_DIR=str(piglit), LD_PRELOAD="libwaffle_on_osmesa.so",
                       LD_LIBRARY_PATH=f"{build}/src/gl:{build}/tests/conformance")
    with tempfile.TemporaryDirectory() as folder:
        try:
            done = subprocess.run([str(piglit / "bin" / name), *arguments, "-auto"], cwd=folder,
                                  env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                                  text=True, errors="replace", timeout=TIMEOUT_SECONDS)
        except subprocess.TimeoutExpired:
            return Outcome("timeout", "")
    results = re.findall(r'PIGLIT: \{"result": "(\w+)"', done.stdout)
    return Outcome(results[-1] if results and done.returncode >= 0 else "crash", done.stdout)


def report(outcomes: dict[str, Outcome], verbose: bool) -> bool:
    """True if every test did as expected."""
    known = read_reasons("known_failures.txt")
    surprises = 0
    for test, outcome in outcomes.items():
        if outcome.result == ("fail" if test in known else "pass"):
            if test in known:
                print(f"known failure: {test}: {known[test]}")
            continue
        surprises += 1
        print(f"{outcome.result}{', but listed as a known failure' * (test in known)}: {test}")
        if verbose:
            print(outcome.output)
    passed = sum(outcome.result == "pass" for outcome in outcomes.values())
    print(f"{passed} of {len(outcomes)} passed; {len(outcomes.keys() & known)} known failures; "
          f"{surprises} unexpected results")
    return surprises == 0 and len(outcomes) > 0


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev conformance", description=__doc__)
    parser.add_argument("patterns", nargs="*", metavar="PATTERN",
                        help="run only the tests that match one of these regular expressions")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--verbose", action="store_true", help="show what unexpected results say")
    parser.add_argument("--discover", action="store_true",
                        help="run piglit's whole OpenGL profile, and rewrite tests.txt")
    options = parser.parse_args()
    if options.discover and options.patterns:
        parser.error("--discover takes no patterns")

    piglit, build, listed = find_piglit(), options.build.resolve(), HERE / "tests.txt"
    tests = whole_profile(piglit) if options.discover else listed.read_text().splitlines()
    tests = [test for test in tests if re.search("|".join(options.patterns), test)]
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        outcomes = dict(zip(tests, pool.map(lambda test: run_test(test, piglit, build), tests)))
    if options.discover:
        outcomes = {test: outcome for test, outcome in outcomes.items() if outcome.result != "skip"}
        listed.write_text("".join(f"{test}\n" for test in outcomes))
    return 0 if report(outcomes, options.verbose) else 1


if __name__ == "__main__":
    sys.exit(main())

"""usage: count_cases.py TESTLOG.json

Counts the cases in the log of `meson test`, and ends with the line "N passed, N failed".

A cmocka program counts once a case, and so does a script that prints such a line itself; any other
test counts once. A case that was skipped or never reached is a failure, since ./dev installs all
that the tests need. So is a program that crashed or timed out after its last case."""
import json
import re
import sys
from pathlib import Path

PLANNED = re.compile(r"^\[==========\] (?:.*: )?Running (\d+) test\(s\)", re.MULTILINE)
PASSED = re.compile(r"\[       OK \] ")
SUMMARY = re.compile(r"^(\d+) passed, (\d+) failed(?:, (\d+) skipped)?$", re.MULTILINE)


def count(output: str, succeeded: bool) -> tuple[int, int]:
    """The passed and failed cases of one test."""
    planned = sum(int(number) for number in PLANNED.findall(output))
    summaries = SUMMARY.findall(output)
    if planned:
        passed = len(PASSED.findall(output))
        failed = max(planned - passed, 0)
    elif summaries:
        passed, failed, skipped = (int(number or 0) for number in summaries[-1])
        failed += skipped
    else:
        passed, failed = int(succeeded), 0
    return passed, max(failed, int(not succeeded))


def main(log: Path) -> int:
    total_passed = total_failed = 0
    for line in log.read_text().splitlines() if log.exists() else []:
        test = json.loads(line)
        passed, failed = count(test["stdout"], test["result"] in ("OK", "EXPECTEDFAIL"))
        if failed:
            print(f"{test['name']}: {test['result']}, {failed} failed, skipped or not reached")
        total_passed += passed
        total_failed += failed
    print(f"{total_passed} passed, {total_failed} failed")
    return int(total_failed > 0 or total_passed == 0)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))

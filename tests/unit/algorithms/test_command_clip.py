"""usage: test_command_clip.py OUTCODE

Runs `outcode clip`, and checks its answers against fractions."""
import json
import random
import subprocess
import sys
import unittest
from fractions import Fraction

LINE_CLIPPERS = ["naive", "cohen-sutherland", "liang-barsky", "cyrus-beck"]
WINDOW = ["--window", "2,2,4,4"]


def run(*arguments):
    return subprocess.run([sys.argv[1], "clip", *arguments], capture_output=True, text=True)


def solve(*arguments):
    done = run("--json", *arguments)
    assert done.returncode == 0 and not done.stderr, done.stderr
    return json.loads(done.stdout)


def spell(numbers):
    return ",".join(map(str, numbers))


def clip_exactly(distances, start, end):
    """`distances` gives a point's distance inside each plane."""
    enter, leave = Fraction(0), Fraction(1)
    for first, last in zip(distances(start), distances(end)):
        if first < 0 and last < 0:
            return []
        if first < 0:
            enter = max(enter, Fraction(first, first - last))
        if last < 0:
            leave = min(leave, Fraction(first, first - last))
    if enter > leave:
        return []
    return [[a + t * (b - a) for a, b in zip(start, end)] for t in (enter, leave)]


def area(points):
    return sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(points, points[1:] + points[:1])) / 2


class Segments(unittest.TestCase):
    def test_worked_examples(self):
        for name in LINE_CLIPPERS:
            for points, expected in [(["5,3", "6,2"], []),
                                     (["3,3", "5,2"], [[3, 3], [4, 2.5]]),
                                     (["1,3", "5,2"], [[2, 2.75], [4, 2.25]]),
                                     (["5,2", "1,3"], [[4, 2.25], [2, 2.75]]),
                                     (["2,2", "2,2"], [[2, 2], [2, 2]])]:
                answer = solve(*WINDOW, "--algorithm", name, *points)
                self.assertEqual(answer["result"], expected)
                self.assertEqual(answer["steps"][-1]["event"], "accept" if expected else "reject")

    def test_a_trivial_reject_shows_both_codes(self):
        self.assertEqual(solve(*WINDOW, "5,3", "6,2")["steps"][0]["outcodes"], ["0010", "0010"])
        text = run(*WINDOW, "5,3", "6,2").stdout
        self.assertIn("0010 AND 0010 = 0010", text)
        self.assertIn("Result: rejected", text)

    def test_four_clips_go_from_the_highest_bit(self):
        answer = solve("--window=4,4,8,8", "1,9", "11,3")
        moves = [(step["end"], step["plane"]) for step in answer["steps"] if "end" in step]
        self.assertEqual(moves, [(0, "top"), (0, "left"), (1, "bottom"), (1, "right")])
        self.assertEqual(answer["intersections"], 4)

    def test_the_words_are_those_of_the_json(self):
        for name in LINE_CLIPPERS:
            arguments = [*WINDOW, "--algorithm", name, "1,3", "5,2"]
            text = run(*arguments).stdout
            for number, step in enumerate(solve(*arguments)["steps"], 1):
                self.assertIn(f"{number}. {step['text']}\n", text)
            self.assertTrue(text.endswith("Result: (2, 2.75) (4, 2.25)\n"))

    def check_at_random(self, window, dimensions, distances):
        numbers, visible = random.Random(dimensions), 0
        for turn in range(100):
            ends = [[numbers.randint(-4, 4) for _ in range(dimensions)] for _ in range(2)]
            if dimensions == 4:
                ends[turn // 4 % 2][3] += 4
            expected = clip_exactly(distances, *ends)
            result = solve(*window, "--algorithm", LINE_CLIPPERS[turn % 4],
                           *map(spell, ends))["result"]
            self.assertEqual(len(result), len(expected), ends)
            for value, exact in zip(sum(result, []), sum(expected, [])):
                self.assertAlmostEqual(value, float(exact), 13, ends)
            visible += bool(expected)
        self.assertTrue(20 < visible < 90)

    def test_negative_numbers(self):
        self.check_at_random(["--window", "-3,-2,1,-1"], 2,
                             lambda p: [p[0] + 3, 1 - p[0], p[1] + 2, -1 - p[1]])

    def test_4d_points_against_the_frustum(self):
        self.check_at_random([], 4, lambda p: [p[3] + s * c for c in p[:3] for s in (1, -1)])

    def test_behind_the_eye_is_outside(self):
        answer = solve("0,0,0,-1", "0.5,0,0,-2")
        self.assertEqual(answer["result"], [])
        self.assertEqual(answer["steps"][0]["outcodes"], ["111111", "111111"])


class OtherFigures(unittest.TestCase):
    def test_a_point(self):
        self.assertEqual(solve(*WINDOW, "4,2")["result"], [[4, 2]])
        self.assertEqual(solve(*WINDOW, "4.001,2")["result"], [])

    def test_a_polygon(self):
        result = solve(*WINDOW, "--algorithm", "sutherland-hodgman", "1,1", "5,3", "3,5")["result"]
        self.assertCountEqual(result, [[2, 2], [3, 2], [4, 2.5], [4, 4], [2.5, 4], [2, 3]])
        self.assertEqual(area(result), 3.5)
        self.assertEqual(solve(*WINDOW, "5,5", "6,5", "6,6")["result"], [])

    def test_a_concave_polygon_splits(self):
        arch = "--window 0,0,5,2 1,1 2,1 2,3 3,3 3,1 4,1 4,4 1,4".split()
        self.assertEqual([area(piece) for piece in solve(*arch)["pieces"]], [1, 1])
        self.assertIn("Result: 2 pieces", run(*arch).stdout)


class Usage(unittest.TestCase):
    def test_mistakes_name_their_cause(self):
        for arguments, cause in [
                ("", "expected points"),
                ("1,3 5,2", "need --window"),
                ("--window", "needs a value"),
                ("--window 2,2,4 1,3 5,2", "XMIN,YMIN,XMAX,YMAX"),
                ("--window 4,2,2,4 1,3 5,2", "XMIN is above XMAX"),
                ("--window 2,2,4,4 1,x 5,2", "'1,x' is not a point"),
                ("--window 2,2,4,4 1,nan 5,2", "'1,nan' is not a point"),
                ("--window 2,2,4,4 1,2,3 5,2", "'1,2,3' is not a point"),
                ("--window 2,2,4,4 1,1e99 5,2", "1e+60"),
                ("--window 2,2,4,4 1,3 5,2,0,1", "all 2D or all 4D"),
                ("--window 2,2,4,4 --algorithm nln 1,3 5,2", "liang-barsky"),
                ("--window 2,2,4,4 --algorithm naive 1,3 5,2 3,3", "2 points, not 3"),
                ("--window 2,2,4,4 --algorithm sutherland-hodgman 1,3 5,2", "3 points or more"),
                ("--frustum 0,0,0,1", "unknown option")]:
            done = run(*arguments.split())
            self.assertEqual((done.returncode, done.stdout), (2, ""), arguments)
            self.assertIn(cause, done.stderr)

    def test_help(self):
        done = run("--help")
        self.assertEqual(done.returncode, 0)
        self.assertIn("--window", done.stdout)


if __name__ == "__main__":
    outcome = unittest.main(argv=sys.argv[:1], exit=False).result
    failed = len(outcome.failures) + len(outcome.errors)
    print(f"{outcome.testsRun - failed} passed, {failed} failed")
    sys.exit(failed > 0)

"""The command line, and `outcode render` above all: outputs, refusals, and faults in writing."""
import math
import os
import pty
import re
import resource
import select
import signal
import struct
import subprocess
from pathlib import Path

from harness import BUNNY, CUBE, PATIENCE, PROGRAM, ProgramTest, main, read_png

SMALL = "render cube.obj --size 48x32"


class Render(ProgramTest):
    def files(self, folder="."):
        return {path.name: path.read_bytes() for path in (self.folder / folder).iterdir()
                if path.is_file() and path.suffix != ".obj"}

    def test_the_demo_needs_no_display(self):
        self.outcode("render -o demo.png --size=320x200",
                     env={name: value for name, value in os.environ.items() if name != "DISPLAY"})
        picture = read_png(self.files()["demo.png"])
        self.assertEqual((picture.width, picture.height), (320, 200))
        self.assertGreater(len(set(picture.pixels())), 500)

    def test_standard_output_gets_the_picture_alone(self):
        self.outcode(f"{SMALL} -o file.png")
        done = self.outcode(f"{SMALL} -o - --stats")
        self.assertEqual(done.stdout, self.files()["file.png"])
        self.assertIn(b"submitted 12", done.stderr)

    def test_stats(self):
        done = self.outcode("render cube.obj -o out.png --size 80x80 --eye 0,0,5 --target 0,0,0 "
                            "--fov 90 --cull back --msaa 1 --stats")
        self.assertEqual(done.stdout, b"viewport 1: submitted 12, culled 10, accepted 2, "
                                      b"rejected 0, clipped 0, fragments 400, scissored 0\n")

    def test_a_transparent_background_has_no_dark_fringe(self):
        pixels = read_png(self.outcode(f"{SMALL} -o - --background transparent "
                                       "--shading unlit").stdout).pixels()
        solid = next(pixel for pixel in pixels if pixel[3] == 255)
        fringe = [pixel for pixel in pixels if 0 < pixel[3] < 255]
        self.assertTrue(fringe and pixels[0][3] == 0)
        for pixel in fringe:
            self.assertLessEqual(max(abs(pixel[i] - solid[i]) for i in range(3)), 3)

    def test_depth(self):
        self.outcode(f"{SMALL} --depth out.pfm --eye 0,1.5,5 --target 0,1.5,0 --fov 90")
        kind, size, scale, data = self.files()["out.pfm"].split(b"\n", 3)
        self.assertEqual((kind, size, float(scale)), (b"Pf", b"48 32", -1))
        distances = struct.unpack(f"<{48 * 32}f", data)
        self.assertAlmostEqual(distances[10 * 48 + 24], 4, places=4)  # the bottom row is first
        self.assertEqual(distances[21 * 48 + 24], math.inf)

    def test_a_turntable_goes_round(self):
        self.outcode(f"{SMALL} --turntable 4 --eye 0,1,6 --target 0,1,1 --msaa 1 -o %d.png")
        direct = self.outcode(f"{SMALL} --eye 5,1,1 --target 0,1,1 --msaa 1 -o -").stdout
        self.assertEqual(sorted(self.files()), ["0.png", "1.png", "2.png", "3.png"])
        self.assertEqual(read_png(self.files()["1.png"]), read_png(direct))

    def test_a_turntable_split_under_gnu_parallel_gives_the_same_bytes(self):
        turn = "render --size 160x120 --turntable 9"
        for folder in ("whole", "split"):
            (self.folder / folder).mkdir()
        self.outcode(f"{turn} -o whole/f.png --depth whole/f.pfm")
        subprocess.run(["parallel", "--will-cite", "--quote", PROGRAM, *turn.split(),
                        "-o", "split/f.png", "--depth", "split/f.pfm",
                        "--frames", ":::", "4:", "3:4", ":3"], cwd=self.folder, check=True,
                       env=dict(os.environ, OUTCODE_THREADS="1", HOME=str(self.folder)))
        self.assertEqual(len(set(self.files("whole").values())), 18)
        self.assertEqual(self.files("split"), self.files("whole"))

    def test_a_batch_goes_on_past_a_bad_file(self):
        (self.folder / "bad.obj").write_text("v 0 0 0\nf 1 2 3\n")
        (self.folder / "last.obj").write_text(CUBE)
        done = self.outcode("render --batch cube.obj bad.obj last.obj -o out --size 48x32", 1)
        self.assertIn(b"bad.obj:2", done.stderr)
        alone = self.outcode(f"{SMALL} -o -").stdout
        self.assertEqual(self.files("out"), {"cube.png": alone, "last.png": alone})

    def test_a_batch_replaces_none_of_its_own_pictures(self):
        (self.folder / "other").mkdir()
        (self.folder / "other/cube.obj").write_text(CUBE)
        done = self.outcode("render --batch cube.obj other/cube.obj -o out --size 8x8", 1)
        self.assertIn(b"would replace", done.stderr)

    def test_a_batch_makes_its_folders_and_says_whose_counters_are_whose(self):
        (self.folder / "last.obj").write_text(CUBE)
        done = self.outcode("render --batch cube.obj last.obj -o a/b/ --size 8x8 --stats")
        self.assertEqual(re.findall(rb"^(.*): viewport 1", done.stdout, re.MULTILINE),
                         [b"a/b/cube.png", b"a/b/last.png"])
        self.assertEqual(len(self.files("a/b")), 2)

    def test_an_option_that_cannot_show_gets_a_warning(self):
        for flags, warning in {
            "--viewport 3 --grid": b"--grid is for a viewport that is not shown",
            "--clip-preset concave": b"--clip-preset is for a lab",
            "--layout quad --viewport 3 --view clip-lab --step 2": None,
            "--view observer --watch 2 --viewport 2 --fov 20": None,
        }.items():
            said = self.outcode(f"{SMALL} -o out.png {flags}").stderr
            self.assertTrue(warning in said if warning else not said, said)

    def test_a_command_that_is_mistyped_or_out_of_place(self):
        for arguments in ("rendr cube.obj", "--grid render cube.obj", "help"):
            self.assertIn(b"if it is a command", self.outcode(arguments, 2).stderr)

    def test_clip_gives_numbers_back_to_the_last_bit(self):
        done = self.outcode(f"clip --json --window 0,0,1,1 -0,0 0.7,{0.1 + 0.2!r}")
        self.assertIn(b'"result":[[0,0],[0.7,0.30000000000000004]]', done.stdout)

    def test_bad_usage_exits_with_2(self):
        for flags, cause in {
            "--size 0x5": "--size", "--size 99999x5": "16384", "--eye 1,2": "3 numbers",
            "--fov 200": "--fov", "--near 0": "--near", "--near 5 --far 2": "--far",
            "--eye 1,1,1 --target 1,1,1": "same point", "--shading plastic": "gouraud",
            "--msaa 2": "1 or 4", "--frames 0:2": "--turntable", "--wat": "--wat",
            "--turntable 4 --frames 3:9": "--frames", "--background": "needs a value",
            "--clip-plane 1,0,0,0 " * 7: "at most 6", "-o cube.obj": ".png",
            "-o --grid": "-o needs a value", "--observer-near 0": "--observer-near",
            "--batch": "name a folder", "--batch -o %s --depth %s": "the same file",
        }.items():
            done = self.outcode(f"render cube.obj -o out.png {flags}", 2)
            self.assertIn(cause.encode(), done.stderr)
        self.assertEqual(self.files(), {})

    def test_bad_input_and_output_exit_with_1(self):
        for arguments, cause in {
            "render missing.obj -o out.png": "missing.obj", "missing.obj": "missing.obj",
            f"{SMALL} -o nowhere/out.png": "nowhere/out.png", f"{SMALL} -o /dev/full": "No space",
            f"{SMALL} -o out.png --hide wheel": "wheel",
        }.items():
            self.assertIn(cause.encode(), self.outcode(arguments, 1).stderr)

    def test_the_viewer_says_when_there_is_no_display(self):
        unset = ("DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER", "XDG_RUNTIME_DIR")
        bare = {name: value for name, value in os.environ.items() if name not in unset}
        self.assertIn(b"outcode render", self.outcode("cube.obj", 1, env=bare).stderr)

    def test_a_full_disk_leaves_the_old_picture(self):
        (self.folder / "out.png").write_bytes(b"old")
        self.outcode("render cube.obj -o out.png", 1,
                     preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500)))
        self.assertEqual(self.files(), {"out.png": b"old"})

    def start(self, arguments, **options):
        process = subprocess.Popen(
            [PROGRAM, *arguments.split()], cwd=self.folder,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL), **options)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def start_long_turntable(self, **options):
        return self.start("render cube.obj --size 24x16 --turntable 1000000 -o f.png", **options)

    def test_ctrl_c_leaves_only_whole_pictures(self):
        for frame in range(3, 24, 3):
            process = self.start_long_turntable()
            self.wait_until("it is at work", (self.folder / f"f-{frame:04}.png").exists)
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(PATIENCE), -signal.SIGINT)
            for name, content in self.files().items():
                self.assertEqual(read_png(content).width, 24, name)
                (self.folder / name).unlink()

    def terminal(self):
        ends = pty.openpty()
        for end in ends:
            self.addCleanup(os.close, end)
        return ends

    def read_until(self, terminal, wanted, times=1):
        shown = b""
        while shown.count(wanted) < times:
            self.assertTrue(select.select([terminal], [], [], PATIENCE)[0])
            shown += os.read(terminal, 4096)
        return shown

    def test_progress_shows_on_a_terminal_only(self):
        piped = self.outcode(f"render {BUNNY} --size 64x64 --turntable 9 -o f.png")
        self.assertEqual(piped.stderr, b"")
        ours, theirs = self.terminal()
        self.start_long_turntable(stderr=theirs)
        self.read_until(ours, b"of 1000000 pictures")

    def test_progress_keeps_up_with_a_batch_of_quick_files(self):
        ours, theirs = self.terminal()
        self.start(f"render --batch {'cube.obj ' * 20000} -o -", stdout=subprocess.DEVNULL,
                   stderr=theirs)
        shown = self.read_until(ours, b"of 20000 pictures", times=10)
        counts = [int(count) for count in re.findall(rb"(\d+) of 20000", shown)]
        self.assertLessEqual(counts[9] - counts[0], 10)

    def test_no_picture_goes_to_a_terminal(self):
        process = self.start(f"{SMALL} -o -", stdout=self.terminal()[1], stderr=subprocess.DEVNULL)
        self.assertEqual(process.wait(PATIENCE), 2)

    def test_the_manual_names_every_option(self):
        manual = (Path(__file__).parents[2] / "docs/render.md").read_text()
        help_text = self.outcode("render --help").stdout.decode()
        for option in re.findall(r"^  (?:-o, )?(--[\w-]+)", help_text, re.MULTILINE):
            self.assertRegex(manual, rf"`{option}[ `]")


main()

"""The real window under Xvfb, driven by xdotool."""
import json
import os
import re
import struct
import subprocess
import time
from pathlib import Path

from harness import CUBE, PATIENCE, ProgramTest, PROGRAM, main, read_png

WIDTH, HEIGHT = 640, 480
X_NAMES = {"Enter": "Return", "Del": "Delete", "Backspace": "BackSpace", "Space": "space",
           "←": "Left", "→": "Right", "↑": "Up", "↓": "Down", ",": "comma", ".": "period",
           "Esc": "Escape"}
# Full screen is the window manager's work, and there is none here.
TESTED_APART = {"Escape", "h", "ctrl+p", "Up", "ctrl+s", "F12", "F11"}
# What a key needs before it, and what ends its effect.
AROUND = {"t": ("key 4", "key t sleep 0.5 key 0"), "Return": ("key z", ""), "j": ("key 0", ""),
          "space": ("", "key space"), "ctrl+y": ("key ctrl+z", ""), "ctrl+m": ("", "key ctrl+m"),
          "Tab": ("", "key Tab"), "Home": ("key End", ""),
          "Delete": ("key ctrl+y p 9 mousemove 160 240 click 1", "")}


def x_name(name):
    return X_NAMES.get(name, name.lower() if len(name) == 1 else name)


class Window(ProgramTest):
    def start(self, *command, **options):
        process = subprocess.Popen(command, cwd=self.folder, **options)
        self.addCleanup(process.wait)
        self.addCleanup(process.terminate)
        return process

    def open(self, arguments, dpi=96, depth=24):
        """Xvfb picks a free display, and keeps its screen in a file."""
        number, sink = os.pipe()
        self.start("Xvfb", "-displayfd", str(sink), "-nolisten", "tcp", "-fbdir", ".",
                   "-nocursor",
                   "-dpi", str(dpi), "-screen", "0", f"{WIDTH}x{HEIGHT}x{depth}",
                   pass_fds=[sink], stderr=subprocess.DEVNULL)
        os.close(sink)
        with os.fdopen(number) as pipe:
            display = f":{int(pipe.readline())}"
        # Xlib and D-Bus keep some memory to the end.
        self.environment = dict(os.environ, DISPLAY=display, SDL_VIDEODRIVER="x11",
                                LSAN_OPTIONS="detect_leaks=0")
        self.viewer = self.start(PROGRAM, *arguments.split(), env=self.environment,
                                 stdout=subprocess.DEVNULL)
        self.window = self.xdotool("search --sync --onlyvisible --name outcode")
        self.xdotool(f"windowmove {self.window} 0 0 windowfocus --sync {self.window}")
        self.wait_until("it has drawn", lambda: len(set(self.screen())) > 20)

    def xdotool(self, words):
        return subprocess.run(["xdotool", *words.split()], env=self.environment, check=True,
                              capture_output=True, text=True, timeout=PATIENCE).stdout.strip()

    def screen(self):
        file = (self.folder / "Xvfb_screen0").read_bytes()
        row_size = struct.unpack(">I", file[48:52])[0]
        return file[-row_size * HEIGHT:]

    def screen_as_rgb(self):
        screen, rgb = self.screen(), bytearray(3 * WIDTH * HEIGHT)
        rgb[0::3], rgb[1::3], rgb[2::3] = screen[2::4], screen[1::4], screen[0::4]
        return rgb

    def saved(self, key, name):
        self.xdotool(f"key {key}")
        path = self.folder / name
        self.wait_until(f"{name} is saved", path.exists)
        return path

    def state(self):
        count = len(list(self.folder.glob("outcode-*.json")))
        return json.loads(self.saved("ctrl+s", f"outcode-{count + 1}.json").read_text())

    def test_the_demo_moves_until_taken_over_and_then_idles(self):
        self.open("")
        first = self.screen()
        self.wait_until("it moves", lambda: self.screen() != first)
        self.xdotool("mousemove 100 100 mousedown 1 mousemove 140 110 mouseup 1")

        def ticks():
            fields = Path(f"/proc/{self.viewer.pid}/stat").read_text().rpartition(")")[2].split()
            return int(fields[11]) + int(fields[12])

        def is_idle():
            before = ticks()
            time.sleep(1.5)
            return ticks() == before

        self.wait_until("it uses no CPU", is_idle)
        self.assertEqual([viewport["view"] for viewport in self.state()["viewports"]],
                         ["camera", "observer", "ndc", "top"])
        self.xdotool("key Escape")
        self.assertEqual(self.viewer.wait(PATIENCE), 0)

    def test_the_window_its_screenshot_and_render_agree(self):
        self.open("cube.obj")
        self.xdotool("key v v g Tab 2 Tab 8")
        self.xdotool("mousemove 100 100 mousedown 1 mousemove 150 90 mouseup 1")
        screenshot = self.saved("F12", "outcode-1.png").read_bytes()
        self.assertEqual(self.state()["layout"], "quad")
        self.assertEqual(self.outcode("render outcode-1.json -o -").stdout, screenshot)
        expected = read_png(screenshot).data
        self.wait_until("the window shows the same", lambda: self.screen_as_rgb() == expected)

    def test_the_mouse(self):
        self.open("cube.obj --eye 0,0,5 --target 0,0,0 --fov 90 --overlay off")
        for gesture, eye in {
            "mousedown 2 mousemove 348 200 mouseup 2": (-1, 0, 5),
            "keydown shift mousedown 1 mousemove 252 200 mouseup 1 keyup shift": (0, 0, 5),
            "mousedown 1 mousemove 75 200 mouseup 1": (5, 0, 0),
            "click 5": (5.6, 0, 0),
        }.items():
            self.xdotool(f"mousemove 300 200 {gesture}")
            for found, expected in zip(self.state()["viewports"][0]["camera"]["eye"], eye):
                self.assertAlmostEqual(found, expected, msg=gesture)

    def test_every_key_arrives(self):
        """What each does is checked in test_keys.c. Here, that it changes the saved state."""
        (self.folder / "models").mkdir()
        for name in ("a", "b"):
            (self.folder / f"models/{name}.obj").write_text(CUBE)
        self.open("models --msaa 1")
        help_text = self.outcode("--help").stdout.decode()
        for group, rows in re.findall(r"In the viewer: (.*)\n((?:  .*\n)+)", help_text)[1:]:
            self.xdotool("key " + ("8" if group == "Labs" else "9"))
            for keys in re.findall(r"^  (\S+(?: \S+)*)", rows, re.MULTILINE):
                modifier, plus, names = keys.rpartition("+")
                for name in names.split():
                    self.press_for_a_change((modifier + plus).lower() + x_name(name))

    def press_for_a_change(self, key):
        if key in TESTED_APART:
            return
        first, last = AROUND.get(key, ("", ""))
        self.xdotool(f"sleep 0 {first}")
        before = self.state()
        self.xdotool(f"key {key}")
        self.wait_until(f"{key} has an effect", lambda: self.state() != before)
        self.xdotool(f"sleep 0 {last}")

    def test_panels_come_and_go(self):
        self.open("cube.obj --background white --overlay off")
        at = 4 * (45 * WIDTH + WIDTH - 100)
        for key in ("h", "ctrl+p"):
            for is_white in (False, True):
                self.xdotool(f"key {key}")
                self.wait_until(key, lambda: (self.screen()[at:at + 3] == b"\xff" * 3) == is_white)

    def test_the_up_arrow_reloads(self):
        self.open("cube.obj --background white --overlay off")
        self.xdotool("key Up")
        self.wait_until("a reload pins the camera",
                        lambda: "eye" in self.state()["viewports"][0]["camera"])

    def test_it_follows_a_resize_down_to_one_pixel(self):
        self.open("cube.obj --layout quad")
        for size in ([1, 1], [333, 211]):
            self.xdotool(f"windowsize --sync {self.window} {size[0]} {size[1]}")
            self.wait_until(f"it is {size}", lambda: self.state()["size"] == size)

    def test_a_dense_screen_gets_larger_text(self):
        self.open("cube.obj", dpi=192)
        self.assertEqual(self.state()["scale"], 2)

    def test_a_screen_of_16_bits(self):
        self.open("cube.obj --background red --overlay off", depth=16)
        self.assertEqual(self.screen()[:2], b"\x00\xf8")


main()

"""usage: test_command_exec.py OUTCODE LIBRARY

Runs programs under `outcode exec`."""
import os
import shutil
import subprocess
import sys
import tempfile
import unittest

OUTCODE, LIBRARY = (os.path.realpath(path) for path in sys.argv[1:3])
# As PyOpenGL does it, by name and after the program has started.
PRINT_RENDERER = """
from ctypes import *
gl = CDLL("libOSMesa.so")
gl.OSMesaCreateContext.restype, gl.glGetString.restype = c_void_p, c_char_p
pixel = c_uint32()
gl.OSMesaMakeCurrent(c_void_p(gl.OSMesaCreateContext(0x1908, None)), byref(pixel), 0x1401, 1, 1)
print(gl.glGetString(0x1F01).decode())
"""


def run(*arguments, program=OUTCODE, **environment):
    environment = dict(os.environ, **environment)
    environment["ASAN_OPTIONS"] = "detect_leaks=0"  # those of the shell and of Python
    return subprocess.run([program, "exec", *arguments], capture_output=True, text=True,
                          env=environment)


class Exec(unittest.TestCase):
    def test_the_program_gets_our_library(self):
        self.assertRegex(run(sys.executable, "-c", PRINT_RENDERER).stdout, "^outcode")

    def test_arguments_and_status_pass_through(self):
        done = run("sh", "-c", 'printf "%s|" "$@"; exit 7', "sh", "--help", "a b", "--")
        self.assertEqual((done.returncode, done.stdout), (7, "--help|a b|--|"))

    def test_the_search_path_is_added_to(self):
        done = run("--", "printenv", "LD_LIBRARY_PATH", LD_LIBRARY_PATH="/nowhere")
        self.assertEqual(done.stdout, os.path.dirname(LIBRARY) + ":/nowhere\n")

    def test_mistakes_are_explained(self):
        for arguments, status, words in [("", 2, "expected a program"), ("--fast", 2, "--fast"),
                                         ("no-such-program", 1, "cannot run no-such-program")]:
            done = run(*arguments.split())
            self.assertEqual(done.returncode, status)
            self.assertIn(words, done.stderr)

    def test_a_missing_library_is_an_error(self):
        with tempfile.TemporaryDirectory() as folder:
            os.mkdir(f"{folder}/bin")
            done = run("true", program=shutil.copy(OUTCODE, f"{folder}/bin"))
        self.assertEqual(done.returncode, 1)
        self.assertIn("libOSMesa.so.8 is not in", done.stderr)


if __name__ == "__main__":
    outcome = unittest.main(argv=sys.argv[:1], exit=False).result
    failed = len(outcome.failures) + len(outcome.errors)
    print(f"{outcome.testsRun - failed} passed, {failed} failed")
    sys.exit(failed > 0)

"""What the tests of the program share. Each takes the program's path as its argument."""
import struct
import subprocess
import sys
import tempfile
import time
import unittest
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable

PROGRAM = str(Path(sys.argv[1]).resolve())
BUNNY = "/usr/share/glmark2/models/bunny.obj"
PATIENCE = 60  # seconds: only a failing test waits this long

CUBE = """v -1 -1 -1\nv 1 -1 -1\nv -1 1 -1\nv 1 1 -1\nv -1 -1 1\nv 1 -1 1\nv -1 1 1\nv 1 1 1
s off\nf 5 6 8 7\nf 2 1 3 4\nf 1 5 7 3\nf 6 2 4 8\nf 7 8 4 3\nf 1 2 6 5\n"""


@dataclass
class Picture:
    width: int
    height: int
    channels: int
    data: bytes  # top row first

    def pixels(self) -> list[bytes]:
        return [self.data[i:i + self.channels] for i in range(0, len(self.data), self.channels)]


def paeth(left: int, above: int, corner: int) -> int:
    return min((left, above, corner), key=lambda value: abs(left + above - corner - value))


def read_png(file: bytes) -> Picture:
    assert file.startswith(b"\x89PNG\r\n\x1a\n") and file[-8:-4] == b"IEND"
    width, height, _, colour_type = struct.unpack(">IIBB", file[16:26])
    packed, at = b"", 8
    while at < len(file):
        length, kind = struct.unpack(">I4s", file[at:at + 8])
        packed += file[at + 8:at + 8 + length] if kind == b"IDAT" else b""
        at += length + 12

    step = {2: 3, 6: 4}[colour_type]
    size, raw = width * step, zlib.decompress(packed)
    rows = [bytearray(step + size)]
    for start in range(0, len(raw), size + 1):
        row, above, kind = bytearray(step) + raw[start + 1:start + 1 + size], rows[-1], raw[start]
        for i in range(step, step + size) if kind else ():
            left = row[i - step]
            row[i] = (row[i] + (left if kind == 1 else above[i] if kind == 2 else
                                (left + above[i]) // 2 if kind == 3 else
                                paeth(left, above[i], above[i - step]))) % 256
        rows.append(row)
    return Picture(width, height, step, b"".join(row[step:] for row in rows[1:]))


class ProgramTest(unittest.TestCase):
    """Runs in a scratch folder that holds cube.obj."""

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        (self.folder / "cube.obj").write_text(CUBE)

    def outcode(self, arguments: str, status: int = 0,
                **options: Any) -> "subprocess.CompletedProcess[bytes]":
        done = subprocess.run([PROGRAM, *arguments.split()], cwd=self.folder, capture_output=True,
                              timeout=PATIENCE, **options)
        self.assertEqual(done.returncode, status, f"{arguments}: {done.stderr!r}")
        return done

    def wait_until(self, what: str, condition: Callable[[], object]) -> None:
        deadline = time.monotonic() + PATIENCE
        while not condition():
            self.assertLess(time.monotonic(), deadline, f"waited in vain until {what}")
            time.sleep(0.02)


def main() -> None:
    result = unittest.main(argv=[sys.argv[0], *sys.argv[2:]], exit=False, verbosity=2).result
    failed = len({test.id().split()[0] for test, _ in result.failures + result.errors})
    print(f"{max(result.testsRun - failed, 0)} passed, {failed} failed")
    sys.exit(int(failed > 0))

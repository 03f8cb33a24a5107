"""A program in a pseudo-terminal, and the screen that it draws."""

import fcntl
import os
import select
import struct
import subprocess
import termios
import time
from collections.abc import Mapping, Sequence
from typing import Any, Self

import pyte


class Screen(pyte.Screen):
    """pyte knows no faint text, so italics, which the dashboard never uses, stand for it."""

    def select_graphic_rendition(self, *attrs: int, **_: Any) -> None:
        super().select_graphic_rendition(*(3 if attr == 2 else attr for attr in attrs))


class Session:
    def __init__(
        self,
        command: Sequence[str],
        size: tuple[int, int] = (120, 40),
        environment: Mapping[str, str] | None = None,
    ) -> None:
        columns, rows = size
        self.screen = Screen(columns, rows)
        self.stream = pyte.ByteStream(self.screen)
        self.master, slave = os.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))
        plain = {"TERM": "xterm", "LC_ALL": "C.UTF-8", "NO_COLOR": ""}
        self.process = subprocess.Popen(
            ["setsid", "--ctty", *command],
            stdin=slave,
            stdout=slave,
            stderr=slave,
            env={**os.environ, **plain, **(environment or {})},
        )
        os.close(slave)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()
        os.close(self.master)

    def send(self, keys: str) -> None:
        os.write(self.master, keys.encode())

    def receive(self, seconds: float) -> bytes:
        """The next bytes, if any come in time. They are not yet on the screen."""
        ready = select.select([self.master], [], [], max(seconds, 0))[0]
        return os.read(self.master, 1 << 16) if ready else b""

    def watch(self, seconds: float) -> int:
        """Follows the screen for a while, and returns the number of bytes that came."""
        end, received = time.monotonic() + seconds, b""
        while time.monotonic() < end:
            received += self.receive(end - time.monotonic())
        self.stream.feed(received)
        return len(received)

    def text(self) -> str:
        return "\n".join(self.screen.display)

    def wait_for(self, phrase: str, seconds: float = 60) -> None:
        end = time.monotonic() + seconds
        while phrase not in self.text():
            if time.monotonic() > end:
                raise TimeoutError(f"no {phrase!r} on the screen:\n{self.text()}")
            self.watch(0.05)

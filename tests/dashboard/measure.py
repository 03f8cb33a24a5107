"""Measures the dashboard through an sshd of its own on loopback: measure.py STANDOFF.

Times are reported, and only the figures that do not depend on the machine can fail. Nothing needs
the exact solver to be slow: whenever it has finished, it is started again.
"""

import getpass
import os
import re
import shlex
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from session import Session

GRID = ["generate", "grid", "--side", "110", "--scenario-side", "60", "--strength", "20"]
RIVER = ["generate", "river", "--nodes", "10000", "--tributaries", "1000", "--towns", "100"]
# Choose, build, forbid, take back, pan, zoom, and visit each view while the race and curve run.
KEYS = [*"nnnnfuxuhjklfuLH+-+-", *"2131414321"]
# Each key is followed by M, whose answer is the last thing in the frame.
END_OF_FRAME = re.compile(rb"\x1b\[\?(1000l|1006h)")


@contextmanager
def server(folder: Path) -> Iterator[list[str]]:
    """Runs sshd with keys made for the purpose, and yields the command that logs in."""
    for key in ("host", "user"):
        subprocess.run(["ssh-keygen", "-qt", "ed25519", "-N", "", "-f", folder / key], check=True)
    if os.geteuid() == 0:
        Path("/run/sshd").mkdir(exist_ok=True)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    (folder / "known").write_text(f"[127.0.0.1]:{port} {(folder / 'host.pub').read_text()}")
    (folder / "config").write_text(
        f"ListenAddress 127.0.0.1:{port}\nHostKey {folder}/host\nPidFile none\nStrictModes no\n"
        f"AuthorizedKeysFile {folder}/user.pub\nAuthenticationMethods publickey\n"
    )
    command = ["/usr/sbin/sshd", "-De", "-f", str(folder / "config")]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as sshd:
        try:
            assert sshd.stderr and "listening" in (line := sshd.stderr.readline()), line
            yield shlex.split(
                f"ssh -t -F none -p {port} -i {folder}/user -o IdentitiesOnly=yes -o BatchMode=yes "
                f"-o IdentityAgent=none -o UserKnownHostsFile={folder}/known "
                f"{getpass.getuser()}@127.0.0.1"
            )
        finally:
            sshd.terminate()


def latency(session: Session, key: str) -> float:
    session.watch(0.15)
    began, received = time.monotonic(), b""
    session.send(key + "M")
    while not END_OF_FRAME.search(received):
        assert time.monotonic() < began + 10, f"no answer to {key!r}"
        received += session.receive(1)
    took = time.monotonic() - began
    session.stream.feed(received)
    return took * 1000


def cpu_nanoseconds(pid: int) -> int:
    threads = Path(f"/proc/{pid}/task").glob("*/schedstat")
    return sum(int(thread.read_text().split()[0]) for thread in threads)


def is_running(pid: int) -> bool:
    try:
        return "zombie" not in Path(f"/proc/{pid}/status").read_text()
    except OSError:
        return False


def report(what: str, times: list[float]) -> None:
    middle, high = statistics.median(times), statistics.quantiles(times, n=20)[-1]
    figures = f"median {middle:.1f} ms, 95% {high:.1f} ms, most {max(times):.1f} ms"
    print(f"{len(times)} {what}: {figures}")


def step_in_view(session: Session) -> int | None:
    found = re.search(r"(?:paused|finished) │ .* step ([\d,]+)", session.text())
    return int(found[1].replace(",", "")) if found else None


def step_back(session: Session, step: int) -> float:
    """The time from the key until the step before `step` is on the screen."""
    began = time.monotonic()
    session.send(",")
    while step_in_view(session) != step - 1:
        assert time.monotonic() < began + 60, session.text()
        session.stream.feed(session.receive(1))
    return (time.monotonic() - began) * 1000


def measure(session: Session, pid: int) -> None:
    times: list[float] = []
    for key in 5 * KEYS:
        if " finished │ exact" in session.text():
            session.send("a\r")
        times.append(latency(session, key))
    report("keys", times)

    session.send("2a\r")
    session.watch(1)
    rate = session.watch(9) / 9000
    print(f"exact, for 9 s or to its end: {rate:.1f} KB/s")
    assert rate < 30
    session.send(",")
    session.wait_for("paused")
    session.watch(0.5)
    last = step_in_view(session)
    assert last is not None and last > 2, session.text()
    report(f"steps back from {last}", [step_back(session, s) for s in range(last, 0, -1)[:100]])

    # The next algorithm in the form, with a million iterations.
    endless = "2al\t\t1000000\r"
    for name, keys in [("ga", endless), ("aco", endless), ("race", "3")]:
        session.send(keys)
        session.watch(0.5)
        rate = session.watch(5) / 5000
        print(f"running {name}: {rate:.1f} KB/s")
        assert rate < 30 and "running" in session.text(), session.text()

    session.send("1r")
    session.wait_for("step 0 ")
    session.watch(2)
    before = cpu_nanoseconds(pid)
    sent, spent = session.watch(10), cpu_nanoseconds(pid) - before
    print(f"idle for 10 s: {sent} bytes, {spent} ns of CPU")
    assert (sent, spent) == (0, 0)

    session.send(" ")
    session.wait_for("running")
    began = time.monotonic()
    session.process.kill()
    while is_running(pid):
        assert time.monotonic() < began + 10, "the program outlived its connection"
        time.sleep(0.001)
    print(f"ended {(time.monotonic() - began) * 1000:.0f} ms after the connection dropped")


def main(standoff: str) -> None:
    with tempfile.TemporaryDirectory() as folder, server(Path(folder)) as ssh:
        instance = f"{folder}/grid.json"
        subprocess.run([standoff, *GRID, "-o", instance], check=True)
        program = shlex.join(os.path.abspath(path) for path in (standoff, instance))
        remote = f"echo $$ > {folder}/pid; LC_ALL=C.UTF-8 exec {program}"
        with Session([*ssh, remote]) as session:
            session.wait_for("exact, seed 0")
            measure(session, int(Path(folder, "pid").read_text()))
        subprocess.run([standoff, *RIVER, "-o", instance], check=True)
        with Session([*ssh, remote + " --threat flood"]) as session:
            session.wait_for("exact, seed 0")
            bursts = [latency(session, 60 * arrow) for arrow in 5 * ["\x1b[C", "\x1b[D"]]
            report("bursts of 60 arrows, among 1,000 recharges", bursts)


if __name__ == "__main__":
    main(*sys.argv[1:])

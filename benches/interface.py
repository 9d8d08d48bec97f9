#!/usr/bin/env python3
"""Measures the explorer, reading and the memory limit of a release binary, on Linux.

    benches/interface.py target/release/knapscope [watching|keys|idle|timeline|reading|memory|peaks|screens]...
"""

import fcntl
import json
import os
import pty
import re
import select
import statistics
import struct
import subprocess
import sys
import tempfile
import termios
import time
from collections.abc import Callable
from pathlib import Path

Seconds = float
Bytes = int
BINARY = os.path.abspath(sys.argv[1])
ENDLESS = "--class avis -n 200 -a horowitz-sahni"
HUNGRY = {
    "binary": ["jooken -n 1000 --range 1e12 -m 14", "todd -n 50", "strongly-correlated -n 2000 --range 1e4", "avis -n 700", "weakly-correlated -n 5e5"],
    "bounded": ["bounded-subset-sum -n 100 --range 1e12", "bounded-strong -n 1000 --range 1e4"],
    "unbounded": ["unbounded-strong -n 2000 --range 1e9", "unbounded-strong -n 100 --range 1e5"],
    "multidimensional": ["chu-beasley -n 5000 -m 30"],
    "multiple": ["knapsacks-similar-subset-sum -n 100 -m 20 --range 1e9", "knapsacks-similar-strong -n 120 -m 40"],
    "multiple-choice": ["choice-subset-sum -n 2000 -m 100 --range 1e12", "choice-strong -n 20000 -m 1000 --range 1e4"],
    "quadratic": ["quadratic -n 1000 -m 25"],
    "cardinality": ["cardinality-exact -n 100000 --range 1e9"],
    "equality": ["equality -n 1000 --range 1e12"],
    "covering": ["covering -n 100000 --range 1e9"],
    "biobjective": ["biobjective-conflicting -n 500"],
}


class Explorer:
    """The explorer in a pseudo-terminal of 120x36."""

    def __init__(self, arguments: str) -> None:
        self.pid, self.terminal = pty.fork()
        if self.pid == 0:
            fcntl.ioctl(1, termios.TIOCSWINSZ, struct.pack("4H", 36, 120, 0, 0))
            os.execv(BINARY, [BINARY, *arguments.split()])

    def drain(self, duration: Seconds) -> bytes:
        end, output = time.perf_counter() + duration, b""
        while (left := end - time.perf_counter()) > 0:
            if select.select([self.terminal], [], [], left)[0]:
                output += os.read(self.terminal, 1 << 16)
        return output

    def answer(self, key: str, pattern: str) -> Seconds:
        began, output = time.perf_counter(), b""
        os.write(self.terminal, key.encode())
        while not re.search(pattern.encode(), output):
            output += os.read(self.terminal, 1 << 16)
        return time.perf_counter() - began

    def threads(self) -> list[Path]:
        return list(Path(f"/proc/{self.pid}/task").iterdir())

    def close(self) -> Bytes:
        """Returns the peak resident size."""
        peak = re.findall(r"VmHWM:\s+(\d+)", Path(f"/proc/{self.pid}/status").read_text())[0]
        os.kill(self.pid, 9)
        os.waitpid(self.pid, 0)
        return int(peak) * 1024


def run(arguments: str) -> tuple[Seconds, Bytes, bytes]:
    """The wall time, the peak resident size and the output."""
    began = time.perf_counter()
    with tempfile.TemporaryFile() as output:
        child = subprocess.Popen([BINARY, *arguments.split()], stdout=output, stderr=subprocess.DEVNULL)
        peak, taken = os.wait4(child.pid, 0)[2].ru_maxrss * 1024, time.perf_counter() - began
        output.seek(0)
        return taken, peak, output.read(400)


def watching() -> None:
    def watched(arguments: str) -> Seconds:
        began, explorer = time.perf_counter(), Explorer(arguments)
        explorer.drain(0.3)
        while len(explorer.threads()) > 2:
            explorer.drain(0.005)
        taken = time.perf_counter() - began
        explorer.close()
        return taken

    for recipe, algorithm in [
        ("strongly-correlated -n 5000 --range 100000", "minknap"),
        ("jooken -n 1000 --range 10000000000 -m 14", "combo"),
        ("jooken -n 1200 --range 10000000000 -m 14", "envelope"),
        ("strongly-correlated -n 1000", "mt1"),
        ("strongly-correlated -n 1000", "expknap"),
        ("strongly-correlated -n 1000", "horowitz-sahni"),
        ("uncorrelated -n 10000 --range 1000", "bellman"),
        ("chu-beasley -n 250 -m 10", "auto"),
        ("unbounded-strong -n 2000 --range 200000 --fill 0.004", "mtu2"),
    ]:
        run(f"generate {recipe} -o i.json --force")
        trial = json.loads(subprocess.check_output([BINARY, *f"solve i.json -a {algorithm} --time-limit 1.3 --json".split()]))
        arguments = f"i.json -a {algorithm} --work-limit {trial['stats']['work']}"
        pairs = [(run(f"solve {arguments} --json")[0], watched(arguments)) for _ in range(9)]
        silent, seen = (min(times) for times in zip(*pairs))
        print(f"{algorithm} on {recipe}: {silent:.2f} s silent, {seen:.2f} s watched, {seen / silent - 1:+.1%}")


def keys() -> None:
    for arguments in [ENDLESS, "--class strongly-correlated -n 1e6 --range 1e6 -a minknap"]:
        explorer, times = Explorer(arguments), []
        explorer.drain(2)
        for _ in range(5):
            for key, name in zip("234561", ["Search", "Instance", "Solution", "Race", "Sweep", "Run"]):
                times.append(explorer.answer(key, rf"\x1b\[7m\S* {key} {name}"))
                explorer.drain(0.11)
        explorer.close()
        print(f"{arguments}: median {statistics.median(times) * 1e3:.1f} ms, worst {max(times) * 1e3:.1f} ms")


def idle() -> None:
    explorer = Explorer("--step end")
    explorer.drain(1)

    def used() -> Seconds:
        return sum(int((thread / "schedstat").read_text().split()[0]) for thread in explorer.threads()) / 1e9

    before, drawn = used(), explorer.drain(5)
    print(f"idle: {(used() - before) / 5:.3%} of a core, {len(drawn)} bytes drawn")
    explorer.close()


def timeline() -> None:
    for arguments in [ENDLESS, "--class subset-sum -n 100000 --range 100 -a bellman --fill 0.1"]:
        explorer = Explorer(arguments)
        explorer.drain(30)
        print(f"{arguments}: the whole process peaked at {explorer.close() / 1e6:.0f} MB in 30 s")


def reading() -> None:
    for items in [10**6, 10**7]:
        for layout in ["json", "csv", "pisinger", "jooken", "kplib", "coursera"]:
            run(f"generate uncorrelated -n {items} --range 1e6 --to {layout} -o big --force")
            # Asking for a second instance ends the command once the file is read.
            print(f"{layout}, {items:,} items: {min(run('solve big --index 2')[0] for _ in range(2)):.2f} s")


def memory() -> None:
    limit: Bytes = 40_000_000
    # A child's peak starts from that of this script, so the process itself is charged to the solver.
    floor = run("--version")[1]
    for algorithm in json.loads(subprocess.check_output([BINARY, "list", "algorithms", "--json"])):
        peaks = []
        for recipe in HUNGRY.get(algorithm["problem"], []):
            run(f"generate {recipe} -o i.json --force")
            base = run("solve i.json --index 2")[1] - floor
            _, peak, output = run(f"solve i.json -a {algorithm['name']} --memory-limit {limit} --time-limit 2 --json")
            peaks.append(f"{(peak - base) / limit:.0%}" + "*" * (b'"memory"' in output))
        print(algorithm["problem"], algorithm["name"], *peaks, flush=True)
    print("Shares of the limit, beyond the instance; * marks a run that the limit stopped.")


def held(arguments: str) -> tuple[Bytes, bytes]:
    """The exact peak resident size, read while the process waits to write to a full pipe; and the output."""
    reading, writing = os.pipe()
    filled = os.write(writing, b" " * fcntl.fcntl(writing, fcntl.F_GETPIPE_SZ))
    child = subprocess.Popen([BINARY, *arguments.split()], stdout=writing, stderr=subprocess.DEVNULL)
    os.close(writing)
    while "State:\tS" not in (status := Path(f"/proc/{child.pid}/status").read_text()) and child.poll() is None:
        time.sleep(0.005)
    with open(reading, "rb") as pipe:
        output = pipe.read()[filled:]
    child.wait()
    return 1024 * int((re.findall(r"VmHWM:\s+(\d+)", status) or [0])[0]), output


def peaks() -> None:
    """`peak_bytes` against what the process gains, wherever that is over 4 MB."""
    ratios = []
    for algorithm in json.loads(subprocess.check_output([BINARY, "list", "algorithms", "--json"])):
        # Reading a large file has a peak of its own, which would hide a part of the gain.
        for recipe in (one for one in HUNGRY.get(algorithm["problem"], []) if float(one.split()[2]) <= 5000):
            if not os.path.exists(name := recipe.replace(" ", "")):
                run(f"generate {recipe} -o {name}")
            command = f"solve {name} -a {algorithm['name']} --json"
            peak, output = held(f"{command} --work-limit 3e7 --time-limit 1 --memory-limit 1GB")
            if output and (gain := peak - held(f"{command} --memory-limit 0")[0]) > 4e6:
                ratios.append(json.loads(output)["stats"]["peak_bytes"] / gain)
                print(f"{algorithm['problem']} {algorithm['name']} on {recipe}: {ratios[-1]:.2f} of {gain / 1e6:.0f} MB", flush=True)
    print(f"{sum(abs(ratio - 1) <= 0.25 for ratio in ratios)} of {len(ratios)} are within 25%; from {min(ratios):.2f} to {max(ratios):.2f}")


def screens() -> None:
    run("bench --class uncorrelated,circle -n 10 --seeds 12500 -a auto,minknap --results many.jsonl")
    for arguments, presses in [
        ("many.jsonl --screen collection", ["\x1b[C", "s", "\x1b[B", "v", "\x1b[6~"]),
        ("--class jooken -n 1000 --range 1e10 -m 14 -a combo --screen instance", [">", "l", "v", "<"]),
        (f"{ENDLESS} --screen run", ["p"]),
        ("gallery:showcase", ["H", "1"]),
    ]:
        explorer, times = Explorer(arguments), []
        explorer.drain(1)
        for key in presses * (40 // len(presses)):
            # The help that follows the key is drawn only once the key has been obeyed.
            times.append(explorer.answer(key + "?", "Everywhere"))
            explorer.answer(" ", ".")
            explorer.drain(0.05)
        explorer.close()
        print(f"{arguments}: median {statistics.median(times) * 1e3:.1f} ms, worst {max(times) * 1e3:.1f} ms")


PARTS: dict[str, Callable[[], None]] = {part.__name__: part for part in [watching, keys, idle, timeline, reading, memory, peaks, screens]}

with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    for chosen in sys.argv[2:] or PARTS:
        PARTS[chosen]()

"""Runs forest.py on a scheduler and two workers, kills one part-way, and compares with one process."""

import gzip
import os
import random
import shlex
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from distributed import Client

HERE = Path(__file__).resolve().parent
EQUIV = ["node", str(HERE / "../../apps/cli/dist/main.js")]
FILES, ROWS, NODES = 12, 8_000, 20_000


def write_files(folder):
    """Many weights tie, some need all their digits, and some nodes have only an edge that is left out. One file is empty."""
    rng = random.Random(1)
    names = [f"@{i}" if i % 7 == 0 else f"n, {i}" if i % 11 == 0 else f"{i:03}" for i in range(NODES)]
    paths = [folder / f"part-{index}.csv.gz" for index in range(FILES)]
    for path in paths:
        with gzip.open(path, "wt") as file:
            file.write("from,to,km\n")
            for _ in range(ROWS):
                km = rng.choice([rng.randrange(8), 8 * rng.random(), 100])
                file.write(f'"{rng.choice(names)}","{rng.choice(names)}",{km!r}\n')
    paths[5].write_bytes(gzip.compress(b""))
    return paths


def wait_for(what, condition):
    deadline = time.monotonic() + 120
    while not condition():
        if time.monotonic() > deadline:
            sys.exit(f"timed out waiting for {what}")
        time.sleep(0.02)


def load(dask_scheduler):
    """For each worker's name, how many results it holds and how many tasks it has been given."""
    return {w.name: (len(w.has_what), len(w.processing)) for w in dask_scheduler.workers.values()}


def check(folder, start):
    paths = write_files(folder)
    flags = ["--max", "--max-weight", "50"]
    described = folder / "scheduler.json"
    common = ["--host", "127.0.0.1", "--scheduler-file", described, "--no-dashboard"]
    common += ["--dashboard-address", "127.0.0.1:0"]
    start("-m", "distributed.cli.dask_scheduler", "--port", "0", *common)
    worker = ["-m", "distributed.cli.dask_worker", "--nthreads", "1", "--no-nanny", *common]
    victim, _ = [start(*worker, "--name", name) for name in ("victim", "survivor")]

    with Client(scheduler_file=str(described), timeout=120) as client:
        wait_for("two workers", lambda: len(client.run_on_scheduler(load)) == 2)
        arguments = [f"--equiv={shlex.join(EQUIV)}", f"--flags={shlex.join(flags)}"]
        address = client.scheduler.address
        job = start(HERE / "forest.py", address, *paths, *arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        # Both a finished result and a running task are lost with it.
        wait_for("work to lose", lambda: min(client.run_on_scheduler(load)["victim"]) > 0)
        os.killpg(victim.pid, signal.SIGKILL)
        forest, said = job.communicate(timeout=240)
        assert job.returncode == 0, said.decode()
        assert b"note: left out" in said and b"the file is empty" in said, said.decode()
        assert list(client.run_on_scheduler(load)) == ["survivor"]

        doubtful = folder / "doubtful.csv"
        doubtful.write_text("from,to,km,toll\na,b,1,2\n")
        job = start(HERE / "forest.py", address, paths[0], doubtful, arguments[0], stderr=subprocess.PIPE)
        _, said = job.communicate(timeout=120)
        assert job.returncode == 2 and b"--weight toll" in said and b"Traceback" not in said, said.decode()

    alone = subprocess.run([*EQUIV, "mst", *paths, *flags, "-o", "-"], capture_output=True, check=True)
    # Edges must come in the same order. Lone nodes follow them, in any.
    (edges, lone), (right_edges, right_lone) = [
        (
            [line for line in text.splitlines() if not line.endswith(b',"",')],
            sorted(line for line in text.splitlines() if line.endswith(b',"",')),
        )
        for text in (forest, alone.stdout)
    ]
    assert edges == right_edges and lone == right_lone, "the cluster's forest differs"
    assert lone and len(edges) > NODES / 2
    print(f"With a worker lost, Dask found the same {len(edges) - 1} edges and {len(lone)} lone nodes.")


def main():
    started = []
    with tempfile.TemporaryDirectory() as folder, open(Path(folder, "log"), "w+") as log:

        def start(*arguments, stdout=log, stderr=log):
            settings = {"cwd": folder, "stdout": stdout, "stderr": stderr, "start_new_session": True}
            environment = {**os.environ, "TMPDIR": folder}
            started.append(subprocess.Popen([sys.executable, *arguments], env=environment, **settings))
            return started[-1]

        try:
            check(Path(folder), start)
        except BaseException:
            sys.stderr.write(Path(log.name).read_text())
            raise
        finally:
            for process in started:
                if process.poll() is None:
                    os.killpg(process.pid, signal.SIGKILL)
                process.wait()


if __name__ == "__main__":
    main()

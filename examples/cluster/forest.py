"""The spanning forest of many graph files, found on a Dask cluster.

A spanning forest of spanning forests is a spanning forest of all their edges. So each file is
reduced to its forest, and then neighbouring forests are merged until one is left.
"""

import argparse
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from distributed import Client


def mst(command, arguments):
    """Runs `equiv mst`, and returns the forest that it writes and what it says."""
    done = subprocess.run([*command, "mst", *arguments, "-o", "-"], capture_output=True)
    said = done.stderr.decode(errors="replace")
    if done.returncode != 0:
        raise RuntimeError(said)
    return done.stdout, [line for line in said.splitlines() if line.startswith("warning:")]


def reduce_file(path, command, flags):
    forest, warnings = mst(command, [path, *flags])
    return forest, [f"{path}: {warning}" for warning in warnings]


def merge(parts, command, flags):
    """The parts stay in the order of their files, so ties break as in one process."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, str(index)) for index in range(len(parts))]
        for path, (forest, _) in zip(paths, parts):
            path.write_bytes(forest)
        forest, _ = mst(command, [*paths, *flags])
    return forest, [warning for _, warnings in parts for warning in warnings]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("scheduler", help="its address, such as tcp://127.0.0.1:8786")
    parser.add_argument("files", nargs="+", help="graph files that every worker can read")
    parser.add_argument("--equiv", default="equiv", help="how a worker runs the command")
    parser.add_argument("--flags", default="", help="how to read the files: --flags='--weight km'")
    parser.add_argument("--max", action="store_true", help="find the maximum spanning forest")
    parser.add_argument("--fan-in", type=int, default=4, choices=range(2, 65), metavar="COUNT")
    options = parser.parse_args()
    command, goal = shlex.split(options.equiv), ["--max"] if options.max else []
    paths = [str(Path(file).resolve()) for file in options.files]

    with Client(options.scheduler) as client:
        flags = [*goal, *shlex.split(options.flags)]
        parts = [client.submit(reduce_file, path, command, flags, pure=False) for path in paths]
        while len(parts) > 1:
            groups = [parts[i : i + options.fan_in] for i in range(0, len(parts), options.fan_in)]
            parts = [client.submit(merge, group, command, goal) for group in groups]
        try:
            forest, warnings = parts[0].result()
        except RuntimeError as error:
            sys.exit(str(error).rstrip())
    for warning in warnings:
        print(warning, file=sys.stderr)
    sys.stdout.buffer.write(forest)


if __name__ == "__main__":
    main()

"""The spanning forest of many graph files, found on a Dask cluster.

A spanning forest of spanning forests is a spanning forest of all their edges. So each file is
reduced to its forest, and then neighbouring forests are merged until one is left.
"""

import argparse
import codecs
import gzip
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from distributed import Client


class Refusal(Exception):
    """What `equiv` said when it gave no forest."""


def mst(command, arguments):
    """Runs `equiv mst`, and returns the forest that it writes and what it says."""
    done = subprocess.run([*command, "mst", *arguments, "-o", "-"], capture_output=True)
    said = done.stderr.decode(errors="replace")
    if done.returncode != 0:
        raise Refusal(said)
    return done.stdout, said


def is_empty(path):
    with open(path, "rb") as file:
        gzipped = file.read(2) == b"\x1f\x8b"
    with (gzip.open if gzipped else open)(path, "rb") as file:
        head = file.read(4096)
    return len(head) < 4096 and not head.removeprefix(codecs.BOM_UTF8).strip()


def reduce_file(path, command, flags):
    """Returns the file's forest, and the notes on it with their remedies."""
    if is_empty(path):
        return b"", [f"{path}: note: the file is empty"]
    forest, said = mst(command, [path, *flags])
    remarks = re.findall(r"^(?:columns|note|warning):.*(?:\n  --.*)*", said, re.MULTILINE)
    return forest, [f"{path}: {remark}" for remark in remarks]


def merge(parts, command, flags):
    """The parts stay in the order of their files, so ties break as in one process."""
    remarks = [remark for _, said in parts for remark in said]
    forests = [forest for forest, _ in parts if forest]
    if not forests:
        return b"", remarks
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"forest-{index}") for index in range(len(forests))]
        for path, forest in zip(paths, forests):
            path.write_bytes(forest)
        return mst(command, [*paths, *flags])[0], remarks


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("scheduler", help="its address, such as tcp://127.0.0.1:8786")
    parser.add_argument("files", nargs="+", help="graph files that every worker can read")
    parser.add_argument("--equiv", default="equiv", help="how a worker runs the command")
    parser.add_argument("--flags", default="", help="how to read the files: --flags='--weight km'")
    parser.add_argument("--max", action="store_true", help="find the maximum spanning forest")
    parser.add_argument("--fan-in", type=int, default=4, choices=range(2, 65), metavar="COUNT")
    options = parser.parse_args()
    command, flags = shlex.split(options.equiv), shlex.split(options.flags)
    goal = ["--max"] if options.max or "--max" in flags else []
    # A number in GML or Pajek means nothing in another file.
    if len(options.files) > 1 and all(re.search(r"\.(gml|net|paj)(\.gz)?$", file, re.I) for file in options.files):
        flags = ["--node-key", "label", *flags]
    paths = [str(Path(file).resolve()) for file in options.files]

    with Client(options.scheduler) as client:
        parts = [client.submit(reduce_file, path, command, [*goal, *flags], pure=False) for path in paths]
        while len(parts) > 1:
            groups = [parts[i : i + options.fan_in] for i in range(0, len(parts), options.fan_in)]
            parts = [client.submit(merge, group, command, goal) for group in groups]
        try:
            forest, remarks = parts[0].result()
        except (Refusal, OSError, EOFError) as error:
            print(str(error).rstrip(), file=sys.stderr)
            sys.exit(2)
    for remark in remarks:
        print(remark, file=sys.stderr)
    if not forest:
        print("error: every file is empty", file=sys.stderr)
        sys.exit(2)
    sys.stdout.buffer.write(forest)


if __name__ == "__main__":
    main()

"""The configuration of the workflow, and how its rules run `refrain`."""

import contextlib
import glob
import hashlib
import json
import os
import re
import shutil
import subprocess
from typing import Dict, Iterator, List, NamedTuple, Optional

from snakemake.exceptions import WorkflowError

KEYS = {"inputs", "output", "shard_size", "format", "build", "queries", "threads", "resources", "refrain"}
PATTERN_COMMANDS = ("count", "locate", "docs")
READ_COMMANDS = ("ms", "mem")
DEFAULT_RESOURCES = {
    "split": {"mem_mb": 2000, "runtime": 240},
    "build": {"mem_mb": 16000, "runtime": 240},
    "search": {"mem_mb": 8000, "runtime": 240},
    "combine": {"mem_mb": 4000, "runtime": 240},
}


def require(holds: object, message: str) -> None:
    if not holds:
        raise WorkflowError(f"In the configuration, {message}.")


def strings(section: dict, key: str, numbers: bool = False) -> List[str]:
    """A list of strings. YAML reads 010 as 8 and NO as false, so a name or a pattern must be a string already."""
    value = section.get(key, [])
    values = value if isinstance(value, list) else [value]
    kinds = (str, int) if numbers else (str,)
    require(all(type(item) in kinds for item in values), f"{key} must be a list of strings; put quotes around each")
    return [str(item) for item in values]


class Query(NamedTuple):
    command: str
    options: List[str]
    patterns: List[str]
    files: List[str]

    @staticmethod
    def read(name: str, section: dict) -> "Query":
        require(re.fullmatch(r"\w[\w.-]*", str(name), re.ASCII), f"the query name {name!r} must be letters, digits, _ . or -")
        require(isinstance(section, dict) and set(section) <= set(Query._fields), f"{name} takes only {', '.join(Query._fields)}")
        query = Query(section.get("command"), strings(section, "options", True), strings(section, "patterns"), strings(section, "files"))
        require(query.command in PATTERN_COMMANDS + READ_COMMANDS, f"the command of {name} must be count, locate, docs, ms or mem")
        if query.command in READ_COMMANDS:
            require(len(query.files) == 1 and not query.patterns, f"{name} takes one file of reads, and no patterns")
        require(query.patterns or query.files, f"{name} needs patterns or files")
        require("-" not in query.files, f"{name} cannot read standard input")
        return query

    def arguments(self, shard: str, place: str, threads: int) -> List[str]:
        options = [self.command, *self.options, "--place", place, "--threads", str(threads)]
        if self.command in READ_COMMANDS:
            return [*options, "--", shard, *self.files]
        return [*options, *(f"--file={file}" for file in self.files), "--", shard, *self.patterns]


class Settings:
    def __init__(self, config: dict) -> None:
        require(set(config) <= KEYS, f"these keys are unknown: {', '.join(sorted(set(config) - KEYS))}")
        self.inputs = strings(config, "inputs")
        require(self.inputs, "inputs must list the files and folders to index; give it with --configfile")
        # Snakemake puts the paths of outputs on the command lines of its jobs.
        self.output = str(config.get("output", "refrain")).rstrip("/")
        require(re.fullmatch(r"[\w./][\w./-]*", self.output, re.ASCII), "output must be a path of letters, digits, _ . - or /")
        self.shard_size = str(config.get("shard_size", "4G"))
        self.format = str(config.get("format", "auto"))
        self.build = strings(config, "build", True)
        self.threads = int(config.get("threads", 1))
        self.queries = {name: Query.read(name, section) for name, section in (config.get("queries") or {}).items()}
        self.program = strings(config, "refrain") or ["refrain"]
        self.given_resources = config.get("resources") or {}
        require(set(self.given_resources) <= set(DEFAULT_RESOURCES), f"resources takes only {', '.join(DEFAULT_RESOURCES)}")

    def resources(self, step: str) -> Dict[str, int]:
        return {**DEFAULT_RESOURCES[step], **self.given_resources.get(step, {})}

    def remove_shards(self) -> None:
        """A new split may have fewer shards, and `--shards` would take the old ones for a part of the set."""
        for path in glob.glob(f"{self.output}/shards/*.rfn"):
            if re.fullmatch(r"\d+\.rfn", os.path.basename(path)):
                os.remove(path)


def files_in(listing: str) -> List[str]:
    with open(listing, encoding="utf-8") as file:
        return json.load(file)


def versions(path: str, seen: set) -> Iterator[list]:
    """The size and time of each file under `path`. What cannot be read is left for `refrain` to report."""
    with contextlib.suppress(OSError):
        stats = os.stat(path)
        if not os.path.isdir(path):
            yield [path, stats.st_size, stats.st_mtime_ns]
        elif (stats.st_dev, stats.st_ino) not in seen:
            seen.add((stats.st_dev, stats.st_ino))
            for name in sorted(set(os.listdir(path)) - {".git"}):
                yield from versions(os.path.join(path, name), seen)


def digest(values: object, paths: Optional[List[str]] = None) -> str:
    """A word that changes when `values` or the files under `paths` do."""
    found = [version for path in paths or [] for version in versions(path, set())]
    return hashlib.sha256(json.dumps([values, paths, found]).encode()).hexdigest()


def refrain(settings: Settings, arguments: List[str], output: Optional[str] = None) -> None:
    """Runs the command with no shell. Its `output` appears whole or not at all, even if the job is killed."""
    partial = f"{output}.partial" if output else os.devnull
    with open(partial, "wb") as file:
        status = subprocess.run([*settings.program, *arguments], stdin=subprocess.DEVNULL, stdout=file).returncode
    if status != 0:
        raise WorkflowError(f"refrain {arguments[0]} " + (f"got signal {-status}" if status < 0 else f"exited with {status}"))
    if output:
        os.replace(partial, output)


def refrain_by_shard(settings: Settings, arguments: List[str], folder: str) -> None:
    """Runs a command that prints a line for each shard, and makes `folder` with the lines in 0.json, 1.json, …"""
    printed, partial = f"{folder}.jsonl", f"{folder}.partial"
    refrain(settings, arguments, printed)
    shutil.rmtree(partial, ignore_errors=True)
    os.makedirs(partial)
    with open(printed, "rb") as lines:
        for shard, line in enumerate(lines):
            with open(f"{partial}/{shard}.json", "wb") as file:
                file.write(line)
    os.remove(printed)
    os.replace(partial, folder)

#!/usr/bin/env python3
"""Measures what deriving costs a build, beside two peers and no derive at all.

    benches/compile_time.py [check] [edit] [serde] [scale] [cold] [large]

Each figure is the least CPU time of several runs, in which the libraries take
turns. Incremental compilation is on. Only a run after an edit has a cache.
"""

import itertools
import math
import os
import resource
import shutil
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "target" / "compile-time"
RUNS = 7
# In CPU seconds: a slower run is not repeated, and a much slower one is stopped.
SLOW = 30
LIMIT = 120

# The types of each struct's fields. `S3` is the struct at index 3.
Structs = list[list[str]]
SCALARS = ["u64", "String", "Option<u32>", "Vec<u8>"]
RECORD = [*SCALARS, "bool", "[f32; 3]", "Option<Vec<String>>", "i16"]


class Contender(NamedTuple):
    name: str
    dependency: str
    derive: str
    # The id of the type `$`.
    read: str


class Cost(NamedTuple):
    seconds: float
    megabytes: float


OURS = Contender(
    "fingerprint",
    f"fingerprint = {{ path = '{ROOT / 'fingerprint'}' }}",
    "fingerprint::Fingerprint",
    "<$ as fingerprint::Fingerprint>::FINGERPRINT",
)
PEERS = [
    Contender(
        "postcard-schema",
        "postcard-schema = { version = '=0.2.5', features = ['derive', 'use-std'] }",
        "postcard_schema::Schema",
        'u64::from_le_bytes(postcard_schema::key::Key::for_path::<$>("").to_bytes())',
    ),
    Contender(
        "type-signature",
        "type-signature = '=0.1.3'",
        "type_signature::TypeSignature",
        "<$ as type_signature::TypeSignature>::CONST_HASH",
    ),
]
UNREAD = OURS._replace(name="fingerprint-unread", read="0")
NOTHING = Contender("no-derive", "", "", "0")

SERDE = Contender(
    "serde",
    "serde = { version = '1', features = ['derive'] }",
    "serde::Serialize, serde::Deserialize",
    "0",
)
WITH_SERDE = OURS._replace(
    name="serde-and-fingerprint",
    dependency=f"{SERDE.dependency}\n{OURS.dependency}",
    derive=f"{SERDE.derive}, {OURS.derive}",
)


def nested_fields(index: int) -> list[str]:
    held = [f"Vec<S{index // 2}>", f"Option<S{index // 3}>"]
    return SCALARS + held if index else RECORD


def diamond_fields(index: int) -> list[str]:
    return [f"Vec<S{index - 1}>", f"Option<S{index - 1}>"] if index else ["u8"]


WORKLOADS: dict[str, Structs] = {
    "400 flat structs": [RECORD] * 400,
    "100 nested structs": [nested_fields(index) for index in range(100)],
    "12-level diamond": [diamond_fields(index) for index in range(12)],
}


# Each takes the source, the derive, and a number that is new in each run.
Edit = Callable[[str, str, int], str]


def edit_body(source: str, _derive: str, number: int) -> str:
    return source.replace("{ 0 }", f"{{ {number} }}")


def edit_field(source: str, _derive: str, number: int) -> str:
    return source.replace("field_200_0", f"renamed_{number}")


def add_line(source: str, _derive: str, number: int) -> str:
    return source.replace("\n", "\n" * (number + 1), 1)


def add_type(source: str, derive: str, number: int) -> str:
    added = "".join(f"#[derive({derive})]\nstruct New{n};\n" for n in range(number))
    return source.replace("\n", "\n" + added, 1)


EDITS: dict[str, Edit] = {
    "A function's body": edit_body,
    "One field's name": edit_field,
    "A line at the top": add_line,
    "A type at the top": add_type,
}

DERIVE = f"#[derive({OURS.derive})]"


def ring(argument: str) -> str:
    """90 generic types that hold each other, and the id of one instance."""
    lines = [
        '#![recursion_limit = "1024"]',
        "pub trait Info {}",
        f"{DERIVE} pub struct Plain;",
        f"{DERIVE} pub struct Tagged<T>(std::marker::PhantomData<T>);",
        f"impl Info for {argument} {{}}",
        f"pub const ID: u64 = {OURS.read.replace('$', f'N0<{argument}>')};",
    ]
    for index in range(90):
        held = [f"pub Vec<N{other % 90}<A>>" for other in (index + 1, index * 7)]
        lines.append(f"{DERIVE} pub struct N{index}<A: Info>(pub A, {','.join(held)});")
    return "\n".join(lines)


def widest() -> str:
    """A struct that reaches as many types as an id can."""
    fields = "".join(f"pub [u8; {length}]," for length in range(16_382))
    read = OURS.read.replace("$", "Wide")
    return f"{DERIVE} pub struct Wide({fields});\npub const ID: u64 = {read};"


LARGE = {
    "90 recursive `N<A: Info>`": ring("Plain"),
    "The same, `A` has a phantom parameter": ring("Tagged<u8>"),
    "16,384 types in one struct": widest(),
}


def source_of(contender: Contender, structs: Structs) -> str:
    lines = ["#![allow(dead_code, long_running_const_eval)]"]
    for index, types in enumerate(structs):
        fields = "".join(f"field_{index}_{n}: {ty}, " for n, ty in enumerate(types))
        read = contender.read.replace("$", f"S{index}")
        lines.append(f"#[derive({contender.derive})]")
        lines.append(f"pub struct S{index} {{ {fields}}}")
        lines.append(f"pub const ID_{index}: u64 = {read};")
    lines.append("pub fn body() -> u32 { 0 }")
    return "\n".join(lines)


def documented_source(contender: Contender) -> str:
    """400 structs as a real crate has them: with comments, serde's keys and each other."""
    lines = ["//! The records of a service."]
    for index in range(400):
        lines.append(f"/// Record {index}, as it is stored.\n///\n/// It has an id.")
        lines.append(f"#[derive(Clone, Debug, {contender.derive})]")
        lines.append('#[serde(rename_all = "camelCase")]')
        lines.append(f"pub struct S{index} {{")
        held = [f"Vec<S{index - index % 10}>"] if index % 10 else []
        for n, ty in enumerate(RECORD[: 8 - len(held)] + held):
            lines.append(f"    /// What the record knows about its part {n}.")
            if ty.startswith("Option"):
                lines.append("    #[serde(default)]")
            lines.append(f"    pub field_{index}_{n}: {ty},")
        read = contender.read.replace("$", f"S{index}")
        lines.append(f"}}\npub const ID_{index}: u64 = {read};")
    lines.append("pub fn body() -> u32 { 0 }")
    return "\n".join(lines)


def write_crate(contender: Contender, source: str) -> Path:
    folder = WORK / contender.name
    (folder / "src").mkdir(parents=True, exist_ok=True)
    (folder / "src" / "lib.rs").write_text(source)
    package = "[package]\nname = 'subject'\nversion = '0.0.0'\nedition = '2021'"
    manifest = f"[workspace]\n{package}\n[dependencies]\n{contender.dependency}\n"
    (folder / "Cargo.toml").write_text(manifest)
    return folder


def cargo(folder: Path, command: str) -> Cost:
    env = os.environ | {"CARGO_INCREMENTAL": "1", "CARGO_TARGET_DIR": "target"}
    log = folder / "cargo.log"
    with log.open("w") as stderr:
        child = subprocess.Popen(["cargo", command], cwd=folder, env=env, stderr=stderr)
        _, status, usage = os.wait4(child.pid, 0)
    seconds = usage.ru_utime + usage.ru_stime
    if status and seconds > 0.9 * LIMIT:
        seconds = math.inf
    elif status:
        sys.exit(f"cargo {command} failed: see {log}")
    bytes_per_unit = 1 if sys.platform == "darwin" else 1024
    return Cost(seconds, usage.ru_maxrss * bytes_per_unit / 1e6)


def check(contender: Contender, source: str) -> Cost:
    folder = write_crate(contender, source)
    for cache in folder.glob("target/debug/incremental/subject-*"):
        shutil.rmtree(cache)
    return cargo(folder, "check")


def cold_build(contender: Contender) -> Cost:
    folder = write_crate(contender, source_of(contender, [RECORD]))
    shutil.rmtree(folder / "target", ignore_errors=True)
    return cargo(folder, "build")


def best(
    contenders: list[Contender], runs: int, measure: Callable[[Contender], Cost]
) -> list[Cost]:
    for contender in contenders:
        check(contender, "")  # Fetches and builds its dependencies.
    costs = [measure(contender) for contender in contenders]
    for _ in range(runs - 1):
        costs = [
            min(cost, measure(contender)) if cost.seconds < SLOW else cost
            for contender, cost in zip(contenders, costs, strict=True)
        ]
    return costs


def best_check(contenders: list[Contender], structs: Structs) -> list[Cost]:
    return best(contenders, RUNS, lambda each: check(each, source_of(each, structs)))


def flat_source(contender: Contender) -> str:
    return source_of(contender, [RECORD] * 400)


def best_edit(
    contenders: list[Contender], edit: Edit, write: Callable[[Contender], str]
) -> list[Cost]:
    numbers = {contender: itertools.count(1) for contender in contenders}

    def measure(contender: Contender) -> Cost:
        edited = edit(write(contender), contender.derive, next(numbers[contender]))
        return cargo(write_crate(contender, edited), "check")

    # One more run, since the first fills the cache and is never the best.
    return best(contenders, RUNS + 1, measure)


def best_alone(source: str) -> Cost:
    return best([OURS], 3, lambda each: check(each, source))[0]


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def report_check() -> None:
    contenders = [OURS, *PEERS, UNREAD, NOTHING]
    row("Workload", *(each.name for each in contenders), "Ratio to postcard-schema")
    for name, structs in WORKLOADS.items():
        times = [cost.seconds for cost in best_check(contenders, structs)]
        cells = [f"over {LIMIT} s" if math.isinf(t) else f"{t:.2f} s" for t in times]
        row(name, *cells, f"{times[0] / times[1]:.2f}")


def report_edit() -> None:
    contenders = [OURS, PEERS[0], NOTHING]
    row("Edit", *(each.name for each in contenders), "Ratio to postcard-schema")
    for name, edit in EDITS.items():
        times = [cost.seconds for cost in best_edit(contenders, edit, flat_source)]
        row(name, *(f"{t:.2f} s" for t in times), f"{times[0] / times[1]:.2f}")


def report_serde() -> None:
    contenders = [SERDE, WITH_SERDE]

    def report(name: str, costs: list[Cost]) -> None:
        without, with_us = (cost.seconds for cost in costs)
        row(
            name, f"{without:.2f} s", f"{with_us:.2f} s", f"{with_us / without - 1:.0%}"
        )

    row("Check", "serde alone", "With fingerprint", "Added")
    first = best(contenders, 3, lambda each: check(each, documented_source(each)))
    report("From an empty cache", first)
    report("After an edit", best_edit(contenders, edit_body, documented_source))


def report_large() -> None:
    row("Root", "Time")
    for name, source in LARGE.items():
        row(name, f"{best_alone(source).seconds:.1f} s")


def report_scale() -> None:
    row("Flat structs", "Time", "Peak memory")
    for count in (400, 4000):
        [cost] = best_check([OURS], [RECORD] * count)
        row(str(count), f"{cost.seconds:.2f} s", f"{cost.megabytes:.0f} MB")


def report_cold() -> None:
    row("Library", "Cold build", "Crates")
    contenders = [OURS, *PEERS]
    for contender, cost in zip(
        contenders, best(contenders, 3, cold_build), strict=True
    ):
        tree = ["cargo", "tree", "--prefix=none", "--no-dedupe"]
        crates = subprocess.check_output(tree, cwd=WORK / contender.name, text=True)
        count = len(set(crates.splitlines())) - 1
        row(contender.name, f"{cost.seconds:.1f} s", str(count))


REPORTS = {
    "check": report_check,
    "edit": report_edit,
    "serde": report_serde,
    "scale": report_scale,
    "cold": report_cold,
    "large": report_large,
}

if __name__ == "__main__":
    chosen = sys.argv[1:] or list(REPORTS)
    if not set(chosen) <= set(REPORTS):
        sys.exit(__doc__)
    resource.setrlimit(resource.RLIMIT_CPU, (LIMIT, LIMIT))
    for report in chosen:
        REPORTS[report]()
        print()

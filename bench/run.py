"""Runs sew and its rivals side by side, and prints the times, the digits and the targets."""

import argparse
import os
import platform
import re
import sys
from pathlib import Path

import certified
import doubles
from contestants import Contestants
from tables import Target, figure, summary

SECTIONS = {
    "derive": doubles.derive,
    "mpmath": doubles.mpmath,
    "orders": doubles.orders,
    "walk": doubles.walk,
    "rgamma": certified.rgamma,
    "values": certified.values,
    "kappa": certified.kappa,
    "suites": certified.suites,
}
BEGIN, END = "<!-- written by make bench -->\n", "<!-- end of make bench -->\n"


def describe_machine(field: Contestants) -> str:
    facts = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", facts.read_text()) if facts.exists() else None
    lines = [f"Measured on {model[1] if model else platform.machine()}, {os.cpu_count()} cores."]
    if os.getloadavg()[0] > 1:
        lines.append("Other work was running, which distorts the suites' times and `--jobs`.")
    lines += [f"{name} is not installed, and was skipped." for name in field.absent()]
    return "\n".join(lines) + "\n"


def memory_target(field: Contestants) -> Target:
    megabytes, label = field.hungriest
    return Target("peak memory", "100 MB", f"{figure(megabytes)} MB: {label}", megabytes <= 100)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(SECTIONS)}; all by default")
    parser.add_argument("--build", type=Path, default=Path("."), help="the build directory")
    parser.add_argument("--page", type=Path, help="replace the tables of this Markdown page")
    arguments = parser.parse_args()
    for name in arguments.sections:
        if name not in SECTIONS:
            parser.error(f"there is no section '{name}'; the sections are {', '.join(SECTIONS)}")
    for program in ("sew", "bench/library", "bench/series", "bench/walk"):
        if not (arguments.build / program).is_file():
            parser.error(f"{arguments.build / program} is not built; use make bench")
    if arguments.page and not (arguments.page.is_file() and BEGIN in arguments.page.read_text()):
        parser.error(f"{arguments.page} has no line {BEGIN.strip()}")
    return arguments


def replace_tables(page: Path, tables: str) -> None:
    before, _, rest = page.read_text().partition(BEGIN)
    draft = page.with_suffix(".new")
    draft.write_text(f"{before}{BEGIN}\n{tables}\n{END}{rest.partition(END)[2]}")
    draft.replace(page)


def main() -> None:
    arguments = parse_arguments()
    field = Contestants(arguments.build.resolve())
    machine = describe_machine(field)
    print(machine, flush=True)
    sections = []
    for name in arguments.sections or SECTIONS:
        sections.append(SECTIONS[name](field))
        print(sections[-1], flush=True)
    targets = summary([t for section in sections for t in section.targets] + [memory_target(field)])
    sys.stdout.write(str(targets))
    if arguments.page:
        replace_tables(arguments.page, "\n".join(map(str, [machine, targets, *sections])))


if __name__ == "__main__":
    main()

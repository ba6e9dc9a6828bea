#!/usr/bin/env python3
"""Runs the `console` blocks of the README and the manual. docs/building.md gives the rules.

With --renew PAGE... it rewrites the output that those pages show instead.
"""
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from contextlib import contextmanager
from dataclasses import dataclass, field
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext
from pathlib import Path

from harness import PATIENCE, SEW, SOURCE

NUMBER = r"[-+]?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?"


@dataclass
class Step:
    command: str
    start: int  # of the output, among the page's lines
    shown: list[str] = field(default_factory=list)

    def is_unfinished(self):
        heredoc = re.search(r"<<-?\s*['\"]?(\w+)", self.command)
        if heredoc:
            return self.command.split("\n")[-1] != heredoc[1]
        return self.command.endswith("\\")

    def status(self):
        stated = re.search(r"#\s*exit (\d+)\s*$", self.command, re.MULTILINE)
        return int(stated[1]) if stated else 0


def steps_of(lines):
    steps, inside, step = [], False, None
    for index, line in enumerate(lines):
        if line.startswith("```"):
            inside, step = line.strip() == "```console", None
        elif step and step.is_unfinished():
            step.command += "\n" + line
            step.start = index + 1
        elif inside and line.startswith("$ "):
            step = Step(line[2:], index + 1)
            steps.append(step)
        elif step:
            step.shown.append(line)
    return steps


def numbers_agree(shown, found):
    digits = len(re.sub(r"[eE].*|\D", "", shown).lstrip("0"))
    if digits < 8:
        return True
    if digits > 17 or re.fullmatch(r"[-+]?\d+", shown):
        return Decimal(shown) == Decimal(found)
    with localcontext(Context(Emax=MAX_EMAX, Emin=MIN_EMIN)):
        return abs(Decimal(found) / Decimal(shown) - 1) <= Decimal(10) ** (1 - min(digits, 12))


def line_agrees(shown, found):
    def tidy(line):
        return re.sub(r"([-=─])\1\1+", r"\1\1\1", " ".join(line.split()))

    pieces = re.split(rf"(\.\.\.|{NUMBER})", tidy(shown))
    numbers = [piece for piece in pieces[1::2] if piece != "..."]
    pattern = "".join(
        re.escape(piece) if index % 2 == 0 else ".*" if piece == "..." else f"({NUMBER})"
        for index, piece in enumerate(pieces))
    match = re.fullmatch(pattern.replace(r"\ ", " ?"), tidy(found))
    return bool(match) and all(map(numbers_agree, numbers, match.groups()))


def output_agrees(shown, found):
    found = [line for line in found if line.strip()]
    reached = {0}
    for line in filter(str.strip, shown):
        if line.strip() == "...":
            reached = set(range(min(reached, default=len(found) + 1), len(found) + 1))
        else:
            reached = {k + 1 for k in reached if k < len(found) and line_agrees(line, found[k])}
    return len(found) in reached


@contextmanager
def shell():
    """Gives a function that runs a step, with `sew` on the path and a copy of the examples."""
    with tempfile.TemporaryDirectory() as scratch:
        programs, home = Path(scratch, "bin"), Path(scratch, "home")
        programs.mkdir()
        shutil.copytree(SOURCE / "examples", home / "examples")
        for path in (home / "examples", *(home / "examples").rglob("*")):
            path.chmod(0o755)
        (programs / "sew").symlink_to(SEW)
        (home / "run").write_text('#!/bin/sh\n[ $# != 0 ] || set -- verify --suite paper\n'
                                  'exec sew "$@"\n')
        (home / "run").chmod(0o755)
        environment = {**os.environ, "PATH": f"{programs}:{os.environ['PATH']}"}
        yield lambda step: subprocess.run(
            ["bash", "-c", step.command], cwd=home, env=environment, stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", timeout=PATIENCE)


def renew(page):
    lines = page.read_text("utf-8").splitlines()
    with shell() as run:
        outcomes = [(step, run(step)) for step in steps_of(lines)]
    for step, done in reversed(outcomes):
        if done.returncode != step.status():
            print(f"{page}:{step.start}: exit {done.returncode}\n{done.stdout}", file=sys.stderr)
        elif step.shown and not any("..." in line for line in step.shown):
            lines[step.start:step.start + len(step.shown)] = done.stdout.splitlines()
    page.write_text("\n".join(lines) + "\n", "utf-8")


class Pages(unittest.TestCase):
    def check_page(self, page):
        with shell() as run:
            for step in steps_of(page.read_text("utf-8").splitlines()):
                done = run(step)
                report = f"\n{page.name}:{step.start}: $ {step.command}\n{done.stdout}"
                self.assertEqual(done.returncode, step.status(), report)
                if step.shown:
                    self.assertTrue(output_agrees(step.shown, done.stdout.splitlines()), report)


class Rules(unittest.TestCase):
    def test_noise_is_forgiven(self):
        self.assertTrue(output_agrees(["f  1.0000000000000002e+0, kappa 1.004", "...", "a ... z"],
                                      ["f 9.9999999999999989e-1, kappa 1.1", "b", "", "a to z"]))

    def test_changes_are_caught(self):
        for shown, found in ((["1.2345678901234e-4272"], ["1.2345678991234e-4272"]),
                             (["1.2345678901234"], ["-1.2345678901234"]),
                             (["1234567890123456"], ["1234567890123457"]),
                             (["pass 3"], ["fail 3"]), (["a"], ["a", "b"]), (["a", "b"], ["a"]),
                             (["b", "..."], ["a"]), (["...", "b", "a"], ["a", "b"])):
            self.assertFalse(output_agrees(shown, found), shown)

    def test_commands_span_lines(self):
        page = "```console\n$ cat <<'END'\n$ a\nEND\nout\n$ b \\\n c # exit 2\n```\n```sh\n$ d\n```"
        self.assertEqual([(step.command, step.shown, step.status())
                          for step in steps_of(page.splitlines())],
                         [("cat <<'END'\n$ a\nEND", ["out"], 0), ("b \\\n c # exit 2", [], 2)])


for manual_page in (SOURCE / "README.md", *sorted(SOURCE.glob("docs/*.md"))):
    if "```console" in manual_page.read_text("utf-8"):
        setattr(Pages, f"test_{manual_page.stem}",
                lambda self, page=manual_page: self.check_page(page))

if __name__ == "__main__":
    if sys.argv[1:2] == ["--renew"]:
        for name in sys.argv[2:]:
            renew(Path(name))
    else:
        unittest.main()

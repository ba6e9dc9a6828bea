"""The sections on the reference path and on the command."""

import math
import os
import tempfile
from pathlib import Path

from cases import OPEN_SUITES, Case, open_cases, paper_cases
from contestants import Contestants
from measure import Run
from tables import Section, Target, decimals, duration, figure, timing, verdict, worst

SIXTEEN_DIGITS = 54


def is_proved(run: Run, case: Case) -> bool:
    if case.is_zero:
        return run.number("holds_zero") == 1
    return run.number("proved_bits") >= SIXTEEN_DIGITS


def rgamma(field: Contestants) -> Section:
    section = Section(
        "Certified 1/gamma at high orders",
        "To 16 digits, with the search for the contour and the proof of holomorphy. The digits"
        " are\nthose shared with Arb's series, or else with `derive`.",
        ["case", "sew", "digits", "Arb series", "bits", "ratio"],
    )
    case = Case("rgamma(z)", "0", 2006)
    own, rival = field.sew("certify", case), field.arb(case)
    ratio, digits = rival.seconds / own.seconds, own.digits(rival)
    section.rows.append(
        [str(case), timing(own), decimals(digits), timing(rival), rival.fields.get("bits", "")]
        + [figure(ratio)]
    )
    met = ratio >= 30 and digits >= 15.5 and is_proved(own, case) and is_proved(rival, case)
    section.targets.append(
        Target(f"certified {case}", "30 times Arb's series", f"{figure(ratio)} times", met)
    )
    for order, allowed in ((10**4, 2), (10**5, 20)):
        case = Case("rgamma(z)", "0", order)
        own = field.sew("certify", case)
        digits = field.sew("derive", case).digits(own)
        section.rows.append([str(case), timing(own), decimals(digits), "not run", "", ""])
        met = own.seconds < allowed and is_proved(own, case) and digits >= 8
        section.targets.append(Target(f"certified {case}", f"{allowed} s", timing(own), met))
    return section


def values(field: Contestants) -> Section:
    section = Section(
        "Certified values against Arb's series",
        "To 16 digits. Arb is given the least precision that suffices, and 64 bits for a zero;"
        " sew has\nto find its own. A ratio below 1 means that Arb is faster.",
        ["case", "sew", "method", "Arb series", "bits", "shared digits", "ratio", "target"],
    )
    judged = []
    for case in paper_cases() + open_cases():
        own, rival = field.sew("certify", case), field.arb(case)
        digits = math.nan if case.is_zero else own.digits(rival)
        met = None
        if not rival.failure:
            right = is_proved(own, case) and (case.is_zero or digits >= 15.5)
            met = right and own.seconds <= 1.5 * rival.seconds + 2e-3
            judged.append(met)
        section.rows.append(
            [str(case), timing(own), own.fields.get("method", ""), timing(rival)]
            + [rival.fields.get("bits", ""), decimals(digits)]
            + [figure(rival.seconds / own.seconds), verdict(met)]
        )
    measured = f"{sum(judged)} of {len(judged)} cases"
    goal = "1.5 times Arb's series, plus 2 ms"
    section.targets.append(
        Target("certified value, any case", goal, measured, all(judged) if judged else None)
    )
    return section


def kappa(field: Contestants) -> Section:
    section = Section(
        "Enclosing kappa to 1%",
        "With the search for the contour, the proof of holomorphy and the certified coefficient.",
        ["case", "time", "lower bound", "upper bound"],
    )
    times = []
    for case in paper_cases():
        run = field.sew("kappa", case)
        low, high = (run.number("kappa") + sign * run.number("kappa_radius") for sign in (-1, 1))
        times.append(run.seconds if high <= 1.010001 * low else math.nan)
        section.rows.append([str(case), timing(run), f"{low:.5g}", f"{high:.5g}"])
    slowest = worst(times)
    section.targets.append(
        Target("kappa, each of the six", "0.3 s", f"at most {duration(slowest)}", slowest <= 0.3)
    )
    return section


def suites(field: Contestants) -> Section:
    section = Section(
        "Suites", "The whole command, by the clock on the wall.", ["command", "time", "memory"]
    )

    def verify(suite: Path, *options: str) -> float:
        label = " ".join(["sew verify --suite", suite.name, *options])
        run = field.own(f"`{label}`", "sew", "verify", "--suite", suite, *options)
        taken = run.failure or duration(run.wall_seconds)
        section.rows.append([f"`{label}`", taken, f"{figure(run.megabytes)} MB"])
        return math.nan if run.failure else run.wall_seconds

    paper, others = verify(Path("paper")), sum(map(verify, OPEN_SUITES))
    with tempfile.TemporaryDirectory() as folder:
        head, *rows = OPEN_SUITES[0].read_text().splitlines()
        thrice = Path(folder) / "derivatives-thrice.csv"
        thrice.write_text("\n".join([head, *rows * 3, ""]))
        gain = verify(thrice, "--jobs", "1") / verify(thrice, "--jobs", "2")
    has_cores = (os.cpu_count() or 1) >= 2
    section.targets += [
        Target("the paper's suite", "2 s", duration(paper), paper <= 2),
        Target("the other cases as suites", "10 s", duration(others), others <= 10),
        Target(
            "`--jobs 2` against `--jobs 1`",
            "1.8 times",
            f"{decimals(gain)} times",
            gain >= 1.8 if has_cores else None,
        ),
    ]
    return section

"""The sections on the double pipeline."""

import math

from cases import Case, open_cases, paper_cases
from contestants import Contestants
from measure import Run
from tables import Section, Target, decimals, duration, figure, timing, worst

TERRAINS = {
    "saddle": "`exp(z)`, n = 300",
    "cut": "`(1-z)^(11/2)`, n = 10",
    "turned": "`exp((0.6+0.8i)z)`, n = 300: no mirror",
    "noise": "random weights: no mirror, no saddle",
}
# On the large grid the textbook algorithm starts from one vertex in so many.
SAMPLE = 1009


def derive(field: Contestants) -> Section:
    section = Section(
        "The paper's six derivatives",
        "Each cell has the time and, in brackets, the correct digits.",
        ["case", "sew derive", "Arb series", "mpmath diff", "mpmath taylor"]
        + ["PARI series", "PARI derivnum"],
    )

    def cell(run: Run, case: Case) -> str:
        return run.failure or f"{timing(run)} ({decimals(field.digits(run, case))})"

    for case in paper_cases():
        runs = [field.sew("derive", case), field.arb(case)]
        runs += [field.mpmath(method, case) for method in ("diff", "taylor")]
        runs += [field.pari(method, case) for method in ("series", "derivnum")]
        section.rows.append([str(case), *(cell(run, case) for run in runs)])
    slowest = worst([field.sew("derive", case).seconds for case in paper_cases()])
    section.targets.append(
        Target("`derive`, each of the six", "5 ms", f"at most {duration(slowest)}", slowest <= 5e-3)
    )
    return section


def mpmath(field: Contestants) -> Section:
    section = Section(
        "Against mpmath's diff",
        "All cases of order 100 or more. The target counts those where mpmath gets 13 digits.",
        ["case", "sew derive", "digits", "mpmath diff", "digits", "ratio"],
    )
    ratios = []
    for case in paper_cases() + open_cases():
        if case.order < 100:
            continue
        own, rival = field.sew("derive", case), field.mpmath("diff", case)
        digits, ratio = field.digits(rival, case), rival.seconds / own.seconds
        if digits >= 13:
            ratios.append(ratio)
        section.rows.append(
            [str(case), timing(own), decimals(field.digits(own, case)), timing(rival)]
            + [decimals(digits), ("over " if rival.timed_out else "") + figure(ratio)]
        )
    least = worst(ratios, least=True)
    measured = f"{sum(r >= 50 for r in ratios)} of {len(ratios)} cases; at least {figure(least)}"
    met = least >= 50 if field.python else None
    section.targets.append(Target("`derive` against mpmath's `diff`", "50 times", measured, met))
    return section


def orders(field: Contestants) -> Section:
    section = Section(
        "As the order grows",
        "The nodes are those of the final quadrature.",
        ["case", "sew derive", "digits", "nodes"],
    )

    def add_row(case: Case) -> tuple[Run, float]:
        run = field.sew("derive", case)
        digits = field.digits(run, case)
        section.rows.append([str(case), timing(run), decimals(digits), run.fields.get("nodes", "")])
        return run, digits

    for formula in ("exp(z)", "(1-z)^(11/2)"):
        results = [add_row(Case(formula, "0", 10**power)) for power in range(1, 7)]
        times = [run.seconds for run, _ in results]
        spread = worst(times) / worst(times, least=True)
        fewest = worst([digits for _, digits in results], least=True)
        section.targets.append(
            Target(
                f"`derive`, `{formula}`, n = 10 to 10^6",
                "within 3 times of flat, 13 digits",
                f"{figure(spread)} times, {decimals(fewest)} digits",
                spread <= 3 and fewest >= 13,
            )
        )
    case = Case("(1-z)^(11/2)", "0", 300)
    run, digits = add_row(case)
    measured = f"{figure(run.number('nodes'))} for {decimals(digits)} digits"
    met = run.number("nodes") <= 200 and digits >= 14
    section.targets.append(Target(f"nodes, {case}", "200 for 14 digits", measured, met))
    return section


def walk(field: Contestants) -> Section:
    section = Section(
        "The exact walk",
        f"On 201² the textbook algorithm starts from one vertex in {SAMPLE}, and its time is"
        " scaled up.\nThe growth is the power of the number of vertices between the two grids.",
        ["weights", "51²", "textbook", "ratio", "same weight", "201²", "textbook", "ratio"]
        + ["growth"],
    )
    ratios, powers, agreed = [], [], True
    for terrain, label in TERRAINS.items():
        small = field.own("the walk", "bench/walk", terrain, 51, 1)
        large = field.own("the walk", "bench/walk", terrain, 201, SAMPLE)
        cells = []
        for run in (small, large):
            textbook = run.number("textbook_seconds")
            ratios.append(textbook / run.seconds)
            cells.append([timing(run), duration(textbook), figure(ratios[-1])])
        # A sample of the vertices can only miss the best walk, never beat it.
        gaps = [r.number("textbook_log_weight") - r.number("log_weight") for r in (small, large)]
        same = abs(gaps[0]) < 1e-7 and gaps[1] > -1e-6
        agreed = agreed and same
        powers.append(math.log(large.seconds / small.seconds) / math.log(201**2 / 51**2))
        section.rows.append(
            [label, *cells[0], "yes" if same else "NO", *cells[1], f"{powers[-1]:.2f}"]
        )
    least, steepest = worst(ratios, least=True), worst(powers)
    section.targets.append(
        Target(
            "exact walk on 51² and 201²",
            "100 times the textbook; growth near linear (below 1.3)",
            f"at least {figure(least)} times; growth at most {steepest:.2f}",
            agreed and least >= 100 and steepest < 1.3,
        )
    )
    return section

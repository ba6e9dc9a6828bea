"""How sew and each of its rivals is run on a case."""

import shutil
import sys
from pathlib import Path

from cases import OPERATORS, Case, postfix
from measure import Run, execute

# Seconds of processor time, after which a run counts as out of reach.
SEW_LIMIT, ARB_LIMIT, OTHERS_LIMIT = 40, 20, 3

# What a user of Arb would write where a pole cancels.
FOR_ARB = {"zeta(z)-1/(z-1)": "deflated_zeta(z)", "z*cot(z)": "z/tan(z)"}
# The least precision for 16 digits, where the program's own search would take a minute.
KNOWN_BITS = {Case("rgamma(z)", "0", 2006): 14272}

FOR_PARI = {
    "negate": "(-{})",
    "rgamma": "({0}/gamma(1+{0}))",
    "airy_ai": "airy({})[1]",
    "j0": "besselj(0,{})",
}
PARI_OPTIONS = ["--quiet", "--fast", "--default", "parisize=400M", "--default", "recover=0"]
PARI_SCRIPT = """
i = I; pi = Pi;
f(z) = {formula};
a = {point}; n = {order};
begun = getabstime(); runs = 0;
until(getabstime() - begun >= 50, c = {call}; runs++);
printf("seconds %.6f\\n", (getabstime() - begun) / runs / 1000.);
plain(x) = strjoin(strsplit(Str(1. * x), " "), "");
print("re ", plain(real(c))); print("im ", plain(imag(c)));
"""
PARI_CALLS = {
    "series": "polcoef(f(a + x + O(x^(n + 3))), n)",
    "derivnum": "derivnum(t = a, f(t), n) / n!",
}


def pari_spelling(formula: str) -> str:
    stack: list[str] = []
    for word in postfix(formula).split():
        if word in OPERATORS.values():
            stack[-2:] = [f"({stack[-2]}{word}{stack[-1]})"]
        elif word.isdigit() or word in ("z", "pi", "i"):
            stack.append(word)
        else:
            stack[-1] = FOR_PARI.get(word, word + "({})").format(stack[-1])
    return stack[0]


def find_mpmath() -> str | None:
    """An interpreter that has mpmath: the system's may, where the one in use does not."""
    for python in (sys.executable, "/usr/bin/python3"):
        if shutil.which(python) and not execute([python, "-c", "import mpmath"], 10).failure:
            return python
    return None


class Contestants:
    def __init__(self, build: Path) -> None:
        self.build = build
        self.python = find_mpmath()
        self.gp = shutil.which("gp")
        self.hungriest = (0.0, "nothing")
        self.known: dict[tuple[str, Case], Run] = {}

    def absent(self) -> list[str]:
        return [name for name, path in (("mpmath", self.python), ("PARI/GP", self.gp)) if not path]

    def own(self, label: str, program: str, *arguments: object) -> Run:
        """A run of sew's code, which counts towards its peak memory."""
        run = execute([str(self.build / program), *map(str, arguments)], SEW_LIMIT)
        self.hungriest = max(self.hungriest, (run.megabytes, label))
        return run

    def sew(self, job: str, case: Case) -> Run:
        if (job, case) not in self.known:
            arguments = job, case.formula, case.point, case.order
            self.known[job, case] = self.own(f"{job}, {case}", "bench/library", *arguments)
        return self.known[job, case]

    def digits(self, run: Run, case: Case) -> float:
        return run.digits(self.sew("reference", case))

    def arb(self, case: Case) -> Run:
        if ("arb", case) not in self.known:
            formula = postfix(FOR_ARB.get(case.formula, case.formula))
            bits = 64 if case.is_zero else KNOWN_BITS.get(case, 0)
            arguments = [formula, postfix(case.point), str(case.order), str(bits)]
            self.known["arb", case] = execute(
                [str(self.build / "bench/series"), *arguments], ARB_LIMIT
            )
        return self.known["arb", case]

    def mpmath(self, method: str, case: Case) -> Run:
        if not self.python:
            return Run("absent")
        if (method, case) not in self.known:
            script = str(Path(__file__).with_name("with_mpmath.py"))
            arguments = [method, postfix(case.formula), postfix(case.point), str(case.order)]
            self.known[method, case] = execute([self.python, script, *arguments], OTHERS_LIMIT)
        return self.known[method, case]

    def pari(self, method: str, case: Case) -> Run:
        if not self.gp:
            return Run("absent")
        script = PARI_SCRIPT.format(
            formula=pari_spelling(case.formula),
            point=pari_spelling(case.point),
            order=case.order,
            call=PARI_CALLS[method],
        )
        return execute([self.gp, *PARI_OPTIONS], OTHERS_LIMIT, script)

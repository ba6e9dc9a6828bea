"""The cases of the benchmark, and their formulas in the postfix form that the rivals read."""

import ast
import csv
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

DATA = Path(__file__).resolve().parent.parent / "tests" / "data"
OPEN_SUITES = [DATA / "derivatives.csv", DATA / "reports.csv"]
OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^"}

# The rivals know these functions at one parameter only.
SPECIALISED = {"bessel_j(0,": "j0(", "bessel_k(0,": "k0(", "polylog(2,": "dilogarithm("}


@dataclass(frozen=True)
class Case:
    formula: str
    point: str
    order: int
    is_zero: bool = False

    def __str__(self) -> str:
        name = "the composite" if self.formula.startswith("exp(1/(1+8") else f"`{self.formula}`"
        place = "" if self.point == "0" else f" at `{self.point}`"
        return f"{name}{place}, n = {self.order}"


def read_cases(*paths: Path) -> list[Case]:
    """The rows that have a value, without those that are to be refused."""
    rows = [row for path in paths for row in csv.DictReader(path.read_text().splitlines())]
    return [
        Case(row["formula"], row["at"], int(row["order"]), row["expect"] == "zero")
        for row in rows
        if row["expect"] != "refuse"
    ]


def paper_cases() -> list[Case]:
    return read_cases(DATA / "paper.csv")


def open_cases() -> list[Case]:
    return read_cases(*OPEN_SUITES)


def words_of(node: ast.expr) -> list[str]:
    if isinstance(node, ast.BinOp):
        return [*words_of(node.left), *words_of(node.right), OPERATORS[type(node.op)]]
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        return [*words_of(node.operand), "negate"]
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and len(node.args) == 1:
        return [*words_of(node.args[0]), node.func.id]
    if isinstance(node, ast.Name):
        return [node.id]
    number = Fraction(ast.unparse(node))
    divisor = [] if number.denominator == 1 else [str(number.denominator), "/"]
    return [str(number.numerator), *divisor]


def postfix(formula: str) -> str:
    for call, name in SPECIALISED.items():
        formula = formula.replace(call, name)
    return " ".join(words_of(ast.parse(formula.replace("^", "**"), mode="eval").body))

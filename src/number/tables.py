#!/usr/bin/env python3
"""Prints tables.c: python3 src/number/tables.py > src/number/tables.c"""

from decimal import Decimal, getcontext
from fractions import Fraction
from math import comb, factorial
from typing import Iterable, Union

Number = Union[Decimal, Fraction]
getcontext().prec = 90


def sine(x: Decimal) -> Decimal:
    return x + sum(x * (-x * x) ** k / factorial(2 * k + 1) for k in range(1, 60)) if x else x


def compute_pi() -> Decimal:
    x = Decimal(3)
    for _ in range(6):
        x += sine(x)  # triples the digits
    return x


def bernoulli_numbers(count: int) -> list[Fraction]:
    numbers = [Fraction(1)]
    for m in range(1, count):
        numbers.append(-sum((comb(m + 1, k) * numbers[k] for k in range(m)), Fraction(0)) / (m + 1))
    return numbers


def euler_gamma(bernoulli: list[Fraction]) -> Fraction:
    """By the Euler-Maclaurin formula for the hundredth harmonic number."""
    harmonic = sum(Fraction(1, k) for k in range(1, 101))
    tail = sum(bernoulli[m] / (m * Fraction(100) ** m) for m in range(2, 60, 2))
    return harmonic - Fraction(Decimal(100).ln()) - Fraction(1, 200) + tail


def zeta(s: int, bernoulli: list[Fraction]) -> Fraction:
    """By the Euler-Maclaurin formula, from the hundredth term on."""
    head = sum(Fraction(1, k**s) for k in range(1, 100))
    tail = sum(bernoulli[m] * comb(s + m - 2, m) / Fraction(100) ** m for m in range(2, 60, 2))
    return head + ((1 + tail) / Fraction(s - 1) + Fraction(1, 200)) / Fraction(100) ** (s - 1)


def pair(value: Number) -> str:
    exact = Fraction(round(value, 70)) if isinstance(value, Decimal) else value
    high = float(exact)
    return f"{{{high.hex()}, {float(exact - Fraction(high)).hex()}}}"


def constant(name: str, value: Number) -> None:
    print(f"const sew_dd sew_{name} = {pair(value)};")


def table(name: str, values: Iterable[Number]) -> None:
    pairs = [pair(value) + "," for value in values]
    print(f"\nconst sew_dd sew_{name}_table[] = {{")
    for k in range(0, len(pairs), 2):
        print(" ".join(pairs[k:k + 2]))
    print("};")


def main() -> None:
    pi = compute_pi()
    bernoulli = bernoulli_numbers(82)
    print('/* Written by tables.py. */\n#include "src/number/tables.h"\n\n/* clang-format off */')
    constant("log_root_two_pi", (2 * pi).ln() / 2)
    constant("inverse_root_pi", 1 / pi.sqrt())
    constant("euler_gamma", euler_gamma(bernoulli))
    constant("inverse_e", Decimal(-1).exp())
    table("expm1", ((Decimal(k) / 64).exp() - 1 for k in range(-48, 49)))
    table("sine", (sine(k * pi / 128) for k in range(65)))
    table("inverse_factorial", (Fraction(1, factorial(k)) for k in range(32)))
    table("zeta", (zeta(s, bernoulli) for s in range(2, 32)))
    table("stirling", (bernoulli[m] / (m * (m - 1)) for m in range(2, 82, 2)))
    table("digamma", (bernoulli[m] / m for m in range(2, 82, 2)))
    table("bernoulli", (bernoulli[m] / factorial(m) for m in range(2, 82, 2)))


if __name__ == "__main__":
    main()

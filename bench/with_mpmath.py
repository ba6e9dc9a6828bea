"""with_mpmath.py diff|taylor FORMULA POINT ORDER: times mpmath at its default precision, on
formulas in postfix form, and prints the Taylor coefficient."""

import importlib
import operator
import sys
import time
from typing import Any, Callable

mpmath = importlib.import_module("mpmath")

OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
}
RENAMED: dict[str, Callable[[Any], Any]] = {
    "negate": operator.neg,
    "airy_ai": mpmath.airyai,
    "lgamma": mpmath.loggamma,
}


def evaluate(words: list[str], z: Any) -> Any:
    names = {"z": z, "pi": mpmath.pi, "i": mpmath.j}
    stack: list[Any] = []
    for word in words:
        if word in OPERATORS:
            stack[-2:] = [OPERATORS[word](*stack[-2:])]
        elif word.isdigit() or word in names:
            stack.append(mpmath.mpf(word) if word.isdigit() else names[word])
        else:
            stack[-1] = (RENAMED.get(word) or getattr(mpmath, word))(stack[-1])
    return +stack[0]


def main(method: str, formula: str, point: str, order: int) -> None:
    words = formula.split()
    with mpmath.workdps(40):
        at = evaluate(point.split(), None)

    def function(z: Any) -> Any:
        return evaluate(words, z)

    try:
        function(at)
        singular = False
    except ZeroDivisionError:
        singular = True
    begun = time.thread_time()
    if method == "diff":
        value = mpmath.diff(function, at, order, singular=singular) / mpmath.factorial(order)
    else:
        value = mpmath.taylor(function, at, order, singular=singular, chop=False)[order]
    print("seconds", time.thread_time() - begun)
    print("re", mpmath.nstr(value.real, 20))
    print("im", mpmath.nstr(value.imag, 20))


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], sys.argv[3], int(sys.argv[4]))

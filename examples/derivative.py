#!/usr/bin/env python3
"""libsew from Python, with nothing but ctypes.

    derivative.py FORMULA ORDER [POINT]

SEW_LIBRARY gives the library's path, if the system would not find it.
"""
import ctypes
import os
import sys
from decimal import Decimal
from typing import NamedTuple


class Scaled(ctypes.Structure):
    _fields_ = [("re", ctypes.c_double), ("im", ctypes.c_double), ("exponent", ctypes.c_int64)]


class Error(ctypes.Structure):
    _fields_ = [("status", ctypes.c_int), ("kind", ctypes.c_char_p),
                ("message", ctypes.c_char * 1024)]


class Result(ctypes.Structure):
    """The first members of sew_result, and room for the others."""
    _fields_ = [("order", ctypes.c_long), ("derivative", Scaled), ("coefficient", Scaled),
                ("error_estimate", Scaled), ("kappa", Scaled), ("others", ctypes.c_char * 4096)]


class Derivative(NamedTuple):
    """Decimals, since a derivative soon leaves the range of floats."""
    real: Decimal
    imag: Decimal
    error: Decimal
    kappa: Decimal


library = ctypes.CDLL(os.environ.get("SEW_LIBRARY", "libsew.so.1"))
library.sew_derive_formula.argtypes = [ctypes.POINTER(Result), ctypes.c_char_p, ctypes.c_char_p,
                                       ctypes.c_long, ctypes.POINTER(Error)]
library.sew_result_clear.argtypes = [ctypes.POINTER(Result)]
library.sew_result_clear.restype = None
library.sew_decimal.argtypes = [ctypes.c_char_p, ctypes.c_double, ctypes.c_int64, ctypes.c_int,
                                ctypes.c_bool]
library.sew_decimal.restype = ctypes.c_char_p


def as_decimal(mantissa: float, exponent: int, digits: int, round_up: bool = False) -> Decimal:
    text = ctypes.create_string_buffer(48)
    return Decimal(library.sew_decimal(text, mantissa, exponent, digits, round_up).decode())


def derive(formula: str, order: int, at: str = "0") -> Derivative:
    """Raises ValueError with sew's message where there is no answer."""
    result, error = Result(), Error()
    if library.sew_derive_formula(result, formula.encode(), at.encode(), order, error) != 0:
        raise ValueError(error.message.decode(errors="replace"))
    value, estimate, kappa = result.derivative, result.error_estimate, result.kappa
    answer = Derivative(as_decimal(value.re, value.exponent, 17),
                        as_decimal(value.im, value.exponent, 17),
                        as_decimal(estimate.re, estimate.exponent, 2, round_up=True),
                        as_decimal(kappa.re, kappa.exponent, 4))
    library.sew_result_clear(result)
    return answer


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    try:
        found = derive(sys.argv[1], int(sys.argv[2]), *sys.argv[3:])
    except ValueError as refusal:
        sys.exit(str(refusal))
    for name, number in found._asdict().items():
        print(f"{name:6}{number:e}")

#!/usr/bin/env python3
"""sew table, against exact arithmetic."""
import csv
import decimal
import shutil
import subprocess
import unittest
from decimal import Decimal
from fractions import Fraction
from math import comb, factorial

from harness import SewTest

HIDDEN_ZERO = "bessel_j(1/2,z)-sqrt(2/(pi*z))*sin(z)"


def rounded(value, digits):
    return decimal.Context(prec=digits).divide(value.numerator, value.denominator)


def bernoulli(count):
    numbers = [Fraction(1)]
    for n in range(1, count):
        numbers.append(-sum(comb(n + 1, k) * numbers[k] for k in range(n)) / (n + 1))
    return numbers


class Values(SewTest):
    def check(self, formula, real, digits, *flags, imaginary=None):
        """Every row is rounded correctly, with no doubt, and within its radius."""
        rows = self.json("table", "-n", f"0..{len(real) - 1}", "--digits", digits, *flags,
                         "--", formula)["rows"]
        self.assertEqual([row["order"] for row in rows], list(range(len(real))))
        for row, *parts in zip(rows, real, imaginary or [0] * len(real)):
            self.assertNotIn("note", row, formula)
            for key, part in zip(("re", "im"), map(Fraction, parts)):
                self.assertEqual(Decimal(row[key]), rounded(part, digits), (formula, row))
                self.assertLessEqual(abs(Fraction(row[key]) - part), Fraction(row["radius"]))

    def test_exact_zeros(self):
        self.check("z/(exp(z)-1)", bernoulli(90), 25)
        self.check("sin(z)^2+cos(z)^2", [1] + [0] * 20, 5, "--at=1")
        self.check("(z^3-1)/(z-1)", [Fraction(13, 9), Fraction(5, 3), 2, 0, 0], 7, "--at=1/3")
        self.check("exp(z^3/3)", [1, 0, 0, 2, 0, 0, 40, 0], 3)
        self.check("expm1(z^2/5)-z^2/5", [0, 0, 0, 0, Fraction(12, 25), 0], 3)
        self.check("polylog(-1,exp(z))*(1-exp(z))^2-exp(z)", [0] * 9, 5)
        self.check("sin(asin(z/3))+tanh(atanh(z/5))", [0, Fraction(8, 15)] + [0] * 30, 9)
        self.check("cos(sqrt(z/3+z^2))-cosh(sqrt(-z/3-z^2))", [0] * 12, 5)
        self.check("exp(log(1+i*z/3+z^2))-sqrt((1+i*z/3+z^2)^2)", [0] * 40, 5)

    def test_ties_go_to_even(self):
        for base in (2, 20, Fraction(200, 3)):
            for digits in (1, 2, 4):
                self.check(f"1/(1-z/({base}))", [Fraction(base) ** -n for n in range(12)], digits,
                           "--coefficients")
        self.check("0.95+0.995*z-99.5*z^2", [Fraction(19, 20), Fraction(199, 200), -199], 2)

    def test_near_ties(self):
        for sign in (1, -1):
            value = Fraction(1, 40) + sign * Fraction(1, 10**400)
            self.check(f"1/40+({sign})*exp(z)/10^400", [value], 1)

    def test_gaussian_values(self):
        values, (re, im) = [], (Fraction(1, 6), Fraction(-1, 6))
        for n in range(20):
            values.append((re, im))
            re, im = -(re + im) / 6, (re - im) / 6
        real, imaginary = zip(*values)
        self.check("1/z", real, 10, "--at=3+3i", "--coefficients", imaginary=imaginary)

    def test_methods_agree(self):
        for formula in ("rgamma(z)", "z/(exp(z)-1)"):
            series, cauchy = (
                [row["re"] for row in self.json("table", formula, "-n", "0..4,40", "--digits", 12,
                                                "--method", method)["rows"]]
                for method in ("series", "cauchy"))
            self.assertEqual(series, cauchy)

    def test_a_high_order_and_a_huge_value(self):
        row, = self.json("table", "exp(z)", "-n", 10**6, "--digits", 8)["rows"]
        self.assertEqual(row["re"], "1.0000000e+0")
        row, = self.json("table", "10^z", "--at=10^15+1/2", "-n", 0, "--digits", 8)["rows"]
        self.assertEqual(row["re"], "3.1622777e+1000000000000000")

    def test_a_zero_that_cannot_be_proved(self):
        row, = self.json("table", HIDDEN_ZERO, "--at=1", "-n", 3)["rows"]
        self.assertEqual((row["re"], row["note"]), ("0", "unproved-zero"))
        self.assertTrue(0 < Decimal(row["radius"]) < Decimal("1e-150"))
        for form, mark in (("text", "+- "), ("latex", "\\pm"), ("c", "within")):
            done = self.sew("table", HIDDEN_ZERO, "--at=1", "-n", 3, "--format", form)
            self.assertIn(mark, done.stdout)

    def test_a_tie_that_cannot_be_proved(self):
        row, = self.json("table", HIDDEN_ZERO + "+1/40", "--at=1", "-n", 0, "--digits", 1,
                         status=4)["rows"]
        self.assertEqual(row["note"], "unresolved-tie")


class Integers(SewTest):
    def test_catalan_numbers(self):
        text = self.sew("table", "(1-sqrt(1-4z))/(2z)", "-n", "0..80", "--coefficients",
                        "--format", "bfile").stdout
        self.assertEqual([line for line in text.splitlines() if line[0] != "#"],
                         [f"{n} {comb(2 * n, n) // (n + 1)}" for n in range(81)])
        self.assertNotIn("assumed", text)

    def test_the_assumption_is_stated(self):
        table = self.json("table", HIDDEN_ZERO + "+exp(2z-2)", "--at=1", "-n", 20, "--integers")
        self.assertEqual(table["rows"][0]["re"], str(2**20))
        self.assertIn("assumed", table["notes"][0])

    def test_zeros_below_a_huge_power_are_not_held(self):
        for formula, wanted in (("sin(z^k)/z^k", "1 0 0 0"), ("sin(z^k*exp(z))/z^k", "1 1 1 1"),
                                ("gamma(z^k)*z^k", "1 0 0 0"),
                                ("log1p(z^k+z^(k+2))/z^k", "1 0 2 0")):
            table = self.json("table", formula.replace("k", "(10^8)"), "-n", "0..3", "--integers",
                              "--method", "series", "--memory-limit", 200)
            self.assertEqual([row["re"] for row in table["rows"]], wanted.split(), formula)

    def test_no_integral_is_tried_over_a_huge_power(self):
        row, = self.json("table", "sin(z^(10^8))/z^(10^8)", "-n", 5000, "--time-limit", 60)["rows"]
        self.assertEqual(row["re"], "0")
        self.refused("table", "(1-cos(z^(10^8)))/z^(2*10^8)", "-n", 3, "--time-limit", 60,
                     saying="MiB", status=4)

    def test_by_cauchy(self):
        row, = self.json("table", "1/(1-z)", "-n", 50, "--integers", "--method", "cauchy")["rows"]
        self.assertEqual(row["re"], str(factorial(50)))

    def test_what_is_no_integer_is_refused(self):
        for formula in ("exp(z/2)", "z*(1+10^-90)", "z*exp(pi*sqrt(163))", "z*(1+i/3)"):
            self.refused("table", formula, "-n", "0..3", "--integers", saying="order 1", status=1)
        self.refused("table", "exp(i*z)", "-n", 1, "--format", "bfile", saying="not real", status=1)


class Formats(SewTest):
    def test_text_is_aligned(self):
        lines = self.sew("table", "exp(a*z)", "--let", "a=-i", "-n", "1,2,10", "--digits", 3).stdout
        self.assertEqual(lines.splitlines(), [
            "Derivatives of exp(a*z) at 0 with a=-i, correctly rounded to 3 digits", "",
            " n   real      imaginary", " 1   0        -1.00e+0", " 2  -1.00e+0   0",
            "10  -1.00e+0   0"])

    def test_csv_of_several_points(self):
        text = self.sew("table", "a*z^2\n", "--let", "a=3", "--at=pow(2,2)", "--at=-1", "-n", 1,
                        "--digits", 2, "--format", "csv").stdout
        self.assertIn("# let: a=3\n", text)
        rows = csv.DictReader(line for line in text.splitlines() if line[0] != "#")
        self.assertEqual([(row["at"], row["re"]) for row in rows],
                         [("pow(2,2)", "2.4e+1"), ("-1", "-6.0e+0")])

    def test_json_of_several_points(self):
        table = self.json("table", "z^2", "--at=1", "--at=2", "-n", 0, "--integers")
        self.assertEqual(table["at"], ["1", "2"])
        self.assertEqual([(row["at"], row["re"]) for row in table["rows"]],
                         [("1", "1"), ("2", "4")])

    def test_latex(self):
        text = self.sew("table", "bessel_j(0,π*z^1)", "--at=i", "--at=1", "-n", "0..30",
                        "--digits", 3, "--format", "latex").stdout
        body = text[text.index("\\begin{longtable}{lrll}"):]
        self.assertIn("bessel\\symbol{95}j(0,$\\pi$*z\\symbol{94}1)", body)
        self.assertIn("$-3.04 \\times 10^{-1}$", body)

    def test_doubles_are_rounded_correctly(self):
        text = self.sew("table", "exp(z)", "-n", "0..177", "--coefficients", "--format", "c").stdout
        values = [float.fromhex(line.split(",")[0]) for line in text.splitlines() if "0x" in line]
        self.assertEqual(values, [1 / factorial(n) for n in range(178)])
        text = self.sew("table", "(1+2^-53)/3*(3+z)", "-n", 0, "--format", "c").stdout
        self.assertIn("0x1p+0,", text)

    @unittest.skipUnless(shutil.which("cc"), "no compiler")
    def test_the_header_compiles(self):
        self.sew("table", "exp(i*z)", "--at=0", "--at=1", "-n", "1,3", "--format", "c",
                 "--name", "wave", "-o", "wave.h")
        self.write("use.c", '#include "wave.h"\nint main(void) {\n'
                   "return wave_im[0][1] != -1 || wave_re[1][0] > 0 || wave_orders[1] != 3;\n}\n")
        subprocess.run(["cc", "-std=c11", "-Wall", "-Werror", "use.c"], cwd=self.dir, check=True)
        subprocess.run(["./a.out"], cwd=self.dir, check=True)

    def test_refusals(self):
        for saying, *args in (
            ("order 171", "1/(1-z)", "-n", "160..180", "--format", "c"),
            ("order 178", "exp(z)", "-n", "170..180", "--coefficients", "--format", "c"),
            ("identifier", "z", "-n", 1, "--format", "c", "--name", "int"),
            ("--format c", "z", "-n", 1, "--name", "a"),
            ("doubles", "z", "-n", 1, "--format", "c", "--integers"),
            ("in full", "z", "-n", 1, "--format", "bfile", "--digits", 5),
            ("one point", "z", "-n", 1, "--at=0", "--at=1", "--format", "bfile"),
        ):
            self.refused("table", *args, saying=saying)
        self.refused("table", "1/z", "-n", 1, "--at=1", "--at=0", saying="pole", status=3)
        self.refused("table", "z", "-n", "0..99999", "--digits", 99999, saying="MiB", status=4)


if __name__ == "__main__":
    unittest.main()

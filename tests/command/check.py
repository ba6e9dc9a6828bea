#!/usr/bin/env python3
"""sew check, against exact arithmetic."""
import random
import unittest
from decimal import Decimal
from fractions import Fraction
from math import comb, factorial, nextafter

from harness import DATA, SewTest

EXP = ("--formula", "exp(-z)", "--coefficients")
BAD = 5
VALUES = [f"{Decimal((-1) ** n) / factorial(n) * (1 + Decimal('3e-9') * (n == BAD)):.15e}"
          for n in range(12)]


def table(line, head="", tail="", change=lambda value: value):
    return head + "".join(line.format(n, change(v)) for n, v in enumerate(VALUES)) + tail


def grouped(value):
    whole, part = f"{Decimal(value):f}".split(".")
    return f"{whole}." + " ".join(part[k:k + 5] for k in range(0, len(part), 5))


def comma(value):
    return value.replace(".", ",")


class CheckTest(SewTest):
    def check(self, content, *args, status=0):
        return self.json("check", self.write("t.txt", content), *args, status=status)

    def verdicts(self, content, *args, status):
        return [row["verdict"] for row in self.check(content, *args, status=status)["rows"]]


class Layouts(CheckTest):
    def assert_read(self, content, *args):
        with self.subTest(content=content[:80]):
            rows = self.check(content, *EXP, *args, status=1)["rows"]
            self.assertEqual([(row["order"], row["verdict"]) for row in rows],
                             [(n, "fail" if n == BAD else "pass") for n in range(len(VALUES))])
            self.assertEqual(rows[BAD]["correct_digits"], 8.5)

    def test_with_orders(self):
        for content in (
            table("{},{}\n", "n,value\n"),
            table("{} {}\n"),
            table("{}: {}\n"),
            table("    a[{}] = {};\n"),
            table("{},0,{}\n", "n,Im f,value_re\n"),
            table("{}\t{}\r\n", "Order\tValue\r\n").encode("utf-16"),
            table("{};{}\n", "degré;Wert\n", change=comma).encode("latin-1"),
            table("{} {}\n", change=comma),
            table('{},"{}"\n', change=comma),
            table("{},{}\n\n", "Table 4, page 2: exp(-z)\n# ours\n\nn,a_n\n", "Total,0.37\n"),
            table("{} {}\n", "Table 4 of 12\nOrder Taylor coefficient\n-----\n", "See page 3\n"),
            table("  {:4}   {}\n", change=lambda v: v.replace("e", "D").replace("-", "−")),
            table("{} {}\n", change=grouped),
            table("{},{}\n", change=grouped),
            table("{} {}\n", change=lambda v: v.replace("e", " × 10^")),
            table("{1},x,{0}\n", "value,remark,n\n"),
            table("{1} {0}\n"),
            table("{0},{0},{1}\n", ",n,f\n"),
            table("{}.000e+00 {} 1e-3\n", "# n value error\n"),
            table("{} {} 0\n"),
            table("{},{},0.0\n"),
            table("{} {} + 0.0i\n"),
            table("{} ({}, 0.0)\n"),
            table("{},({}+0j)\n"),
            table("{{{}, {}}},\n", change=lambda v: v.replace("e", "*^")),
            table("| {} | {} |\n", "| n | value |\n|---|---|\n"),
            table("{} & $\\phantom{{-}}{}$ \\\\\n", "\\begin{tabular}{rr}\n", "\\end{tabular}\n"),
            table("{} {}\nn value\n"),
        ):
            self.assert_read(content)
        self.assert_read(table("{},7.5,{}\n", "n,old,new\n"), "--column", 3)

    def test_without_orders(self):
        for content in (
            table("{1}\n"),
            table("{1}\n", "value\n", change=comma),
            table("{1}\n", change=grouped),
            table("{1}, "),
            table("{1} "),
            table("{1},0\n", "re,im\n"),
            table("  {1}L, /* {0} */\n", "const long double c[12] = {\n", "};\n"),
            "{" + ", ".join(VALUES[:7]) + ", // first\n" + ", ".join(VALUES[7:]) + "}",
        ):
            self.assert_read(content, "--first", 0)

    def test_standard_input_and_a_handbook(self):
        content = (DATA / "check-handbook.csv").read_text("utf-8")
        result = self.json("check", "-", *EXP, input=content)
        self.assertEqual([row["line"] for row in result["rows"]], [5, 6, 7, 8])

    def test_refusals(self):
        for content, args, saying in (
            ("", (), "no rows"),
            (random.Random(1).randbytes(100000), (), "binary"),
            ("1.0\n0.5\n", (), "--first N"),
            ("1,5\n0,25\n0,125\n", (), "line 3: order 0 comes a second time"),
            ("0 1\n1 -1\n2 0.5\n", ("--first", 0), "leave out --first"),
            ("0 1\n1 n/a\n2 0.5\n", (), "line 2: 'n/a'"),
            ("0 about 1\n1 -1\n2 0.5\n", (), "line 1"),
            ("n,value\nzero,1\n1,-1\n2,0.5\n", (), "line 2: 'zero' is not an order"),
            ("0,1\n1.5,-1\n2,0.5\n", (), "line 2: '1.5' is not an order"),
            ("0,1\n1000001,0\n", (), "line 2: order 1000001 is past the limit"),
            ("n,value\n0,1\n2,0,5\n", (), "line 3: this row has 3 columns"),
            ("0;1.0\n1;-1.0\n2;0,5\n", (), "line 3: '0,5' has a decimal comma"),
            ("0;1\n1;1,234\n", (), "line 2: the mark in '1,234'"),
            ("2 0.500 000\n3 -0.166 667\n", (), "line 2: '-0.166 667' may be one number"),
            ("n,old,new\n0,1.0,1.0\n", (), "--column K"),
            ("n,im\n0,1.0\n", (), "no real part"),
            ("0,1.0\n", ("--column", 3), "column 3 does not exist"),
            ('0,1\n1,"-1\n', (), "line 2: a quotation mark"),
            ("0 1." + "0" * 100001, (), "limit of 100000 digits"),
            ("# format: sew-table/2\n0 1\n", (), "line 1: the format is 'sew-table/2'"),
            ('{"format": "sew-suite/1"}', (), "the format is"),
            ('{"rows": [{"order": -1, "re": "1"}]}', (), 'row 1 has no valid "order"'),
            ('{"rows": [{"order": 1}]}', (), 'row 1 has no valid "re"'),
            ("at,n,value\n1,0,1.0\n", ("--at", 2), "leave out --at"),
        ):
            with self.subTest(saying=saying):
                self.refused("check", self.write("t.txt", content), *EXP, *args, saying=saying)
        self.refused("check", self.write("t.txt", "0 1"), saying="--formula")
        self.refused("check", "absent.txt", *EXP, saying="absent.txt: cannot be read")
        self.refused("check", ".", *EXP, saying="cannot be read")
        self.refused("check", "t.txt", "--formula", "1/z", saying="pole", status=3)

    def test_a_file_past_the_limit(self):
        with open(self.dir / "big.txt", "wb") as file:
            file.truncate(2**28 + 1)
        self.refused("check", "big.txt", *EXP, saying="limit of 256 MiB")


class Claims(CheckTest):
    def test_one_unit_in_the_last_place_and_no_more(self):
        for value, verdict in (("0.1666", "pass"), ("0.1667", "pass"), ("0.1665", "fail"),
                               ("0.1668", "fail"), ("1/6", "pass"), ("1/7", "fail"), ("0", "fail"),
                               ("NaN", "fail"), ("0.1667+0.0002i", "fail"), ("2e9999999", "fail")):
            with self.subTest(value=value):
                self.check(f"3,{value}", "--formula", "exp(z)", "--coefficients",
                           status=int(verdict == "fail"))

    def test_errors_that_equal_the_claim_pass(self):
        self.check("0 0.2", "--formula", "z+1/10")
        self.check("0 0.101", "--formula", "z+1/10", "--digits", 2)
        self.check("0 0.1010000000000000000000000000001", "--formula", "z+1/10", "--digits", 2,
                   status=1)

    def test_a_real_number_does_not_pass_for_a_complex_one(self):
        self.check("0 0.540", "--formula", "exp(i*z)", "--at", 1, status=1)
        rows = self.check("0 0.540 0.841", "--formula", "exp(i*z)", "--at", 1)["rows"]
        self.assertEqual(rows[0]["right"], "5.4030230586813971740e-1+8.4147098480789650665e-1i")

    def test_ulps(self):
        exact = [Fraction(1, factorial(n)) for n in range(3, 30)]
        doubles = [float(value) for value in exact]
        doubles[7] = nextafter(nextafter(doubles[7], 1), 1)
        for spell in (float.hex, repr, lambda x: f"{x:.40e}"):
            content = "\n".join(map(spell, doubles))
            args = ("--formula", "exp(z)", "--coefficients", "--first", 3, "--ulps")
            rows = self.check(content, *args, 0.5, status=1)["rows"]
            self.assertEqual([row["order"] for row in rows if row["verdict"] == "fail"], [10])
            for row, double, value in zip(rows, doubles, exact):
                ulps = abs(Fraction(double) - value) / Fraction(nextafter(double, 1) - double)
                self.assertAlmostEqual(row["ulps"], ulps, delta=0.001)
            self.check(content, *args, 2.5)

    def test_digits(self):
        self.check(table("{} {}\n"), *EXP, "--digits", 8)
        self.check(table("{} {}\n"), *EXP, "--digits", 9, status=1)

    def test_integers_are_exact(self):
        bell = [1]
        for n in range(80):
            bell.append(sum(comb(n, k) * bell[k] for k in range(n + 1)))
        content = "".join(f"{n} {value + (n == 70)}\n" for n, value in enumerate(bell))
        rows = self.check(content, "--formula", "exp(exp(z)-1)", status=1)["rows"]
        self.assertEqual([row["exact"] for row in rows], [n != 70 for n in range(81)])
        self.assertEqual(rows[70]["right"], str(bell[70]))

    def test_a_zero_that_cannot_be_proved(self):
        args = ("--formula", "gamma(1+z)*gamma(1-z)*sinc(pi*z)", "--at", "1/3")
        self.assertEqual(self.verdicts("1 0\n2 0.000\n", *args, status=4), ["undecided", "pass"])
        self.assertEqual(self.verdicts("1 0\n2 1.0e-30\n", *args, status=1), ["undecided", "fail"])


class Hints(CheckTest):
    def hints(self, content, *args, status=1):
        return " ".join(self.check(content, *args, status=status)["hints"])

    def test_the_other_quantity(self):
        self.assertIn("add --coefficients", self.hints(table("{} {}\n"), *EXP[:2]))
        tangent = "0 0\n1 1\n2 0\n3 2\n4 0\n5 16\n6 0\n7 272\n"
        self.assertIn("leave out --coefficients",
                      self.hints(tangent, "--formula", "tan(z)", "--coefficients"))

    def test_a_shift(self):
        self.assertIn("order 1 holds order 0", self.hints(table("{1}\n"), *EXP, "--first", 1))
        both = self.hints("\n".join(VALUES[1:]), *EXP[:2], "--first", 0)
        self.assertIn("order 1 holds order 2", both)
        self.assertIn("add --coefficients", both)

    def test_doubles_and_empty_passes(self):
        self.assertIn("--ulps", self.hints(f"4 {1 / 24:.17g}", *EXP))
        self.assertIn("no correct digit", self.hints("20 0.0000", *EXP, status=0))

    def test_none_for_another_function(self):
        self.assertEqual(self.hints(table("{} {}\n"), "--formula", "log(3+z)"), "")


class OwnTables(CheckTest):
    def test_they_need_no_flag(self):
        for name, args in (
            ("t.csv", ("log(a+z)", "--let", "a=3/2", "--at", "1+i", "--coefficients")),
            ("t.json", ("bessel_j(0, z)", "--at", 1, "--at", "pi", "--digits", 50)),
            ("t.csv", ("tan(z)", "--at", 0, "--at", "pi/4")),
            ("t.csv", ("1/(1-z/2)", "--coefficients", "--digits", 4)),
            ("t.csv", ("sin(z)^2+cos(z)^2", "--at", 1)),
            ("b.txt", ("sec(z)", "--integers", "--format", "bfile")),
        ):
            with self.subTest(args=args):
                self.sew("table", "-n", "0..12", "-o", name, *args)
                summary = self.json("check", name)["summary"]
                self.assertEqual(summary["pass"], 13 * max(1, args.count("--at")))

    def test_a_radius_is_a_claim(self):
        content = (DATA / "check-points.json").read_text("utf-8")
        self.assertEqual([row["at"] for row in self.check(content)["rows"]], ["0", "i*pi"])
        self.assertEqual(self.verdicts(content.replace("4e-3", "3e-3"), status=1), ["fail", "pass"])

    def test_text_and_html(self):
        done = self.sew("check", self.write("t.txt", table("{} {}\n")), *EXP, "--html", "t.html",
                        status=1)
        self.assertIn("11 pass, 1 fail, 0 undecided\nfailing order: 5 (line 6)", done.stdout)
        self.assertIn("-8.3333333333333333333e-3", self.read("t.html"))


if __name__ == "__main__":
    unittest.main()

"""sew derive and sew verify for one case, from a formula or a plugin."""
import unittest
from decimal import Decimal
from math import factorial

from harness import PluginTest


class Single(PluginTest):
    def assert_value(self, result, right):
        error = abs(Decimal(result["derivative"]["re"]) - right)
        self.assertLessEqual(error, Decimal(result["error_estimate"]))
        self.assertLess(Decimal(result["error_estimate"]), abs(right) * Decimal("1e-11"))

    def test_ways_to_write_the_line(self):
        for args in (("-z^6", "-n", 6), ("-n6", "--", "-z^6"), ("--order=6", "-z^6", "--at", "-1"),
                     ("a*z^6", "--let", "a=-1", "-n", "6e0")):
            self.assert_value(self.json("derive", *args), -720)

    def test_values_outside_the_double_range(self):
        result = self.json("derive", "1/(1-z)", "-n", 200)
        self.assert_value(result, factorial(200))
        self.assertAlmostEqual(float(result["coefficient"]["re"]), 1, 12)

    def test_text(self):
        text = self.sew("derive", "exp(-i*z)", "-n", 1, "--contour", "circle", "--radius", 2).stdout
        self.assertRegex(text, r"derivative +\S+ - (1\.0000000000|9\.9999999999)\S+ i \+/- ")
        self.assertIn("circle of radius 2,", text)
        self.assertIn("cannot be told from zero", self.sew("derive", "sin(z)", "-n", 2).stdout)

    def test_a_contour_survives_its_json(self):
        question = ("derive", "log(1+z)", "-n", 12)
        first = self.sew(*question, "--json").stdout
        again = self.json(*question, "--contour", self.write("first.json", first))
        self.assertEqual(again["contour"], self.json(*question)["contour"])
        self.assert_value(again, -factorial(11))

    def test_verify_judges_the_reduced_result_that_derive_gives(self):
        question = ("erf(z)", "--at", 10, "-n", 20)
        derived = self.json("derive", *question)
        judged = self.json("verify", *question, "--min-digits", 14, "--max-kappa", 1.1,
                           "--precision", 80, "--html", "report.html")
        self.assertEqual((judged["derivative"], judged["reduced"]), (derived["derivative"], 1))
        self.assertLessEqual(float(judged["kappa_bounds"][0]), float(derived["kappa"]))
        self.assertNotIn("No picture", self.read("report.html"))

    def test_a_singular_point(self):
        self.assertEqual(self.json("derive", "1/z", "-n", 1, status=3)["error"]["status"], 3)

    def test_claims(self):
        question = ("verify", "1/(1-z)", "-n", 10)
        for claim, status in ((("--min-digits", 12), 0), (("--max-kappa", 0.5), 1),
                              (("--value", 3628800, "--min-digits", 25), 0),
                              (("--value", "3.6289e6", "--min-digits", 6), 1)):
            result = self.json(*question, *claim, status=status)
            self.assertEqual(result["verdict"], ("pass", "fail")[status])
        tap = self.sew(*question, "--max-kappa", 0.5, "--format", "tap", status=1).stdout
        self.assertIn("1..1\nnot ok 1 - 1/(1-z), order 10\n", tap)

    def test_everything_that_verify_can_add(self):
        question = ("verify", "exp(z)", "-n", 10, "--grid", 11, "--levels", 0, "--edges",
                    "--optimality", "--precision", 113)
        result = self.json(*question)
        self.assertEqual(len(result["edges"]), len(result["contour"]["loops"][0]))
        self.assertAlmostEqual(sum(edge["share"] for edge in result["edges"]), 1, 2)
        self.assertGreaterEqual(float(result["optimality_gap"]), 1)
        self.assertEqual(set(result["error_budget"]), {"truncation", "evaluation", "rounding"})
        self.assertGreater(result["replay"]["correct_digits"], 30)
        text = self.sew(*question).stdout
        for words in ("certified", "proved in [1.", "kappa predicts", "11x11 grid", "113 bits",
                      "truncation", "certified weight", "verdict      pass"):
            self.assertIn(words, text)

    def test_plugins_with_their_singularities(self):
        for symbol, declared, right in (
            ("exponential", (), 1),
            ("geometric", ("--pole", "cos(0)"), factorial(9)),
            ("geometric", ("--reach", 0.9, "--plugin-error", 1e-15), factorial(9)),
            ("geometric", ("--cut", "1:1+i"), factorial(9)),
            ("logarithm", ("--ray", "-1:-2"), factorial(8)),
            ("declared", (), Decimal(factorial(9)) / 2**10),
        ):
            with self.subTest(symbol=symbol, declared=declared):
                self.assert_value(
                    self.json("derive", "--plugin", f"plugin.so:{symbol}", "-n", 9, *declared),
                    right)

    def test_a_plugin_is_judged_against_the_formula(self):
        for formula, symbol, status in (("exp(z)", "exponential", 0), ("1/(1-z)", "geometric", 0),
                                        ("exp(z)", "single_precision", 1),
                                        ("exp(2*z)", "exponential", 1)):
            with self.subTest(formula=formula, symbol=symbol):
                self.sew("verify", formula, "-n", 9, "--plugin", f"plugin.so:{symbol}",
                         "--min-digits", 12, status=status)

    def test_plugins_in_a_suite(self):
        (self.dir / "deep").mkdir()
        suite = self.write("deep/suite.csv", "formula,order,plugin,poles,min_digits\n"
                                             "1/(1-z),9,../plugin.so:geometric,1; 5+i,12\n")
        self.assertIn("--allow-plugins", self.sew("verify", "--suite", suite, status=2).stdout)
        self.assertIn("1 pass", self.sew("verify", "--suite", suite, "--allow-plugins").stdout)

    def test_bad_plugins(self):
        for args, saying in ((["plugin.so"], "LIB.so:SYMBOL"), (["absent.so:f"], "cannot load"),
                             (["plugin.so:absent"], "exports neither"),
                             (["plugin.so:geometric", "--pole", "z"], "no number"),
                             (["plugin.so:geometric", "--cut", "1"], "two points")):
            self.refused("derive", "-n", 1, "--plugin", *args, saying=saying)


if __name__ == "__main__":
    unittest.main()

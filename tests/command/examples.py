"""The programs in examples/ give the right numbers."""
import json
import os
import re
import subprocess
import sys
import unittest
from decimal import Decimal
from fractions import Fraction
from math import factorial, prod
from pathlib import Path

from harness import PATIENCE, SEW, SOURCE, SewTest

BUILD = Path(SEW).parent
EXAMPLES = SOURCE / "examples"
SHARED_LIBRARY = BUILD / ".libs" / "libsew.so"

# E(k; 3) by another route: from the eigenvalues of a 24-point discretisation, in mpmath at 45
# digits, as the coefficients of the product of (1 - eigenvalue + eigenvalue t).
GAP_PROBABILITIES = [6.603942158351e-6, 0.006179420597798, 0.20295862853155, 0.58249744437209,
                     0.20139364988381, 0.0069491276982916, 1.512362395966e-5, 1.3503326732076e-9]
EXP_OVER_ONE_MINUS_Z = sum(factorial(100) // factorial(k) for k in range(101))


def callback_coefficient(a, order):
    """Of exp(a z) sqrt(1 - z) / (z + 2), exactly."""
    root = [prod(Fraction(2 * j - 1, 2 * j + 2) for j in range(k)) for k in range(order + 1)]
    return sum(a ** i / factorial(i) * root[j] * Fraction(-1, 2) ** (order - i - j) / 2
               for i in range(order + 1) for j in range(order + 1 - i))


class Examples(SewTest):
    def execute(self, *command, status=0):
        environment = {**os.environ, "SEW_LIBRARY": str(SHARED_LIBRARY),
                       "PATH": f"{BUILD}:{os.environ['PATH']}"}
        done = subprocess.run(command, cwd=self.dir, env=environment, stdin=subprocess.DEVNULL,
                              capture_output=True, encoding="utf-8", timeout=PATIENCE)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def test_five_lines(self):
        value, error = self.execute(BUILD / "examples/five_lines").stdout.split("+-")
        self.assertAlmostEqual(float(value) / EXP_OVER_ONE_MINUS_Z, 1, delta=1e-14)
        self.assertLess(float(error), 1e-13 * EXP_OVER_ONE_MINUS_Z)

    def test_callback(self):
        rows = re.findall(r"a = (\S+): (\S+), kappa \S+\n  certified \[(\S+) ",
                          self.execute(BUILD / "examples/callback").stdout)
        self.assertEqual([row[0] for row in rows], ["0.5", "1", "1.5"])
        for a, value, certified in rows:
            right = callback_coefficient(Fraction(a), 20)
            self.assertLess(abs(Fraction(value) / right - 1), 1e-13)
            self.assertLess(abs(Fraction(certified) / right - 1), 1e-18)

    def test_fredholm(self):
        lines = self.execute(BUILD / "examples/fredholm").stdout.splitlines()[1:]
        found = [float(line.split()[1]) for line in lines]
        self.assertEqual(len(found), len(GAP_PROBABILITIES))
        for probability, right in zip(found, GAP_PROBABILITIES):
            self.assertAlmostEqual(probability / right, 1, delta=1e-10)
        # The density is 1, so the mean count is the interval's length.
        self.assertAlmostEqual(sum(k * p for k, p in enumerate(found)), 3, delta=1e-11)

    @unittest.skipUnless(SHARED_LIBRARY.exists(), "this build has no shared library")
    def test_python(self):
        script = EXAMPLES / "derivative.py"
        output = self.execute(sys.executable, script, "1/(1-z)", "300", "1/2").stdout
        found = {name: Decimal(number) for name, number in map(str.split, output.splitlines())}
        right = factorial(300) * 2 ** 301
        self.assertLessEqual(abs(found["real"] - right), found["error"] + right // 10 ** 16)
        self.assertLess(found["error"], right // 10 ** 13)
        self.assertIn("pole", self.execute(sys.executable, script, "1/z", "3", status=1).stderr)

    def test_plugin(self):
        plugin = ("-n", 15, "--plugin", f"{BUILD}/examples/plugin.so:logistic", "--pole", "pi*i",
                  "--pole=-pi*i", "--reach", 9, "--min-digits", 13)
        self.sew("verify", "1/(1+exp(-z))", *plugin)
        self.sew("verify", "1/(1+exp(-z)) + z^15/10^16", *plugin, status=1)

    def test_ci_job(self):
        job = ("sh", EXAMPLES / "ci/regression.sh", EXAMPLES / "ci/suite.csv", "baseline.json")
        self.assertIn("no baseline", self.execute(*job, status=2).stderr)
        baseline = json.loads(self.read("results.json"))
        self.write("baseline.json", json.dumps(baseline))
        self.execute(*job)
        self.assertIn("Catalan numbers", self.read("junit.xml"))
        baseline["cases"][2]["evaluations"] //= 3
        self.write("baseline.json", json.dumps(baseline))
        self.execute(*job, status=1)
        self.assertIn("Catalan numbers", self.read("changes.html"))


if __name__ == "__main__":
    unittest.main()

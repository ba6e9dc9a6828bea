"""sew against its own committed baseline. `make baseline` renews that."""
import unittest

from harness import DATA, SewTest

# Another libm or compiler can tip the search to a neighbouring contour.
TOLERANCES = ("--digits-tolerance", 1.5, "--kappa-tolerance", 1.5, "--evaluations-tolerance", 2)


class Baseline(SewTest):
    def test_no_regression(self):
        self.sew("verify", "--suite", DATA / "regression.csv", "--kappa-width", 1, "-o", "new.json")
        result = self.json("compare", DATA / "baseline.json", "new.json", *TOLERANCES)
        self.assertGreaterEqual(result["summary"]["compared"], 100)
        self.assertEqual(result["summary"]["added"], 0, "renew the baseline")


if __name__ == "__main__":
    unittest.main()

"""sew compare, on results that are written out here."""
import json
import unittest

from harness import SewTest

CASE = {"formula": "exp(z)", "at": "0.5", "order": 5, "derivative": {"re": "1.5e+900", "im": "0"},
        "error_estimate": "1.0e+885", "kappa": "1.1e+0", "hardware": True, "evaluations": 200,
        "correct_digits": 15.5, "verdict": "pass"}
REFUSAL = {"formula": "exp(z)", "at": "0.5", "order": 5, "error": {"status": 3}}


class Compare(SewTest):
    def pair(self, old, new):
        return [self.write(name, json.dumps({"format": "sew-suite/1", "cases": cases}))
                for name, cases in (("old.json", old), ("new.json", new))]

    def assert_changes(self, old, new, worse, other=(), options=()):
        result = self.json("compare", *self.pair(old, new), *options, status=int(bool(worse)))
        self.assertEqual([(change["kind"], change["regression"]) for change in result["changes"]],
                         [(kind, True) for kind in worse] + [(kind, False) for kind in other])

    def test_each_regression_is_an_improvement_backwards(self):
        for kind, change in (("digits", {"correct_digits": 14.2}), ("kappa", {"kappa": "1.5"}),
                             ("error_estimate", {"error_estimate": "2e+886"}),
                             ("evaluations", {"evaluations": 301}),
                             ("arithmetic", {"hardware": False}), ("verdict", {"verdict": "fail"})):
            with self.subTest(kind):
                self.assert_changes([CASE], [{**CASE, **change}], [kind])
                self.assert_changes([{**CASE, **change}], [CASE], [], [kind])

    def test_noise_is_no_regression(self):
        noisy = {**CASE, "derivative": {"re": "1.5000000000000002e+900", "im": "1e+883"},
                 "correct_digits": 15.0, "kappa": "1.101e+0", "evaluations": 216}
        self.assert_changes([{**CASE, "correct_digits": 30, "error_estimate": "0"}], [noisy], [])
        self.assert_changes([CASE], [noisy], ["digits", "kappa", "evaluations"], options=(
            "--digits-tolerance", 0.2, "--kappa-tolerance", 1, "--evaluations-tolerance", 1))

    def test_luck_is_not_held_against_a_case(self):
        hard = {**CASE, "kappa": "1e+5"}
        self.assert_changes([{**hard, "correct_digits": 13}], [{**hard, "correct_digits": 11}], [])

    def test_a_value_that_moved(self):
        for moved in ("1.50000000001e+900", "nonsense"):
            self.assert_changes([CASE], [{**CASE, "derivative": {"re": moved, "im": "0"}}],
                                ["value"])

    def test_an_answer_that_was_lost(self):
        self.assert_changes([CASE], [REFUSAL], ["verdict"])
        self.assert_changes([CASE], [{**REFUSAL, "verdict": "pass"}], ["answer"])
        self.assert_changes([REFUSAL], [REFUSAL], [])

    def test_identity(self):
        respelt = {**CASE, "name": "renamed", "formula": "Exp[x]", "at": "1/2"}
        unparsed = {**REFUSAL, "formula": "exp(("}
        self.assert_changes([CASE, unparsed], [unparsed, respelt], [])
        for other in ({"order": 6}, {"at": "0.6"}, {"formula": "exp(z^2)"}, {"plugin": "a.so:f"}):
            self.assert_changes([CASE], [{**CASE, **other}], ["missing"], ["added"])
        bound = {**CASE, "formula": "bessel_j(a,z)", "let": ["a=1"]}
        self.assert_changes([bound], [{**bound, "let": ["a=2"]}], ["missing"], ["added"])

    def test_twins_pair_off_by_name(self):
        twins = [{**CASE, "name": "strict", "verdict": "fail"}, {**CASE, "name": "lax"}]
        self.assert_changes(twins, twins[::-1], [])
        self.assert_changes(twins, twins[:1], ["missing"])

    def test_text(self):
        files = self.pair([CASE], [{**CASE, "correct_digits": 12.5, "evaluations": 20}])
        self.assertEqual(self.sew("compare", *files, status=1).stdout,
                         "better     exp(z) at 0.5, order 5: evaluations: 200 -> 20\n"
                         "regression exp(z) at 0.5, order 5: 3.0 digits lost: 15.5 -> 12.5\n\n"
                         "1 case compared, 0 missing, 0 added: 1 regression, 1 improvement\n")

    def test_real_runs_with_a_report(self):
        question = ("verify", "exp(z)", "-n", 20)
        self.sew(*question, "-o", "one.json")
        self.sew("merge", "one.json", "--brief", "-o", "old.json")
        self.assertNotIn("contour", self.read("old.json"))
        self.sew("compare", "old.json", "one.json")
        self.sew(*question, "--contour", "circle", "--radius", 4, "-o", "new.json")
        done = self.sew("compare", "old.json", "new.json", "--html", "page.html", status=1)
        self.assertIn("digits lost", done.stdout)
        self.assertIn("digits lost", self.read("page.html"))

    def test_files_that_are_no_results(self):
        good, _ = self.pair([CASE], [])
        for content, saying in (("formula,order\n", "not JSON"), ('{"format": ', "invalid JSON"),
                                ('{"format": "sew-suite/2", "cases": []}', "sew-suite/2"),
                                ('{"error": {}}', "is not what"),
                                ('{"format": "sew-suite/1", "cases": [3]}', "case 1 lacks")):
            self.refused("compare", good, self.write("bad.json", content), saying=saying)


if __name__ == "__main__":
    unittest.main()

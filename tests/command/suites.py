"""Suites: how they are read, run, split, merged and written."""
import json
import unittest
from xml.etree import ElementTree

from harness import SewTest

MIXED = ('name,formula,order,min_digits,expect\n'
         'good <&>,exp(z),5,12,\n'
         '"greedy # TODO",sin(1+z),3,40,\n'
         'typo,exp((z,3,,\n'
         'pole,1/z,1,,refuse\n'
         'nothing,sin(z),2,,zero\n')


class Reading(SewTest):
    def cases(self, content, *options, status=0):
        suite = self.write("suite.csv", content)
        return self.json("derive", "--suite", suite, *options, status=status)["cases"]

    def test_dialects_of_one_suite(self):
        for content in (
            "\ufeffOrder;Formula;At\r\n7;exp(z);0,5\r\n;;\r\n",
            "n\tfunction\tpoint\n7.0\texp(z)\t0,5\n".encode("utf-16"),
            "Cases\n# comment\n\nremark,FORMULA,at,order\ndegré,exp(z),0.5,7".encode("cp1252"),
            "formula order at\nexp(z)  7  0.5\nformula order at\n",
        ):
            (case,) = self.cases(content)
            self.assertEqual((case["formula"], case["at"], case["order"]), ("exp(z)", "0.5", 7))

    def test_orders_with_marks(self):
        cases = self.cases("formula;order\nz;1 200\nz;1.200\nz;12,0\nz;1.000\nz;1,000\nz;2e6\n",
                           status=2)
        self.assertEqual([case["order"] for case in cases], [1200, 1200, 12, None, None, None])

    def test_commas_inside_formulas_and_bindings(self):
        first, second = self.cases('formula,order,let\nbessel_j(0,a*z),2,\n'
                                   'a*b*z,1,"a=pow(2,3), b=5"\n', "--let", "a=2")
        self.assertAlmostEqual(float(first["derivative"]["re"]), -2)
        self.assertAlmostEqual(float(second["derivative"]["re"]), 40)

    def test_bad_rows_are_named_and_the_rest_is_run(self):
        rows = {"exp(z),2.5,,": "whole number", ",2,,": "formula is missing",
                "exp(z),,,": "order is missing", 'exp(z),2,"1,000",': "decimals or thousands",
                "exp(z),2,0,maybe": "expect is one of", "exp(z),2,0,value,more": "more cells",
                '"exp(z),2,,': "not closed"}
        *bad, good = self.cases("\n".join(["formula,order,at,expect", *rows, "z,1,,"]), status=2)
        self.assertEqual(len(bad), len(rows))
        for line, (case, saying) in enumerate(zip(bad, rows.values()), 2):
            self.assertEqual(case["line"], line)
            self.assertIn(saying, case["error"]["message"])
        self.assertIn("derivative", good)

    def test_bad_files(self):
        for content, saying in (("formula,at\nz,1\n", "'order'"), ("z,1\n", "'formula'"),
                                ("formula,order\n", "no case"),
                                ("formula,order,Order\nz,1,2\n", "two columns")):
            self.refused("verify", "--suite", self.write("suite.csv", content), saying=saying)

    def test_a_misspelt_claim_is_pointed_out(self):
        done = self.sew("derive", "--suite", "-", input="formula,order,min_digit\nz,1,3\n")
        self.assertIn("did you mean 'min_digits'", done.stderr)

    def test_expectations(self):
        rows = {"1/z,1,refuse": "pass", "abs(z),1,refuse": "pass", "1/z,1,Value or refuse": "pass",
                "1/z,1,value": "fail", "exp(z),1,refuse": "fail"}
        suite = self.write("suite.csv", "\n".join(["formula,order,expect", *rows]))
        for command in ("derive", "verify"):
            cases = self.json(command, "--suite", suite, status=1)["cases"]
            self.assertEqual([case["verdict"] for case in cases], list(rows.values()))

    def test_claims_in_rows_and_on_the_line(self):
        suite = self.write("suite.csv", "formula;order;re;im;min_digits;max_kappa\n"
                                        "exp(i*z);1;0;1,0;12;1e3\nexp(z);1;1,001;;12;1e3\n"
                                        "exp(z);1;;;;\n")
        cases = self.json("verify", "--suite", suite, "--max-kappa", 0.5, status=1)["cases"]
        failed = [[claim["claim"] for claim in case["claims"] if claim["verdict"] != "pass"]
                  for case in cases]
        self.assertEqual(failed, [[], ["value"], ["max_kappa"]])


class Running(SewTest):
    def setUp(self):
        super().setUp()
        self.run_mixed = ("verify", "--suite", self.write("mixed.csv", MIXED))

    def test_threads_change_no_byte(self):
        one, three = (self.sew(*self.run_mixed, "--json", "-j", jobs, status=1) for jobs in (1, 3))
        self.assertEqual(one.stdout, three.stdout)
        self.assertEqual(json.loads(one.stdout)["summary"], {
            "cases": 5, "pass": 3, "fail": 1, "bad_input": 1, "refused": 0, "undecided": 0})

    def test_more_rows_than_may_wait(self):
        suite = self.write("long.csv", "formula,order\n" + "z,none\n" * 5000)
        cases = self.json("derive", "--suite", suite, "-j", 4, status=2)["cases"]
        self.assertEqual([case["line"] for case in cases], list(range(2, 5002)))

    def test_shards_merge_into_the_whole(self):
        for shard, status in ((1, 0), (2, 1), (3, 2)):
            self.sew(*self.run_mixed, "--shard", f"{shard}/3", "-o", f"{shard}.json", status=status)
        for form in ("json", "text"):
            merged = self.sew("merge", "3.json", "1.json", "2.json", "--format", form, status=1)
            whole = self.sew(*self.run_mixed, "--format", form, status=1)
            self.assertEqual(merged.stdout, whole.stdout)
        self.refused("merge", "1.json", "3.json", saying="shard 2/3 is missing")
        self.refused("merge", "1.json", "2.json", "2.json", saying="the same cases")
        self.sew(*self.run_mixed, "--shard=3/3", "--min-digits", 3, "-o", "3.json", status=2)
        self.refused("merge", "1.json", "2.json", "3.json", saying="not shards of one run")
        cut = json.loads(self.read("1.json"))
        cut["cases"].pop()
        self.refused("merge", self.write("cut.json", json.dumps(cut)), saying="does not hold")

    def test_a_shard_may_be_empty(self):
        self.assertEqual(self.json(*self.run_mixed, "--shard", "9/9")["cases"], [])

    def test_text(self):
        text = self.sew(*self.run_mixed, status=1).stdout
        self.assertRegex(text, r"\nbad input +3 .* typo \(line 4\)\n    \S")
        self.assertTrue(text.endswith("5 cases: 3 pass, 1 fail, 1 bad input\n"))
        derived = self.sew("derive", *self.run_mixed[1:], status=2).stdout
        self.assertRegex(derived, r"\nanswered +3  -5\.40302305868")

    def test_tap(self):
        lines = self.sew(*self.run_mixed, "--format", "tap", status=1).stdout.splitlines()
        self.assertEqual([line for line in lines if line[0] != "#"][1:5], [
            "1..5", "ok 1 - good <&>, order 5", "not ok 2 - greedy \\# TODO, order 3",
            "not ok 3 - typo, order 3"])

    def test_junit(self):
        self.assertIn("see out.xml", self.sew(*self.run_mixed, "-o", "out.xml", status=1).stderr)
        (suite,) = ElementTree.fromstring(self.read("out.xml"))
        self.assertEqual([suite.get(key) for key in ("tests", "failures", "errors")], list("511"))
        self.assertEqual(suite[0].get("name"), "good <&>, order 5")
        self.assertEqual([[child.tag for child in case] for case in suite],
                         [[], ["failure"], ["error"], [], []])

    def test_the_papers_table(self):
        text = self.sew("verify", "--suite", "paper", "--shard", "5/6").stdout
        self.assertRegex(text, r"\(1-z\)\^\(11/2\) +10  \[1\.\d+, 1\.\d+\] +\[1\.\d+, 1\.\d+\]"
                               r" +1\.4 +\[[45]\.\d+e\+4, 5\.\d+e\+4\] +5\.0e\+5\n")
        self.assertIn("1 case: 1 pass", text)


if __name__ == "__main__":
    unittest.main()

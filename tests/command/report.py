"""--html on verify, merge, check and compare."""
import json
import shlex
import unittest
from html.parser import HTMLParser

from harness import SewTest

AWKWARD = "<blink>a & \"b\" 'c'</blink>"
TAGS = set("html head meta title style body h1 h2 h3 h4 p a span div section table thead tbody tr "
           "th td code pre figure details summary svg rect path text image".split())


class Page(HTMLParser):
    """Holds each element's text, and fails on anything unbalanced, foreign or remote."""

    def __init__(self, text):
        super().__init__()
        self.open, self.closed, self.ids, self.links = [], [], set(), set()
        self.feed(text)
        assert not self.open and self.links <= self.ids

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        assert tag in TAGS, tag
        assert "src" not in attributes and attributes.get("xlink:href", "data:").startswith("data:")
        self.ids.add(f"#{attributes.get('id')}")
        if "href" in attributes:
            self.links.add(attributes["href"])
        if tag != "meta":
            self.open.append([tag, attributes.get("class", ""), []])

    def handle_endtag(self, tag):
        name, style, pieces = self.open.pop()
        assert name == tag
        self.closed.append((name, style, "".join(pieces)))

    def handle_data(self, data):
        for element in self.open:
            element[2].append(data)

    def texts(self, tag, style=""):
        return [text for name, found, text in self.closed if name == tag and style in found]

    def headline(self):
        return self.texts("p", "headline")[0]


class Report(SewTest):
    def page(self, *args, status=0):
        self.sew(*args, "--html", "page.html", status=status)
        return Page(self.read("page.html"))

    def test_one_case_has_its_figures_budget_and_picture(self):
        question = ("exp(a*z)", "--let", "a=i", "-n", 5, "--at", "1", "--edges", "--precision", 80)
        page, record = self.page("verify", *question), self.json("verify", *question)
        self.assertIn(f"Every claim holds. {record['correct_digits']:.1f} digits", page.headline())
        value = record["derivative"]
        self.assertIn(f"{value['re']} + {value['im']}\u00a0i", page.texts("code"))
        for name, part in record["error_budget"].items():
            self.assertTrue(any(row.startswith(name + part["size"]) for row in page.texts("tr")))
        self.assertEqual(len(page.texts("svg")), 1)
        self.assertIn(f"({len(record['edges'])})", page.texts("summary")[0])
        command, versions = page.texts("pre")[-2:]
        self.assertEqual(shlex.split(command)[:3], ["sew", "verify", "exp(a*z)"])
        self.assertEqual(versions, self.sew("--version").stdout)

    def test_a_false_claim_heads_the_page(self):
        page = self.page("verify", "tan(z)", "-n", 9, "--value", 7937, status=1)
        self.assertIn("A claim is false", page.headline())

    def test_a_suite_puts_failures_first_and_keeps_names_as_text(self):
        quoted = AWKWARD.replace('"', '""')
        self.write("suite.csv", f'name,formula,order,at,re\n"{quoted}",-exp(z),9,-1,\n'
                   "wrong,tan(z),9,,7937\nsyntax,z<1,2,,\npole,1/z,2,,\n")
        run = self.sew("verify", "--suite", "suite.csv", "--grid", 11, "--levels=0", "--jobs", 1,
                       "--html", "page.html", "--json", status=1)
        page = Page(self.read("page.html"))
        self.assertEqual(page.headline(),
                         "4 cases: 1 failed, 1 with bad input, 1 refused, 1 passed.")
        self.assertEqual(page.texts("a"), ["wrong", "syntax", "pole", AWKWARD])
        self.assertEqual(len(page.texts("svg")), 2)
        alone = json.loads(self.sew(*shlex.split(page.texts("pre")[-3])[1:2], "--json",
                                    *shlex.split(page.texts("pre")[-3])[2:]).stdout)
        self.assertEqual(alone["contour"], json.loads(run.stdout)["cases"][0]["contour"])

    def test_a_large_suite_says_what_it_leaves_out(self):
        record = self.json("verify", "exp(z)", "-n", 2)
        broken = [{**record, "verdict": "fail", "contour": contour} for contour in
                  ({"loops": [[[1, 0], [0, 0], [0, 1]]]}, {"loops": [[1, 2, 3]]}, {"radius": -1})]
        cases = [{**record, "contour": {"radius": 1}, "formula": f"{k}?"} for k in range(2100)]
        self.write("all.json", json.dumps({"format": "sew-suite/1", "cases": cases + broken}))
        page = self.page("merge", "all.json", status=1)
        self.assertEqual(page.headline(), "2103 cases: 3 failed, 2100 passed.")
        notes = " ".join(page.texts("p", "note"))
        self.assertEqual(notes.count("the contour cannot be read"), 3)
        for phrase in ("103 more rows", "1803 more cases", "a page holds 120"):
            self.assertIn(phrase, notes)

    def test_check(self):
        self.write("a<b>.txt", "1 1\n3 2\n5 17\n7 272\n")
        page = self.page("check", "a<b>.txt", "--formula", "tan(z)", status=1)
        self.assertEqual(page.headline(), "4 rows: 1 failed, 3 passed.")
        self.assertEqual(page.texts("h1"), ["sew check a<b>.txt"])
        self.assertRegex(next(row for row in page.texts("tr") if row.startswith(("pass", "fail"))),
                         "^fail.*17")
        self.assertIn("does not pass", page.texts("text"))

    def test_compare(self):
        self.write("suite.csv", "name,formula,order\n<i>,exp(z),9\nsame,exp(z),1\n")
        self.sew("verify", "--suite", "suite.csv", "-o", "old.json")
        results = json.loads(self.read("old.json"))
        same = self.page("compare", "old.json", "old.json")
        self.assertIn("0 regressions in 2 cases", same.headline())
        results["cases"][0].update(correct_digits=3.0, kappa="1e9")
        self.write("new.json", json.dumps(results))
        page = self.page("compare", "old.json", "new.json", status=1)
        self.assertEqual(page.headline(), "2 regressions in 2 cases compared.")
        self.assertEqual(page.texts("h3")[:-1], ["<i>"])
        self.assertEqual(len(page.texts("svg")), 2)


if __name__ == "__main__":
    unittest.main()

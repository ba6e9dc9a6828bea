"""The command line: what is refused, and how the command describes itself."""
import re
import shutil
import subprocess
import unittest

from harness import SOURCE, SewTest

COMMANDS = ("derive", "verify", "table", "check", "compare", "merge", "plot", "functions")


class Refusals(SewTest):
    def test_bad_lines(self):
        for line, saying in (
            ("", "a command is needed"),
            ("verfy z", "did you mean 'verify'"),
            ("exp(z) -n 1", "must be a command"),
            ("derive z -n 1 --raduis 2", "did you mean --radius"),
            ("derive z -n 1 --time 2", "did you mean --time-limit"),
            ("derive -json z -n 1", "did you mean --json"),
            ("derive z -n 1 -q", "there is no option -q"),
            ("derive z -n 1 --min-digits 3", "only to verify"),
            ("derive z -n 1 -n 2", "twice"),
            ("derive z -n", "needs a value"),
            ("derive z -o --no-diagonals -n 1", "needs a value"),
            ("derive z -n 1 --no-diagonals=yes", "takes no value"),
            ("derive z", "the order is missing"),
            ("derive -n 1", "the formula is missing"),
            ("derive z + 1 -n 1", "in quotes"),
            ("derive z -n 2.5", "whole number"),
            ("derive z -n 0x10", "whole number"),
            ("derive z -n -1", "from 0 to 1000000"),
            ("derive z -n 1000001", "from 0 to 1000000"),
            ("derive z -n 1..3", "one order"),
            ("table z -n 5..3", "from 5 to"),
            ("table z -n 0..9:0", "step"),
            ("table z -n 1,,2", "whole number"),
            ("derive z -n 1 --at 1 --at 2", "one point"),
            ("derive z -n 1 --side nan", "decimal number"),
            ("derive z -n 1 --side 0", "must be from"),
            ("verify z -n 1 --max-kappa -1", "at least 0"),
            ("derive z -n 1 --grid 20", "odd"),
            ("derive z -n 1 --walk quick", "exact|heuristic"),
            ("derive z -n 1 --radius 2", "needs --contour circle"),
            ("derive z -n 1 --contour circle --grid 21", "cannot be used"),
            ("derive z -n 1 --format csv", "text|json"),
            ("derive z -n 1 --jobs 2", "needs --suite"),
            ("derive z -n 1 --brief", "needs a suite"),
            ("derive z -n 1 --pole 1", "needs --plugin"),
            ("derive z -n 1 --plugin a.so:f", "a formula or --plugin"),
            ("verify z --suite paper", "not both"),
            ("verify --suite paper -n 3", "cannot be used with --suite"),
            ("verify --suite paper --shard 3/2", "from 1 to 2"),
            ("verify --suite paper --shard 3", "K/N"),
            ("table z -n 1 --name x", "needs --format c"),
            ("compare a.json", "a file is missing"),
            ("functions exp", "too many"),
        ):
            with self.subTest(line):
                self.refused(*line.split(), saying=saying)

    def test_a_fault_before_the_request_for_json_is_json_too(self):
        for request in (["--json"], ["--format", "json"]):
            done = self.sew("derive", "-n", "x", *request, status=2)
            self.assertIn('"kind": "usage"', done.stdout)
            self.assertIn("whole number", done.stderr)

    def test_two_formats(self):
        error = self.json("functions", "--format", "text", status=2)["error"]
        self.assertIn("different formats", error["message"])

    def test_a_message_that_quotes_bad_bytes_is_still_json(self):
        error = self.json("derive", "z", "-n", "\udcff", status=2)["error"]
        self.assertIn("'?'", error["message"])


class Descriptions(SewTest):
    def options(self, command):
        return set(re.findall(r"^  (?:-., )?(--[a-z-]+)", self.sew(command, "--help").stdout, re.M))

    def test_help(self):
        overview = self.sew("--help").stdout
        for command in COMMANDS:
            self.assertIn(f"\n  {command} ", overview)
            self.assertIn(f"Examples:\n  sew {command}", self.sew("help", command).stdout)

    def test_the_manuals_have_every_option(self):
        options = set().union(*map(self.options, COMMANDS))
        self.assertGreater(len(options), 40)
        roff = self.sew("--manual").stdout.replace("\\-", "-")
        page = (SOURCE / "docs" / "commands.md").read_text("utf-8")
        for option in options:
            self.assertIn(f"\\fB{option}", roff)
            self.assertTrue(re.search(f"`{option}[ `]", page), f"commands.md lacks {option}")

    def test_version(self):
        self.assertRegex(self.sew("--version").stdout, r"(?s)^sew \d.*FLINT \d.*MPFR \d")

    @unittest.skipUnless(shutil.which("bash"), "needs bash")
    def test_completion(self):
        script = self.write("sew.bash", self.sew("--completion").stdout)
        for words, expected in (("ver", "verify"), ("table --int", "--integers"),
                                ("derive --int", ""), ("verify --method c", "cauchy"),
                                ("table --format = b", "bfile")):
            shell = (f"source ./{script}; COMP_WORDS=(sew {words}); "
                     f"COMP_CWORD={len(words.split())}; _sew; echo ${{COMPREPLY[*]}}")
            done = subprocess.run(["bash", "-c", shell], cwd=self.dir, capture_output=True)
            self.assertEqual(done.stdout.decode().strip(), expected)

    def test_functions(self):
        listed = {row["name"]: row for row in self.json("functions")["functions"]}
        self.assertIn("ln", listed["log"]["aliases"])
        self.assertEqual(listed["bessel_j"]["arguments"], ["nu", "z"])
        self.assertTrue(listed["tan"]["hardware"])
        text = self.sew("functions").stdout
        self.assertTrue(all(f"\n{name}(" in text for name in listed))


if __name__ == "__main__":
    unittest.main()

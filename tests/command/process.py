"""Output files, limits, signals and terminals."""
import json
import os
import pty
import resource
import signal
import subprocess
import time
import unittest

from harness import PATIENCE, SEW, PluginTest, SewTest

STUCK = ("derive", "--plugin", "plugin.so:stuck", "-n", "3")
STUCK_SUITE = "formula,order,plugin\nexp(z),2,\nsin(z),3,\nexp(z),4,plugin.so:stuck\ncos(z),4,\n"
RUN_SUITE = ("derive", "--suite", "suite.csv", "--allow-plugins", "-o", "out.json")


def read_terminal(terminal, until):
    seen = b""
    while until not in seen:
        seen += os.read(terminal, 4096)
    return seen


class Outputs(SewTest):
    def test_a_file_is_replaced_and_keeps_its_mode(self):
        (self.dir / self.write("out.json", "old")).chmod(0o640)
        self.assertEqual(self.sew("functions", "-o", "out.json").stdout, "")
        self.assertEqual(json.loads(self.read("out.json"))["format"], "sew-functions/1")
        self.assertEqual((self.dir / "out.json").stat().st_mode & 0o777, 0o640)
        self.assertEqual(self.files(), ["out.json"])

    def test_a_failure_leaves_the_old_file(self):
        error = self.json("derive", "exp(", "-n", 1, "-o", self.write("out", "old"), status=2)
        self.assertEqual(error["error"]["kind"], "syntax")
        self.assertEqual((self.files(), self.read("out")), (["out"], "old"))

    def test_a_link_is_followed_even_to_nothing(self):
        (self.dir / "deep").mkdir()
        (self.dir / "deep" / "link").symlink_to("../target")
        self.sew("functions", "-o", "deep/link")
        self.assertTrue((self.dir / "deep" / "link").is_symlink())
        self.assertIn("exp(z)", self.read("target"))

    def test_standard_output_by_name_is_appended_to(self):
        with open(self.dir / self.write("log", "before\n"), "a") as log:
            self.sew("functions", "-o", "/dev/stdout", stdout=log)
        self.assertTrue(self.read("log").startswith("before\nfunction"))

    def test_places_that_cannot_be_written(self):
        (self.dir / "loop").symlink_to("loop")
        for path in ("absent/out", ".", "loop"):
            self.refused("functions", "-o", path, saying=f"cannot write {path}")

    def test_an_input_is_not_overwritten(self):
        suite = self.write("suite.csv", "formula,order\nz,1\n")
        self.refused("verify", "--suite", suite, "-o", f"./{suite}", saying="would replace")
        self.refused("verify", "z", "-n", 1, "-o", "a", "--html", "./a", saying="a file each")
        self.assertEqual(self.files(), [suite])

    def test_a_disk_that_fills(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))
        done = self.sew("functions", "-o", self.write("out", "old"), status=2, preexec_fn=limit)
        self.assertIn("cannot write out", done.stderr)
        self.assertEqual((self.files(), self.read("out")), (["out"], "old"))

    def test_a_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        suite = self.write("suite.csv", "formula,order\n" + "exp(z),1\n" * 50)
        for args in (["functions"], ["functions", "--json"], ["derive", "--suite", suite]):
            self.assertIn("cannot write", self.sew(*args, status=2, stdout=writer).stderr)

    def test_colour(self):
        for setting, coloured in (("", True), ("1", False)):
            terminal, line = pty.openpty()
            self.sew("verify", "exp(z)", "-n", 1, stdout=line,
                     env={**os.environ, "TERM": "xterm", "NO_COLOR": setting})
            self.assertEqual(b"\033[32m" in read_terminal(terminal, b"verdict"), coloured)
            os.close(terminal)
            os.close(line)


class Interruptions(PluginTest):
    def start_stuck(self, *args, **options):
        process = subprocess.Popen(
            [SEW, *args], cwd=self.dir, **options,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        deadline = time.monotonic() + PATIENCE
        while not (self.dir / "waiting").exists():
            self.assertTrue(process.poll() is None and time.monotonic() < deadline)
            time.sleep(0.005)
        return process

    def stop(self, process, number):
        process.send_signal(number)
        self.assertEqual(process.wait(), -number)
        (self.dir / "waiting").unlink()

    def test_signals_leave_no_half_written_file(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            self.stop(self.start_stuck(*STUCK, "-o", self.write("out", "old")), number)
            self.assertEqual((self.files(), self.read("out")), (["out", "plugin.so"], "old"))

    def test_the_time_limit_holds_inside_a_call_that_does_not_return(self):
        answer = self.json(*STUCK, "--time-limit", 0.1, "-o", "out", status=4)
        self.assertEqual(answer["error"]["kind"], "time-limit")
        self.assertLessEqual(set(self.files()), {"plugin.so", "waiting"})

    def test_lack_of_memory_inside_flint(self):
        lenient = {name: os.environ.get(name, "") + ":allocator_may_return_null=1"
                   for name in ("ASAN_OPTIONS", "TSAN_OPTIONS")}
        answer = self.json("derive", "--plugin", "plugin.so:greedy", "-n", 1, "-o", "out",
                           status=4, env={**os.environ, **lenient})
        self.assertEqual((answer["error"]["kind"], self.files()), ("memory", ["plugin.so"]))

    def test_progress_on_a_terminal(self):
        terminal, line = pty.openpty()
        self.addCleanup(os.close, terminal)
        self.start_stuck(*STUCK, stderr=line, env={**os.environ, "TERM": "xterm"})
        os.close(line)
        self.assertRegex(read_terminal(terminal, b"\033[K"), rb"^\r.*, [1-9]\d* s")

    def interrupt_suite(self):
        self.write("suite.csv", STUCK_SUITE)
        process = self.start_stuck(*RUN_SUITE)
        self.refused(*RUN_SUITE, saying="another run is writing")
        self.stop(process, signal.SIGTERM)
        self.assertEqual(self.files(), ["out.json.journal", "plugin.so", "suite.csv"])
        self.write("go", "")

    def test_a_run_resumes_to_the_same_bytes(self):
        self.interrupt_suite()
        self.write("out.json.journal", self.read("out.json.journal") + '{"index": 2, "ca')
        self.assertIn("resuming: 2 of 4", self.sew(*RUN_SUITE).stderr)
        self.assertNotIn("out.json.journal", self.files())
        self.assertEqual(self.read("out.json"), self.sew(*RUN_SUITE[:-2], "--json").stdout)

    def test_a_journal_is_used_only_for_the_same_run(self):
        self.interrupt_suite()
        marked = self.read("out.json.journal").replace('"notes": [', '"mark": 1, "notes": [')
        for extra, used in (([], True), (["--restart"], False), (["--contour=circle"], False)):
            self.write("out.json.journal", marked)
            self.sew(*RUN_SUITE, *extra)
            self.assertEqual('"mark"' in self.read("out.json"), used)
        self.write("out.json.journal", "my diary\n")
        self.refused(*RUN_SUITE, saying="holds something else")
        self.assertEqual(self.read("out.json.journal"), "my diary\n")

    def test_time_limits_of_a_suite(self):
        suite = self.write("suite.csv", "formula,order\nexp(z),30\nsin(z),31\n")
        self.refused("verify", "--suite", suite, "--time-limit", 1e-9, "-o", "out", status=4,
                     saying="time limit")
        self.assertEqual(self.files(), ["plugin.so", suite])
        result = self.json("verify", "--suite", suite, "--case-time-limit", 1e-9, status=4)
        self.assertEqual(result["summary"]["undecided"], 2)


if __name__ == "__main__":
    unittest.main()

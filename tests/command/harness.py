"""What the command tests share: each test runs $SEW in a scratch directory of its own."""
import json
import os
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(os.environ.get("SEW_SOURCE", Path(__file__).resolve().parents[2]))
SEW = str(Path(os.environ.get("SEW", SOURCE / "build" / "sew")).resolve())
DATA = SOURCE / "tests" / "data"
PATIENCE = 600  # seconds; only a hang takes this long


class SewTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.dir = Path(scratch.name)

    def write(self, name, content):
        """Makes a file of text or bytes, and returns its name."""
        (self.dir / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def read(self, name):
        return (self.dir / name).read_text("utf-8")

    def files(self):
        return sorted(path.name for path in self.dir.iterdir())

    def sew(self, *args, status=0, **options):
        """Runs the command and asserts its exit code. `options` go to subprocess.run."""
        options.setdefault("stdout", subprocess.PIPE)
        if "input" not in options:
            options.setdefault("stdin", subprocess.DEVNULL)
        done = subprocess.run([SEW, *map(str, args)], cwd=self.dir, stderr=subprocess.PIPE,
                              encoding="utf-8", errors="replace", timeout=PATIENCE, **options)
        self.assertEqual(done.returncode, status, f"sew {args}\n{done.stdout}\n{done.stderr}")
        return done

    def json(self, command, *args, status=0, **options):
        return json.loads(self.sew(command, "--json", *args, status=status, **options).stdout)

    def refused(self, *args, saying, status=2):
        """Asserts a failure whose message holds `saying`, with nothing on standard output."""
        done = self.sew(*args, status=status)
        self.assertIn(saying, done.stderr)
        self.assertEqual(done.stdout, "")


class PluginTest(SewTest):
    """Finds tests/data/plugin.c compiled, as plugin.so in its directory."""

    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.library = Path(scratch.name) / "plugin.so"
        subprocess.run([*shlex.split(os.environ.get("CC", "cc")), "-shared", "-fPIC",
                        f"-I{SOURCE / 'include'}", DATA / "plugin.c", "-lm", "-o", cls.library],
                       check=True)

    def setUp(self):
        super().setUp()
        (self.dir / "plugin.so").symlink_to(self.library)

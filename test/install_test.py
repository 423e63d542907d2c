"""What `cmake --install` and the Debian package give runs away from the checkout.

usage: install_test.py CMAKE BUILD-FOLDER [unittest options]
"""
import gzip
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CMAKE, BUILD = Path(sys.argv[1]), Path(sys.argv[2])
OPTION = re.compile(r"(?<![a-z-])--?[a-z][a-z-]*")


class Installation(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def output(self, *command: object) -> str:
        done = subprocess.run(
            [str(word) for word in command], cwd=self.folder, text=True, capture_output=True,
            stdin=subprocess.DEVNULL, env={"PATH": os.environ["PATH"], "HOME": str(self.folder)})
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def check_tree(self, prefix: Path) -> None:
        for source in [ROOT / "prelude.ml", *ROOT.glob("lib/*/*.ml")]:
            copy = prefix / "share/milner" / source.relative_to(ROOT)
            self.assertEqual(copy.read_bytes(), source.read_bytes())
        self.assertTrue((prefix / "share/doc/milner/docs/prompt.md").is_file())
        notice = (prefix / "share/doc/milner/copyright").read_text()
        for credit in ("Readline", "GPL-3", "Learning to Blame", "SHErrLoc"):
            self.assertIn(credit, notice)
        packed = (prefix / "share/man/man1/milner.1.gz").read_bytes()
        manual = gzip.decompress(packed).decode().replace("\\-", "-")
        shutil.rmtree(prefix / "share")  # the program needs none of it

        milner = prefix / "bin/milner"
        self.assertEqual(self.output(milner, "-e", "List.rev (map succ [1; 2])"),
                         "- : int list = [3; 2]\n")
        self.assertIn("mgu:", self.output(milner, "-e", ":constraints \\f.\\x.f (x + 1)"))
        self.assertIn("unification", self.output(milner, "-e", ":demo"))
        described = manual[manual.index(".SH OPTIONS"):manual.index(".SH THE PROMPT")]
        headings = " ".join(re.findall(r"^\.TP\n(.*)", described, re.M))
        self.assertEqual(set(OPTION.findall(headings)),
                         set(OPTION.findall(self.output(milner, "--help"))))

    def test_install(self) -> None:
        self.output(CMAKE, "--install", BUILD, "--prefix", self.folder / "prefix")
        self.check_tree(self.folder / "prefix")

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps") and shutil.which("file"), "needs dpkg-dev")
    def test_package(self) -> None:
        self.output(CMAKE.with_name("cpack"), "--config", BUILD / "CPackConfig.cmake")
        [package] = self.folder.glob("milner_*.deb")
        needs = self.output("dpkg-deb", "--field", package, "Depends")
        self.assertRegex(needs, r"libc6 \(>= .*libreadline\d+ \(>= ")
        self.output("dpkg-deb", "--extract", package, "unpacked")
        self.check_tree(self.folder / "unpacked/usr")


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1] + sys.argv[3:], verbosity=2)

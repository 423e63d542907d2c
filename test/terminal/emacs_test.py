"""milner as the toplevel of tuareg's `run-ocaml`, in real Emacs. It skips without them."""
import os
import shutil
import subprocess
import sys

from driver import MILNER, PATIENCE, TerminalTest, main

SKIPPED = 77

SOURCE = """let rec even n = n = 0 || odd (n - 1)
and odd n = n <> 0 && even (n - 1)

let name n =
  match n with
  | 0 -> "zero"

  (* all the

     others *)
\t| _ -> "many"
"""

SCRIPT = r"""(progn
  (require 'tuareg)
  (require 'cl-lib)
  (setq tuareg-interactive-program (concat (getenv "MILNER") " --ocaml"))
  (defun await (text)
    (with-current-buffer tuareg-interactive-buffer-name
      (while (not (string-match-p text (buffer-string)))
        (when (> (float-time (time-since before-init-time)) (string-to-number (getenv "PATIENCE")))
          (error "Waited for %s in: %s" text (buffer-string)))
        (accept-process-output nil 0.05))))
  (find-file "homework.ml")
  (tuareg-mode)
  (cl-letf (((symbol-function 'read-shell-command) (lambda (_ initial &rest _) initial)))
    (run-ocaml))
  (await "^# ")
  (set-buffer "homework.ml")
  (goto-char (point-min))
  (tuareg-eval-phrase)
  (await "val odd\\|Error")
  (set-buffer "homework.ml")
  (tuareg-eval-buffer)
  (await "val name\\|Error")
  (with-current-buffer tuareg-interactive-buffer-name
    (goto-char (point-max))
    (insert "name 3, odd 3;;")
    (comint-send-input)
    (await "- : \\|Error")
    (await "true)\n# ")
    (princ (buffer-string))))
"""


def has_tuareg() -> bool:
    return bool(shutil.which("emacs")) and subprocess.run(
        ["emacs", "--batch", "--eval", "(require 'tuareg)"], capture_output=True).returncode == 0


class Tuareg(TerminalTest):
    def test_phrases_arrive_whole(self) -> None:
        (self.home / "homework.ml").write_text(SOURCE)
        done = subprocess.run(
            ["emacs", "--batch", "--eval", SCRIPT], cwd=self.home, stdin=subprocess.DEVNULL,
            env={**os.environ, "HOME": str(self.home), "MILNER": MILNER, "PATIENCE": str(PATIENCE)},
            capture_output=True, text=True, timeout=2 * PATIENCE)
        self.assertIn('- : string * bool = ("many", true)', done.stdout, done.stderr)
        self.assertEqual(done.stdout.count("val odd : int -> bool = <fun>"), 2)
        self.assertNotRegex(done.stdout, "Error|Warning")


if __name__ == "__main__":
    if not has_tuareg():
        sys.exit(SKIPPED)
    main()

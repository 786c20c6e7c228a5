import subprocess

import pytest

_PRINT_PAUSES = """
(define (print_pauses utt)
  (mapcar (lambda (word)
            (let ((next (item.feat word "R:SylStructure.daughtern.daughtern.R:Segment.n.name")))
              (format t "%s%s " (item.name word) (if (string-equal next "pau") "|" ""))))
          (utt.relation.items utt 'Word))
  utt)
(set! tts_hooks (list utt.synth print_pauses))
"""


@pytest.fixture
def real(tmp_path):
    """Run one of the real programs in the test's folder, and give what it printed."""

    def run(*command, stdin=b""):
        done = subprocess.run(command, input=stdin, cwd=tmp_path, capture_output=True, check=True)
        return done.stdout.decode(errors="replace")

    return run


@pytest.fixture
def festival_says(real, tmp_path):
    """The words that Festival speaks, with a bar wherever its segments have a pause."""
    (tmp_path / "pauses.scm").write_text(_PRINT_PAUSES)
    return lambda *steps: real("festival", "--batch", "pauses.scm", *steps).lower().split()

import subprocess
import sys

from tests.inputs.files import folder
from tests.inputs.test_checks import TEN_FAULTS
from tests.support import ROOT


def test_faulty_input_ends_with_status_2_and_leaves_the_database_untouched(db, tmp_path):
    before = db.read_bytes()
    command = [
        sys.executable,
        "-m",
        "scm",
        "run",
        folder(tmp_path, **TEN_FAULTS),
        "--db",
        db,
        "--out",
        tmp_path,
    ]
    child = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert (child.returncode, child.stdout) == (2, "")
    assert "10 faults in the input" in child.stderr
    assert child.stderr.count(", row ") == 10
    assert db.read_bytes() == before

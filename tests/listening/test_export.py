import csv
import io

import pytest

from breathmark.listening.export import export_csv
from breathmark.listening.stimuli import Design


def test_one_row_a_rating(make_study, add_listener):
    study = make_study(design=Design.COMPARISON)
    add_listener(study, lambda trial: 1, comment='Fine, "really"')
    rows = list(csv.DictReader(io.StringIO(export_csv(study))))
    assert [row["practice"] for row in rows] == ["1", "0", "0", "0"]
    assert {rows[1]["condition"], rows[1]["condition_b"]} == {"elm", "oak"}
    assert (rows[1]["answer"], rows[1]["score"]) == ("1", "-2.0")
    assert (rows[1]["comment"], rows[1]["background_experience"]) == ('Fine, "really"', "No")


@pytest.mark.parametrize("comment", ["=1+1", " +1", "-1+1", "@A1", "a;=1+1", "a\n=1", 'a\t"=1"'])
def test_a_comment_never_becomes_a_formula(make_study, add_listener, comment):
    study = make_study(categories=["=A1"])
    add_listener(study, lambda trial: 3, comment=comment)
    for delimiter in ",;\t":
        rows = csv.reader(io.StringIO(export_csv(study)), delimiter=delimiter)
        assert not any(cell.lstrip().startswith(tuple("=+-@")) for row in rows for cell in row)

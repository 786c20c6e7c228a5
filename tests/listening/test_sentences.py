import pytest

from breathmark.core.errors import BreathmarkError
from breathmark.listening.sentences import Sentence, read_sentences

TWO = [Sentence("1", "Yes, café.", "news"), Sentence("2", "No.", "talk")]


def read(tmp_path, name, text, encoding="utf-8"):
    (tmp_path / name).write_bytes(text.encode(encoding))
    return read_sentences(tmp_path / name)


@pytest.mark.parametrize(
    ("name", "text", "encoding"),
    [
        ("s.csv", 'sentence,category\n"Yes, café.",news\nNo.,talk\n', "utf-8-sig"),
        ("s.csv", "Kategori;Mening\r\nnews;Yes, café.\r\n;\r\ntalk;No.\r\n", "cp1252"),
        ("s.csv", 'sep=;\nMy list;\ntext;type\n"Yes,\ncafé.";news\nNo.;talk', "utf-8"),
        ("s.csv", '"Yes, café.",news\nNo.,talk\n', "utf-8"),
        ("s.tsv", "news\tYes, café.\ntalk\tNo.\n", "utf-8"),
        ("s.txt", 'Sentence\tCategory\r\n"Yes, café."\tnews\r\nNo.\ttalk\r\n', "utf-16"),
    ],
)
def test_tables_as_spreadsheets_save_them(tmp_path, name, text, encoding):
    assert read(tmp_path, name, text, encoding) == TWO


@pytest.mark.parametrize("name", ["s.txt", "s.csv", "s.tsv"])
def test_prose_is_not_cut_at_its_punctuation(tmp_path, name):
    lines = ['"Well," he said, smiling.', "One, two; three."]
    assert [s.text for s in read(tmp_path, name, "\n\n".join(lines))] == lines


def test_an_id_column_is_recognised(tmp_path):
    assert read(tmp_path, "s.tsv", "a7\tGood day.\tx\nb9\tGood night.\tx\n")[1].id == "b9"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n", "no sentences"),
        ("sentence,category\nYes, no,news\n", "line 2 has 3 cells"),
        ("sentence,category\n,news\n", "line 2 has no sentence"),
        ("id,sentence\n1,Yes.\n1,No.\n", "have the id '1'"),
        ("word " * 500, "line 1 is over"),
        ("Yes.\n" * 1001, "takes 1000"),
    ],
    ids=range(6),
)
def test_a_bad_list_is_refused_by_its_cause(tmp_path, text, message):
    with pytest.raises(BreathmarkError, match=message):
        read(tmp_path, "s.csv", text)

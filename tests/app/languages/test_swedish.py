import pytest

from breathmark.lexicon.sv.phones import PHONES

THESIS = "En man som tidigare varit fängslad, har nu släppts fri."


def test_ericsson_gives_the_worked_example_of_the_thesis(program):
    done = program("phrase", "--lang", "sv", "--method", "ericsson", f"{THESIS} Han gick.")
    assert done.out == "En man som tidigare varit fängslad,| har nu släppts fri.|| Han gick.\n"


def test_latin_1_reads_as_utf_8_does(program):
    done = program("normalize", "--lang", "sv", stdin="Två öl för 90 kr.".encode("latin-1"))
    assert "två öl för nittio kronor" in done.out.lower()


@pytest.mark.parametrize("voice", ["sw1", "sw2"])
def test_every_pair_of_phones_plays_in_stock_mbrola(voice, program, stock_mbrola, tmp_path):
    phones = sorted(PHONES.phones)
    words = (f'<phoneme ph="{a} {b} ˈa {a} {b}">x</phoneme>' for a in phones for b in phones)
    ssml = f"<speak>{THESIS} Köpte Lars en iPhone? {' '.join(words)}</speak>"
    options = ("--voice", voice, "--method", "punctuation", "--ssml", "-o", "out.pho")
    done = program("say", *options, stdin=ssml.encode())
    assert done.returncode == 0, done.err
    assert stock_mbrola((tmp_path / "out.pho").read_text(encoding="utf-8"), voice).any()

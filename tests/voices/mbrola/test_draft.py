import pytest

from breathmark.voices.catalog import find_voice, mbrola_voice, open_engine


@pytest.mark.parametrize(
    ("name", "text", "symbols"),
    [
        ("fr4", "Un bon vin blanc.", "b o~ v e~ b l a~"),
        ("de2", "Ich habe zwei Köpfe.", "I C h a: b @ ts v aI k 9"),
        ("es1", "Pero el perro nada bien.", "p e r o e l p e rr o n a d a b i e n"),
        ("it4", "Il gelato cade.", "dZ e l a1 t o"),
        ("nl2", "Het huis is fijn.", "h 9y s I s f Ei n"),
    ],
)
def test_a_drafted_voice_speaks_its_language(name, text, symbols, analysed, stock_mbrola):
    voice = find_voice(name)
    (spoken,) = open_engine(voice).speak([analysed(text, voice=name)])
    assert symbols in " ".join(line.split()[0] for line in spoken.pho.splitlines())
    assert stock_mbrola(spoken.pho, name).any()


def test_the_pitch_is_that_of_the_recordings():
    male, female = (mbrola_voice(find_voice(name)).pitch_middle for name in ("es1", "fr4"))
    assert male < 130 < 170 < female

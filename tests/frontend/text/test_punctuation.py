import pytest

from breathmark.core.utterance import Break


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ('"Well," (he said).', ['"Well,"', "(he", "said)."]),
        ("one — two", ["one —", "two"]),
        ("one—two--three", ["one—", "two--", "three"]),
        ("a well-known ( odd ) man", ["a", "well-known", "( odd )", "man"]),
        ("only $5 million now", ["only", "$5 million", "now"]),
    ],
)
def test_tokens_span_their_punctuation(read, text, tokens):
    [part] = read(text)
    assert [part.text[token.start : token.end] for token in part.tokens] == tokens


@pytest.mark.parametrize("dash", ["—", " — ", "--", " -- ", " - ", " – "])
def test_every_dash_is_one_suffix(words, dash):
    assert words(f"wait{dash}now")[0].suffix == "—"


@pytest.mark.parametrize("dots", ["…", "...", " . . ."])
def test_every_ellipsis_is_one_suffix(words, dots):
    assert words(f"I thought{dots} never mind.")[1].suffix == "…"


def test_the_parts_of_a_compound_hold_together(words):
    assert [(w.text, w.start, w.suffix, w.given_break) for w in words("well-known")] == [
        ("well", 0, "-", Break.NONE),
        ("known", 5, "", None),
    ]


def test_what_cannot_be_said_is_named_with_its_line(read, caplog):
    read("One.\nTwo \ue000\ue001 three.", first_line=7)
    assert caplog.messages == ["line 8: cannot say '\\ue000\\ue001'"]

import re
from xml.sax.saxutils import escape

import pytest
from hypothesis import given
from hypothesis import strategies as st

from breathmark.core.errors import BreathmarkError
from breathmark.core.utterance import PLAIN, Break, Ending

DOCUMENT = """<?xml version="1.0" encoding="ISO-8859-1"?>
<!DOCTYPE speak PUBLIC "-//W3C//DTD SYNTHESIS 1.0//EN" "synthesis.dtd">
<speak version="1.1" xmlns="http://www.w3.org/2001/10/synthesis" xml:lang="en-US">
  <metadata>Not <b>spoken</b></metadata> <!-- nor this -->
  <p><s>Zoë&apos;s caf&#233;</s><s><![CDATA[R&B]]> at 9</s></p>
  <p>Come in. Sit</p>
</speak>
"""


def test_a_document(read, caplog):
    parts = read(DOCUMENT, "ssml")
    assert "".join(part.text for part in parts) == DOCUMENT
    assert [[part.text[w.start : w.end] for w in part.words] for part in parts] == [
        ["Zoë&apos;s", "caf&#233;"],
        ["R", "&", "B", "at", "9"],
        ["Come", "in"],
        ["Sit"],
    ]
    assert [part.ending for part in parts] == [Ending.SENTENCE, Ending.PARAGRAPH] * 2
    assert all(part.ssml for part in parts)
    assert not caplog.records


@pytest.mark.parametrize(
    ("breaks", "strength", "pause"),
    [
        ('<break time="1500ms"/>', Break.STRONG, 1500),
        ('<break time=".1s"/>', Break.WEAK, 100),
        ('<break time="1s"/> <break time="2s"/>', Break.STRONG, 3000),
        ("<break/>", Break.STRONG, None),
        ('<break strength="weak"/>', Break.WEAK, None),
        ('<break strength="weak" time="2s"/>', Break.WEAK, 2000),
        (', <break strength="none"/>', Break.NONE, 0),
    ],
)
def test_break(words, breaks, strength, pause):
    ready, go = words(f"Ready{breaks}go", "ssml")
    assert (ready.given_break, ready.pause, go.pause) == (strength, pause, None)


def test_breaks_at_the_edges(read):
    first, second = read('<break time="1s"/><s>One</s><break time="2s"/><s>Two</s>', "ssml")
    assert (first.lead_pause, first.words[0].pause, second.lead_pause) == (1000, 2000, 0)
    [lone] = read('<speak><break time="3s"/></speak>', "ssml")
    assert (lone.words, lone.lead_pause) == ([], 3000)


def test_a_break_parts_a_number_from_what_follows(words):
    assert [word.pause for word in words('$5<break time="1s"/> million', "ssml")] == [
        None,
        1000,
        None,
    ]


def test_prosody_spans_sentences(words):
    *slow, after = words('<prosody rate="50%">Stop here. Look left.</prosody> Go.', "ssml")
    assert [word.style.rate for word in slow] == [0.5] * 4
    assert after.style == PLAIN


@pytest.mark.parametrize(
    ("attribute", "field", "expected"),
    [
        ('rate="+50%"', "rate", 0.75),
        ('rate="200%"', "rate", 2),
        ('rate="default"', "rate", 1),
        ('pitch="+12st"', "pitch", 2),
        ('pitch="-10%"', "pitch", 0.9),
        ('range="x-low"', "pitch_range", 0.25),
        ('volume="-20dB"', "volume", 0.1),
        ('volume="silent"', "volume", 0),
        ('volume="+999999dB"', "volume", 10),
    ],
)
def test_prosody_inside_prosody(words, attribute, field, expected):
    [word] = words(f'<prosody rate="50%"><prosody {attribute}>Go</prosody></prosody>', "ssml")
    assert getattr(word.style, field) == pytest.approx(expected)


def test_emphasis(words):
    source = 'A <emphasis>big</emphasis>, <emphasis level="strong">red</emphasis> cup'
    assert [word.style.emphasis for word in words(source, "ssml")] == ["", "moderate", "strong", ""]


def test_a_voice_cuts_the_sentence_after_its_punctuation(read):
    parts = read('He said <voice name="us1">go home</voice>. Then he left.', "ssml")
    assert [(part.voice, part.words[-1].suffix, part.ending) for part in parts] == [
        ("", "", Ending.CONTINUED),
        ("us1", ".", Ending.SENTENCE),
        ("", ".", Ending.SENTENCE),
    ]


def test_marks(read):
    source = 'One.<mark name="a"/><break/> <mark name="b"/>Two <mark name="c"/>more<mark name="d"/>'
    first, second = read(source, "ssml")
    assert (first.end_marks, second.end_marks) == (("a",), ("d",))
    assert [word.marks for word in second.words] == [("b",), ("c",)]


def test_sub_and_phoneme(read):
    [part] = read(
        '<sub alias="2 cups">2c</sub> of <phoneme ph="təˈmɑtoʊ">tomato</phoneme>.', "ssml"
    )
    assert [(w.text, part.text[w.start : w.end], w.given_ipa) for w in part.words] == [
        ("two", "2c", ""),
        ("cups", "2c", ""),
        ("of", "of", ""),
        ("tomato", "tomato", "təˈmɑtoʊ"),
    ]


def test_no_word_spans_a_tag(spoken):
    assert spoken("cup<emphasis>board</emphasis>'s", "ssml") == ["cup board's"]


@pytest.mark.parametrize(
    ("source", "warning"),
    [
        ("\n<blink>Go</blink>", "line 2: <blink> is not supported"),
        ('<audio src="a.wav">Go<desc>a bell</desc></audio>', "<audio> is not supported"),
        ('<say-as interpret-as="date">Go</say-as>', "cannot say 'Go' as 'date'"),
        ('<phoneme alphabet="x-sampa" ph="goU">Go</phoneme>', "in IPA"),
        ('<prosody duration="2s">Go</prosody>', "duration of <prosody> is ignored"),
    ],
)
def test_what_is_not_supported_is_still_spoken(spoken, caplog, source, warning):
    assert spoken(source, "ssml") == ["Go"]
    [message] = caplog.messages
    assert warning in message


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("<speak>\nÅ & B</speak>", "line 2, column 3: write & as &amp;"),
        ("1 < 2", "line 1, column 3: write < as &lt;"),
        ("<speak>\n <p>Go", "line 2, column 2: <p> is never closed"),
        ("<p>Go</s>", "column 6: expected </p>"),
        ("Go</s>", "column 3: this closing tag has no opening tag"),
        ("A&nbsp;B", "column 2: unknown entity"),
        ('<!DOCTYPE speak [<!ENTITY a "b">]><speak>&a;</speak>', "declarations are not allowed"),
        ("<s>" * 5000, "nest more than 100 deep"),
        ('Go <break time="soon"/>', "column 4: <break>: time must be like 250ms"),
        ('<break time="9999s"/>', "at most 600 s"),
        ('<prosody rate="brisk">Go</prosody>', "rate must be like"),
        ("<sub>Go</sub>", "alias is missing"),
        (f'<sub alias="{"go " * 200}">Go</sub>', "at most 120 words"),
    ],
    ids=lambda value: value[:20],
)
def test_faults_name_their_place(read, source, message):
    with pytest.raises(BreathmarkError, match=re.escape(message)):
        read(source, "ssml")


@given(st.text(st.characters(exclude_categories=("Cc", "Cs", "Cn"))), st.sampled_from(["s", "w"]))
def test_utterances_tile_the_source(read, text, tag):
    source = f"{escape(text)}<{tag}>{escape(text)}</{tag}><break/>{escape(text)}"
    assert "".join(part.text for part in read(source, "ssml")) == source


def test_a_long_document_keeps_every_dictated_word(spoken):
    assert spoken('Say <sub alias="yes">y</sub> now. ' * 1000, "ssml") == ["Say yes now"] * 1000

from breathmark.core.utterance import Break, Ending
from breathmark.pipeline import Pipeline
from breathmark.settings import Settings
from breathmark.training.prosody.alignment import AlignedWord, Interval, timeline
from breathmark.training.prosody.corpora import Clip, lay_times
from breathmark.training.prosody.festival import parse_utterance

FESTIVAL = r"""EST_File utterance
Features max_id 6 ; type Text ; iform "\"Go.\"" ; fileid one ;
Stream_Items
1 id _1 ; name Go ; pos vb ;
2 id _2 ; name syl ; stress 1 ;
3 id _3 ; name pau ; end 0.2 ;
4 id _4 ; name g ; dur_factor 0.1 ; end 0.3 ; source_end 9 ;
5 id _5 ; name ow ; end 0.5 ;
End_of_Stream_Items
Relations
Relation Segment ; ()
3 5 0 0 0 2
2 4 0 0 3 1
1 3 0 0 2 0
End_of_Relation
Relation SylStructure ; ()
4 5 0 0 0 3
3 4 2 0 4 0
2 2 1 3 0 0
1 1 0 2 0 0
End_of_Relation
"""


def word(text, start, phones):
    """Each phone lasts 100 ms."""
    return AlignedWord(
        text,
        [
            Interval(start + index / 10, start + (index + 1) / 10, label)
            for index, label in enumerate(phones.split())
        ],
    )


def laid(text, *words):
    analyses = Pipeline(Settings(method="punctuation")).run_items([text], "lexicon", lean=True)
    return lay_times([Clip("one", "nobody", text, list(words), None)], analyses)


def test_a_festival_utterance_gives_text_words_and_phone_times():
    phones = [Interval(0.2, 0.3, "G"), Interval(0.3, 0.5, "OW1")]
    assert parse_utterance(FESTIVAL) == ("Go.", [AlignedWord("Go", phones)])


def test_the_readers_silences_become_boundaries():
    (recording,) = laid(
        "Go, see me. We",
        word("go", 0.5, "G OW1"),
        word("see", 0.7, "S IY1"),
        word("me", 1.05, "M IY1"),
        word("we", 1.75, "W IY1"),
    )
    first, second = recording.utterances
    assert [word.boundary for word in first.words] == [Break.NONE, Break.WEAK, Break.STRONG]
    assert (first.ending, second.ending) == (Ending.SENTENCE, Ending.CONTINUED)
    assert [start for start, *_ in timeline(recording.utterances)][::2] == [500, 700, 1050, 1750]


def test_the_readers_phones_are_used_where_ours_do_not_fit():
    (recording,) = laid("And", word("and", 0, "AH0 N"))
    assert recording.utterances[0].words[0].ipa == "ən"


def test_a_clip_with_an_unaligned_word_is_left_out():
    assert laid("Go", word("<unk>", 0, "spn")) == []

import pytest

from breathmark.core.utterance import Break, Ending
from breathmark.frontend.text.sentences import MAX_WORDS


@pytest.mark.parametrize(
    "text",
    [
        "The U.N. envoy left. ¶She flew home.",
        "Nora J. Platt (our treasurer) resigned.",
        "We sold pears, plums, etc. ¶Then we left.",
        "He joined the U.S. Navy in May.",
        "She came at 6 p.m. ¶He did not.",
        "At 6 p.m. Mr. Lund came.",
        '"Stop!" she said. ¶"Why?" ¶He ran.',
        "It costs $4.50. ¶That is a lot.",
        "Take vitamin C. ¶Doctors say so.",
        "So did I. ¶Tom left.",
        "I thought... never mind.",
        "I thought… ¶Then I left.",
        "It weighs 5 lbs. and no more.",
        "it was late. ¶we went home. ¶did you? ¶no.",
        "Go to example.org. ¶It is free.",
        "It ended.¶Nobody clapped.",
        "What?! ¶Really?",
    ],
)
def test_sentences(read, text):
    assert [part.text for part in read(text.replace("¶", ""))] == text.split("¶")


def test_an_initial_has_no_delimiter_and_brackets_have(read):
    [part] = read("Nora J. Platt (our treasurer) resigned.")
    none, weak, strong = Break
    assert part.delimiters() == [none, none, weak, none, weak, strong]


def test_an_abbreviation_that_ends_a_sentence_has_a_full_stop(words):
    assert [word.suffix for word in words("Pears etc. and plums etc.")][-2:] == ["", "."]


def test_the_dot_of_an_unlisted_abbreviation_is_no_delimiter(read):
    [part] = read("The temp. was low.")
    assert not any(part.delimiters()[:-1])


def test_an_endless_sentence_is_cut_before_conjunctions(read):
    parts = read("and then we walked far " * 200)
    assert sum(len(part.words) for part in parts) == 1000
    assert max(len(part.words) for part in parts) <= MAX_WORDS
    assert {part.words[0].text for part in parts} == {"and"}
    assert [part.ending for part in parts] == [Ending.CONTINUED] * (len(parts) - 1) + [
        Ending.SENTENCE
    ]


def test_a_long_sentence_is_cut_at_its_punctuation(read):
    first, _ = read("we walked " * 40 + "home; " + "and we walked " * 30)
    assert first.text.endswith("home; ")

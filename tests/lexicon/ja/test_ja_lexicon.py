import pytest

from breathmark.core.errors import BreathmarkError
from breathmark.core.utterance import Break, Token, Utterance, Word
from breathmark.lexicon.ja import lexicon


def words_for(readings):
    return [Word(reading, 0, 0, reading=reading) for reading in readings.split()]


def pronounce(words, user_files=()):
    text = "".join(word.text for word in words)
    lexicon(user_files)([Utterance(text, [Token(0, len(text), words)])])
    return " ".join(word.ipa for word in words)


@pytest.mark.parametrize(
    ("readings", "ipa"),
    [
        ("トーキョー", "toːkjoː"),
        ("おおきい", "oːkiː"),
        ("ガッコー", "ɡakːoː"),
        ("ニホ'ン", "ɲiˈhoɴ"),
        ("ジャニュヒョ", "dʑaɲɯço"),
        ("ファティウィシェ", "ɸatiwiɕe"),
        ("アッ", "aʔ"),
        ("イッ -テ", "i tːe"),
        ("イク -ッテ", "ikɯ̥ tːe"),
        ("マセ -ン", "mase ɴ"),
        ("アシタ", "aɕi̥ta"),
        ("キキカタ", "kiki̥kata"),
        ("ススム", "sɯsɯmɯ"),
        ("ハ'シ -デ'ワ", "ˈhaɕi dewa"),
    ],
)
def test_pronounces(readings, ipa):
    assert pronounce(words_for(readings)) == ipa


@pytest.mark.parametrize(("suffix", "ipa"), [("。", "desɯ̥"), ("？", "desɯ")])
def test_a_polite_ending_keeps_its_voice_only_in_a_question(suffix, ipa):
    assert pronounce([Word("です", 0, 2, suffix=suffix, reading="デス")]) == ipa


def test_a_boundary_stops_devoicing_and_opens_an_accent_phrase():
    words = words_for("アシ -タ")
    words[0].boundary = Break.WEAK
    assert pronounce(words) == "aɕi ta"
    assert [syllable.tone for word in words for syllable in word.syllables] == [1, 0, 1]


def test_a_users_lexicon_in_shift_jis_gives_kana_and_accent(tmp_path):
    path = tmp_path / "names.txt"
    path.write_text("小鳥遊\tたか'なし\n", encoding="cp932")
    assert pronounce([Word("小鳥遊", 0, 3, reading="コトリユー")], [path]) == "taˈkanaɕi"


def test_an_entry_that_is_not_kana_is_refused(tmp_path):
    path = tmp_path / "names.txt"
    path.write_text("小鳥遊\t高梨\n", encoding="utf-8")
    with pytest.raises(BreathmarkError, match="line 1"):
        lexicon([path])

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from breathmark.core.utterance import Break
from breathmark.frontend.ja.normalizer import normalizer


def read(text, markup="text"):
    return list(normalizer().read([text], markup))


def words_of(text):
    return [word for utterance in read(text) for word in utterance.words]


def sound(text):
    return "".join(word.reading for word in words_of(text)).replace("-", "").replace("'", "")


@pytest.mark.parametrize(
    ("written", "spoken"),
    [
        ("1本、3本、6本", "イッポンサンボンロッポン"),
        ("1人と2人と4人", "ヒトリトフタリトヨニン"),
        ("８００匹", "ハッピャッピキ"),
        ("1億2000万", "イチオクニセンマン"),
        ("１，２００円", "センニヒャクエン"),
        ("3.5%", "サンテンゴパーセント"),
        ("2024/04/01", "ニセンニジューヨネンシガツツイタチ"),
        ("R1.5.20", "レーワガンネンゴガツハツカ"),
        ("4/1(月)", "シガツツイタチゲツヨービ"),
        ("2/3", "サンブンノニ"),
        ("9:05", "クジゴフン"),
        ("¥300", "サンビャクエン"),
        ("\\300", "サンビャクエン"),
        ("$2.50", "ニドルゴジュッセント"),
        ("-5℃", "マイナスゴド"),
        ("60km/h", "ジソクロクジュッキロメートル"),
        ("3〜5人", "サンカラゴニン"),
        ("㈱山田", "カブシキガイシャヤマダ"),
        ("ｶﾞｯｺｳ", "ガッコー"),
        ("すご～い", "スゴーイ"),
        ("NHK", "エヌエイチケイ"),
        ("Breathmark", "ブレスマーク"),
    ],
)
def test_reads(written, spoken):
    assert sound(written) == spoken


def test_readings_tell_chopsticks_from_a_bridge():
    assert [word.reading for word in words_of("箸を")] == ["ハ'シ", "-ヲ"]
    assert [word.reading for word in words_of("橋を")] == ["ハシ'", "-ヲ"]


def test_a_quotation_does_not_end_the_sentence_that_reports_it():
    texts = [each.text for each in read("「行くの？」と彼は聞いた。はい！「雨だ。」空が暗い。")]
    assert texts == ["「行くの？」と彼は聞いた。", "はい！", "「雨だ。」", "空が暗い。"]


def test_particles_and_endings_stay_in_their_token():
    (utterance,) = read("お茶を飲みました。")
    tokens = [utterance.text[token.start : token.end] for token in utterance.tokens]
    assert tokens == ["お茶を", "飲みました。"]


def test_rewritten_words_point_at_what_was_written():
    text = "これは¥1,500です"
    spans = [(word.text, text[word.start : word.end]) for word in words_of(text)]
    assert spans[2:] == [("千", "¥1,500"), ("五百", "¥1,500"), ("円", "¥1,500"), ("です", "です")]


def test_a_telephone_number_is_said_in_groups():
    breaks = [word.given_break for word in words_of("03-1234-5678")]
    assert breaks.count(Break.WEAK) == 2


def test_what_cannot_be_read_is_named(caplog):
    assert sound("猫😀です") == "ネコデス"
    assert "line 1: cannot say '😀'" in caplog.text


def test_a_text_too_long_for_the_analyser_is_read_whole():
    assert sound("猫と犬と" * 1500) == "ネコトイヌト" * 1500


PIECES = [*"猫は人日月つんっー々ｶﾞ019.,-/:¥$%〜、。「」 \n😀é①Ⅳ", "km", "Wi", "http://", "万"]


@settings(max_examples=150)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_any_text_is_kept_and_its_tokens_are_in_order(text):
    utterances = read(text)
    assert "".join(utterance.text for utterance in utterances) == text
    for utterance in utterances:
        edges = [edge for token in utterance.tokens for edge in (token.start, token.end)]
        assert edges == sorted(edges)
        assert all(word.start < word.end <= len(utterance.text) for word in utterance.words)

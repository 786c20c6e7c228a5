import pytest

from breathmark.lexicon.zh import loanwords
from breathmark.lexicon.zh.pinyin import split_written, syllable
from breathmark.pipeline import Pipeline
from breathmark.settings import Settings


@pytest.fixture(scope="module")
def pipeline():
    return Pipeline(Settings(lang="zh", method="punctuation"))


def sounds(pipeline, text, markup="text"):
    return [
        (tuple(phone.ipa for phone in each.phones), each.tone)
        for utterance in pipeline.run([text], "lexicon", markup, lean=True)
        for word in utterance.words
        for each in word.syllables
    ]


def of_pinyin(pinyin):
    return [(form.phones, form.tone) for form in map(syllable, pinyin.split())]


@pytest.mark.parametrize(
    ("pinyin", "phones"),
    [
        ("zhi1", "ʈʂ ɨ"),
        ("si4", "s ɯ"),
        ("xuan3", "ɕ ɥ ɛ n"),
        ("huan4", "x w a n"),
        ("yue4", "ɥ ye"),
        ("lve4", "l ye"),
        ("de5", "t ə"),
        ("wanr2", "w a ɻ"),
    ],
)
def test_phones_of_pinyin(pinyin, phones):
    assert syllable(pinyin).phones == tuple(phones.split())


@pytest.mark.parametrize(
    ("text", "pinyin"),
    [
        # third tones
        ("你好", "ni2 hao3"),
        ("展览馆", "zhan2 lan2 guan3"),
        ("纸老虎", "zhi3 lao2 hu3"),
        ("我很好", "wo3 hen2 hao3"),
        ("好，你走", "hao3 ni2 zou3"),
        # 一 and 不
        ("一天", "yi4 tian1"),
        ("一定", "yi2 ding4"),
        ("1个", "yi2 ge5"),
        ("第一天", "di4 yi1 tian1"),
        ("1月", "yi1 yue4"),
        ("看一看", "kan4 yi5 kan4"),
        ("1.5", "yi1 dian2 wu3"),
        ("不去", "bu2 qu4"),
        ("不来", "bu4 lai2"),
        ("是不是", "shi4 bu5 shi4"),
        # neutral tones and erhua
        ("妈妈的东西", "ma1 ma5 de5 dong1 xi5"),
        ("哪儿", "nar3"),
        ("房檐儿", "fang2 yanr2"),
        ("女儿", "nv3 er2"),
        # polyphones
        ("银行行长", "yin2 hang2 hang2 zhang3"),
        ("路很长", "lu4 hen3 chang2"),
        ("他长得高", "ta1 zhang3 de5 gao1"),
        ("我得去", "wo2 dei3 qu4"),
        ("高兴地说", "gao1 xing4 de5 shuo1"),
        ("他还没还钱", "ta1 hai2 mei2 huan2 qian2"),
        ("3只猫", "san1 zhi1 mao1"),
        ("音樂", "yin1 yue4"),
    ],
)
def test_readings(pipeline, text, pinyin):
    assert sounds(pipeline, text) == of_pinyin(pinyin)


def test_latin_words_are_said_in_mandarin_syllables(pipeline):
    assert sounds(pipeline, "B超") == of_pinyin("bi4 chao1")
    assert loanwords.loanword("Sam") == ["sa4", "mu5"]
    assert all(syllable(each) for letter in loanwords.LETTERS.values() for each in letter)


@pytest.mark.parametrize("written", ["chong2 qing4", "Chóngqìng", "chong2qing4"])
def test_pinyin_as_people_write_it(written):
    assert split_written(written) == ["chong2", "qing4"]


@pytest.mark.parametrize("written", ["hello", "ma", "xq3", "重庆"])
def test_what_is_not_pinyin_with_tones(written):
    assert split_written(written) == []


def test_a_users_lexicon_takes_pinyin_in_gb18030(tmp_path):
    path = tmp_path / "names.tsv"
    path.write_text("乐先生\tyue4 xian1 sheng5\n", encoding="gb18030")
    own = Pipeline(Settings(lang="zh", method="punctuation", lexicon=path))
    assert sounds(own, "乐先生") == of_pinyin("yue4 xian1 sheng5")


def test_a_character_with_no_reading_is_named(pipeline, caplog):
    assert sounds(pipeline, "好𡥧") == of_pinyin("hao3")
    assert "𡥧" in caplog.text

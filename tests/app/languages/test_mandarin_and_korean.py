import json
import sys
from itertools import product

import pytest
from pypinyin import lazy_pinyin

import breathmark
from breathmark.core.errors import BreathmarkError
from breathmark.core.modelfile import ModelFile
from breathmark.frontend.boundaries.registry import DATA

TEXTS = {
    "zh": "2024年，我们在这儿用iPhone给3位老师打电话，花了¥25。你去吗？",
    "ko": "2024년에 우리는 iPhone으로 선생님 3명에게 전화했고, ₩2,500을 냈다. 갈까요?",
}
VOICES = {"zh": "cn1", "ko": "hn1"}


def every_syllable(lang):
    """One character for each Mandarin syllable; every Korean coda before every onset and vowel."""
    if lang == "zh":
        common = (
            "".join(map(chr, range(0x4E00, 0x9FA6))).encode("gb2312", "ignore").decode("gb2312")
        )
        return "".join({lazy_pinyin(character)[0]: character for character in common}.values())
    openings = [(onset, 0) for onset in range(19)] + [(11, vowel) for vowel in range(21)]
    return " ".join(
        chr(0xAC00 + coda) + chr(0xAC00 + 28 * (21 * onset + vowel))
        for coda, (onset, vowel) in product(range(28), openings)
    )


@pytest.mark.parametrize(("lang", "encoding"), [("zh", "gb18030"), ("ko", "euc-kr")])
def test_stock_mbrola_plays_every_syllable(program, stock_mbrola, tmp_path, lang, encoding):
    (tmp_path / "legacy.txt").write_text(TEXTS[lang].replace("₩", "￦"), encoding=encoding)
    (tmp_path / "all.txt").write_text(every_syllable(lang), encoding="utf-8")
    done = program("say", "--lang", lang, "-f", "legacy.txt", "-f", "all.txt", "-o", "out.pho")
    assert done.returncode == 0
    assert "warning" not in done.err
    pho = (tmp_path / "out.pho").read_text(encoding="utf-8")
    assert TEXTS[lang][:9] in pho
    assert stock_mbrola(pho, VOICES[lang]).any()


@pytest.mark.parametrize("lang", TEXTS)
def test_every_word_is_timed_and_the_latin_one_too(lang):
    with breathmark.Synthesizer(lang=lang) as synthesizer:
        words = synthesizer.say(TEXTS[lang]).words
    (latin,) = (word for word in words if word.text == "Phone")
    assert latin.end - latin.start > 0.1


def test_korean_best_learns_a_users_habit(program, tmp_path):
    things = ["밥을", "빵을", "사과를", "김치를", "고기를", "생선을", "라면을", "과자를"]
    lines = [f"{who} {what}| 먹었다." for who in ("동생이", "친구가", "내가") for what in things]
    (tmp_path / "corpus.txt").write_text("\n".join(lines), encoding="cp949")
    assert program("train", "corpus.txt", "--lang", "ko", "-o", "own.model").returncode == 0
    done = program("evaluate", "corpus.txt", "--model", "own.model", "--format", "json")
    assert json.loads(done.out)["results"][0]["f1"] > 0.9
    assert (
        breathmark.phrase("형이 물을 마셨다.", model=tmp_path / "own.model") == "형이 물을| 마셨다."
    )


@pytest.mark.parametrize("method", ["best", "cart", "trbl"])
def test_mandarin_models_phrase_and_say_that_they_are_non_commercial(method):
    marked = breathmark.phrase("北京大学的学生在图书馆里认真地准备考试。", lang="zh", method=method)
    assert "学生|" in marked
    assert "non-commercial" in ModelFile.read(DATA / "zh" / f"{method}.model").data["licence"]


def test_a_missing_extra_names_its_install_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "rjieba", None)
    with pytest.raises(BreathmarkError, match=r"pip install .*\[zh\]"):
        breathmark.phrase("你好", lang="zh")

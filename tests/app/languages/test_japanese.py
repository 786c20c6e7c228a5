import re
import sys
from itertools import product

import pytest

import breathmark
from breathmark.core.errors import BreathmarkError
from breathmark.frontend.ja.analyser import open_jtalk

TEXT = "2024年4月1日、東京でBreathmarkを￥1,500で買いました。本当ですか？"
MORAS = re.findall(
    ".[ァィゥェォャュョ]?",
    "アイウエオカキクケコガギグサシスセザジズゾタチツテトダデドナニヌ"
    "ハヒフヘホバビパピマモヤヨラリワヴキャギュシェジョチャニュニェ"
    "ヒョビャピュミョリャツァティドゥデュファフュウォ",
)


@pytest.mark.parametrize("voice", ["jp1", "jp2", "jp3"])
def test_stock_mbrola_plays_every_mora_in_every_context(stock_mbrola, tmp_path, voice):
    contexts = ("", "ア", "イ", "ウー", "エッ", "オッ", "オン", "ス", "シ")
    text = "。".join(
        before + mora + "ト" + mora + "ー" for before, mora in product(contexts, MORAS)
    )
    with breathmark.Synthesizer(voice, method="punctuation") as synthesizer:
        synthesizer.say(text).save(tmp_path / "all.pho")
    assert stock_mbrola((tmp_path / "all.pho").read_text(encoding="utf-8"), voice).any()


def test_a_shift_jis_file_is_spoken_like_its_text(program, tmp_path):
    (tmp_path / "legacy.txt").write_bytes(TEXT.encode("cp932"))
    done = program("say", "--lang", "ja", "-f", "legacy.txt", "-o", "out.pho")
    assert done.returncode == 0
    assert "warning" not in done.err.lower()
    assert TEXT[:12] in (tmp_path / "out.pho").read_text(encoding="utf-8")


def test_a_latin_word_is_spoken():
    with breathmark.Synthesizer(lang="ja") as synthesizer:
        (latin,) = (word for word in synthesizer.say(TEXT).words if word.text == "ブレスマーク")
    assert latin.end - latin.start > 0.3


def test_best_finds_the_clauses_of_a_sentence_with_no_commas():
    text = "昨日は朝から冷たい雨が降っていたので私たちは一日中家の中で静かに本を読んで過ごしました"
    assert "ので|" in breathmark.phrase(text, lang="ja")


def test_a_missing_extra_names_its_install_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "pyopenjtalk", None)
    open_jtalk.cache_clear()
    with pytest.raises(BreathmarkError, match=r"pip install .*\[ja\]"):
        breathmark.phrase(TEXT, lang="ja")

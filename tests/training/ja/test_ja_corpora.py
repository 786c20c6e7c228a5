import io
import tarfile
from functools import partial

import pytest

from breathmark.core.utterance import Break
from breathmark.frontend.boundaries.punctuation import Punctuation
from breathmark.pipeline import Pipeline
from breathmark.settings import Settings
from breathmark.training.corpora.item import Item
from breathmark.training.ja.corpora import jsut_clips, jsut_items
from breathmark.training.ja.jvs_study import FOLDS, Study, unanimous, variation
from breathmark.training.ja.recordings import accent_agreement, recordings

TEXT = "猫が、今日来た。"
# Each accent phrase's moras, and the number of the accented one.
PHRASES = [(["n e", "k o", "g a"], 1), (["pau"], 0), (["ky o", "o"], 1), (["k i", "t a"], 2)]


def labels():
    rows = [
        f"x^x-{phone}+x=x/A:{place - accent}+{place}+{len(moras) + 1 - place}/B:x"
        for moras, accent in PHRASES
        for place, mora in enumerate(moras, 1)
        for phone in mora.split()
    ]
    return "".join(f"{n * 10**6} {(n + 1) * 10**6} {row}\n" for n, row in enumerate(rows))


@pytest.fixture
def data(tmp_path):
    files = {"transcript_utf8.txt": f"A_01:{TEXT}\nA_02:{TEXT}\nA_03:全然別の文章になります。\n"}
    files |= {f"labels/A_0{number}.lab": labels() for number in (1, 2, 3)}
    (tmp_path / "ja").mkdir()
    with tarfile.open(tmp_path / "ja" / "jsut.tar.xz", "w:xz") as archive:
        for name, text in files.items():
            member = tarfile.TarInfo(f"jsut/{name}")
            member.size = len(text.encode())
            archive.addfile(member, io.BytesIO(text.encode()))
    return tmp_path


def test_pauses_are_placed_in_the_text_and_a_stray_clip_is_left_out(data, caplog):
    assert jsut_items(data, "train") == [Item(TEXT, {3: Break.WEAK}, "A_02", "jsut", "jsut")]
    assert "A_03" in caplog.text
    assert [item.id for item in jsut_items(data, "dev")] == ["A_01"]


def test_our_phones_get_the_readers_times(data):
    (recording,) = recordings(jsut_clips(data, "train"))
    _, particle, today, *_ = recording.utterance.words
    assert particle.pause == pytest.approx(100)
    assert [(phone.ipa, round(phone.duration)) for phone in today.phones] == [
        ("k", 65),
        ("j", 35),
        ("oː", 200),
    ]


def test_an_accent_in_another_place_counts_against_us(data):
    assert accent_agreement(recordings(jsut_clips(data, "dev"))) == pytest.approx((1, 2 / 3))


class Remembering(Punctuation):
    def fit(self, examples):
        self.taught = {example.utterance.text for example in examples}

    def predict(self, utterances, reading):
        assert self.taught.isdisjoint(utterance.text for utterance in utterances)
        super().predict(utterances, reading)


def test_the_study_scores_only_sentences_that_a_method_never_saw():
    items = [
        Item(f"{animal}が、魚を見た", breaks)
        for animal in "猫犬鳥馬"
        for breaks in ({3: Break.WEAK}, {3: Break.STRONG, 5: Break.WEAK})
    ]
    study = Study(items, partial(Pipeline(Settings(lang="ja")).run_items, until="parse"))
    methods = study.cross_validated(Remembering)
    assert [len(method.taught) for method in methods] == [3] * FOLDS
    readings = study.read(methods, count=2)
    at_pauses, at_joins = unanimous(study.readers, readings)
    assert (at_pauses.tolist(), at_joins.tolist()) == ([True] * 4, [True] * 12)
    assert variation(study.readers, study.readers) == pytest.approx((1.5, 1, 0.5, 2, 1))
    assert variation(study.readers, readings)[:4] == (1, 0, 0, 1)

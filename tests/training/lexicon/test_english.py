from breathmark.core.utterance import Word
from breathmark.lexicon.en.homographs import Homographs
from breathmark.training.lexicon import english, homographs


def test_the_guide_picks_the_variant_and_the_stress():
    assert english.choose_american(["k ˈɑ t", "k ˈɔ t"], "k ˈɔ t") == "k ˈɔ t"
    assert english.choose_american(["ˈaʊ t s ˈaɪ d"], "aʊ t s ˈaɪ d") == "ˌaʊ t s ˈaɪ d"


def test_the_british_guide_counts_only_for_a_word_that_it_knows():
    found = english.departures({"bath": ["b ˈæ θ"], "osei": ["oʊ s ˈeɪ"]})
    assert found == {"us": {}, "gb": {"bath": "b ˈɑː θ"}}


def test_a_fitted_model_follows_its_examples(tmp_path):
    def example(before, reading):
        words = [Word(before, 0, 0), Word("bass", 0, 0)]
        return homographs.Example(homographs.Case("bass", reading, "", 0), words, 1)

    examples = [example("loud", 0), example("tasty", 1)] * 5
    homographs.fit(examples).write(tmp_path / "model")
    model = Homographs(tmp_path / "model")
    chosen = [model.choose("bass", words, place).american for _, words, place in examples[:2]]
    assert chosen == ["ˈbeɪs", "ˈbæs"]

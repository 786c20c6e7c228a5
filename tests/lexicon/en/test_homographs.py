import pytest

from breathmark.lexicon.en.dialects import DIALECTS
from breathmark.lexicon.en.homographs import Homographs
from breathmark.pipeline import Pipeline
from breathmark.settings import Settings


@pytest.mark.parametrize(
    ("text", "word", "expected"),
    [
        ("They live nearby and the show is finally live.", "live", "ˈlɪv ˈlaɪv"),
        ("Please record a new record.", "record", "ɹɪˈkɔɹd ˈɹɛkɚd"),
        ("She records all the records.", "records", "ɹɪˈkɔɹdz ˈɹɛkɚdz"),
        ("I will read what you have read.", "read", "ˈɹid ˈɹɛd"),
        ("Close the door, since we are close to the road.", "close", "ˈkloʊz ˈkloʊs"),
        ("The pipes were made of lead. You lead the way.", "lead", "ˈlɛd ˈlid"),
        ("He plays bass in a band. We caught a bass in the lake.", "bass", "ˈbeɪs ˈbæs"),
        ("The Polish team came. We polish the silver.", "polish", "ˈpoʊlɪʃ ˈpɑlɪʃ"),
        ("The wind blew. Don't forget to wind the clock.", "wind", "ˈwɪnd ˈwaɪnd"),
        ("A tear ran down her cheek. Do not tear the page.", "tear", "ˈtiɹ ˈtɛɹ"),
        ("We must document it in a document.", "document", "ˈdɑkjəˌmɛnt ˈdɑkjumənt"),
        ("They will survey us, so fill in the survey.", "survey", "sɚˈveɪ ˈsɝˌveɪ"),
        ("I used to swim. She used a spoon.", "used", "ˈjust ˈjuzd"),
    ],
)
def test_context_chooses_the_reading(text, word, expected):
    pipeline = Pipeline(Settings(method="punctuation"))
    words = [word for sentence in pipeline.run([text], "lexicon") for word in sentence.words]
    assert " ".join(each.ipa for each in words if each.text.lower() == word) == expected


def test_british_homographs_are_british():
    pipeline = Pipeline(Settings(voice="en1", method="punctuation"))
    (sentence,) = pipeline.run(["Farms produce fresh produce."], "lexicon")
    assert [word.ipa for word in sentence.words[1::2]] == ["pɹəˈdjuːs", "ˈpɹɒdjuːs"]


@pytest.mark.parametrize("dialect", DIALECTS.values(), ids=list(DIALECTS))
def test_the_readings_of_a_word_differ_and_have_one_primary_stress(dialect):
    for word, readings in Homographs().readings.items():
        sounds = {dialect.from_table(reading.american, reading.british) for reading in readings}
        assert len(sounds) == len(readings) > 1, word
        assert {transcription.count("ˈ") for transcription in sounds} == {1}, word

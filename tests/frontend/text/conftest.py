import pytest

from breathmark.frontend.en.normalizer import normalizer


@pytest.fixture(scope="session")
def read():
    return lambda text, markup="text", **options: list(normalizer().read([text], markup, **options))


@pytest.fixture(scope="session")
def words(read):
    return lambda text, markup="text": [word for part in read(text, markup) for word in part.words]


@pytest.fixture(scope="session")
def spoken(read):
    """Each utterance's words, as one string."""
    return lambda text, markup="text": [
        " ".join(word.text for word in part.words) for part in read(text, markup)
    ]

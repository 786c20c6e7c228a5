from breathmark.lexicon.dictionary import SortedDictionary, write_dictionary
from breathmark.lexicon.en.vocabulary import open_cmudict


def test_every_entry_is_found_and_nothing_else(tmp_path):
    entries = {f"{letter}{number}": f"ə {number}" for letter in "aåz" for number in range(1500)}
    write_dictionary(tmp_path / "words.dict", entries)
    dictionary = SortedDictionary(tmp_path / "words.dict")
    assert {word: dictionary.get(word) for word in entries} == entries
    assert {dictionary.get(word) for word in ("", "a", "a1 ə", "zz", "\n", "\ud800")} == {None}


def test_all_of_cmudict_is_found_though_it_is_not_quite_sorted():
    cmudict = open_cmudict()
    assert [word for word, entry in cmudict if cmudict.get(word) != entry] == []

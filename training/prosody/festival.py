"""The text and the phone times of a Festival utterance file."""

import re

from breathmark.training.prosody.alignment import AlignedWord, Interval

_ITEM = re.compile(r'^(\d+) id \S+ ; name ("[^"]*"|\S+) ;(.*)', re.MULTILINE)
_FEATURE = re.compile(r" (\w+) (\S+) ;")
_TEXT = re.compile(r'iform "\\"(.*)\\""')


def parse_utterance(content: str) -> tuple[str, list[AlignedWord]]:
    """The phones are given in ARPAbet, as in CMUdict."""
    items = {
        int(number): {"name": name.strip('"'), **dict(_FEATURE.findall(features))}
        for number, name, features in _ITEM.findall(content)
    }
    segments = [item for item, _ in _tree(content, "Segment")]
    ends = [float(items[segment]["end"]) for segment in segments]
    times = dict(zip(segments, zip([0.0, *ends], ends, strict=False), strict=True))
    words = []
    for word, syllables in _tree(content, "SylStructure"):
        phones = [
            Interval(*times[phone], _arpabet(items[phone]["name"], items[syllable]["stress"]))
            for syllable, members in syllables
            for phone, _ in members
        ]
        if phones:
            words.append(AlignedWord(items[word]["name"], phones))
    return _TEXT.findall(content)[0], words


def _arpabet(phone: str, stress: str) -> str:
    is_full_vowel = phone[0] in "aeiou" and not phone.startswith("ax")
    return phone.upper() + stress * is_full_vowel


def _tree(content: str, relation: str) -> list:
    """A relation as nested lists of (item, daughters)."""
    block = content.partition(f"\nRelation {relation} ;")[2].partition("End_of_Relation")[0]
    # A line holds: node, item, up, down, next, previous.
    nodes = {row[0]: row[1:] for row in ([*map(int, ln.split())] for ln in block.splitlines()[1:])}

    def sisters(node: int) -> list:
        found = []
        while node:
            item, _, down, node, _ = nodes[node]
            found.append((item, sisters(down)))
        return found

    return sisters(1)

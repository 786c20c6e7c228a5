"""The sounds that Hangul's letters stand for, before any sound change."""

from typing import NamedTuple

from breathmark.lexicon.inventory import Inventory

GLIDES = ("j", "w", "ɰ")
_CONSONANTS = "p p͈ pʰ t t͈ tʰ k k͈ kʰ tɕ tɕ͈ tɕʰ s s͈ h m n ɾ"
INVENTORY = Inventory(
    vowels="a ɛ ʌ e o u ɯ i",
    consonants=f"{_CONSONANTS} ŋ l {' '.join(GLIDES)}",
    clusters=" ".join(first + glide for first in _CONSONANTS.split() for glide in GLIDES),
    aliases={"dʑ": "tɕ", "ɕ": "s", "ø": "w e"},
)


def _letters(table: str) -> list[tuple[str, ...]]:
    return [tuple(sounds.split()) for sounds in table.split(",")]


# In Unicode's order
_ONSETS = _letters("k,k͈,n,t,t͈,ɾ,m,p,p͈,s,s͈,,tɕ,tɕ͈,tɕʰ,kʰ,tʰ,pʰ,h")
_VOWELS = _letters("a,ɛ,j a,j ɛ,ʌ,e,j ʌ,j e,o,w a,w ɛ,w e,j o,u,w ʌ,w e,w i,j u,ɯ,ɰ i,i")
_CODAS = _letters(
    ",k,k͈,k s,n,n tɕ,n h,t,l,l k,l m,l p,l s,l tʰ,l pʰ,l h,m,p,p s,s,s͈,ŋ,tɕ,tɕʰ,kʰ,tʰ,pʰ,h"
)


class Block(NamedTuple):
    """One written syllable."""

    onset: str  # empty for ㅇ
    vowel: tuple[str, ...]  # with its glide
    coda: tuple[str, ...]


def is_hangul(character: str) -> bool:
    return "가" <= character <= "힣"


def block(character: str) -> Block:
    rest, coda = divmod(ord(character) - ord("가"), len(_CODAS))
    onset, vowel = divmod(rest, len(_VOWELS))
    return Block("".join(_ONSETS[onset]), _VOWELS[vowel], _CODAS[coda])

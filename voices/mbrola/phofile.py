"""Making a user's `.pho` file playable on a voice."""

from collections.abc import Iterator
from os import PathLike

from breathmark.core.errors import BreathmarkError, log
from breathmark.realization.pho import FLUSH, PhoLine, read_pho
from breathmark.voices.mbrola import limits
from breathmark.voices.mbrola.database import Database
from breathmark.voices.mbrola.repair import Repairer, Unit

_LONGEST_LINE_MILLISECONDS = 3_600_000


def playable_text(
    path: str | PathLike[str], voice: str, database: Database, repairer: Repairer
) -> str:
    """The file's phones, with missing pairs repaired and one warning for them all."""
    pieces = []
    missing = []
    for stretch in _stretches(path, voice, database):
        edge = PhoLine(stretch[-1].number, database.silence)
        for left, right in zip([edge, *stretch], [*stretch, edge], strict=True):
            if (left.symbol, right.symbol) not in repairer.pairs:
                missing.append(f"line {right.number}: {voice} has no {left.symbol}-{right.symbol}")
        units = [Unit(line.symbol, line.duration, [*line.pitch]) for line in [edge, *stretch, edge]]
        # MBROLA adds the silent edges itself.
        units = repairer.mend(limits.cut_long(units), limits.LONGEST_MILLISECONDS)[1:-1]
        pieces.append(limits.format_units(units, database.sample_rate / database.period))
    if not pieces:
        raise BreathmarkError(f"{path} holds no phones")
    if missing:
        others = f", and {len(missing) - 1} more" if len(missing) > 1 else ""
        log.warning(f"{path}, {missing[0]}; repaired it with near phones{others}")
    return f"{FLUSH}\n".join(pieces)


def _stretches(
    path: str | PathLike[str], voice: str, database: Database
) -> Iterator[list[PhoLine]]:
    """The runs of phones between flushes."""
    symbols = database.symbols
    stretch: list[PhoLine] = []
    for line in read_pho(path):
        where = f"{path}, line {line.number}"
        if line.symbol == FLUSH:
            if stretch:
                yield stretch
            stretch = []
        elif line.symbol not in symbols:
            raise BreathmarkError(
                f"{where}: {voice} has no phone {line.symbol[:20]!r}; is it for another voice?"
            )
        elif line.duration > _LONGEST_LINE_MILLISECONDS:
            raise BreathmarkError(f"{where}: a phone may last an hour at most")
        else:
            stretch.append(line)
    if stretch:
        yield stretch

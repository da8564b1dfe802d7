"""Small pieces of English and of notation."""

from collections.abc import Iterable

from bpgraph.models import Model
from bpgraph.moves import Exchange, Move
from bpgraph.permutation import Permutation

__all__ = ["a", "action", "counted", "listed", "minus", "sentence", "written"]


def a(noun: str) -> str:
    """The noun with its article.

    >>> a("oriented cycle"), a("2-cycle"), a("8-cycle"), a("11-cycle"), a("110-cycle")
    ('an oriented cycle', 'a 2-cycle', 'an 8-cycle', 'an 11-cycle', 'a 110-cycle')
    """
    return f"{'an' if noun.startswith((*'aeiou8', '11-', '18-')) else 'a'} {noun}"


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def listed(items: Iterable[object]) -> str:
    """As in "1, 2 and 3"."""
    *most, last = map(str, items)
    return f"{', '.join(most)} and {last}" if most else last


def sentence(text: str) -> str:
    return f"{text[0].upper()}{text[1:]}."


def minus(label: object) -> str:
    """A number or a gene, with a real minus sign."""
    text = str(label)
    return f"−{text[1:]}" if text.startswith("-") else text


def written(pi: Permutation, *, genes: bool = False) -> str:
    """⟨π₁ … πₙ⟩, without the middle if it is long."""
    return f"⟨{' '.join(map(minus, pi.labels if genes else pi.abridged().split()))}⟩"


def action(move: Move, model: Model) -> str:
    """A move as an instruction."""
    if isinstance(move, Exchange):
        return f"exchange positions {move.i} and {move.j}"
    if model.prefix:
        return "flip the top pancake" if move.j == 1 else f"flip the top {move.j}"
    return f"reverse position {move.i}" if move.i == move.j else f"reverse positions {move.i} to {move.j}"

"""One permutation, typed or pasted."""

import re

from bpgraph.errors import InputError
from bpgraph.permutation import Permutation

__all__ = ["parse_permutation"]


def parse_permutation(text: str) -> Permutation:
    """Read integers separated by spaces or commas."""
    tokens = text.replace(",", " ").split()
    for token in tokens:
        if not re.fullmatch(r"[+-]?[0-9]{1,30}", token):
            raise InputError(f"{token!r:.40} is not an integer")
    return Permutation(map(int, tokens))

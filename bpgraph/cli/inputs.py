"""How every command takes its permutations."""

import functools
from collections.abc import Callable
from typing import Any, TextIO

import click

from bpgraph.errors import InputError
from bpgraph.permutation import Permutation

__all__ = ["only_one", "takes_permutations", "takes_permutations_or_genomes"]


def takes_permutations(command: Callable[..., None]) -> Callable[..., None]:
    """Add the input arguments and options; the command receives `permutations`, a non-empty list."""

    @click.argument("elements", nargs=-1, metavar="[PERMUTATION]...")
    @click.option("--file", type=click.File(), help="Read permutations from FILE, one a line; - is standard input.")
    @functools.wraps(command)
    def wrapper(elements: tuple[str, ...], file: TextIO | None, **options: Any) -> None:
        texts = [" ".join(elements)] if file is None else file.read().splitlines()
        command(permutations=[Permutation(text) for text in texts], **options)

    return wrapper


def takes_permutations_or_genomes(command: Callable[..., None]) -> Callable[..., None]:
    """As `takes_permutations`, and the command receives `genomes` too: a list of all that the file holds."""
    return takes_permutations(functools.wraps(command)(functools.partial(command, genomes=[])))


def only_one(permutations: list[Permutation]) -> Permutation:
    """The permutation of a command that cannot take a batch."""
    if len(permutations) != 1:
        raise InputError(f"this command takes one permutation, but the input holds {len(permutations)}")
    return permutations[0]

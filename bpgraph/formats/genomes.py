"""Gene orders in the dialects of GRIMM, MGRA, bg and UniMoG, which can be told apart token by token."""

import re
from collections.abc import Iterator
from itertools import chain, pairwise

from bpgraph.errors import InputError
from bpgraph.formats.characters import SPREADSHEET_ERROR, is_title, lines_of, plain, plain_signs
from bpgraph.genome import Chromosome, Genome, Genomes, signed_genes
from bpgraph.memory import require_memory
from bpgraph.wording import listed, located, note_title, shown, warn

__all__ = ["has_genomes", "name_in", "parse_chromosomes", "parse_genomes"]

_BYTES_A_CHARACTER = 20
_MOST_SHARED = 1_000_000
_HEADER = re.compile(r'^[ \t,;]*+"?>.*', re.MULTILINE)
_QUOTED_HEADER = re.compile(r'">((?:[^"]|"")*+)"(.*)')
_HEADER_COMMENT = re.compile(r"[ \t](?:#|//)")
# A # inside a word may be part of a name, so it must not hide the rest of the line.
_COMMENT = re.compile(rf"(?://|(?!{SPREADSHEET_ERROR})#(?:(?<!\w#)|(?!\w))).*")
# The bracket of a name such as trnL(uag) is not UniMoG's circular end.
_END = re.compile(r"\((?<=\w\()[^\s()]++\)|([$;|@)])")
_LOOSE_SIGN = re.compile(r"([+-])(?<![^\s,][+-]) ++(?=\w)")
_SEQUENCE = re.compile(r"[ACGTUN]{50,}", re.IGNORECASE)


def has_genomes(text: str) -> bool:
    return ">" in text and _HEADER.search(text) is not None


def parse_genomes(text: str) -> Genomes:
    """The genomes of a file's text, each after its `>name` line. Linear time.

    >>> parse_genomes(">a\\n1 -2 $\\n>b // UniMoG\\n+2 1)")
    (Genome('a', '1 -2 $'), Genome('b', '2 1 @'))
    """
    require_memory(len(text) * _BYTES_A_CHARACTER, f"the genomes take {len(text):,} characters")
    found = []
    known: dict[str, str] = {}
    for number, (line, header, body) in enumerate(_records(text)):
        if number == 0:
            _pass_titles(body)
            continue
        chromosomes = _chromosomes(body, line, known)
        with located(f"line {line}"):
            found.append(Genome(name_in(header) or f"genome{number}", chromosomes))
    genomes = Genomes(found)
    if renamed := [new.name for old, new in zip(found, genomes, strict=True) if new is not old]:
        warn(f"genome names repeat, so the later records are called {listed(renamed, 20)}")
    return genomes


def name_in(header: str) -> str:
    """The name on a `>name` line, without its comment or what a spreadsheet put around it."""
    header = header.lstrip(" \t,;")
    quoted = _QUOTED_HEADER.match(header)
    name = quoted[1].replace('""', '"') + quoted[2] if quoted else header.partition(">")[2]
    name = _HEADER_COMMENT.split(name, maxsplit=1)[0]
    return name.replace(',""', ",").replace(';""', ";").replace('\t""', "\t").rstrip(" \t,;").strip()


def parse_chromosomes(text: str) -> list[Chromosome]:
    """The chromosomes of one genome, from the text that would follow its name."""
    return _chromosomes(plain(text), 1, {})


def _records(text: str) -> Iterator[tuple[int, str, str]]:
    """Each header's line number, the header and the text up to the next. First comes what precedes them all."""
    line = 1
    for (start, end), (stop, _) in pairwise(
        chain([(0, 0)], (header.span() for header in _HEADER.finditer(text)), [(len(text), 0)])
    ):
        yield line, text[start:end], text[end:stop]
        line += text.count("\n", start, stop)


def _pass_titles(text: str) -> None:
    for number, _, line in lines_of(_COMMENT.sub("", text)):
        if not is_title(line) or line.rstrip(' \t,;"').endswith(("$", "@", "|")):
            raise InputError(f"line {number}: {shown(line.strip())} comes before the first >name line")
        note_title(number, line)


def _chromosomes(text: str, first_line: int, known: dict[str, str]) -> list[Chromosome]:
    """`known` lets many genomes share one copy of each gene's name."""
    chromosomes = []
    genes: list[str] = []
    text = plain_signs(text)
    if "#" in text or "//" in text:
        text = _COMMENT.sub("", text)
    for number, line in enumerate(text.replace('"', " ").split("\n"), first_line):
        try:
            for stretch, end in _stretches(line):
                more = _genes(stretch)
                genes += map(known.setdefault, more, more) if len(known) + len(more) < _MOST_SHARED else more
                if end and genes:
                    chromosomes.append(Chromosome._unchecked(genes, end in "@)"))
                    genes = []
                elif end in ("@", ")"):
                    raise InputError(f"{shown(end)} closes a circular chromosome that has no genes")
        except InputError as error:
            raise InputError(f"line {number}: {error}") from None
    return [*chromosomes, Chromosome._unchecked(genes, False)] if genes else chromosomes


def _stretches(line: str) -> Iterator[tuple[str, str]]:
    """The line cut at its chromosome ends: each stretch of genes, and the end after it, if any."""
    start = 0
    # Most ends close their line, and the pattern is slow to pass a million genes.
    marks = [index for mark in "($;|@)" if (index := line.find(mark)) >= 0]
    for match in _END.finditer(line, min(marks, default=len(line))):
        if match[1]:
            yield line[start : match.start()], match[1]
            start = match.end()
    yield line[start:], ""


def _genes(stretch: str) -> tuple[str, ...]:
    if "- " in stretch or "+ " in stretch:
        stretch = _LOOSE_SIGN.sub(r"\1", stretch)
    tokens = stretch.replace(",", " ").split()
    if len(tokens) == 1 and _SEQUENCE.fullmatch(tokens[0]):
        raise InputError(f"{shown(tokens[0])} is a DNA sequence, not a gene order")
    return signed_genes(tokens)

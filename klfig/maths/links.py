"""Link patterns of Cases A and B, and the polynomials P⁻ that they give (Section 4.1).

A pattern consists of blocks. To flip a block is to exchange 1 and 2 at its points. The paper's map
ϖ (`varpi`) sends a word to a weighted sum over all ways to flip some of its blocks.
"""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from klfig.maths.hecke import Vector, normalisation
from klfig.maths.laurent import ONE, ZERO, Laurent, monomial
from klfig.maths.words import Word, swap


class Block(NamedTuple):
    """One piece of a link pattern: an arc, a marked line, a circled letter or a dotted 22-pair."""

    kind: Literal["arc", "line", "circle", "pair"]
    points: tuple[int, ...]  # Points are counted from 1.
    mark: str = ""


def arcs(word: Word) -> list[Block]:
    """Return the arcs of a word: each joins a 2 to the 1 that closes it."""
    found, unpaired = [], []
    for point, letter in enumerate(word, 1):
        if letter == "2":
            unpaired.append(point)
        elif unpaired:
            found.append(Block("arc", (unpaired.pop(), point)))
    return found


def link_pattern(word: Word, m: int | None) -> tuple[Block, ...]:
    """Return the blocks of a word, in the order of their left ends."""
    blocks, unpaired = arcs(word), []
    on_arcs = {point for arc in blocks for point in arc.points}
    for point, letter in enumerate(word, 1):
        if point in on_arcs:
            continue
        if letter == "2":
            unpaired.append(point)
        else:
            blocks.append(Block("circle", (point,), "1"))
    j = 0  # `j` numbers the unpaired 2s from the right, starting at 1.
    while unpaired:
        j += 1
        point = unpaired.pop()
        if m is None:
            blocks.append(Block("line", (point,), "o" if j % 2 else "e"))
        elif j <= m:
            blocks.append(Block("line", (point,), str(m + 1 - j)))
        elif unpaired:
            blocks.append(Block("pair", (unpaired.pop(), point)))
        else:
            blocks.append(Block("circle", (point,), "2"))
    return tuple(sorted(blocks, key=lambda block: block.points))


def block_vector(block: Block, m: int | None) -> Vector:
    """Return the coefficient of each string of letters that a block's points may have.

    The block's own letters come first, then the flipped ones: an arc gives {"21": 1, "12": t⁻¹}. A
    circled letter cannot flip, so it has one entry.
    """
    if block.kind == "circle":
        return {block.mark: ONE}
    if block.kind != "line":
        letters = "21" if block.kind == "arc" else "22"
        return {letters: ONE, swap(letters): monomial(-1)}
    if m is None:
        return {"2": ONE, "1": monomial(0, -1) if block.mark == "o" else monomial(-1, 1)}
    p = int(block.mark)
    return {"2": ONE, "1": monomial(-p, 0, -1 if (m - p) % 2 else 1)}


def count_flips(word: Word, m: int | None) -> int:
    """Count the ways to flip some of a word's blocks. `varpi` has one term for each way."""
    return 1 << sum(block.kind != "circle" for block in link_pattern(word, m))


def varpi(word: Word, m: int | None, blocks: Iterable[Block] | None = None) -> Vector:
    """Return ϖ(word), the tensor product of the blocks, in the standard basis.

    If `blocks` is given, only those blocks flip.
    """
    vector = {word: ONE}
    for block in link_pattern(word, m) if blocks is None else blocks:
        for letters, factor in list(block_vector(block, m).items())[1:]:
            for old, c in list(vector.items()):
                new = list(old)
                for point, letter in zip(block.points, letters, strict=True):
                    new[point - 1] = letter
                vector["".join(new)] = c * factor
    return vector


def polynomial(alpha: Word, beta: Word, m: int | None) -> Laurent:
    """Return P⁻ as a product with one factor for each block of β's link pattern.

    It is 0 unless α arises from β by flipping some of the blocks (Corollaries 16 and 20).
    """
    p = ONE
    for block in link_pattern(beta, m):
        if any(alpha[i - 1] != beta[i - 1] for i in block.points):
            p *= block_vector(block, m).get("".join(alpha[i - 1] for i in block.points), ZERO)
            if not p:
                return ZERO
    return p * normalisation(alpha, beta, m)

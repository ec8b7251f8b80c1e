# `make stub` writes this file from the tables of kinds and options. Do not edit it.

from collections.abc import Iterable, Mapping
from typing import Any, SupportsFloat, SupportsIndex

from klfig.api.figures import Figure
from klfig.api.polynomials import Polynomial
from klfig.notation.indices import IndicesLike
from klfig.notation.words import StripLike, WordLike

__all__ = [
    "action",
    "bijection",
    "blocks",
    "bruhat",
    "combination",
    "cups",
    "dual",
    "filling",
    "inversion",
    "links",
    "path",
    "pattern",
    "shape",
    "stack",
    "strip",
    "strips",
    "tree",
]

def action(
    i: SupportsIndex,
    word: WordLike,
    *,
    q: bool | None = False,
    sign: str | None = '-',
    m: SupportsIndex | None = None,
    type: str | None = None,
    notation: str | None = None,
    numbers: bool | None = False,
    highlight: str | Iterable[str] | None = (),
    label: str | Iterable[str] | Mapping[str, str] | None = (),
    hide: str | Iterable[str] | None = (),
    names: bool | None = False,
    flip: bool | None = False,
    rotate: SupportsFloat | None = 0,
    scale: SupportsFloat | None = None,
    zoom: SupportsFloat | None = None,
    width: SupportsFloat | None = None,
    caption: str | None = None,
) -> Figure:
    r"""A generator acting on a link pattern (Lemma 14).

    The generator is T_i + 1/t, or T_N + 1/t_N. Theorem 19 has Case B.

    i (I): The index of the generator T_i.
    word (WORD): A word, such as 211212.
    q: Write weights and polynomials in q = t^2 and q_N = t_N^2.
    sign (SIGN): +, -, plus or minus.
    m (M): Case B, t_N = t^M. Without it, Case A.
    type (TYPE): An/k (a Grassmannian), Bn, Cn or Dn, such as A4/2.
    notation (word|reduced|partition|permutation|weight): How words are read and written.
    numbers: Number the points, or the axes of a path's grid.
    highlight (PART): Draw this part, such as strip-2, heavy or shaded. One, or a list of them.
    label (PART=TEXT): Label this part. Mathematics goes between dollars. One, or a list of them.
    hide (PART|ROLE): Leave out this part, or all that has this role. One, or a list of them.
    names: Write each part's name on the figure.
    flip: Turn it upside down, before any rotation. Text stays upright.
    rotate (DEG): Turn it anticlockwise by a multiple of 45 degrees.
    scale (CM): The unit, in centimetres. Text keeps its size.
    zoom (FACTOR): Enlarge or shrink the whole figure, text too.
    width (CM): Wrap, and then shrink, to at most this width.
    caption (TEXT): Plain text under the figure.

    >>> klfig.draw.action(1, '12')
    <Figure: klfig draw action 1 12>
    """

def bijection(
    alpha: WordLike,
    beta: WordLike,
    *,
    q: bool | None = False,
    sign: str | None = '+',
    m: SupportsIndex | None = None,
    type: str | None = None,
    notation: str | None = None,
    index: IndicesLike | None = None,
    random: SupportsIndex | None = None,
    strip: StripLike | Iterable[StripLike] | None = (),
    edge: str | Iterable[str] | Mapping[Any, SupportsIndex] | None = (),
    all: bool | None = False,
    total: bool | None = False,
    only: str | None = None,
    dividers: bool | None = False,
    colour: bool | None = False,
    weights: bool | None = False,
    marks: bool | None = False,
    numbers: bool | None = False,
    cut: Iterable[SupportsIndex] | None = None,
    highlight: str | Iterable[str] | None = (),
    label: str | Iterable[str] | Mapping[str, str] | None = (),
    hide: str | Iterable[str] | None = (),
    names: bool | None = False,
    flip: bool | None = False,
    rotate: SupportsFloat | None = 0,
    scale: SupportsFloat | None = None,
    zoom: SupportsFloat | None = None,
    width: SupportsFloat | None = None,
    caption: str | None = None,
) -> Figure:
    r"""A labelled tree, its links and its strips (Figure 5).

    alpha (ALPHA): The smaller word.
    beta (BETA): The larger word.
    q: Write weights and polynomials in q = t^2 and q_N = t_N^2.
    sign (SIGN): +, -, plus or minus.
    m (M): Case B, t_N = t^M. Without it, Case A.
    type (TYPE): An/k (a Grassmannian), Bn, Cn or Dn, such as A4/2.
    notation (word|reduced|partition|permutation|weight): How words are read and written.
    index (K): Which configuration, from 1; or several, as in 1,3-5.
    random (SEED): A uniformly random configuration, from this seed.
    strip (STRIP): The configuration with this strip, such as 4,-1:UDUU, and single boxes elsewhere. One, or a list of them.
    edge (I=N): The least labelling that gives edge I the label N. One, or a list of them.
    all: Every configuration, in a grid.
    total: Write the whole weight under each configuration, and the sum under all.
    only (tree|links|strips): One panel alone.
    dividers: Dotted lines between the boxes of a strip.
    colour: Colour the strips by their length.
    weights: Write each strip's weight inside it.
    marks: Keep the tree's marks, arrows and capacities beside its labels.
    numbers: Number the points, or the axes of a path's grid.
    cut (X Y): An ellipsis between columns X and Y, or for edges X to Y.
    highlight (PART): Draw this part, such as strip-2, heavy or shaded. One, or a list of them.
    label (PART=TEXT): Label this part. Mathematics goes between dollars. One, or a list of them.
    hide (PART|ROLE): Leave out this part, or all that has this role. One, or a list of them.
    names: Write each part's name on the figure.
    flip: Turn it upside down, before any rotation. Text stays upright.
    rotate (DEG): Turn it anticlockwise by a multiple of 45 degrees.
    scale (CM): The unit, in centimetres. Text keeps its size.
    zoom (FACTOR): Enlarge or shrink the whole figure, text too.
    width (CM): Wrap, and then shrink, to at most this width.
    caption (TEXT): Plain text under the figure.

    >>> klfig.draw.bijection('111111', '211212', index=8)
    <Figure: klfig draw bijection 111111 211212 --index 8>
    """

def blocks(
    word: WordLike,
    *,
    q: bool | None = False,
    sign: str | None = '-',
    m: SupportsIndex | None = None,
    type: str | None = None,
    notation: str | None = None,
    numbers: bool | None = False,
    highlight: str | Iterable[str] | None = (),
    label: str | Iterable[str] | Mapping[str, str] | None = (),
    hide: str | Iterable[str] | None = (),
    names: bool | None = False,
    flip: bool | None = False,
    rotate: SupportsFloat | None = 0,
    scale: SupportsFloat | None = None,
    zoom: SupportsFloat | None = None,
    width: SupportsFloat | None = None,
    caption: str | None = None,
) -> Figure:
    r"""A link pattern as a product of blocks (Example 12).

    word (WORD): A word, such as 211212.
    q: Write weights and polynomials in q = t^2 and q_N = t_N^2.
    sign (SIGN): +, -, plus or minus.
    m (M): Case B, t_N = t^M. Without it, Case A.
    type (TYPE): An/k (a Grassmannian), Bn, Cn or Dn, such as A4/2.
    notation (word|reduced|partition|permutation|weight): How words are read and written.
    numbers: Number the points, or the axes of a path's grid.
    highlight (PART): Draw this part, such as strip-2, heavy or shaded. One, or a list of them.
    label (PART=TEXT): Label this part. Mathematics goes between dollars. One, or a list of them.
    hide (PART|ROLE): Leave out this part, or all that has this role. One, or a list of them.
    names: Write each part's name on the figure.
    flip: Turn it upside down, before any rotation. Text stays upright.
    rotate (DEG): Turn it anticlockwise by a multiple of 45 degrees.
    scale (CM): The unit, in centimetres. Text keeps its size.
    zoom (FACTOR): Enlarge or shrink the whole figure, text too.
    width (CM): Wrap, and then shrink, to at most this width.
    caption (TEXT): Plain text under the figure.

    >>> klfig.draw.blocks('1212')
    <Figure: klfig draw blocks 1212>
    """

def bruhat(
    n: SupportsIndex | None = None,
    *,
    vertex: str | None = 'shape',
    interval: Iterable[WordLike] | None = None,
    poly: WordLike | None = None,
    q: bool | None = False,
    between: Iterable[WordLike] | None = None,
    sign: str | None = '+',
    m: SupportsIndex | None = None,
    type: str | None = None,
    notation: str | None = None,
    highlight: str | Iterable[str] | None = (),
    label: str | Iterable[str] | Mapping[str, str] | None = (),
    hide: str | Iterable[str] | None = (),
    names: bool | None = False,
    flip: bool | None = False,
    rotate: SupportsFloat | None = 0,
    scale: SupportsFloat | None = None,
    zoom: SupportsFloat | None = None,
    width: SupportsFloat | None = None,
    caption: str | None = None,
) -> Figure:
    r"""The Bruhat order on the words of length N, or an interval.

    Larger words always stand higher, so a flip or a rotation turns the picture at each vertex.

    n (N): The length of the words.
    vertex (shape|links|word): What stands at each vertex.
    interval (ALPHA BETA): Mark this interval.
    poly (BETA): Write P_{alpha,BETA} at each vertex alpha.
    q: Write weights and polynomials in q = t^2 and q_N = t_N^2.
    between (ALPHA BETA): Only what lies between these two words.
    sign (SIGN): +, -, plus or minus.
    m (M): Case B, t_N = t^M. Without it, Case A.
    type (TYPE): An/k (a Grassmannian), Bn, Cn or Dn, such as A4/2.
    notation (word|reduced|partition|permutation|weight): How words are read and written.
    highlight (PART): Draw this part, such as strip-2, heavy or shaded. One, or a list of them.
    label (PART=TEXT): Label this part. Mathematics goes between dollars. One, or a list of them.
    hide (PART|ROLE): Leave out this part, or all that has this role. One, or a list of them.
    names: Write each part's name on the figure.
    flip: Turn it upside down, before any rotation. Text stays upright.
    rotate (DEG): Turn it anticlockwise by a multiple of 45 degrees.
    scale (CM): The unit, in centimetres. Text keeps its size.
    zoom (FACTOR): Enlarge or shrink the whole figure, text too.
    width (CM): Wrap, and then shrink, to at most this width.
    caption (TEXT): Plain text under the figure.

    >>> klfig.draw.bruhat(3)
    <Figure: klfig draw bruhat 3>
    """

def combination(
    terms: Mapping[Any, Polynomial | SupportsIndex],
    *,
    q: bool | None = False,
    sign: str | None = '-',
    m: SupportsIndex | None = None,
    type: str | None = None,
    notation: str | None = None,
    numbers: bool | None = False,
    highlight: str | Iterable[str] | None = (),
    label: str | Iterable[str] | Mapping[str, str] | None = (),
    hide: str | Iterable[str] | None = (),
    names: bool | None = False,
    flip: bool | None = False,
    rotate: SupportsFloat | None = 0,
    scale: SupportsFloat | None = None,
    zoom: SupportsFloat | None = None,
    width: SupportsFloat | None = None,
    caption: str | None = None,
) -> Figure:
    r"""A sum of link patterns with your own coefficients.

    terms (TERMS): A mapping of words to their coefficients.
    q: Write weights and polynomials in q = t^2 and q_N = t_N^2.
    sign (SIGN): +, -, plus or minus.
    m (M): Case B, t_N = t^M. Without it, Case A.
    type (TYPE): An/k (a Grassmannian), Bn, Cn or Dn, such as A4/2.
    notation (word|reduced|partition|permutation|weight): How words are read and written.
    numbers: Number the points, or the axes of a path's grid.
    highlight (PART): Draw this part, such as strip-2, heavy or shaded. One, or a list of them.
    label (PART=TEXT): Label this part. Mathematics goes between dollars. One, or a list of them.
    hide (PART|ROLE): Leave out this part, or all that has this role. One, or a list of them.
    names: Write each part's name on the figure.
    flip: Turn it upside down, before any rotation. Text stays upright.
    rotate (DEG): Turn it anticlockwise by a multiple of 45 degrees.
    scale (CM): The unit, in centimetres. Text keeps its size.
    zoom (FACTOR): Enlarge or shrink the whole figure, text too.
    width (CM): Wrap, and then shrink, to at most this width.
    caption (TEXT): Plain text under the figure.

    >>> klfig.draw.combination({'21': 2})
    <Figure: klfig.draw.combination({'21': 2})>
    """

def cups(
    beta: WordLike,
    alpha: WordLike | None = None,
    *,
    caps: WordLike | None = None,
    sign: str | None = '+',
    m: SupportsIndex | None = None,
    type: str | None = None,
    notation: str | None = None,
    numbers: bool | None = False,
    highlight: str | Iterable[str] | None = (),
    label: str | Iterable[str] | Mapping[str, str] | None = (),
    hide: str | Iterable[str] | None = (),
    names: bool | None = False,
    flip: bool | None = False,
    rotate: SupportsFloat | None = 0,
    scale: SupportsFloat | None = None,
    zoom: SupportsFloat | None = None,
    width: SupportsFloat | None = None,
    caption: str | None = None,
) -> Figure:
    r"""The cup diagram of a weight, or a circle diagram.

    Given ALPHA, it is oriented by ALPHA and its degree stands below. With no type it is of type A.
    A weight may have points x and o, which no cup or ray uses.

    beta (BETA): The larger word.
    alpha (ALPHA): The smaller word.
    caps (GAMMA): Put the caps of GAMMA on top: a circle diagram.
    sign (SIGN): +, -, plus or minus.
    m (M): Case B, t_N = t^M. Without it, Case A.
    type (TYPE): An/k (a Grassmannian), Bn, Cn or Dn, such as A4/2.
    notation (word|reduced|partition|permutation|weight): How words are read and written.
    numbers: Number the points, or the axes of a path's grid.
    highlight (PART): Draw this part, such as strip-2, heavy or shaded. One, or a list of them.
    label (PART=TEXT): Label this part. Mathematics goes between dollars. One, or a list of them.
    hide (PART|ROLE): Leave out this part, or all that has this role. One, or a list of them.
    names: Write each part's name on the figure.
    flip: Turn it upside down, before any rotation. Text stays upright.
    rotate (DEG): Turn it anticlockwise by a multiple of 45 degrees.
    scale (CM): The unit, in centimetres. Text keeps its size.
    zoom (FACTOR): Enlarge or shrink the whole figure, text too.
    width (CM): Wrap, and then shrink, to at most this width.
    caption (TEXT): Plain text under the figure.

    >>> klfig.draw.cups('21221', type='A4/2')
    <Figure: klfig draw cups 21221 --type A4/2>
    """

def dual(
    word: WordLike,
    *,
    sign: str | None = '+',
    m: SupportsIndex | None = None,
    type: str | None = None,
    notation: str | None = None,
    numbers: bool | None = False,
    highlight: str | Iterable[str] | None = (),
    label: str | Iterable[str] | Mapping[str, str] | None = (),
    hide: str | Iterable[str] | None = (),
    names: bool | None = False,
    flip: bool | None = False,
    rotate: SupportsFloat | None = 0,
    scale: SupportsFloat | None = None,
    zoom: SupportsFloat | None = None,
    width: SupportsFloat | None = None,
    caption: str | None = None,
) -> Figure:
    r"""A word's tree over its link pattern (Figure 4).

    word (WORD): A word, such as 211212.
    sign (SIGN): +, -, plus or minus.
    m (M): Case B, t_N = t^M. Without it, Case A.
    type (TYPE): An/k (a Grassmannian), Bn, Cn or Dn, such as A4/2.
    notation (word|reduced|partition|permutation|weight): How words are read and written.
    numbers: Number the points, or the axes of a path's grid.
    highlight (PART): Draw this part, such as strip-2, heavy or shaded. One, or a list of them.
    label (PART=TEXT): Label this part. Mathematics goes between dollars. One, or a list of them.
    hide (PART|ROLE): Leave out this part, or all that has this role. One, or a list of them.
    names: Write each part's name on the figure.
    flip: Turn it upside down, before any rotation. Text stays upright.
    rotate (DEG): Turn it anticlockwise by a multiple of 45 degrees.
    scale (CM): The unit, in centimetres. Text keeps its size.
    zoom (FACTOR): Enlarge or shrink the whole figure, text too.
    width (CM): Wrap, and then shrink, to at most this width.
    caption (TEXT): Plain text under the figure.

    >>> klfig.draw.dual('22111211', m=2)
    <Figure: klfig draw dual 22111211 -m 2>
    """

def filling(
    word: WordLike,
    *,
    sign: str | None = '+',
    m: SupportsIndex | None = None,
    type: str | None = None,
    notation: str | None = None,
    cut: Iterable[SupportsIndex] | None = None,
    highlight: str | Iterable[str] | None = (),
    label: str | Iterable[str] | Mapping[str, str] | None = (),
    hide: str | Iterable[str] | None = (),
    names: bool | None = False,
    flip: bool | None = False,
    rotate: SupportsFloat | None = 0,
    scale: SupportsFloat | None = None,
    zoom: SupportsFloat | None = None,
    width: SupportsFloat | None = None,
    caption: str | None = None,
) -> Figure:
    r"""The integers r_{i,j} in a word's shape (Example 22).

    word (WORD): A word, such as 211212.
    sign (SIGN): +, -, plus or minus.
    m (M): Case B, t_N = t^M. Without it, Case A.
    type (TYPE): An/k (a Grassmannian), Bn, Cn or Dn, such as A4/2.
    notation (word|reduced|partition|permutation|weight): How words are read and written.
    cut (X Y): An ellipsis between columns X and Y, or for edges X to Y.
    highlight (PART): Draw this part, such as strip-2, heavy or shaded. One, or a list of them.
    label (PART=TEXT): Label this part. Mathematics goes between dollars. One, or a list of them.
    hide (PART|ROLE): Leave out this part, or all that has this role. One, or a list of them.
    names: Write each part's name on the figure.
    flip: Turn it upside down, before any rotation. Text stays upright.
    rotate (DEG): Turn it anticlockwise by a multiple of 45 degrees.
    scale (CM): The unit, in centimetres. Text keeps its size.
    zoom (FACTOR): Enlarge or shrink the whole figure, text too.
    width (CM): Wrap, and then shrink, to at most this width.
    caption (TEXT): Plain text under the figure.

    >>> klfig.draw.filling('21122')
    <Figure: klfig draw filling 21122>
    """

def inversion(
    alpha: WordLike,
    beta: WordLike,
    gamma: WordLike,
    *,
    q: bool | None = False,
    sign: str | None = '-',
    m: SupportsIndex | None = None,
    type: str | None = None,
    notation: str | None = None,
    index: IndicesLike | None = None,
    random: SupportsIndex | None = None,
    dividers: bool | None = False,
    colour: bool | None = False,
    weights: bool | None = False,
    cut: Iterable[SupportsIndex] | None = None,
    highlight: str | Iterable[str] | None = (),
    label: str | Iterable[str] | Mapping[str, str] | None = (),
    hide: str | Iterable[str] | None = (),
    names: bool | None = False,
    flip: bool | None = False,
    rotate: SupportsFloat | None = 0,
    scale: SupportsFloat | None = None,
    zoom: SupportsFloat | None = None,
    width: SupportsFloat | None = None,
    caption: str | None = None,
) -> Figure:
    r"""A term of Theorem 10, with BETA heavy (Figure 3).

    Rule I holds between ALPHA and BETA, and Rule II between BETA and GAMMA.

    alpha (ALPHA): The smaller word.
    beta (BETA): The larger word.
    gamma (GAMMA): A third word, the largest.
    q: Write weights and polynomials in q = t^2 and q_N = t_N^2.
    sign (SIGN): +, -, plus or minus.
    m (M): Case B, t_N = t^M. Without it, Case A.
    type (TYPE): An/k (a Grassmannian), Bn, Cn or Dn, such as A4/2.
    notation (word|reduced|partition|permutation|weight): How words are read and written.
    index (K): Which configuration, from 1; or several, as in 1,3-5.
    random (SEED): A uniformly random configuration, from this seed.
    dividers: Dotted lines between the boxes of a strip.
    colour: Colour the strips by their length.
    weights: Write each strip's weight inside it.
    cut (X Y): An ellipsis between columns X and Y, or for edges X to Y.
    highlight (PART): Draw this part, such as strip-2, heavy or shaded. One, or a list of them.
    label (PART=TEXT): Label this part. Mathematics goes between dollars. One, or a list of them.
    hide (PART|ROLE): Leave out this part, or all that has this role. One, or a list of them.
    names: Write each part's name on the figure.
    flip: Turn it upside down, before any rotation. Text stays upright.
    rotate (DEG): Turn it anticlockwise by a multiple of 45 degrees.
    scale (CM): The unit, in centimetres. Text keeps its size.
    zoom (FACTOR): Enlarge or shrink the whole figure, text too.
    width (CM): Wrap, and then shrink, to at most this width.
    caption (TEXT): Plain text under the figure.

    >>> klfig.draw.inversion('112112', '212112', '222122', index=4)
    <Figure: klfig draw inversion 112112 212112 222122 --index 4>
    """

def links(
    word: WordLike,
    *,
    sign: str | None = '+',
    m: SupportsIndex | None = None,
    type: str | None = None,
    notation: str | None = None,
    numbers: bool | None = False,
    highlight: str | Iterable[str] | None = (),
    label: str | Iterable[str] | Mapping[str, str] | None = (),
    hide: str | Iterable[str] | None = (),
    names: bool | None = False,
    flip: bool | None = False,
    rotate: SupportsFloat | None = 0,
    scale: SupportsFloat | None = None,
    zoom: SupportsFloat | None = None,
    width: SupportsFloat | None = None,
    caption: str | None = None,
) -> Figure:
    r"""The link pattern of a word (Examples 11 and 17).

    word (WORD): A word, such as 211212.
    sign (SIGN): +, -, plus or minus.
    m (M): Case B, t_N = t^M. Without it, Case A.
    type (TYPE): An/k (a Grassmannian), Bn, Cn or Dn, such as A4/2.
    notation (word|reduced|partition|permutation|weight): How words are read and written.
    numbers: Number the points, or the axes of a path's grid.
    highlight (PART): Draw this part, such as strip-2, heavy or shaded. One, or a list of them.
    label (PART=TEXT): Label this part. Mathematics goes between dollars. One, or a list of them.
    hide (PART|ROLE): Leave out this part, or all that has this role. One, or a list of them.
    names: Write each part's name on the figure.
    flip: Turn it upside down, before any rotation. Text stays upright.
    rotate (DEG): Turn it anticlockwise by a multiple of 45 degrees.
    scale (CM): The unit, in centimetres. Text keeps its size.
    zoom (FACTOR): Enlarge or shrink the whole figure, text too.
    width (CM): Wrap, and then shrink, to at most this width.
    caption (TEXT): Plain text under the figure.

    >>> klfig.draw.links('1221222112')
    <Figure: klfig draw links 1221222112>
    """

def path(
    word: WordLike,
    *,
    sign: str | None = '+',
    m: SupportsIndex | None = None,
    type: str | None = None,
    notation: str | None = None,
    numbers: bool | None = False,
    grid: bool | None = False,
    highlight: str | Iterable[str] | None = (),
    label: str | Iterable[str] | Mapping[str, str] | None = (),
    hide: str | Iterable[str] | None = (),
    names: bool | None = False,
    flip: bool | None = False,
    rotate: SupportsFloat | None = 0,
    scale: SupportsFloat | None = None,
    zoom: SupportsFloat | None = None,
    width: SupportsFloat | None = None,
    caption: str | None = None,
) -> Figure:
    r"""The path of a word, with a step for each letter.

    The letter 1 steps up for sign +, and down for sign -. U and ( always step up.

    word (WORD): A word, such as 211212.
    sign (SIGN): +, -, plus or minus.
    m (M): Case B, t_N = t^M. Without it, Case A.
    type (TYPE): An/k (a Grassmannian), Bn, Cn or Dn, such as A4/2.
    notation (word|reduced|partition|permutation|weight): How words are read and written.
    numbers: Number the points, or the axes of a path's grid.
    grid: A full square grid behind the figure.
    highlight (PART): Draw this part, such as strip-2, heavy or shaded. One, or a list of them.
    label (PART=TEXT): Label this part. Mathematics goes between dollars. One, or a list of them.
    hide (PART|ROLE): Leave out this part, or all that has this role. One, or a list of them.
    names: Write each part's name on the figure.
    flip: Turn it upside down, before any rotation. Text stays upright.
    rotate (DEG): Turn it anticlockwise by a multiple of 45 degrees.
    scale (CM): The unit, in centimetres. Text keeps its size.
    zoom (FACTOR): Enlarge or shrink the whole figure, text too.
    width (CM): Wrap, and then shrink, to at most this width.
    caption (TEXT): Plain text under the figure.

    >>> klfig.draw.path('112122', grid=True)
    <Figure: klfig draw path 112122 --grid>
    """

def pattern(
    tokens: str | Iterable[str],
    *,
    sign: str | None = '+',
    m: SupportsIndex | None = None,
    type: str | None = None,
    notation: str | None = None,
    numbers: bool | None = False,
    highlight: str | Iterable[str] | None = (),
    label: str | Iterable[str] | Mapping[str, str] | None = (),
    hide: str | Iterable[str] | None = (),
    names: bool | None = False,
    flip: bool | None = False,
    rotate: SupportsFloat | None = 0,
    scale: SupportsFloat | None = None,
    zoom: SupportsFloat | None = None,
    width: SupportsFloat | None = None,
    caption: str | None = None,
) -> Figure:
    r"""Any fragment of a link pattern, with symbolic marks.

    tokens (TOKENS): ( ) an arc, [ ] a pair, |MARK, @MARK, ... and _ a gap.
    sign (SIGN): +, -, plus or minus.
    m (M): Case B, t_N = t^M. Without it, Case A.
    type (TYPE): An/k (a Grassmannian), Bn, Cn or Dn, such as A4/2.
    notation (word|reduced|partition|permutation|weight): How words are read and written.
    numbers: Number the points, or the axes of a path's grid.
    highlight (PART): Draw this part, such as strip-2, heavy or shaded. One, or a list of them.
    label (PART=TEXT): Label this part. Mathematics goes between dollars. One, or a list of them.
    hide (PART|ROLE): Leave out this part, or all that has this role. One, or a list of them.
    names: Write each part's name on the figure.
    flip: Turn it upside down, before any rotation. Text stays upright.
    rotate (DEG): Turn it anticlockwise by a multiple of 45 degrees.
    scale (CM): The unit, in centimetres. Text keeps its size.
    zoom (FACTOR): Enlarge or shrink the whole figure, text too.
    width (CM): Wrap, and then shrink, to at most this width.
    caption (TEXT): Plain text under the figure.

    >>> klfig.draw.pattern('@1 ( ) |l ... |m')
    <Figure: klfig draw pattern '@1 ( ) |l ... |m'>
    """

def shape(
    word: WordLike,
    *,
    inner: WordLike | None = None,
    sign: str | None = '+',
    m: SupportsIndex | None = None,
    type: str | None = None,
    notation: str | None = None,
    grid: bool | None = False,
    cut: Iterable[SupportsIndex] | None = None,
    highlight: str | Iterable[str] | None = (),
    label: str | Iterable[str] | Mapping[str, str] | None = (),
    hide: str | Iterable[str] | None = (),
    names: bool | None = False,
    flip: bool | None = False,
    rotate: SupportsFloat | None = 0,
    scale: SupportsFloat | None = None,
    zoom: SupportsFloat | None = None,
    width: SupportsFloat | None = None,
    caption: str | None = None,
) -> Figure:
    r"""The shifted shape of a word (Example 4).

    word (WORD): A word, such as 211212.
    inner (ALPHA): Take the shape of ALPHA away: a skew shape.
    sign (SIGN): +, -, plus or minus.
    m (M): Case B, t_N = t^M. Without it, Case A.
    type (TYPE): An/k (a Grassmannian), Bn, Cn or Dn, such as A4/2.
    notation (word|reduced|partition|permutation|weight): How words are read and written.
    grid: A full square grid behind the figure.
    cut (X Y): An ellipsis between columns X and Y, or for edges X to Y.
    highlight (PART): Draw this part, such as strip-2, heavy or shaded. One, or a list of them.
    label (PART=TEXT): Label this part. Mathematics goes between dollars. One, or a list of them.
    hide (PART|ROLE): Leave out this part, or all that has this role. One, or a list of them.
    names: Write each part's name on the figure.
    flip: Turn it upside down, before any rotation. Text stays upright.
    rotate (DEG): Turn it anticlockwise by a multiple of 45 degrees.
    scale (CM): The unit, in centimetres. Text keeps its size.
    zoom (FACTOR): Enlarge or shrink the whole figure, text too.
    width (CM): Wrap, and then shrink, to at most this width.
    caption (TEXT): Plain text under the figure.

    >>> klfig.draw.shape('221121')
    <Figure: klfig draw shape 221121>
    """

def stack(
    strips: Iterable[StripLike],
    *,
    q: bool | None = False,
    n: SupportsIndex | None = None,
    between: Iterable[WordLike] | None = None,
    sign: str | None = '+',
    m: SupportsIndex | None = None,
    type: str | None = None,
    notation: str | None = None,
    rule: str | None = None,
    dividers: bool | None = False,
    colour: bool | None = False,
    weights: bool | None = False,
    cut: Iterable[SupportsIndex] | None = None,
    highlight: str | Iterable[str] | None = (),
    label: str | Iterable[str] | Mapping[str, str] | None = (),
    hide: str | Iterable[str] | None = (),
    names: bool | None = False,
    flip: bool | None = False,
    rotate: SupportsFloat | None = 0,
    scale: SupportsFloat | None = None,
    zoom: SupportsFloat | None = None,
    width: SupportsFloat | None = None,
    caption: str | None = None,
) -> Figure:
    r"""Your own strips, judged (Figure 2).

    strips (STRIP...): Each strip by its first box and its steps: 3,0:UD.
    q: Write weights and polynomials in q = t^2 and q_N = t_N^2.
    n (N): The length of the words.
    between (ALPHA BETA): Only what lies between these two words.
    sign (SIGN): +, -, plus or minus.
    m (M): Case B, t_N = t^M. Without it, Case A.
    type (TYPE): An/k (a Grassmannian), Bn, Cn or Dn, such as A4/2.
    notation (word|reduced|partition|permutation|weight): How words are read and written.
    rule (I|II): By default I for sign + and II for sign -.
    dividers: Dotted lines between the boxes of a strip.
    colour: Colour the strips by their length.
    weights: Write each strip's weight inside it.
    cut (X Y): An ellipsis between columns X and Y, or for edges X to Y.
    highlight (PART): Draw this part, such as strip-2, heavy or shaded. One, or a list of them.
    label (PART=TEXT): Label this part. Mathematics goes between dollars. One, or a list of them.
    hide (PART|ROLE): Leave out this part, or all that has this role. One, or a list of them.
    names: Write each part's name on the figure.
    flip: Turn it upside down, before any rotation. Text stays upright.
    rotate (DEG): Turn it anticlockwise by a multiple of 45 degrees.
    scale (CM): The unit, in centimetres. Text keeps its size.
    zoom (FACTOR): Enlarge or shrink the whole figure, text too.
    width (CM): Wrap, and then shrink, to at most this width.
    caption (TEXT): Plain text under the figure.

    >>> klfig.draw.stack(('1,0:UD', '2,-1'), n=4, rule='II')
    <Figure: klfig draw stack 1,0:UD 2,-1 -n 4 --rule II>
    """

def strip(
    steps: WordLike,
    *,
    q: bool | None = False,
    sign: str | None = '+',
    m: SupportsIndex | None = None,
    type: str | None = None,
    notation: str | None = None,
    rule: str | None = None,
    dividers: bool | None = False,
    colour: bool | None = False,
    weights: bool | None = False,
    cut: Iterable[SupportsIndex] | None = None,
    highlight: str | Iterable[str] | None = (),
    label: str | Iterable[str] | Mapping[str, str] | None = (),
    hide: str | Iterable[str] | None = (),
    names: bool | None = False,
    flip: bool | None = False,
    rotate: SupportsFloat | None = 0,
    scale: SupportsFloat | None = None,
    zoom: SupportsFloat | None = None,
    width: SupportsFloat | None = None,
    caption: str | None = None,
) -> Figure:
    r"""One ballot strip, with its dividers (Figure 1).

    steps (STEPS): The steps U and D from box to box, such as UUD.
    q: Write weights and polynomials in q = t^2 and q_N = t_N^2.
    sign (SIGN): +, -, plus or minus.
    m (M): Case B, t_N = t^M. Without it, Case A.
    type (TYPE): An/k (a Grassmannian), Bn, Cn or Dn, such as A4/2.
    notation (word|reduced|partition|permutation|weight): How words are read and written.
    rule (I|II): By default I for sign + and II for sign -.
    dividers: Dotted lines between the boxes of a strip.
    colour: Colour the strips by their length.
    weights: Write each strip's weight inside it.
    cut (X Y): An ellipsis between columns X and Y, or for edges X to Y.
    highlight (PART): Draw this part, such as strip-2, heavy or shaded. One, or a list of them.
    label (PART=TEXT): Label this part. Mathematics goes between dollars. One, or a list of them.
    hide (PART|ROLE): Leave out this part, or all that has this role. One, or a list of them.
    names: Write each part's name on the figure.
    flip: Turn it upside down, before any rotation. Text stays upright.
    rotate (DEG): Turn it anticlockwise by a multiple of 45 degrees.
    scale (CM): The unit, in centimetres. Text keeps its size.
    zoom (FACTOR): Enlarge or shrink the whole figure, text too.
    width (CM): Wrap, and then shrink, to at most this width.
    caption (TEXT): Plain text under the figure.

    >>> klfig.draw.strip('UUDUDU')
    <Figure: klfig draw strip UUDUDU>
    """

def strips(
    alpha: WordLike,
    beta: WordLike,
    *,
    q: bool | None = False,
    sign: str | None = '+',
    m: SupportsIndex | None = None,
    type: str | None = None,
    notation: str | None = None,
    rule: str | None = None,
    index: IndicesLike | None = None,
    random: SupportsIndex | None = None,
    strip: StripLike | Iterable[StripLike] | None = (),
    edge: str | Iterable[str] | Mapping[Any, SupportsIndex] | None = (),
    all: bool | None = False,
    total: bool | None = False,
    dividers: bool | None = False,
    colour: bool | None = False,
    weights: bool | None = False,
    grid: bool | None = False,
    cut: Iterable[SupportsIndex] | None = None,
    highlight: str | Iterable[str] | None = (),
    label: str | Iterable[str] | Mapping[str, str] | None = (),
    hide: str | Iterable[str] | None = (),
    names: bool | None = False,
    flip: bool | None = False,
    rotate: SupportsFloat | None = 0,
    scale: SupportsFloat | None = None,
    zoom: SupportsFloat | None = None,
    width: SupportsFloat | None = None,
    caption: str | None = None,
) -> Figure:
    r"""A configuration of ballot strips (Example 9).

    alpha (ALPHA): The smaller word.
    beta (BETA): The larger word.
    q: Write weights and polynomials in q = t^2 and q_N = t_N^2.
    sign (SIGN): +, -, plus or minus.
    m (M): Case B, t_N = t^M. Without it, Case A.
    type (TYPE): An/k (a Grassmannian), Bn, Cn or Dn, such as A4/2.
    notation (word|reduced|partition|permutation|weight): How words are read and written.
    rule (I|II): By default I for sign + and II for sign -.
    index (K): Which configuration, from 1; or several, as in 1,3-5.
    random (SEED): A uniformly random configuration, from this seed.
    strip (STRIP): The configuration with this strip, such as 4,-1:UDUU, and single boxes elsewhere. One, or a list of them.
    edge (I=N): The least labelling that gives edge I the label N. One, or a list of them.
    all: Every configuration, in a grid.
    total: Write the whole weight under each configuration, and the sum under all.
    dividers: Dotted lines between the boxes of a strip.
    colour: Colour the strips by their length.
    weights: Write each strip's weight inside it.
    grid: A full square grid behind the figure.
    cut (X Y): An ellipsis between columns X and Y, or for edges X to Y.
    highlight (PART): Draw this part, such as strip-2, heavy or shaded. One, or a list of them.
    label (PART=TEXT): Label this part. Mathematics goes between dollars. One, or a list of them.
    hide (PART|ROLE): Leave out this part, or all that has this role. One, or a list of them.
    names: Write each part's name on the figure.
    flip: Turn it upside down, before any rotation. Text stays upright.
    rotate (DEG): Turn it anticlockwise by a multiple of 45 degrees.
    scale (CM): The unit, in centimetres. Text keeps its size.
    zoom (FACTOR): Enlarge or shrink the whole figure, text too.
    width (CM): Wrap, and then shrink, to at most this width.
    caption (TEXT): Plain text under the figure.

    >>> klfig.draw.strips('111111', '211212', index=8)
    <Figure: klfig draw strips 111111 211212 --index 8>
    """

def tree(
    alpha: WordLike,
    beta: WordLike,
    *,
    q: bool | None = False,
    sign: str | None = '+',
    m: SupportsIndex | None = None,
    type: str | None = None,
    notation: str | None = None,
    index: IndicesLike | None = None,
    random: SupportsIndex | None = None,
    strip: StripLike | Iterable[StripLike] | None = (),
    edge: str | Iterable[str] | Mapping[Any, SupportsIndex] | None = (),
    all: bool | None = False,
    total: bool | None = False,
    marks: bool | None = False,
    cut: Iterable[SupportsIndex] | None = None,
    highlight: str | Iterable[str] | None = (),
    label: str | Iterable[str] | Mapping[str, str] | None = (),
    hide: str | Iterable[str] | None = (),
    names: bool | None = False,
    flip: bool | None = False,
    rotate: SupportsFloat | None = 0,
    scale: SupportsFloat | None = None,
    zoom: SupportsFloat | None = None,
    width: SupportsFloat | None = None,
    caption: str | None = None,
) -> Figure:
    r"""A pair's tree, or a labelling of it (Example 26).

    alpha (ALPHA): The smaller word.
    beta (BETA): The larger word.
    q: Write weights and polynomials in q = t^2 and q_N = t_N^2.
    sign (SIGN): +, -, plus or minus.
    m (M): Case B, t_N = t^M. Without it, Case A.
    type (TYPE): An/k (a Grassmannian), Bn, Cn or Dn, such as A4/2.
    notation (word|reduced|partition|permutation|weight): How words are read and written.
    index (K): Which configuration, from 1; or several, as in 1,3-5.
    random (SEED): A uniformly random configuration, from this seed.
    strip (STRIP): The configuration with this strip, such as 4,-1:UDUU, and single boxes elsewhere. One, or a list of them.
    edge (I=N): The least labelling that gives edge I the label N. One, or a list of them.
    all: Every configuration, in a grid.
    total: Write the whole weight under each configuration, and the sum under all.
    marks: Keep the tree's marks, arrows and capacities beside its labels.
    cut (X Y): An ellipsis between columns X and Y, or for edges X to Y.
    highlight (PART): Draw this part, such as strip-2, heavy or shaded. One, or a list of them.
    label (PART=TEXT): Label this part. Mathematics goes between dollars. One, or a list of them.
    hide (PART|ROLE): Leave out this part, or all that has this role. One, or a list of them.
    names: Write each part's name on the figure.
    flip: Turn it upside down, before any rotation. Text stays upright.
    rotate (DEG): Turn it anticlockwise by a multiple of 45 degrees.
    scale (CM): The unit, in centimetres. Text keeps its size.
    zoom (FACTOR): Enlarge or shrink the whole figure, text too.
    width (CM): Wrap, and then shrink, to at most this width.
    caption (TEXT): Plain text under the figure.

    >>> klfig.draw.tree('1111111', '2211211')
    <Figure: klfig draw tree 1111111 2211211>
    """

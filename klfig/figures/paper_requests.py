"""A request for each of the 82 pictures in Shigechi's paper."""

_STACK_ONE = (
    "1,0 2,-1 2,1 3,-2:UUUUDUDUDDDUU 3,0 3,2 4,1 4,3 5,2:UUDUDUDD 5,4 6,5:UD 9,6 10,5:UD 13,4 "
    "14,1:UU 14,3 14,5 15,4:U 15,6 16,7"
)
_STACK_TWO = "1,0:UUUDUDDUUUDDDUU 2,-1:UUDUDDUUUDDDUU 3,-2:UDUD 4,-3 6,-3 9,-2:UUDD 10,-3:UD"
_LOW, _HIGH = "11122212122", "12222212122"  # The two paths of Figure 3.
_TERM = "-m 2 --cut 7 9 --scale 0.39 --label strip-2=$\\mathcal{B}$"


def _patterns(*fragments: str, at: int = 0, **labels: int) -> list[str]:
    """Return a request for each fragment, with some of its points labelled.

    The point numbered `at` gets the label i, and the next point gets i+1. Each further keyword
    labels another point: j=1 gives point 1 the label j.
    """
    named = ({"i": at, "i+1": at + 1} if at else {}) | labels
    options = "".join(f" --label point-{point}=${name}$" for name, point in named.items())
    return [f"pattern {{{tokens}}}{options}" for tokens in fragments]


# For each example or figure of the paper, in order: a remark, and the requests for its pictures.
PICTURES: dict[str, tuple[str, list[str]]] = {
    "Example 4": ("A shifted shape. Stars mark the anchor boxes.", ["shape 221121"]),
    "Figure 1": (
        "Ballot strips of length $(1,0)$, $(3,0)$, $(0,2)$, $(1,2)$ and $(2,2)$.",
        [f"strip {steps}" for steps in ("UD", "UUDUDD", "UU", "UDUU", "UUDUDU")],
    ),
    "Figure 2": (
        "A stack that keeps Rule I and one that keeps Rule II, given by their strips.",
        [f"stack {_STACK_ONE} -n 16 --rule I", f"stack {_STACK_TWO} -n 16 --rule II"],
    ),
    "Example 9": (
        "The eight Rule I configurations in Case A and for $m ≥ 2$. For $m = 1$ only the first "
        "six remain.",
        [f"strips 111111 211212 --index {k}" for k in range(1, 9)],
    ),
    "Figure 3": (
        "Two terms of Theorem 10 that cancel. Rule I holds below the heavy path and Rule II "
        "above it.",
        [
            rf"inversion {_LOW} {_HIGH} {_HIGH} --index 33 {_TERM} --label beta=$\beta_1$ "
            r"--label strip-1=$b$ --label strip-3=$\mathcal{B}^\prime$",
            rf"inversion {_LOW} {_LOW} {_HIGH} {_TERM} --label beta=$\beta^\prime_1$ "
            r"--label strip-1=$\mathcal{B}^{\prime\prime}$",
        ],
    ),
    "Example 11": ("A link pattern in Case A.", ["links 1221222112"]),
    "Example 12": (
        "The building blocks of Case A, and a link pattern that is a product of them.",
        [*_patterns("( )", "|o", "|e", "@1"), "links 1212"],
    ),
    "Lemma 14": (
        "The link patterns in the equations of the proof and after it. The mark x is e or o.",
        [
            *_patterns("@1 ... _ @1 |o", r"@1 |\mathrm{x}", "( )"),
            *_patterns("@1 ( _ _ )", "( ) _ _ @1", at=1),
            *_patterns(r"( _ _ ) |\mathrm{x}", r"|\mathrm{x} _ _ ( )", at=2),
            *_patterns("( ) ( )", "( ( ) )", at=2),
            *_patterns("( )", "|e _ |o", N=2),
            *_patterns("@1", "|o", "|e |o", "|o |e"),
            *_patterns(r"|\mathrm{x} ( )", r"( ) |\mathrm{x}", at=1),
        ],
    ),
    "Example 17": (
        "A link pattern in Case B, and the building blocks of that case.",
        ["links 122212222112 -m 2", *_patterns("( )", "|p", "[ ]", "@x")],
    ),
    "Theorem 19": (
        "The link patterns in the equations of the proof.",
        [
            *_patterns("@1 |p", "( )"),
            *_patterns("@1 ( _ )", "( ) _ @1", at=1),
            *_patterns("( _ ) |p", "|p _ ( )", at=2),
            *_patterns("@1 [ _ ]", "( ) _ @2", at=1),
            *_patterns("( _ ) [ _ ]", "[ _ ( ) _ ]", at=2, j=1, k=4),
            *_patterns("( _ ) ( _ )", "( _ ( ) _ )", at=2),
            *_patterns(
                "|l |l+1 ... |m ( )",
                "|l-2 |l-1 ... |m",
                "( ) |l |l+1 ... |m",
                "|l ... |k-1 ( ) |k ... |m",
                "@1 |l-1 |l ... |m",
                "|1 |2 ... |m ( )",
                "[ ] |1 |2 ... |m",
                "( ) |1 |2 ... |m",
                "|1 ... |k-1 ( ) |k ... |m",
                "|2 |3 ... |m ( )",
                "@2 |1 |2 ... |m",
                "@1 |1 |2 ... |m",
                "|2 ... |k-1 ( ) |k ... |m",
            ),
        ],
    ),
    "Example 22": ("The integers $r_{i,j}$, and the product that they give.", ["filling 21122"]),
    "Example 26": (
        "A tree with its capacities, and a labelling. Its weight is $t^6t_N^4$; the paper "
        "prints $t^4t_N^4$.",
        ["tree 1111111 2211211", "tree 1111111 2211211 --index 34"],
    ),
    "Example 28": (
        "The trees for $m = 1$, 2 and 3. The word that the paper calls $α$ is $β$.",
        [f"tree 11111111 22111211 -m {m}" for m in (1, 2, 3)],
    ),
    "Figure 4": (
        "A tree over its link pattern. Part (a) is the picture of 11121, and not of the word "
        "22111211 in the paper's caption.",
        ["dual 11121", "dual 22111211 -m 2"],
    ),
    "Figure 5": (
        "The bijection of Proposition 33.",
        [
            f"bijection 11111111 22111211 -m 2 --index 18 --only {panel} --label {panel}={more}"
            for panel, more in (("tree", "(a)"), ("links", "(b)"), ("strips", "(c) --dividers"))
        ],
    ),
}

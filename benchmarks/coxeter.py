"""P⁺ for m = 1 from Coxeter 3, in the layout of `klfig table --format json`.

Usage: coxeter.py N, or coxeter.py ALPHA BETA. It shares no code with klfig.
"""

import json
import sys
from itertools import product

import sage.all__sagemath_combinat  # noqa: F401  (it initializes Sage for the next import)
from sage.libs.coxeter3.coxeter_group import CoxeterGroup


def longest_in_coset(group, word):
    n = len(word)
    shortest = [s for i in range(n, 0, -1) if word[i - 1] == "2" for s in range(i, n + 1)]
    return group(shortest + [s for top in range(1, n) for s in range(top, 0, -1)])


def main(arguments):
    if len(arguments) == 2:
        n, pairs = len(arguments[0]), [arguments]
    else:
        n = int(arguments[0])
        pairs = list(product(map("".join, product("12", repeat=n)), repeat=2))
    group = CoxeterGroup(["B", n])
    elements = {word: longest_in_coset(group, word) for word in {w for p in pairs for w in p}}
    entries = []
    for alpha, beta in pairs:
        if p := group.kazhdan_lusztig_polynomial(elements[alpha], elements[beta]):
            terms = [[2 * k, 0, int(c)] for k, c in enumerate(p.list()) if c]
            entries.append({"alpha": alpha, "beta": beta, "terms": terms})
    json.dump({"entries": entries}, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1:])

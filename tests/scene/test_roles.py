"""A scene accepts only items whose roles are in `ROLES`."""

from dataclasses import replace

import pytest

from klfig.formulas.atoms import math
from klfig.scene.items import ROLES, Arc, Dot, Label, Line, Scene

ITEMS = [
    Line("line", ((0, 0), (1, 1))),
    Arc("arc", 1, 2),
    Dot("dot", (0, 0)),
    Label("label", (0, 0), math("x")),
]


@pytest.mark.parametrize("item", ITEMS, ids=lambda item: item.role)
@pytest.mark.parametrize("unknown", ["arcs", "Arc", ""])
def test_an_unknown_role_is_rejected_by_name(item, unknown):
    valid = Scene(tuple(item._replace(role=role) for role in ROLES), 1)
    with pytest.raises(AssertionError, match=f"unknown role '{unknown}'"):
        replace(valid, items=(*valid.items, item._replace(role=unknown)))

"""JSON output of a drawing."""

import json
from typing import Any

from klfig.formulas.to_latex import latex
from klfig.formulas.to_text import plain
from klfig.render.drawing import Drawing
from klfig.scene.items import Arc, Inset, Item, Label, Links, Scene
from klfig.scene.parts import places
from klfig.version import FORMAT


def _rounded(value: Any) -> Any:
    if isinstance(value, tuple):
        return [_rounded(part) for part in value]
    return round(value, 3) + 0.0 if isinstance(value, float) else value


def _item(item: Item) -> dict[str, Any]:
    if isinstance(item, Inset):
        return {"kind": "inset", "at": _rounded(item.at), **_scene(item.scene)}
    if isinstance(item, Arc) and item.turn:
        points = _rounded(item.points)
        return {
            "kind": "curve",
            "role": item.role,
            "points": points,
            "pen": item.pen,
            "part": item.part,
        }
    fields = {k: _rounded(v) for k, v in item._asdict().items() if k not in ("formula", "turn")}
    if isinstance(item, Label):
        fields |= {"text": plain(item.formula).strip(), "latex": latex(item.formula)}
    if isinstance(item, Links):
        fields["items"] = [_item(part) for part in item.parts()]
    return {"kind": type(item).__name__.lower(), **fields}


def _scene(scene: Scene) -> dict[str, Any]:
    return {"unit": _rounded(scene.unit), "items": [_item(item) for item in scene.items]}


def geometry(drawing: Drawing) -> str:
    head = {"format": FORMAT, "command": drawing.command, "notes": drawing.notes}
    named = {name: _rounded(at) for name, at in places(drawing.scene).items()}
    tail = {"zoom": _rounded(drawing.zoom), "parts": named}
    return json.dumps({**head, **drawing.data, **_scene(drawing.scene), **tail}) + "\n"

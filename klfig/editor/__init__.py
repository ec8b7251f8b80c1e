"""The Python side of the browser editor. The page itself is in templates/editor/."""

"""This is the Python side of the editor in the browser. Its page is in templates/editor/."""

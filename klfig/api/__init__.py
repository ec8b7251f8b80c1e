"""The public API of `import klfig`, which validates input and calls the other layers."""

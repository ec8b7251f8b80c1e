"""The Jinja2 templates, installed as `klfig.templates`."""

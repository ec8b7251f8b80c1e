"""Highlights, labels, hidden parts and cuts, applied to a finished scene."""

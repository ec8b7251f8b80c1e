"""The layout of each picture, as a scene."""

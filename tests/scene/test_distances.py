"""The distance from a box to a segment, against the nearest of many points on the segment."""

import random
from math import hypot

import pytest

from klfig.scene.bounds import Bounds
from klfig.scene.collision import segment_distance


def test_the_distance_is_that_of_the_nearest_point():
    rng = random.Random(1)
    for _ in range(400):
        # Small integers give many segments that are upright, level, touching or of length 0.
        x, y, u, v, left, bottom = (rng.randint(-3, 3) for _ in range(6))
        right, top = left + rng.randint(0, 2), bottom + rng.randint(0, 2)
        points = ((x + (u - x) * k / 120, y + (v - y) * k / 120) for k in range(121))
        nearest = min(
            hypot(a - min(max(a, left), right), b - min(max(b, bottom), top)) for a, b in points
        )
        found = segment_distance(Bounds(left, bottom, right, top), ((x, y), (u, v)))
        assert found == pytest.approx(nearest, abs=0.04)

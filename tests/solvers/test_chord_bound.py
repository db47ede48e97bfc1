"""The checker of the chord bound holds, and can fail."""

from proofs_check import samples
from proofs_check.statements import chord_bound


def statuses():
    return {chord_bound.check(instance).status for instance in samples.tie_heavy_sample(0, 10)}


def test_the_chord_bound_holds():
    assert statuses() == {"holds"}


def test_a_chord_with_its_weights_exchanged_is_refuted(monkeypatch):
    chord = chord_bound.chord
    monkeypatch.setattr(chord_bound, "chord", lambda a, x, b, y, t: chord(a, y, b, x, t))
    assert "refuted" in statuses()

import dataclasses
import pickle
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from refsolver import Instance, InvalidInput, Job, solve
from tests.helpers import from_pairs


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Job(p=0, w=1), "p must be positive, but is 0"),
        (lambda: Job(p=-1, w=1), "p must not be negative, but is -1"),
        (lambda: Job(p=1, w="-1/2"), "w must not be negative, but is -1/2"),
        (lambda: Job(p=1, w="x"), "w: 'x' is not a number"),
        (lambda: Job(p=1, w=1, name=3), "a name must be text"),
        (lambda: Instance([(1, 2)]), "job 0 is a tuple"),
        (lambda: Instance([], -1), "start must not be negative"),
        (lambda: Instance.from_columns(p=[1], w=[]), "p has 1 entries, but w has 0"),
        (lambda: Instance.from_columns(p=[1, 0], w=[1, 1]), "job 1: p must be positive"),
        (lambda: Instance.from_columns(p="12", w="34"), "not one string"),
        (lambda: solve([Job(p=1, w=1)]), "expected an Instance, not a list"),
        (lambda: solve(from_pairs(), "fast"), "no method is called 'fast'; use pivot, paper,"),
    ],
)
def test_bad_input_is_named(make, message):
    with pytest.raises(InvalidInput, match=message):
        make()


def test_jobs_take_keywords_only_and_nothing_changes():
    with pytest.raises(TypeError):
        Job(2, 12)
    instance = from_pairs((2, 12))
    for thing, field in (instance, "start"), (instance.jobs[0], "p"), (solve(instance), "value"):
        with pytest.raises(dataclasses.FrozenInstanceError):
            setattr(thing, field, 1)


def test_long_values_survive_repr_and_pickle():
    instance = Instance([Job(p=Fraction(1, 7**6000), w=10**5000, name="a")], "1/2", name="b")
    assert repr(instance).endswith("name='a')], start='1/2', name='b')")
    best = solve(instance)
    assert repr(best) == "Solution(value=about 2e+5000, order=(0,), unique=True, method='pivot')"
    assert pickle.loads(pickle.dumps((instance, best))) == (instance, best)


def test_numpy_columns_do_not_overflow():
    columns = {"p": [2**62, 2**62 + 1], "w": [2**62, 2**61]}
    arrays = {key: np.array(column, dtype=np.int64) for key, column in columns.items()}
    assert solve(Instance.from_columns(**arrays)) == solve(Instance.from_columns(**columns))


def test_the_import_loads_only_the_standard_library():
    code = (
        "import sys; before = set(sys.modules); import refsolver, refsolver.cli;"
        "new = {name.partition('.')[0] for name in set(sys.modules) - before};"
        "print(sorted(new - sys.stdlib_module_names - {'__mp_main__'}))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "['refsolver']\n"


def test_a_frame_becomes_an_instance_with_its_names():
    frame = pd.DataFrame({"name": ["scout", None], "p": [2, 9], "w": [0.5, 162]})
    expected = Instance([Job(p=2, w="1/2", name="scout"), Job(p=9, w=162)])
    renamed = frame.rename(columns={"name": "plane", "p": "burn"})
    assert Instance.from_frame(frame) == Instance.from_frame(frame.set_index("name")) == expected
    assert Instance.from_frame(renamed, p="burn", names="plane") == expected
    assert Instance.from_frame(renamed.set_index("plane"), p="burn", names="plane") == expected
    worded = frame.set_axis(["Aircraft", "Rate (kg/h)", "tank_volume"], axis="columns")
    assert Instance.from_frame(worded) == expected
    assert Instance.from_frame(worded.set_index("Aircraft")) == expected
    backwards = Instance.from_frame(frame[["p", "w"]][::-1], start=1, name="x")
    assert backwards == Instance([Job(p=9, w=162), Job(p=2, w="1/2")], 1, name="x")


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        (
            pd.DataFrame({"x": [1], "w": [1]}),
            "no columns called 'p'; give p= one of 'x', 'w'",
        ),
        (pd.DataFrame(1, [0], ["Length", "Weight", "Capacity", "Burn"]), "give p= "),
        (pd.DataFrame([[1, 2, 3]], columns=["p", "w", "w"]), "2 columns called 'w'"),
        (pd.DataFrame({"p": [1, None], "w": [1, 1]}), "job 1: p: nan is not a finite number"),
        ({"p": [1], "w": [1]}, "expected a pandas DataFrame, not a dict"),
    ],
)
def test_a_bad_frame_is_refused(frame, message):
    with pytest.raises(InvalidInput, match=message):
        Instance.from_frame(frame)


def test_solve_says_how_to_convert_a_frame():
    with pytest.raises(InvalidInput, match=r"Instance\.from_frame"):
        solve(pd.DataFrame({"p": [1], "w": [1]}))


def test_a_solution_has_a_decimal_however_long_its_value():
    assert solve(from_pairs((2, 12), (9, 162))).decimal == "20.7272727272727"
    assert solve(from_pairs((3 * 10**5000, 1))).decimal == "3.33333333333333e-5001"

import dataclasses
import pickle
import subprocess
import sys
from fractions import Fraction

import numpy as np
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

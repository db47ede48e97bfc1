from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refsolver import InputWarning, Instance, InvalidInput, Job
from refsolver.formats import instance_json, parse_instances
from tests.helpers import from_pairs

EXPECTED = from_pairs((Fraction(1, 10), 12), (9, 162))


@pytest.mark.parametrize(
    "text",
    [
        '{"jobs": [{"p": 0.1, "w": 12}, {"p": "9", "w": "162/1"}]}',
        '{\n "jobs": [\n  {"Tank": 12, "Rate": 1e-1, "x": [[1]]},{"v": 162, "c": 9}], "x": "[["}',
        '[{"p": 0.1, "w": 12, "tags": []}, {"p": 9, "w": 162}]',
        '{"p": 0.1, "w": 12}\n{"p": 9, "w": 162}\n',
        '{"p": [0.1, 9], "w": [12, 162]}',
        '{"processingTimes": [0.1, 9], "weights": [12, 162], "label": "x", "id": [1, 2]}',
        '{"p": {"a": 0.1, "b": 9}, "w": {"a": 12, "b": 162}, "instance": {"a": 1, "b": 1}}',
        '{"p": {"a": 0.1, "b": 9}, "w": {"b": 162, "a": 12}}',
        '```json\n{"stat": "ok", "jobs": [{"p": 0.1, "w": 12}, {"p": 9, "w": 162}]}\n```',
        '[{"jobs": [{"p": 0.1, "w": 12}, {"p": 9, "w": 162}]}]',
        '{"value": 1, "instance": {"jobs": [{"p": 0.1, "w": 12}, {"p": 9, "w": 162}]}}',
    ],
)
def test_the_shapes_of_an_instance(text):
    assert parse_instances(text) == parse_instances(text.encode("utf-16")) == [EXPECTED]


def test_every_key_that_could_be_p_or_w_is_named():
    with pytest.warns(InputWarning, match="input: 'burn' or 'maxFuel' could also be p or w"):
        parse_instances('[{"p": 1, "w": 2, "burn": 3, "maxFuel": 4, "fuel type": "A1"}]')


@pytest.mark.parametrize(
    "text",
    [
        '{"p": 2, "w": 12, "start": 5}',
        '{"jobs": [{"p": 2, "w": 12, "start": 5}]}',
        '{"p": [2], "w": [12], "start": [5]}',
    ],
)
def test_a_start_among_the_keys_of_a_job_is_warned_of(text):
    with pytest.warns(InputWarning, match="'start' was ignored"):
        assert parse_instances(text) == [from_pairs((2, 12))]


def test_a_conformance_case_is_named_by_its_id_unless_it_has_a_name():
    case = '{"version": 1, "id": "tie", "instance": {"jobs": []%s}, "value": "0", "order": []}\n'
    found = parse_instances(case % "" + case % ', "name": "own"')
    assert [instance.name for instance in found] == ["tie", "own"]


def test_pairs_need_the_columns_option():
    assert parse_instances("[[12, 0.1], [162, 9]]", columns="w,p") == [EXPECTED]
    with pytest.raises(InvalidInput, match=r"job 0: .*--columns"):
        parse_instances("[[12, 0.1], [162, 9]]")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"jobs": []}\n\n{"jobs": [{"p": 1}]}', "line 3: job 0: no key gives w"),
        ('{"jobs": [{"p": 1, "w": 1}, {"p": true, "w": 1}]}', "job 1: p is a boolean"),
        ('{"jobs": [{"p": 1, "w": null}]}', "w is null"),
        ('{"jobs": [{"p": 1, "w": NaN}]}', "not a finite number"),
        ('{"jobs": [{"p": 1, "w": -Infinity}]}', "not a finite number"),
        ('{"jobs": [{"p": 1, "w": "1,234"}]}', "'1,234' is not a number"),
        ('{"jobs": [{"p": 1, "p": 2, "w": 1}]}', "keys 'p' and 'p' both mean p"),
        ('{"jobs": [{"length": 1, "rate": 2, "w": 1}]}', "keys 'length' and 'rate' both mean p"),
        ('{"jobs": [], "jobs": []}', 'two keys both mean "jobs"'),
        ('{"jobs": [], "strat": 1}', 'did you mean "start"'),
        ('{"jobs": [], "start": -1}', "start must not be negative"),
        ('{"jobs": [], "n": 3}', "there are 0 jobs"),
        ('{"p": {"0": 1, "1": 2}, "w": {"1": 1, "2": 2}}', "'p' and 'w' .* the same keys"),
        ('{"p": {"0": 1}, "w": 1}', "both be lists"),
        ('{"p": {"1": 9, "0": 2}, "w": [12, 162]}', "both be lists"),
        ('{"columns": ["p", "w"], "data": [[1]]}', 'as long as "columns"'),
        ('{"data": [], "fleet": [{"p": 1, "w": 1}]}', 'needs the key "jobs"'),
        ('{"a": {"p": [1], "w": [1]}, "b": {"p": [2], "w": [2]}}', 'needs the key "jobs"'),
        ('{"instance": [1, 1, 2], "p": [1, 1, 1], "w": [1, 2, 3]}', "'instance' seems to tell 2"),
        ('{"jobs": 3}', '"jobs" is a number, not a list'),
        ('{"jobs": [3]}', "job 0: expected a job"),
        ('{"order": [0]}', 'needs the key "jobs"'),
        ('{"p": [1], "w": [1, 2]}', "p has 1, w has 2"),
        ('{"jobs": []}\n{"p": 1, "w": 1}', "line 2: single jobs and whole instances"),
        ('{"jobs": [\n{"p": 1 "w": 1}]}', "line 2, column 9: not valid JSON"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InvalidInput, match=f"^f.json: .*{message}"):
        parse_instances(text, "f.json")


amounts = (
    st.fractions(min_value=0)
    | st.decimals(0, allow_infinity=False, allow_nan=False, places=8)
    | st.integers(0)
)
names = st.none() | st.text()
jobs = st.builds(Job, p=amounts.filter(bool), w=amounts, name=names)


@given(
    st.lists(
        st.builds(Instance, st.lists(jobs, max_size=4), amounts, name=names), min_size=1, max_size=3
    )
)
def test_what_we_write_reads_back(instances):
    text = "\n".join(map(instance_json, instances))
    assert text.replace("\n", "").isprintable()
    assert parse_instances(text.encode()) == instances


def test_or_library():
    text = " 2 9\n 12 162\n 100 100\n 1 1 3 4 0 0\n"
    expected = [from_pairs((2, 12), (9, 162)), from_pairs((1, 3), (1, 4))]
    assert parse_instances(text, format="orlib", jobs=2) == expected
    with pytest.warns(InputWarning, match="--jobs 2"):
        parse_instances("1 " * 750, format="orlib", jobs=1)
    for bad, options, message in (
        (text, {"jobs": 3}, "12 numbers do not divide into instances of 3 jobs"),
        (text + "x", {"jobs": 2}, "line 5: 'x'"),
        ("1 1 1 0 1 1", {"jobs": 1}, "instance 2: job 0: p must be positive"),
        (text, {}, "--jobs"),
    ):
        with pytest.raises(InvalidInput, match=message):
            parse_instances(bad, format="orlib", **options)


def test_a_start_beside_the_instance_is_read_unless_it_contradicts_one_inside():
    jobs = '"jobs": [{"p": 2, "w": 12}]'
    for inside in "", ', "start": "8/2"':
        (fleet,) = parse_instances(f'{{"instance": {{{jobs}{inside}}}, "Start time": 4}}')
        assert fleet.start == 4
    with pytest.raises(InvalidInput, match="another beside it"):
        parse_instances(f'{{"instance": {{{jobs}, "start": 0}}, "start": 4}}')

import json
import os
import signal
import subprocess
import sys
from itertools import repeat
from pathlib import Path

import pytest

from refsolver import __version__, solvers
from refsolver.formats import instance_json, parse_instances
from refsolver.generate import concurrent_instance, paper_instance
from tests.helpers import REFSOLVER, hear_ctrl_c, linux_only

FIGURE = '{"jobs": [{"p": 2, "w": 12}, {"p": "9", "w": "162/1", "name": "tanker"}]}'
HOPELESS = instance_json(concurrent_instance(400, 0, max_rate=10**6))


def test_the_json_of_a_solution(cli):
    assert cli("solve", "-", "--json", stdin=FIGURE).out == (
        '{"value": "228/11", "decimal": "20.7272727272727", "order": [0, 1], '
        '"drop_out_order": [1, 0], "unique": true, "method": "pivot"}\n'
    )


def test_a_long_flight_is_cut_short_in_the_middle(cli):
    lines = cli("solve", "-", stdin="p,w\n" + "1,1\n" * 100).out.splitlines()
    assert len(lines) == 26
    assert [lines[k].split() for k in (5, 16, -2)] == [
        ["1", "0.01", "job", "99"],
        ["91", "2.35840926367", "job", "9"],  # H_100 - H_9
        ["99", "4.18737751764", "job", "1"],
    ]


@pytest.mark.parametrize(
    ("text", "options", "read"),
    [
        (
            "tank,due,rate\n12,1,2",
            [],
            "1 airplane, with p from column 'rate' and w from column 'tank'",
        ),
        ("12 2\n5 9", ["--co", "w,p"], "2 airplanes, with p from column 2 and w from column 1"),
        ("p,2,9\nw,12,162", [], "2 airplanes, with p from row 'p' and w from row 'w'"),
        (FIGURE, [], "2 airplanes, with p from key 'p' and w from key 'w'"),
        ('{"jobs": []}', [], "0 airplanes"),
    ],
)
def test_the_result_says_what_was_read(cli, text, options, read):
    lines = cli("solve", "-", *options, stdin=text).out.splitlines()
    assert [lines[0][:6], lines[1][:6], lines[2]] == ["Range:", "Proved", f"Read {read}."]


@pytest.mark.parametrize("workers", [1, 2])
def test_the_count_and_the_optimal_orders(cli, workers):
    tied, two_potential = "[[1, 1], [2, 4]]", "[[2, 1], [5, 5], [5, 6]]"
    command = ["solve", "-", "--columns=p,w", "--count", "--all-orders", "--workers", workers]
    out = cli(*command, "--json", stdin=f"{tied}\n{two_potential}").out
    found = [json.loads(line) for line in out.splitlines()]
    assert [(x["potential_schedules"], sorted(x["optimal_orders"])) for x in found] == [
        (1, [[0, 1], [1, 0]]),
        (2, [[2, 1, 0]]),
    ]
    lines = cli(*command, stdin=two_potential).out.splitlines()
    assert (lines[3], lines[-1]) == ("Potential schedules (K): 2", "2 1 0")


def test_a_limit_ends_a_long_list_of_orders_and_leaves_valid_json(cli, monkeypatch):
    monkeypatch.setattr("refsolver.cli.solve.optimal_orders", lambda *_, **__: repeat((0, 1)))
    for limit in "--memory-limit=1", "--time-limit=0.2":
        status, out, err = cli("solve", "-", "--json", "--all-orders", limit, stdin=FIGURE)
        result = json.loads(out)
        assert (status, result["value"]) == (3, "228/11")
        assert f"after {len(result['optimal_orders']):,} optimal orders" in result["error"]
        assert "the list is not complete" in err


def test_names_do_nothing_in_a_terminal(cli):
    text = json.dumps(
        {"jobs": [{"p": 1, "w": 1, "name": "\x1b[2J\u202e\n\x9b\ud800"}], "name": "\a"}
    )
    out = cli("solve", "-", stdin=f"{text}\n{text}").out
    assert "(\\x1b[2J\\u202e\\n\\x9b\\ud800)" in out
    assert out.replace("\n", "").isprintable()


def test_a_limit_gives_status_3_and_spares_the_other_instances(cli):
    status, out, err = cli("solve", "-", "--time-limit", 0.01, stdin=HOPELESS)
    assert (status, out, "time limit" in err) == (3, "", True)
    status, out, err = cli(
        "solve", "-", "--json", "--memory-limit", 1, stdin=f"{HOPELESS}\n{FIGURE}"
    )
    assert (status, [next(iter(json.loads(line))) for line in out.splitlines()]) == (
        3,
        ["error", "value"],
    )
    assert "Instance 1" in err


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("", "required: COMMAND"),
        ("solve absent.csv", "absent.csv: cannot be read"),
        ("solve - --time-limit nan", "not a positive number"),
        ("solve - --workers 0", "at least 1"),
        ("solve - --encoding rot13", "not a text encoding"),
        ("solve - --plot f.bmp", "must end in one of"),
        ("solve - --plot absent/f.png", "cannot be written"),
        ("check - -", "cannot both be standard input"),
        ("test --gap -1 -- true", "must not be negative"),
        ("test --gap 5 -- true", "must be below 1"),
        ("test --jobs 5 -- true", "how to read --instances"),
        ("test --batch -- true {}", "leave out the {}"),
        ("generate --jobs 3", "needs --sigma"),
        ("generate --jobs 3 --family concurrent --sigma 1", "--sigma does not go with"),
        ("generate --data-set S1 --count 2", "--count does not go with"),
        ("experiment speedup --out x --max-jobs 1", "every instance has more than 1"),
    ],
)
def test_bad_usage_gives_status_2_and_names_its_cause(cli, arguments, words):
    status, out, err = cli(*arguments.split(), stdin=FIGURE)
    assert (status, out) == (2, "")
    assert words in err


def test_our_own_fault_is_not_a_verdict(cli, monkeypatch):
    monkeypatch.setitem(solvers.METHODS, "pivot", lambda *_: 1 / 0)
    status, _, err = cli("solve", "-", stdin=FIGURE)
    assert (status, "internal error" in err) == (3, True)


def test_help_and_version(cli):
    assert cli("--version")[:2] == (0, f"refsolver {__version__}\n")
    for command in "solve", "check", "test", "vectors", "generate", "experiment":
        assert f"usage: refsolver {command}" in cli(command, "--help").out


def test_generate_matches_the_library(cli):
    cli("generate", "--jobs", 5, "--sigma", "0.1", "--seed", 4, "--count", 2, "--out", "f.jsonl")
    expected = [paper_instance(5, "0.1", 4, index=k) for k in range(2)]
    assert parse_instances(Path("f.jsonl").read_bytes()) == expected


@linux_only
def test_a_closed_pipe_is_quiet():
    command = [*REFSOLVER, "generate", "--data-set", "S3"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@linux_only
def test_a_terminal_sees_progress_and_ctrl_c_ends_the_search(tmp_path):
    (tmp_path / "f.json").write_text(HOPELESS)
    ours, theirs = os.openpty()
    command = [*REFSOLVER, "solve", tmp_path / "f.json", "--method", "paper"]
    with subprocess.Popen(command, stderr=theirs, preexec_fn=hear_ctrl_c) as process:
        os.close(theirs)
        seen = os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130
    seen += os.read(ours, 100_000)
    os.close(ours)
    assert b"subproblems" in seen
    assert b"Traceback" not in seen


@pytest.mark.parametrize(
    ("module", "option"), [("matplotlib", "--plot=f.png"), ("distributed", "--scheduler=x")]
)
def test_a_missing_extra_says_how_to_install_it(cli, monkeypatch, module, option):
    monkeypatch.setitem(sys.modules, module, None)
    status, _, err = cli("solve", "-", option, stdin=FIGURE)
    assert (status, "pip install" in err) == (2, True)

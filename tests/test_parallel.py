import os
import signal
import subprocess
from pathlib import Path

import pytest
from distributed import Client, LocalCluster

from refsolver import LimitReached
from refsolver.formats import instance_json
from refsolver.generate import concurrent_instance, paper_instance
from refsolver.parallel import Pool
from tests.experiments.test_experiments import answers
from tests.helpers import REFSOLVER, hear_ctrl_c, is_running, linux_only, wait_for

MANY = "\n".join(instance_json(paper_instance(n, "0.1", 0)) for n in (3000, 5, 300, 0, 40, 7))


def test_local_workers_give_the_answers_of_a_serial_run(cli):
    assert cli("solve", "-", "--json", "--workers", 2, stdin=MANY) == cli(
        "solve", "-", "--json", stdin=MANY
    )


def test_a_worker_that_dies_is_no_verdict():
    with pytest.raises(LimitReached, match="a worker failed"):
        list(Pool(2).in_order(os._exit, [1]))


@linux_only
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_workers_end_with_their_parent(tmp_path, number):
    hopeless = instance_json(concurrent_instance(60, 0, max_rate=10**6))
    (tmp_path / "f").write_text('{"jobs": []}\n' + f"{hopeless}\n" * 3)
    command = [*REFSOLVER, "solve", tmp_path / "f", "--workers=2", "--method=paper"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, preexec_fn=hear_ctrl_c) as process:
        process.stdout.readline()
        workers = [pid for pid in os.listdir("/proc") if parent_of(pid) == process.pid]
        process.send_signal(number)
    assert len(workers) >= 2
    wait_for(lambda: not any(map(is_running, workers)))


def parent_of(pid):
    try:
        return int(Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[1])
    except OSError:
        return None


@linux_only
def test_a_dask_cluster_gives_the_same_answers_even_when_a_worker_is_killed(cli):
    study = ["experiment", "running-time", "--max-jobs", "1000", "--out"]
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **options) as cluster, Client(cluster) as client:
        address = cluster.scheduler_address
        serial = cli("solve", "-", "--json", stdin=MANY).out
        assert cli("solve", "-", "--json", "--scheduler", address, stdin=MANY)[:2] == (0, serial)
        victim, path = next(iter(client.run(os.getpid).values())), Path("out/runs.csv")
        with subprocess.Popen([*REFSOLVER, *study, "out", "--scheduler", address]) as process:
            wait_for(lambda: path.exists() and path.read_text().count("\n") > 3)
            os.kill(victim, signal.SIGKILL)
            done_at_kill = path.read_text().count("\n") - 1
        assert process.returncode == 0
    cli(*study, "serial")
    assert answers() == answers("serial")
    assert done_at_kill < len(answers())

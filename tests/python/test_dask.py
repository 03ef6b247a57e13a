import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor

import ifckernel.dask as cluster
import pytest
from distributed import Client, LocalCluster


@pytest.fixture(scope="module")
def client():
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as local,
        Client(local) as client,
    ):
        yield client


@pytest.fixture
def models(pavilion, tmp_path):
    for number in range(8):
        folder = tmp_path / "models" / f"block {number % 2}"
        folder.mkdir(parents=True, exist_ok=True)
        (folder / f"{number}.ifc").write_text(pavilion.read_text().replace("Podium", f"Podium {number}"))
    (tmp_path / "models" / "letter.ifc").write_text("Dear reader,")
    return tmp_path / "models"


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.glob("block*/*")}


def test_a_cluster_that_loses_a_worker_gives_what_the_command_gives(client, ifckernel, models, tmp_path):
    local, spread = tmp_path / "local", tmp_path / "spread"
    assert (
        ifckernel("batch", models, "--to", "stp,stl", "--out-dir", local, "--report", tmp_path / "local.csv").returncode
        == 1
    )

    victim = next(iter(client.run(os.getpid).values()))
    with ThreadPoolExecutor() as pool:
        job = pool.submit(cluster.batch, client, models, "stp,stl", spread)
        while not (job.done() or list(spread.glob("*/*.stp"))):
            time.sleep(0.01)
        os.kill(victim, signal.SIGKILL)
        assert not job.done()
        assert [result.outcome for result in job.result()] == ["converted"] * 8 + ["failed"]
    assert len(contents(local)) == 16
    assert contents(spread) == contents(local)

    # Each resumes what the other did, and their reports agree.
    assert all(
        result.skipped for result in cluster.batch(client, models, "stp,stl", local, report=tmp_path / "spread.csv")[:8]
    )
    ifckernel("batch", models, "--to", "stp,stl", "--out-dir", spread, "--report", tmp_path / "local.csv")
    assert (tmp_path / "spread.csv").read_text() == (tmp_path / "local.csv").read_text()


def test_a_task_that_overruns_is_one_row(client, pavilion, tmp_path):
    (result,) = cluster.batch(client, pavilion, "stl", tmp_path, timeout=0.001)
    assert (result.outcome, result.diagnostics[0].code) == ("failed", "file-timeout")

import json
import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor

import ifckernel.dask as cluster
import pytest
from distributed import Client, LocalCluster
from faults import model_with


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


def test_a_task_that_raises_or_is_cancelled_costs_one_file(client, models, tmp_path, monkeypatch):
    submit = client.submit

    def unreliable(function, task, **options):
        if task.name.endswith("0.ifc"):
            return submit(__import__, "a_package_that_the_worker_lacks", **options)
        if task.name.endswith("1.ifc"):
            future = submit(function, task, workers=["one that never comes"], **options)
            future.cancel()
            return future
        return submit(function, task, **options)

    monkeypatch.setattr(client, "submit", unreliable)
    steps = []
    results = cluster.batch(
        client, models, "stl", tmp_path, report=tmp_path / "report.csv", progress=lambda *step: steps.append(step)
    )
    failed = {result.name: result.diagnostics[0].code for result in results if result.outcome == "failed"}
    assert failed == {"block 0/0.ifc": "worker-failed", "block 1/1.ifc": "cancelled", "letter.ifc": "not-ifc"}
    assert steps == [(done, 9) for done in range(1, 10)]
    assert "a_package_that_the_worker_lacks" in (tmp_path / "report.csv").read_text()


def test_the_largest_starts_first_and_an_interruption_cancels_the_rest(client, models, tmp_path, monkeypatch):
    largest = models / "block 1" / "5.ifc"
    largest.write_text(largest.read_text() + " " * 100)
    submit, futures = client.submit, []

    def hold_back_all_but_the_first(function, task, **options):
        futures.append(submit(function, task, workers=["one that never comes"] if futures else None, **options))
        return futures[-1]

    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(client, "submit", hold_back_all_but_the_first)
    with pytest.raises(KeyboardInterrupt):
        cluster.batch(client, models, "stl", tmp_path, report=tmp_path / "report.json", progress=interrupt)
    rows = json.loads((tmp_path / "report.json").read_text())["files"]
    assert [row["name"] for row in rows if row["outcome"] == "converted"] == ["block 1/5.ifc"]
    assert [future.cancelled() for future in futures] == [False] + [True] * 8


def test_an_element_that_crashes_costs_only_itself(client, faulty, tmp_path):
    client.run(os.putenv, "LD_PRELOAD", faulty["LD_PRELOAD"])
    try:
        (result,) = cluster.batch(client, model_with(tmp_path, "abort"), "stl", tmp_path / "out")
    finally:
        client.run(os.unsetenv, "LD_PRELOAD")
    assert (result.outcome, result.elements.converted, result.elements.failed) == ("partial", 2, 1)

"""Interruptions, threads, forks and deaths."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

import pytest

import onetree
from onetree import _pool, _runtime
from onetree._pool import borrowed


def held():
    with borrowed() as worker:
        return worker.request({"op": "status"})["handles"]


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().split(") ")[1][0] != "Z"
    except OSError:
        return False


def once(action):
    pending = [action]
    return lambda _: pending and pending.pop()()


def test_stops_at_ctrl_c_and_goes_on(points, hard):
    # A shell starts its background jobs with Ctrl-C ignored, and Python then sets no handler.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    ctrl_c = threading.Timer(0.1, signal.pthread_kill, [threading.get_ident(), signal.SIGINT]).start
    with pytest.raises(KeyboardInterrupt):
        onetree.solve(hard, progress=once(ctrl_c))
    ctrl_c = threading.Timer(0.5, signal.pthread_kill, [threading.get_ident(), signal.SIGINT]).start
    with pytest.raises(KeyboardInterrupt):
        onetree.solve_many(points=[hard] * 4, progress=once(ctrl_c))
    assert threading.active_count() <= 3
    assert onetree.solve(points).optimal


def test_passes_on_an_exception_and_keeps_its_warm_starts(points):
    parent, mine = onetree.lower_bound(points), LookupError("mine")

    def separate(_):
        raise mine

    with pytest.raises(LookupError) as raised:
        onetree.lower_bound(points, separate=separate, warm_start=parent)
    assert raised.value is mine
    assert onetree.verify(points, parent.certificate)


def test_starts_afresh_after_a_death(points, hard):
    onetree.close()
    instance = onetree.Instance(points)
    parent = onetree.lower_bound(instance, method="greedy")
    with pytest.raises(onetree.WorkerError, match="has ended"):
        onetree.solve(hard, progress=once(parent._worker._process.kill))
    assert onetree.lower_bound(instance, method="greedy", warm_start=parent).value >= parent.value


def test_serves_threads(points):
    instance = onetree.Instance(points)
    parent = onetree.lower_bound(instance, method="greedy")

    def child(edge):
        start = parent if edge[0] % 2 else None
        return onetree.lower_bound(instance, method="greedy", exclude=[edge], warm_start=start).value

    with ThreadPoolExecutor(3) as threads:
        assert list(threads.map(child, parent.edges)) == [child(edge) for edge in parent.edges]


def length_of(instance):
    return onetree.solve(instance).length


def test_serves_forks(points):
    instance = onetree.Instance(points)
    parent = onetree.lower_bound(instance)
    with multiprocessing.get_context("fork").Pool(2) as processes:
        assert processes.map(length_of, [instance] * 3) == [length_of(instance)] * 3
    assert onetree.verify(instance, parent.certificate)


def test_releases_what_is_dropped(points):
    onetree.close()
    kept = [onetree.lower_bound(points, iterations=0) for _ in range(20)]
    assert held() == 20
    kept.clear()
    assert held() == 0


@pytest.mark.skipif(sys.platform != "linux", reason="it looks into /proc")
@pytest.mark.parametrize("ending", ["raise SystemExit", "os.kill(os.getpid(), 9)"])
def test_leaves_no_process_behind(ending):
    program = f"""
import os, numpy, onetree
def end(_):
    {ending}
print(onetree.lower_bound(points=[(0, 0), (1, 1)])._worker._process.pid, flush=True)
onetree.solve(numpy.random.rand(3000, 2), progress=end)
"""
    pid = int(subprocess.run([sys.executable, "-c", program], stdout=subprocess.PIPE, check=False).stdout)
    deadline = time.monotonic() + 20
    while is_running(pid) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert not is_running(pid)


def test_installs_the_command_and_needs_no_other_node():
    folder = Path(sys.executable).parent
    done = subprocess.run(
        ["onetree", "--version"], env={**os.environ, "PATH": str(folder)}, capture_output=True, text=True, check=True
    )
    assert done.stdout.strip() == onetree.__version__


def test_ends_idle_helpers_and_keeps_their_results(points, monkeypatch):
    onetree.close()
    monkeypatch.setattr(_pool, "IDLE_SECONDS", 0.2)
    together = threading.Barrier(4)

    def bound(_):
        return onetree.lower_bound(points, progress=once(together.wait))

    with ThreadPoolExecutor(4) as threads:
        bounds = list(threads.map(bound, range(4)))
    deadline = time.monotonic() + 60
    while len(_pool._pool.borrowers) > 1 and time.monotonic() < deadline:
        time.sleep(0.05)
    assert {each._worker for each in bounds} == set(_pool._pool.borrowers)
    assert len(_pool._pool.borrowers) == 1
    assert all(onetree.verify(points, each.certificate).bound == each.bound for each in bounds)


def test_waits_for_the_command_on_windows_through_ctrl_c(monkeypatch):
    def call(_):
        signal.raise_signal(signal.SIGINT)
        return 7

    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    monkeypatch.setattr(_runtime, "command", list)
    monkeypatch.setattr(_runtime, "os", SimpleNamespace(name="nt"))
    monkeypatch.setattr(subprocess, "call", call)
    with pytest.raises(SystemExit, match="7"):
        _runtime.main()
    signal.signal(signal.SIGINT, earlier)

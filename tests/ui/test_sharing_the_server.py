"""How visitors share the processor, and how the server finds its port and its address."""

import errno
import socket
import threading
import time
from types import SimpleNamespace

import pytest

from lconvex import limits
from lconvex.app.display import shared_deck
from lconvex.boards.scene import Board, Frame
from lconvex.errors import InputError
from lconvex.ui import room, server
from lconvex.ui.turns import taking_turns


def work(seconds, done=None):
    end = time.thread_time() + seconds
    while time.thread_time() < end and not (done and done.is_set()):
        limits.checkpoint()


def test_heavy_runs_stand_still_while_a_light_one_works_and_then_go_on():
    is_heavy, done, rounds = threading.Barrier(3), threading.Event(), [0, 0]

    def heavy(k):
        with taking_turns(lambda: None):
            work(0.7)
            is_heavy.wait()
            while not done.is_set():
                work(0.001)
                rounds[k] += 1

    threads = [threading.Thread(target=heavy, args=(k,)) for k in range(2)]
    for thread in threads:
        thread.start()
    is_heavy.wait()
    with taking_turns(lambda: None):
        work(0.3)
        meanwhile = sum(rounds)
    while min(rounds) < meanwhile + 20:
        time.sleep(0.01)
    done.set()
    for thread in threads:
        thread.join()
    assert meanwhile < 100  # With equal shares they would have done 600.


def test_a_light_run_that_waits_for_a_heavy_one_does_not_hold_it_up():
    built = threading.Event()

    def waiting():
        with taking_turns(lambda: None):
            built.wait()

    thread = threading.Thread(target=waiting)
    thread.start()
    with taking_turns(lambda: None):
        work(0.5)
    assert thread.is_alive()
    built.set()
    thread.join()


def test_a_run_that_is_no_longer_wanted_ends_at_a_checkpoint():
    def end():
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt), taking_turns(end), limits.time_limit(10):
        work(5)


def test_the_time_limit_counts_work_and_not_waiting():
    with limits.time_limit(0.1):
        time.sleep(0.3)
        limits.checkpoint()
        with pytest.raises(limits.TimeLimitError):
            work(0.3)


@pytest.mark.parametrize("code", [errno.EACCES, 10013])
def test_a_reserved_port_is_passed_over_unless_it_was_asked_for(monkeypatch, code):
    def bind(_, address):
        if address[1] < 8650:
            raise OSError(code, "Access is denied")

    monkeypatch.setattr(socket.socket, "bind", bind)
    assert server._free_port("localhost", None) == 8650
    with pytest.raises(InputError, match="localhost:8501: Access is denied"):
        server._free_port("localhost", 8501)


def test_the_rooms_network_comes_before_those_of_containers_and_tunnels(monkeypatch):
    hosts = {
        "lo": "127.0.0.1",
        "eth0": "169.254.3.3",
        "docker0": "172.17.0.1",
        "vEthernet (WSL)": "172.20.0.1",
        "eth1": "10.0.0.9",
        "wlan0": "192.168.1.20",
    }
    entries = {k: [SimpleNamespace(family=socket.AF_INET, address=v)] for k, v in hosts.items()}
    stats = {name: SimpleNamespace(isup=name != "eth1") for name in hosts}
    monkeypatch.setattr(room.psutil, "net_if_addrs", lambda: entries)
    monkeypatch.setattr(room.psutil, "net_if_stats", lambda: stats)
    found = room.own_hosts.__wrapped__()
    assert found == ["192.168.1.20", "172.17.0.1", "172.20.0.1", "169.254.3.3"]


def test_visitors_who_want_one_board_wait_for_a_single_build():
    begun, finish, decks = threading.Event(), threading.Event(), []

    def build():
        begun.set()
        finish.wait()
        return Board([], [Frame("Built once", {})])

    def visit(make):
        decks.append(shared_deck("slow", make))

    threads = [threading.Thread(target=visit, args=(make,)) for make in (build, None)]
    for thread in threads:
        thread.start()
        begun.wait()
    finish.set()
    for thread in threads:
        thread.join()
    assert decks[0] is decks[1]


def test_work_that_can_wait_lets_a_first_picture_go_first():
    has_begun, done, rounds = threading.Event(), threading.Event(), []

    def later_steps():
        with taking_turns(lambda: None, can_wait=True):
            while not done.is_set():
                work(0.001)
                rounds.append(1)
                has_begun.set()

    thread = threading.Thread(target=later_steps)
    thread.start()
    has_begun.wait()
    with taking_turns(lambda: None):
        before = len(rounds)
        work(0.25)
        meanwhile = len(rounds) - before
    done.set()
    thread.join()
    assert meanwhile < 80  # With equal shares it would have done 250.

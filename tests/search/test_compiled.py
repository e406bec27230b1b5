"""A bad cache only costs a compile, and Ctrl-C during a compile stops the run."""

import ctypes
import signal
import threading

import numba
import pytest
from numba.core import caching, event

from vcmproof.search.compiled import compiled


def double(number):
    return 2 * number


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    return tmp_path


def compiles_needed():
    with event.install_recorder("numba:compile") as recorder:
        assert compiled(double)(21) == 42
    return len(recorder.buffer) // 2


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("kept", [0, 40])
def test_a_damaged_cache_costs_one_compile(cache, suffix, kept):
    compiles_needed()
    (path,) = cache.rglob(f"*.{suffix}")
    path.write_bytes(path.read_bytes()[:kept])
    assert [compiles_needed(), compiles_needed()] == [1, 0]


@pytest.mark.parametrize(
    ("owner", "step"),
    [(caching.IndexDataCacheFile, "_open_for_write"), (caching._CacheLocator, "ensure_cache_path")],
)
def test_a_cache_that_cannot_be_written_is_done_without(cache, owner, step, monkeypatch):
    def refuse(*_):
        raise OSError("No space left on device")

    monkeypatch.setattr(owner, step, refuse)
    assert compiles_needed() > 0


def test_a_fault_in_the_function_is_not_hidden(cache):
    with pytest.raises(numba.TypingError):
        compiled(double)(None)


def test_ctrl_c_in_a_callback_of_the_compiler_stops_the_run(cache):
    @ctypes.CFUNCTYPE(None)
    def press_ctrl_c():
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    class Impatient(event.Listener):
        def on_start(self, _):
            pass

        def on_end(self, _):
            press_ctrl_c()

    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with event.install_listener("numba:compile", Impatient()), pytest.raises(KeyboardInterrupt):
            compiled(double)(21)
    finally:
        signal.signal(signal.SIGINT, before)

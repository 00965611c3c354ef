"""What smilang.rlib.system promises, checked through targetprobe.py. A subclass says how to start that."""

import os
import signal
import subprocess
import time

import pytest

from tests.support.casefile import Outcome
from tests.support.processes import PATIENCE, run

MEMORY_CAP = 150 << 20


class SystemChecks:
    def test_a_file_is_read_one_byte_past_the_limit(self, probe, tmp_path):
        (tmp_path / "digits").write_text("0123456789")
        assert run(*probe, "read", tmp_path / "digits") == Outcome(0, "012345\n", "")

    def test_accents_in_paths_in_any_locale(self, probe, tmp_path):
        path = tmp_path / "déjà vu"
        path.write_bytes("é".encode())
        environment = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
        assert run(*probe, "read", path, env=environment).out == "é\n"

    @pytest.mark.parametrize("name, reason", [("missing", "No such file or directory"), (".", "Is a directory")])
    def test_an_unreadable_file_gives_its_reason(self, probe, tmp_path, name, reason):
        assert run(*probe, "read", tmp_path / name) == Outcome(2, "", f"{reason}\n")

    def test_all_is_written_to_a_pipe_that_does_not_block(self, probe):
        reader, writer = os.pipe()
        os.set_blocking(writer, False)
        with subprocess.Popen([*probe, "flood", "3000000"], stdout=writer) as process, open(reader, "rb") as pipe:
            os.close(writer)
            assert len(pipe.read()) == 3000001
        assert process.returncode == 0

    def test_a_closed_pipe_is_a_failure_not_a_signal(self, probe):
        with subprocess.Popen([*probe, "flood", "3000000"], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            process.stdout.close()
            assert process.stderr.read() == b"Broken pipe\n"
        assert process.returncode == 2

    @pytest.mark.parametrize("action", ["spin", "wait"])
    def test_ctrl_c_is_taken_once(self, probe, action):
        with subprocess.Popen([*probe, action, ""], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
            assert process.stdout.readline() == b"ready\n"
            time.sleep(0.1)  # so that, as a rule, the signal finds it inside the read
            process.send_signal(signal.SIGINT)
            try:
                assert process.wait(PATIENCE) == 0
            finally:
                process.kill()
            assert process.stdout.read() == b"stopped\n"

    @pytest.mark.parametrize("depth, answer", [(20_000, "20000"), (100_000_000, "overflow")])
    def test_the_host_recurses_deeply_and_then_says_so(self, probe, depth, answer):
        assert run(*probe, "recurse", depth) == Outcome(0, f"{answer}\n", "")

    def test_small_objects_bring_a_warning_each_time(self, probe):
        assert run(*probe, "fill-and-drop", 0, memory=MEMORY_CAP) == Outcome(0, "low\n" * 3, "")

    def test_an_object_larger_than_the_room_is_refused(self, probe):
        assert run(*probe, "fill-and-drop", MEMORY_CAP // 8, memory=MEMORY_CAP) == Outcome(0, "refused\n" * 3, "")

    def test_ignoring_the_warnings_exhausts_memory_without_a_crash(self, probe):
        assert run(*probe, "fill-and-keep", 0, memory=MEMORY_CAP) == Outcome(0, "exhausted\n", "")

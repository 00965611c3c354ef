"""The benchmark programs give their results, and the harness reports truthfully. Nothing here depends on a time."""

import os
import shlex
import sys

import pytest

from benchmarks import awfy, generated, tables, targets, verdicts
from benchmarks.__main__ import main
from benchmarks.manifest import APPLICATIONS, HERE, IN_EVERY_LANGUAGE, ROOT, SUITE
from benchmarks.measure import Effort, Job, measure
from benchmarks.process import HarnessError
from benchmarks.results import FAILED, OK, TOO_SLOW, UNABLE, WRONG, Comparison, Record, Series
from benchmarks.runners import Runner, catalogue, default_threshold, parse_runner, untranslated

UNTRANSLATED = untranslated()
ONCE = Effort(runs=1, budget=600, limit=600)
PROBES = [
    ("append", "append:", [20], "40"),
    ("append", "appendAndRead:", [20], "40"),
    ("boundary", "depth:calls:", [20, 30], "300"),
    ("churn", "main:", [200], "200"),
    ("cold_context", "main:", [10], "55"),
    ("collections", "addFirst:", [20], "20"),
    ("collections", "addLast:", [20], "20"),
    ("collections", "dictionary:stride:", [20, 2**20], "20"),
    ("collections", "drainOrdered:", [20], "20"),
    ("collections", "drainSet:", [20], "20"),
    ("collections", "set:stride:", [20, 2**20], "20"),
    ("collections", "stream:", [20], "20"),
    ("continuations", "down:", [20], "20"),
    ("depth", "depth:", [500], "500"),
    ("guarded", "bare:", [20], "60"),
    ("guarded", "ensured:", [20], "60"),
    ("guarded", "handled:", [20], "60"),
    ("live_generators", "main:", [20], "60"),
    ("switch", "depth:values:", [50, 20], "20"),
    ("unwind", "return:times:", [50, 3], "150"),
    ("unwind", "signal:times:", [50, 3], "150"),
    ("unwind", "ensure:times:", [50, 3], "150"),
]


def assert_passes(job):
    (series,) = measure("test", [job], ONCE)
    assert (series.state, series.detail) == (OK, "")


def installed(label):
    runner = catalogue()[label]
    if not runner.is_installed():
        pytest.skip(f"{label} is not installed")
    return runner


def python_job(code, label="python", expected=None, **runner_fields):
    return Job("case", Runner(label, (sys.executable, "-c", code), **runner_fields), None, (), expected)


def comparison_of(name, seconds):
    """From {runner: {case: seconds, or None for a failure}}."""
    series = [
        Series(case, runner, [time], 1_000_000) if time else Series(case, runner, state=FAILED, detail="exit code 1")
        for runner, times in seconds.items()
        for case, time in times.items()
    ]
    return Comparison(name, name, series)


def verdict_on(words, *comparisons):
    (verdict,) = [each for each in verdicts.judge(comparisons) if words in each.target]
    return verdict.figure, verdict.met


# Even at its tiny size, regex is too long for Python. tests/native runs it.
@pytest.mark.parametrize("program", [each for each in SUITE if each.name != "regex"], ids=lambda program: program.name)
def test_program_in_smilang(program):
    assert_passes(Job(program.name, UNTRANSLATED, program.source(".smi"), [program.tiny.size], program.tiny.result))


@pytest.mark.parametrize("label", ["luajit", "lua5.4", "node", "pypy3", "cpython", "gcc"])
def test_programs_in_a_peer(label):
    runner = installed(label)
    for program in {"gcc": SUITE[:3], "node": SUITE}.get(label, IN_EVERY_LANGUAGE):
        source = program.source(runner.suffix)
        assert_passes(Job(program.name, runner, source, [program.tiny.size], program.tiny.result))


def test_every_program_and_probe_is_listed():
    assert {path.parent.name for path in HERE.glob("programs/*/*.smi")} == {program.name for program in SUITE}
    assert {path.stem for path in HERE.glob("probes/*.smi")} == {probe[0] for probe in PROBES}


@pytest.mark.parametrize(("name", "entry", "arguments", "result"), PROBES)
def test_probe(name, entry, arguments, result):
    assert_passes(Job(name, UNTRANSLATED, HERE / "probes" / f"{name}.smi", ["--entry", entry, *arguments], result))


@pytest.mark.parametrize("label", ["untranslated", "luajit", "node", "pypy3", "cpython"])
def test_a_program_of_are_we_fast_yet(label):
    if not os.environ.get("AWFY"):
        pytest.skip("AWFY names no checkout of smarr/are-we-fast-yet")
    runner = UNTRANSLATED if label == "untranslated" else installed(label)
    assert_passes(awfy.job(awfy.programs_folder(os.environ["AWFY"]), runner, "Queens", 2, 1))


def test_endless_probe_overflows():
    arguments = ["--max-stack", "64K", "--entry", "endless:", 0]
    assert_passes(Job("endless", UNTRANSLATED, HERE / "probes" / "depth.smi", arguments, None, "StackOverflow"))


def test_coroutine_probe():
    assert_passes(Job("switch", installed("luajit"), HERE / "probes" / "switch.lua", [20], "20"))


@pytest.mark.parametrize(
    "probe",
    [
        *(pytest.param(make(4, 110), id=make.__name__) for _, make, _, _ in targets.CLIFFS),
        pytest.param(generated.many_classes(5, 2, receivers=12), id="receivers"),
        pytest.param(generated.statements(50), id="statements"),
        pytest.param(generated.functions(50), id="functions"),
        pytest.param(generated.terms(50), id="terms"),
    ],
)
def test_generated_probe(probe, tmp_path):
    (tmp_path / "probe.smi").write_text(probe.source)
    assert_passes(Job("generated", UNTRANSLATED, tmp_path / "probe.smi", (), probe.result))


@pytest.mark.parametrize(
    ("job", "state", "detail"),
    [
        (python_job("print(41)", expected="42"), WRONG, "printed '41' instead of '42'"),
        (python_job("print(42); exit('broken')", expected="42"), FAILED, "exit code 1: broken"),
        (python_job("exit('stack overflow')", known_limits=("stack overflow",)), UNABLE, "stack overflow"),
    ],
)
def test_a_bad_run_is_named_and_not_timed(job, state, detail):
    (series,) = measure("test", [job], Effort(runs=3, budget=600, limit=600))
    assert (series.state, series.detail, series.seconds) == (state, detail, [])


def test_runners_must_agree_where_no_result_is_known():
    jobs = [python_job(f"print({result})", label) for label, result in [("a", 1), ("b", 1), ("c", 2)]]
    assert [series.state for series in measure("test", jobs, ONCE)] == [OK, OK, WRONG]


def test_an_endless_run_is_stopped():
    (series,) = measure("test", [python_job("import signal; signal.pause()")], Effort(runs=1, budget=1, limit=1))
    assert series.state == TOO_SLOW


@pytest.mark.parametrize(("budget", "order"), [(600, "ababab"), (1e-9, "ab")])
def test_runs_are_interleaved_within_the_budget(budget, order, tmp_path):
    log = tmp_path / "log"
    jobs = [python_job(f"open({str(log)!r}, 'a').write({label!r})", label) for label in "ab"]
    measure("test", jobs, Effort(runs=3, budget=budget, limit=600))
    assert log.read_text() == order


def test_peak_memory_is_the_childs_own():
    ballast = b"x" * 100_000_000
    small, large = measure("test", [python_job("pass"), python_job("b'x' * 100_000_000")], ONCE)
    assert small.peak_bytes < len(ballast) < large.peak_bytes


def test_a_program_gets_a_clean_environment_and_its_runners_variables(monkeypatch):
    monkeypatch.setenv("NODE_EXTRA_CA_CERTS", "certificates.pem")
    code = "import os; print(os.getenv('NODE_EXTRA_CA_CERTS'), os.getenv('ASKED'))"
    assert_passes(python_job(code, expected="None yes", environment={"ASKED": "yes"}))


def test_median_and_spread():
    series = Series("fib", "a", [5.0, 1.0, 2.0])
    assert (series.median, series.spread) == (2.0, 2.0)


def test_table_has_ratios_and_their_geometric_mean():
    comparison = comparison_of("peers", {"a": {"x": 1, "y": 2, "z": 1}, "b": {"x": 2, "y": 16, "z": None}})
    lines = [" ".join(line.split()) for line in tables.comparison_text(comparison).splitlines()]
    assert "| y | 2.000 | 16.000 (0.12) |" in lines
    assert "| geometric mean | | (0.25) |" in lines
    assert "- z on b: failed (exit code 1)" in lines


def test_verdicts_against_peers():
    peers = comparison_of("peers", {"smilang-c": {"x": 1, "y": 2}, "node": {"x": 8, "y": 1}, "pypy3": {"x": 1, "y": 2}})
    assert verdict_on("time of node", peers) == ("0.50 (geometric mean of 2)", True)
    assert verdict_on("time of pypy3", peers) == ("1.00 (geometric mean of 2)", False)
    assert verdict_on("the fastest peer", peers) == ("y 2.00, x 1.00", False)


def test_a_failed_program_misses_the_target():
    peers = comparison_of("peers", {"smilang-c": {"x": 1, "y": None}, "node": {"x": 10, "y": 10}})
    assert verdict_on("time of node", peers) == ("0.10 (geometric mean of 1); smilang-c did not finish y", False)


def test_the_jit_is_judged_against_the_fastest_engine():
    jit = comparison_of("jit", {"smilang-c": {"sat": 1}, "stack": {"sat": 30}})
    engines = comparison_of("engines", {"stack": {"sat": 2}, "context": {"sat": 1}})
    assert verdict_on("0.05", jit) == ("0.033 (geometric mean of 1)", True)
    assert verdict_on("0.05", jit, engines) == ("0.067 (geometric mean of 1)", False)


def test_verdicts_on_are_we_fast_yet():
    times = {"smilang-c": {"x": 1, "y": 3}, "node": {"x": 12, "y": 1}, "luajit": {"x": 1, "y": 9}}
    one, ten = comparison_of("awfy-one", times), comparison_of("awfy-ten", times)
    assert verdict_on("ten iterations: at most 0.8 of the time of node", ten) == ("0.50 (geometric mean of 2)", True)
    assert verdict_on("at most 0.5 of the time of luajit", one, ten) == ("0.58 (geometric mean of 2)", False)
    assert verdict_on("at most 1.0 of the time of luajit", one, ten) == ("0.58 (geometric mean of 2)", True)
    assert verdict_on("2.5 times", one, ten) == ("y 3.00, x 1.00", False)
    ten.find("y", "smilang-c").peak_bytes *= 2
    assert verdict_on("peak memory", ten) == ("y 2.00, x 1.00", False)


def test_the_gain_of_the_jit_is_scaled_up_only_if_it_was_not_measured():
    one = comparison_of("awfy-one", {"stack": {"x": 3}, "cpython": {"x": 2}})
    one.find("x", "stack").iterations = [[2]]
    ten = comparison_of("awfy-ten", {"smilang-c": {"x": 1}})
    figure, met = verdict_on("0.05", one, ten)
    assert figure.startswith("0.048") and "scaled up" in figure and met
    assert verdict_on("CPython", one, ten) == ("1.50 (geometric mean of 1)", False)
    measured = comparison_of("awfy-interpreters", {"smilang-c": {"x": 1}, "stack": {"x": 19}})
    assert verdict_on("0.05", one, ten, measured) == ("0.053 (geometric mean of 1)", False)


def test_each_realistic_program_is_judged_against_its_own_fastest_peer():
    times = {"smilang-c": {"x": 1, "y": 2}, "node": {"x": 2, "y": 100}, "luajit": {"x": 100, "y": 1}}
    realistic = comparison_of("realistic", times)
    assert verdict_on("0.85", realistic) == ("1.00 (geometric mean of 2)", False)
    assert verdict_on("1.5 times", realistic) == ("y 2.00, x 0.50", False)


def test_verdicts_on_the_applications():
    times = {"smilang-c": {"x": 1, "diff": 3}, "node": {"x": 3, "diff": 1}, "stack": {"x": 10, "diff": 2}}
    small, full = comparison_of("applications-small", times), comparison_of("applications-full", times)
    assert verdict_on("smilang-nojit", small, full) == ("diff 1.50, x 0.10", False)
    assert verdict_on("sizes: at most 1.2", small, full) == ("1.00 (geometric mean of 2)", True)
    assert verdict_on("held out", small, full) == ("3.00 (geometric mean of 1)", False)
    assert verdict_on("2 times node", small, full) == ("diff 3.00, x 0.33", False)


def test_a_threshold_may_change_a_time_in_neither_direction():
    times = {"smilang-c": {"x": 1}, "half-threshold": {"x": 0.6}, "double-threshold": {"x": 1.2}}
    assert verdict_on("halving", comparison_of("threshold", times)) == ("x -40%", False)
    assert verdict_on("doubling", comparison_of("awfy-threshold", times)) == ("x +20%", True)


def test_a_run_that_is_mostly_start_up_is_pointed_out():
    start_up = comparison_of("start-up", {"node": {"fib": 0.05}})
    peers = comparison_of("peers", {"node": {"x": 1, "y": 0.25}})
    assert verdict_on("start-up", start_up, peers) == ("y on node 0.20, x on node 0.05", False)


def test_the_default_threshold_is_found_in_the_source():
    assert default_threshold() > 1


def test_a_probe_that_fails_misses_its_target():
    bench = targets.Bench({"smilang-c": python_job("print(2)").runner}, ONCE)
    (verdict,) = targets.run_probes(bench, ["start-up"])
    assert verdict.met is False
    assert "printed '2' instead of '1'" in verdict.figure


def test_an_extra_runner_has_an_environment_and_arguments():
    runner = parse_runner("eager=A=1 B='x y' ./smilang-c --jit threshold=1")
    assert runner == Runner("eager", ("./smilang-c", "--jit", "threshold=1"), environment={"A": "1", "B": "x y"})
    with pytest.raises(HarnessError, match="--also takes"):
        parse_runner("./smilang-c")


def test_a_runner_that_is_absent_and_one_that_lies(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("SMILANG_C", str(tmp_path / "absent"))
    right = next(program.full.result for program in SUITE if program.name == "fib")
    arguments = ["quick", "--only", "fib", "--runs", "1", "--runners", "smilang-c"]
    for label, answer in [("honest", right), ("liar", 56)]:
        arguments += ["--also", f"{label}={shlex.quote(sys.executable)} -c print({answer})"]
    assert main([*arguments, "--output", str(tmp_path)]) == 1
    printed = capsys.readouterr().out
    assert "Skipping smilang-c: absent was not found." in printed
    assert f"liar: wrong result (printed '56' instead of '{right}')" in printed
    (saved,) = Record.load(tmp_path / "quick.json").comparisons
    assert [series.state for series in saved.series] == [OK, WRONG]


def mock_binary(path, script):
    """A stand-in for one of our binaries, which notes its arguments in the file `log` beside it."""
    path.parent.mkdir(exist_ok=True)
    path.write_text(f'#!/bin/sh\n[ "$1" = --version ] && exit\necho "$*" >> "$(dirname "$0")/log"\n{script}\n')
    path.chmod(0o755)
    return str(path)


def mock_checkout(folder):
    for harness in awfy.HARNESSES.values():
        (folder / "benchmarks" / harness).parent.mkdir(parents=True)
        (folder / "benchmarks" / harness).touch()
    return str(folder)


def test_awfy_keeps_the_time_of_each_iteration(tmp_path):
    pytest.importorskip("matplotlib")
    mock_binary(tmp_path / "smilang-c", 'for i in $(seq "$5"); do echo "$4: iterations=1 runtime: ${i}000us"; done')
    arguments = ["awfy", mock_checkout(tmp_path), "--only", "CD,List", "--skip", "smilang-c:List", "--runs", "1"]
    assert main([*arguments, "--runners", "smilang-c", "--binaries", str(tmp_path), "--output", str(tmp_path)]) == 0
    start = f"{HERE / 'awfy.smi'} --load {tmp_path / 'benchmarks' / 'Smalltalk'}"
    assert (tmp_path / "log").read_text().splitlines() == [f"{start} CD 1 250", f"{start} CD 10 250"]
    one, ten = Record.load(tmp_path / "awfy.json").comparisons
    assert one.series[0].median_iterations == [0.001]
    assert ten.series[0].median_iterations == [each / 1000 for each in range(1, 11)]
    assert [path.stem for path in tmp_path.glob("*warm-up.png")] == ["awfy-ten-warm-up"]


def test_awfy_times_the_som_programs_against_their_twins(tmp_path, capsys):
    mock_binary(tmp_path / "smilang-c", 'for i in $(seq 10); do echo "CD: iterations=1 runtime: 5us"; done')
    arguments = ["awfy", mock_checkout(tmp_path), "--only", "CD", "--parts", "som", "--runs", "1"]
    arguments += ["--binaries", str(tmp_path), "--output", str(tmp_path)]
    assert main(arguments) == 2 and "--som FOLDER" in capsys.readouterr().err
    programs, library = tmp_path / "benchmarks" / "SOM", tmp_path / "Smalltalk"
    for folder in (programs / "Core", library):
        folder.mkdir()
    (library / "Object.som").touch()
    assert main([*arguments, "--som", str(tmp_path)]) == 0 and "1.3 of the time of their" in capsys.readouterr().out
    assert f"som -cp {programs}/Core:{library} {programs}/Harness.som CD 10 250\n" in (tmp_path / "log").read_text()


def test_awfy_wants_every_iteration_verified(tmp_path, capsys):
    mock_binary(tmp_path / "smilang-c", 'echo "CD: iterations=1 runtime: 5us"')
    arguments = ["awfy", mock_checkout(tmp_path), "--only", "CD", "--parts", "ten", "--runners", "smilang-c"]
    assert main([*arguments, "--binaries", str(tmp_path), "--output", str(tmp_path)]) == 1
    assert "wrong result (verified 1 of 10 results)" in capsys.readouterr().out


def test_continuations_go_no_deeper_once_their_memory_is_over_the_target():
    greedy = python_job("import sys; n = int(sys.argv[-1]); b'x' * (min(n, 1600) ** 2 * 90); print(n)").runner
    bench = targets.Bench(dict.fromkeys(["smilang-c", "stack", "context"], greedy), ONCE)
    assert next(targets.continuations(bench)).met is False
    assert max(int(each.case.split()[-1]) for each in bench.measured) < 2000


def test_the_threshold_is_halved_and_doubled(tmp_path):
    mock_binary(tmp_path / "smilang-c", "echo 669")
    arguments = ["threshold", "--only", "sieve", "--threshold", "311", "--runs", "1"]
    assert main([*arguments, "--binaries", str(tmp_path), "--output", str(tmp_path)]) == 0
    options = [line.partition(str(HERE))[0] for line in (tmp_path / "log").read_text().splitlines()]
    assert options == ["", "--jit threshold=155 ", "--jit threshold=622 "]


def test_the_applications_run_at_a_tenth_of_their_size_at_it_and_at_five_times_it(tmp_path):
    assert all(each.small.size * 50 == each.full.size * 5 == each.long.size for each in APPLICATIONS)
    mock_binary(tmp_path / "smilang-c", "echo 0")
    arguments = ["applications", "--only", "held-out", "--runners", "smilang-c", "--binaries", str(tmp_path)]
    assert main([*arguments, "--output", str(tmp_path)]) == 1
    runs = [line.rpartition("/")[2] for line in (tmp_path / "log").read_text().splitlines()]
    assert runs[::2] == ["query.smi 200", "query.smi 2000", "query.smi 10000"]
    assert runs[1::2] == ["diff.smi 30", "diff.smi 300", "diff.smi 1500"]


@pytest.mark.parametrize(("name", "words"), [("peers", "deep on luajit: unable"), ("targets", "live generators")])
def test_results_saved_by_the_first_release_still_open(name, words, tmp_path, capsys):
    sample = ROOT / "tests" / "benchmarks" / "samples" / f"benchmark-{name}.json"
    assert main(["report", str(sample), "--output", str(tmp_path)]) == 0
    assert words in capsys.readouterr().out


def test_report_draws_saved_results(tmp_path, capsys):
    pytest.importorskip("matplotlib")
    peers = comparison_of("peers", {"smilang-c": {"x": 1, "y": 2}, "node": {"x": 8, "y": 1}})
    warm_up = comparison_of("warm-up-x", {"smilang-c": {"1": 1, "10": 2}})
    Record("bench", {"machine": "abacus"}, [peers, warm_up], verdicts.judge([peers])).save(tmp_path / "all.json")
    assert main(["report", str(tmp_path / "all.json"), "--output", str(tmp_path)]) == 0
    assert "8.000 (0.12)" in capsys.readouterr().out
    assert {path.stem for path in tmp_path.glob("*.png")} == {"peers-time", "peers-memory", "warm-up"}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["peers", "--only", "fob"], "there is no program 'fob'"),
        (["peers", "--runners", "perl"], "there is no runner 'perl'"),
        (["peers", "--skip", "node"], "--skip takes a RUNNER:PROGRAM"),
        (["applications", "--sizes", "huge"], "there is no size 'huge'"),
        (["awfy", ""], "make bench-awfy AWFY=folder"),
        (["awfy", "absent"], "it has no benchmarks/Smalltalk/Harness.som"),
        (["report", __file__], "is not a file of benchmark results"),
    ],
)
def test_wrong_usage_names_its_cause(arguments, message, capsys):
    assert main(arguments) == 2
    assert message in capsys.readouterr().err

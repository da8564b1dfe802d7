"""`inspect`, `distance` and `sort`, and what all commands share."""

import os
import subprocess
import sys

import pytest

from bpgraph import SignedReversal
from bpgraph.cli.main import COMMANDS
from tests import oracle
from tests.strategies import FIGURE_2, MOUSE


def test_inspect_figure_2(cli):
    (record,) = cli("inspect", *FIGURE_2, "--json").records
    assert (record["permutation"], record["simple"], record["lower_bound"]) == (list(FIGURE_2), False, 7)
    assert record["cycles"][1] == {"positions": [14, 15], "length": 1, "oriented": False}
    first = record["components"][0]
    assert (first["cycles"], first["extent"], first["oriented"], first["minimal"]) == ([0], [0, 17], True, False)


def test_inspect_names_hurdles_and_never_calls_the_bound_exact(cli):
    out = cli("inspect", "2 4 3 5 1 6 8 10 9 11 7 12 14 16 15 17 13").out
    assert (out.count("super-hurdle"), out.count("a fortress")) == (3, 1)
    assert "flips: at least" in out


def test_the_human_mouse_order_takes_15_flips(cli):
    (record,) = cli("sort", *MOUSE, "--json").records
    assert (record["model"], record["lower"], record["optimal"]) == ("prefix-signed-reversal", 15, True)
    assert len(record["moves"]) == 15
    assert oracle.sorts(MOUSE, [SignedReversal(*move) for move in record["moves"]], "psrd")


@pytest.mark.parametrize("arguments", [("-3", "1", "-2"), ("-3 1 -2",), ("--", "-3", "1", "-2"), ("-3,1,-2",)])
def test_negative_elements_are_not_options(cli, arguments):
    assert cli("inspect", "--json", *arguments).records[0]["permutation"] == [-3, 1, -2]


def test_a_batch_answers_in_order(cli):
    records = cli("distance", "--file", "-", "--model", "srd", "--json", stdin="2 1\n1 2\n-1 2\n").records
    assert [(r["model"], r["lower"], r["upper"], r["exact"]) for r in records] == [
        ("signed-reversal", d, d, True) for d in (3, 0, 1)
    ]


def test_bounds_are_never_shown_as_a_distance(cli):
    assert "exact distance unknown" in cli("distance", *MOUSE, "--time-limit", 0).out
    assert "not proven optimal" in cli("sort", *MOUSE, "--time-limit", 0).out


def test_first_moves(cli):
    assert cli("sort", "2 -1", "--model", "srd", "--first-moves", "--json").records[0]["first_moves"] == [
        [1, 1],
        [1, 2],
    ]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("sort", 1, 2, 2), "2 repeats"),
        (("sort",), "no permutation"),
        (("distance", -1, 2, "--model", "reversal"), "no signs"),
        (("distance", 1, "--model", "waffle"), "unknown model"),
        (("distance", 1, "--time-limit", -1), "time limit"),
        (("distance", 1, "--jobs", -1), "jobs"),
        (("inspect", 1, "--jsno"), "--jsno"),
        (("flip", 1), "No such command"),
    ],
)
def test_bad_input_is_one_line_and_status_2(cli, arguments, cause):
    outcome = cli(*arguments)
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert cause in outcome.err


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help(cli, command):
    outcome = cli(command, "--help")
    assert (outcome.status, outcome.out.startswith(f"Usage: bpgraph {command}")) == (0, True)


def test_redirected_output_is_utf_8_in_any_locale():
    environment = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = subprocess.run([sys.executable, "-m", "bpgraph", "distance", "-1"], env=environment, capture_output=True)
    assert done.stdout.decode() == "⟨-1⟩  1 flip, proven\n"


def test_first_moves_that_stay_unproven_do_not_cost_the_scenario(cli):
    result = cli("sort", "-7 3 -1 4 2 8 -6 -5", "--first-moves", "--time-limit", 0, "--json")
    (record,) = result.records
    assert (result.status, record["lower"], "first_moves" in record) == (1, 7, False)
    assert "the optimal moves are unknown" in result.err


def test_an_options_value_may_look_like_a_negative_number(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert cli("draw", "--title", "-2 -1", -2, -1, "-o", "-1.svg").status == 0
    assert 'aria-label="-2 -1"' in (tmp_path / "-1.svg").read_text("utf-8")

"""The command's output, its refusals and its limits."""

import csv
import io
import json
import os
import pty
import re
import subprocess
import sys
import termios
from pathlib import Path

import pytest
import sympy
from support import ROOT, shell

import klfig
from klfig import limits


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("poly 11 211", "11 has 2, 211 has 3"),
        ("poly 11 2x", "letter 'x'"),
        ("poly 11 21 -m 0", "m must be at least 1"),
        ("poly 11 21 -m two", "not a valid integer"),
        ("poly 11 21 --sign 0", "the sign is"),
        ("poly 11 21 --method links", "P- only"),
        ("poly 11 21 --method tree --sign -", "P+ only"),
        ("poly 11 21 --count --factor", "--count takes no"),
        ("poly 11", "Missing argument 'BETA'"),
        ("poly 11 21 --format json -o p.txt", "disagrees"),
        ("polly 11 21", "No such command"),
        ("basis 21 -m 1 --factorized", "Case A only"),
        ("basis 21 --blocks", "C- only"),
        ("table 0", "N must be at least 1"),
        ("list labellings 11 21 --rule II", "Rule I only"),
        ("list strips 11 21 --rule III", "one of I, II"),
        ("draw strips 111111 211212 --index 9", "numbered 1 to 8"),
        ("draw tree 111111 211212 --index 0", "numbered 1 to 8"),
        ("draw strips 111111 211212 --sign minus", "no configuration that keeps Rule II"),
        ("draw strips 21 12", "21 is not below 12"),
        ("draw bijection 21 12", "its prefix 2 has more 2s than 1"),
        ("draw inversion 11 22 21", "22 is not below 21"),
        ("gallery 21 12 -o g.pdf", "21 is not below 12"),
        ("gallery 11 21 -n 2", "give one of the three"),
        ("gallery 11", "give one of the three"),
        ("draw strip UDD", "step 3 goes below"),
        ("draw action 3 21", "i runs from 1 to N = 2"),
        ("draw action 1 11 --sign +", "M- only"),
        ("draw bruhat 3 --poly 21", "N = 3"),
        ("draw links 21 --scale nan", "the scale is"),
        ("draw links 1^{128} --scale 10", "TeX stops near"),
        ("draw links 21 -o f.gif", "must end in one of"),
        ("draw links 21 -o nowhere/f.tex", "no folder nowhere"),
        ("judge --file nothing.txt", "cannot read nothing.txt"),
        ("sync nothing", "no LaTeX file nothing.tex"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(cli, here, line, said):
    result = cli(line)
    assert result.refused(said), result
    assert not os.listdir(here)


def test_an_incomparable_pair_gives_zero_and_an_empty_list(cli):
    assert cli("poly 21 12") == cli("poly 21 12 --count") == (0, "0\n", "")
    assert json.loads(cli("poly 21 12 --format json").out)["terms"] == []
    assert cli("list strips 21 12") == cli("list labellings 21 12") == (0, "", "")


def test_the_formats_of_a_table_agree(cli):
    entries = json.loads(cli("table 4 --format json").out)["entries"]
    expected = [(e["alpha"], e["beta"], klfig.Polynomial(e["terms"]).sympy()) for e in entries]
    assert cli("table 4 -o t.csv") == (0, "", "")
    for rows in (
        list(csv.reader(io.StringIO(Path("t.csv").read_text())))[1:],
        [line.split(" ", 2) for line in cli("table 4").out.splitlines()],
    ):
        assert [(a, b, sympy.sympify(p)) for a, b, p in rows] == expected


@pytest.mark.parametrize("options", ["", "-m 1", "--sign - --rule I", "--sign -"])
def test_list_and_draw_share_one_order(cli, options):
    pair = f"11211 22122 {options}" if options == "--sign -" else f"11112 22121 {options}"
    lines = [json.loads(line) for line in cli(f"list strips {pair} --format json").out.splitlines()]
    assert [line["index"] for line in lines] == list(range(1, len(lines) + 1)) != []
    rows = list(csv.DictReader(io.StringIO(cli(f"list strips {pair} --format csv").out)))
    for line, row in zip(lines, rows, strict=True):
        drawn = json.loads(cli(f"draw strips {pair} --index {line['index']} --format json").out)
        assert (drawn["strips"], drawn["terms"]) == (line["strips"], line["terms"])
        assert row["weight"] == str(klfig.Polynomial(line["terms"]))
        assert json.loads(json.dumps(klfig.judge(row["strips"].split()).strips)) == line["strips"]


def test_the_json_of_a_basis(cli):
    plain = json.loads(cli("basis 12 --sign - --format json").out)
    assert plain["coefficients"] == {"11": [[0, -1, 1]], "12": [[0, 0, 1]]}
    factors = json.loads(cli("basis 21 --factorized --format json").out)["factors"]
    assert factors == [{"i": 1, "p": 1}, {"i": 2, "p": 2}]
    blocks = json.loads(cli("basis 21 --sign - --blocks --format json").out)["blocks"]
    assert [(b["kind"], b["points"]) for b in blocks] == [("arc", [1, 2])]


@pytest.mark.parametrize(
    ("line", "size", "variable"),
    [
        ("poly 1^{999999999} 2", "999,999,999", "LENGTH"),
        ("table 999999999999", "999,999,999,999", "LENGTH"),
        ("table 40", "about 10^23", "ENTRIES"),
        ("table 13 -o t.json", "20,058,300", "ENTRIES"),
        ("table 40 --sign -", "entries", "ENTRIES"),
        ("table 9 -o t.pdf", "92,378", "ROWS"),
        ("gallery -n 30 -o g.pdf", "at least", "PICTURES"),
        ("gallery -n 30 --limit 5 -o g.html", "at least", "PICTURES"),
        ("gallery -n 8 -o g.pdf", "--limit", "PICTURES"),
        ("gallery -n 7 --plain-tikz", "drop --plain-tikz", "TIKZ_BOXES"),
        ("gallery 1^{30} 2^{12}1^{18} -o g.pdf", "86,493,225", "PICTURES"),
        ("gallery 1^{60} 2^{30}1^{30} --limit 9000", "--limit", "GALLERY_BOXES"),
        ("draw bruhat 9", "512", "VERTICES"),
        ("draw shape 2^{128}", "8,256", "BOXES"),
        ("draw strips 1^{12} 222112112121 --all", "one --index", "BOXES"),
        ("draw shape 22 --dpi 99999 -o f.png", "pixels", "PIXELS"),
        ("basis 2^{40}", "1,099,511,627,776", "TERMS"),
        ("draw action 1 2^{40}", "terms", "TERMS"),
        ("poly 1^{20} 2^{20} --method hecke", "20 letters", "HECKE"),
        ("poly 1^{30} 2^{12}1^{18} --method strips", "86,493,225", "SEARCH"),
        ("list strips 1^{30} 2^{12}1^{18} -o l.txt", "86,493,225", "ENTRIES"),
        ("poly 1^{60} 2^{30}1^{30} --factor", "13,516", "FACTOR"),
        ("check 9", "9 letters", "CHECK"),
    ],
)
def test_a_job_past_a_limit_is_refused_under_a_memory_cap(here, line, size, variable):
    words = " ".join(f"'{word}'" for word in line.split())
    cap = "ulimit -v 2000000; " if sys.platform == "linux" else ""
    done = shell(f"{cap}klfig {words}")
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert size in done.stderr and f"KLFIG_MAX_{variable}\n" in done.stderr
    assert not os.listdir(here)


def test_a_limit_can_be_raised_and_depth_is_no_limit(cli, monkeypatch):
    pair = "1^{2402}", "2 1^{1200} 2^{1200} 2"  # arcs nested past Python's recursion limit
    assert cli("poly", *pair).refused("2,402", "KLFIG_MAX_LENGTH")
    monkeypatch.setenv("KLFIG_MAX_LENGTH", "2500")
    assert cli("poly --count", *pair) == (0, "1201\n", "")
    assert cli("draw tree --format svg --index 600", *pair).out.count("<circle") == 1201
    monkeypatch.setenv("KLFIG_MAX_LENGTH", "many")
    assert cli("poly 1 2").refused("must be a positive integer")


def test_the_manual_states_every_limit():
    stated = re.findall(
        r"^\| `(KLFIG_\w+)` \| ([\d,]+) ", (ROOT / "docs/limits.md").read_text(), re.M
    )
    known = [limit for limit in vars(limits).values() if isinstance(limit, limits.Limit)]
    assert sorted(stated) == sorted((limit.variable, f"{limit.default:,}") for limit in known)


@pytest.mark.parametrize(
    "line", ["list strips '1^{40}' '2^{16}(112)^{8}'", "table 10", "gallery -n 5"]
)
def test_a_pipe_into_head_ends_quietly(line):
    done = shell(f"klfig {line} | head -1")
    assert (done.returncode, done.stdout.count("\n"), done.stderr) == (0, 1, "")


def test_progress_shows_on_a_terminal_only():
    program = (
        "from klfig import progress; progress.DELAY = 0; from klfig.cli.main import main; main()"
    )
    command = [sys.executable, "-c", program, "table", "3"]
    assert subprocess.run(command, capture_output=True, check=True).stderr == b""
    reader, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=terminal, check=True)
    os.set_blocking(reader, False)
    assert b"rows:" in os.read(reader, 4096)


def test_a_figure_imports_nothing_slow():
    program = "import sys, klfig; klfig.draw.links('21').tikz(); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout
    assert "jinja2" in loaded and not {"sympy", "pylatex", "tqdm", "pypdfium2"} & set(
        loaded.split()
    )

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
from functools import cache
from itertools import product
from pathlib import Path

import pytest
import sympy
from support import ROOT, pairs, sampled, shell

import klfig
from klfig import limits
from klfig.maths import hecke
from klfig.maths.words import MINUS, PLUS, words_below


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
        ("basis 21 --blocks --v --sign -", "only one of --factorized, --blocks and --v"),
        ("basis 21 --factorized --type A1/1", "types B and C"),
        ("poly 11 21 --q --v", "give --q or --v"),
        ("poly 11 21 --count --v", "--count takes no"),
        ("poly 11 22 --type D2 -m 2", "leave out -m"),
        ("poly 0 1 --notation partition", "give a --type"),
        ("table 2 --q --v --format latex", "give --q or --v"),
        ("table", "give N"),
        ("table 4 --type D5", "have 5 letters, not 4"),
        ("judge 4,1 --type A3/2", "(4, 1) is outside the rectangle"),
        ("draw strips 2 1 --type D4 --notation partition", "2 is not below 1"),
        ("draw strips 0 1 --type D4 --notation partition --index 2", "of the pair 0 ≤ 1"),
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
    assert cli("poly 211 122") == cli("poly 211 122 --count") == (0, "0\n", "")
    assert json.loads(cli("poly 211 122 --format json").out)["terms"] == []
    assert cli("list strips 211 122") == cli("list labellings 211 122") == (0, "", "")


T, T_N = sympy.symbols("t t_N")
IN_T = {"q": T**2, "q_N": T_N**2, "v": 1 / T, "v_N": 1 / T_N}


@cache
def read_back(text, letter="t"):
    """A printed polynomial, which may use only that letter, as one in t and t_N."""
    assert set(re.findall("[a-z]", text)) <= {letter}, text
    return sympy.expand(sympy.sympify(text, locals=IN_T))


@cache
def of_terms(terms):
    return sympy.Add(*(c * T**i * T_N**j for i, j, c in terms))


def from_json(terms):
    return of_terms(tuple(map(tuple, terms)))


def case(sign, m):
    return f"--sign {'+' if sign == PLUS else '-'}" + (f" -m {m}" if m else "")


every_case = pytest.mark.parametrize(("sign", "m"), list(product((PLUS, MINUS), (None, 1, 2))))


@every_case
@pytest.mark.parametrize("letter", "tqv")
def test_a_table_reads_back_as_the_definition(cli, sign, m, letter):
    def entry(alpha, beta):
        in_basis = hecke.basis(beta, sign, m)[alpha]
        return in_basis if letter == "v" else hecke.polynomial(alpha, beta, sign, m)

    kept = [(a, b) for a, b in pairs(4) if a in hecke.basis(b, sign, m)]
    expected = [(a, b, of_terms(entry(a, b).terms)) for a, b in kept]
    line = f"table 4 {case(sign, m)} {'' if letter == 't' else f'--{letter}'}"
    assert cli(f"{line} -o t.csv") == (0, "", "")
    for rows in (
        list(csv.reader(io.StringIO(Path("t.csv").read_text())))[1:],
        [each.split(" ", 2) for each in cli(line).out.splitlines()],
    ):
        assert [(a, b, read_back(p, letter)) for a, b, p in rows] == expected
    stored = json.loads(cli(f"{line} --format json").out)
    assert (stored["sign"], stored["m"], stored["N"]) == (case(sign, m)[7], m, 4)
    assert [(e["alpha"], e["beta"], from_json(e["terms"])) for e in stored["entries"]] == expected
    if letter == "v":
        assert [read_back(e["text"], "v") for e in stored["entries"]] == [p for *_, p in expected]


@every_case
def test_polynomials_bases_and_lists_read_back_as_the_definition(cli, sign, m):
    def rows(line, form):
        return cli(f"{line} {case(sign, m)} --format {form}").out.splitlines()

    beta = "2122"
    vector = {alpha: of_terms(c.terms) for alpha, c in hecke.basis(beta, sign, m).items()}
    element = sum(c * sympy.Symbol(f"m_{alpha}") for alpha, c in vector.items())
    for flag in "", "--v":
        name, terms = "".join(rows(f"basis {beta} {flag}", "text")).split(" = ")
        assert name == f"C_{beta}^{case(sign, m)[7]}"
        assert ("v" in terms) == bool(flag)
        assert sympy.expand(sympy.sympify(terms, locals=IN_T) - element) == 0
    for alpha in words_below(beta):
        pair, p = f"{alpha} {beta}", of_terms(hecke.polynomial(alpha, beta, sign, m).terms)
        assert read_back(*rows(f"poly {pair} --factor --q", "text"), "q") == p
        assert read_back(*rows(f"poly {pair} --v --factor", "text"), "v") == vector.get(alpha, 0)
        assert from_json(map(int, r) for r in csv.reader(rows(f"poly {pair}", "csv")[1:])) == p
        for what in ["strips", "labellings"][: 2 if sign == PLUS else 1]:
            line = f"list {what} {pair}"
            assert sum(read_back(row.split("  ")[1]) for row in rows(line, "text")) == p
            assert sum(read_back(row["weight"]) for row in csv.DictReader(rows(line, "csv"))) == p
            assert sum(from_json(json.loads(row)["terms"]) for row in rows(line, "json")) == p


def test_the_positions_of_labels_are_up_steps_of_the_lower_path(cli):
    for sign, lower, up in ("+", "22121", "1"), ("-", "12112", "2"):
        row = cli(f"list labellings 12112 22121 --sign {sign} --limit 1").out.split()[2:]
        assert {int(each.split(":")[0]) for each in row} == {
            i for i, letter in enumerate(lower, 1) if letter == up
        }


@pytest.mark.parametrize(
    ("line", "ignored"),
    [
        ("poly 11 21 --format csv", "--q"),
        ("poly 11 21 --format csv", "--factor"),
        ("draw links 21 --format svg", "--standalone"),
        ("draw links 21 --format json", "--self-contained"),
        ("draw links 21", "--dpi 600"),
    ],
)
def test_an_option_that_the_format_does_not_need_is_silent(cli, line, ignored):
    assert cli(f"{line} {ignored}") == (0, cli(line).out, "")


def test_judge_reads_steps_by_the_sign_and_whole_numbers_however_written(cli):
    Path("steps.txt").write_text("1,0:21\n")
    Path("floats.json").write_text('{"format": 1.0, "strips": [[[1.0, 0.0], [2e0, 1], [3, -0.0]]]}')
    Path("half.json").write_text("[[[1.5, 0], [1e999, 0]]]")
    Path("sheet.csv").write_text('"1.0","0.0","2","1","3","0"\r\n,,,,,\r\n')
    expected = cli("judge 1,0:UD --sign -")
    assert expected.status == 0
    assert cli("judge 1,0:21").status == 1
    for strips in "1,0:21", "--file steps.txt", "--file floats.json", "--file sheet.csv":
        assert cli(f"judge {strips} --sign -") == expected
    assert klfig.labellings("1212", "2211", sign="-").from_strips(["1,0:21"]).index == 2
    assert cli("judge 1.05,0").refused("cannot read the strip")
    assert cli("judge --file half.json").refused("cannot read the strip")


@pytest.mark.parametrize("options", ["", "-m 1", "--sign - --rule I", "--sign -"])
def test_list_and_draw_share_one_order(cli, options):
    pair = f"11211 22122 {options}" if options == "--sign -" else f"11112 22121 {options}"
    lines = [json.loads(line) for line in cli(f"list strips {pair} --format json").out.splitlines()]
    assert [line["index"] for line in lines] == list(range(1, len(lines) + 1)) != []
    rows = list(csv.DictReader(io.StringIO(cli(f"list strips {pair} --format csv").out)))
    for line, row in zip(lines, rows, strict=True):
        drawn = json.loads(cli(f"draw strips {pair} --index {line['index']} --format json").out)
        assert (drawn["strips"], drawn["terms"]) == (line["strips"], line["terms"])
        assert row["weight"].strip("()") == str(klfig.Polynomial(line["terms"]))
        assert json.loads(json.dumps(klfig.judge(row["strips"].split()).strips)) == line["strips"]


def test_the_json_of_a_basis(cli):
    plain = json.loads(cli("basis 12 --sign - --format json").out)
    assert plain["coefficients"] == {"11": [[0, -1, 1]], "12": [[0, 0, 1]]}
    factors = json.loads(cli("basis 21 --factorized --format json").out)["factors"]
    assert factors == [{"i": 1, "p": 1}, {"i": 2, "p": 2}]
    blocks = json.loads(cli("basis 21 --sign - --blocks --format json").out)["blocks"]
    assert [(b["kind"], b["points"]) for b in blocks] == [("arc", [1, 2])]


@sampled(6)
@pytest.mark.parametrize(
    ("line", "size", "variable"),
    [
        ("poly 1^{999999999} 2", "999,999,999", "LENGTH"),
        ("table 999999999999", "999,999,999,999", "LENGTH"),
        ("table 40", "about 10^23", "ENTRIES"),
        ("table 13 -o t.json", "20,058,300", "ENTRIES"),
        ("table 40 --sign -", "entries", "ENTRIES"),
        ("table --type A19/10", "type A19/10", "ENTRIES"),
        ("basis 2^{20}1^{20} --type A39/20 --sign -", "1,048,576", "TERMS"),
        ("table 9 -o t.pdf", "92,378", "ROWS"),
        ("gallery -n 30 -o g.pdf", "at least", "PICTURES"),
        ("gallery -n 30 --limit 5 -o g.html", "at least", "PICTURES"),
        ("gallery -n 8 -o g.pdf", "--limit", "PICTURES"),
        ("gallery -n 7", "--no-plain-tikz", "TIKZ_BOXES"),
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
    assert size in done.stderr
    assert f"KLFIG_MAX_{variable}\n" in done.stderr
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


@sampled(1)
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
    assert "jinja2" in loaded
    assert not {"sympy", "pylatex", "tqdm", "pypdfium2"} & set(loaded.split())


def test_csv_ignores_q_even_beside_v(cli):
    ignored, plain = (cli(f"poly 11 21 --v --format csv {q}") for q in ("--q", ""))
    assert (ignored.status, ignored.out) == (0, plain.out)

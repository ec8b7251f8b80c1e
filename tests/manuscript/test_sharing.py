"""However two folders share a generated file, a sync drops only its own manuscript's answers."""

import os
import random
import re
import shutil
from pathlib import Path

import pytest
from support import document, sampled

import klfig
from klfig.manuscript import dropped, generated
from klfig.system import locks

NAME = generated.NAME


def record_of(numbers):
    lines = (f"{m:032X} poly [] 4 [] 1 2 -m {m}\n" for m in sorted(numbers))
    return f"klfig record 3\n{''.join(lines)}whole\n"


def sync(manuscript, numbers):
    """Leave what a whole and clean run of LaTeX would, and sync its record."""
    manuscript.write_text(document(" ".join(rf"$\klpoly{{1 2 -m {m}}}$" for m in numbers)))
    manuscript.with_suffix(".klq").write_text(record_of(numbers))
    manuscript.with_suffix(".log").write_text(f"**{manuscript.name}\n(./klfig.sty)\n")
    klfig.sync(manuscript.with_suffix(".klq"), folder=manuscript.parent)


def answered(folder):
    return {int(m) for m in re.findall(r"klfig poly 1 2 -m (\d+)", (folder / NAME).read_text())}


def link_the_file(old, new):
    (new / NAME).symlink_to(os.path.relpath(old / NAME, new))


def link_to_a_link(old, new):
    (between := Path("between.tex").absolute()).symlink_to(old / NAME)
    (new / NAME).symlink_to(between)


def link_both_to_a_third(old, new):
    (third := Path("answers.tex").absolute()).touch()
    (old / NAME).unlink()
    for folder in (old, new):
        (folder / NAME).symlink_to(third)


def link_the_other_way(old, new):
    (old / NAME).rename(new / NAME)
    link_the_file(new, old)


def link_the_folder(old, new):
    new.rmdir()
    new.symlink_to(old)


def hard_link(old, new):
    os.link(old / NAME, new / NAME)


def copy(old, new):
    shutil.copy(old / NAME, new)


WAYS = [
    link_the_file, link_to_a_link, link_both_to_a_third, link_the_other_way, link_the_folder,
    hard_link, copy,
]  # fmt: skip
CASES = [
    (share, place, name)
    for share in WAYS
    for place in ("talk", "paper/talk")
    for name in ("main.tex", "talk.tex")
    if (share, name) != (link_the_folder, "main.tex")  # That would be one manuscript.
]


@sampled(9)
@pytest.mark.parametrize(("share", "place", "name"), CASES)
def test_neither_side_loses_an_answer(here, share, place, name):
    chance = random.Random(f"{share.__name__} {place} {name}")
    paper, talk = here / "paper/main.tex", here / place / name
    for each in (paper, talk):
        each.parent.mkdir()
    uses = {paper: {1, 2, 9}}
    sync(paper, uses[paper])
    share(paper.parent, talk.parent)
    if share in (link_both_to_a_third, link_the_other_way):  # The manual asks for this.
        sync(paper, uses[paper])
    for manuscript in (talk, paper, *chance.choices([paper, talk], k=4)):
        uses[manuscript] = set(chance.sample(range(1, 8), 2))
        sync(manuscript, uses[manuscript])
        for each, numbers in uses.items():
            assert numbers <= answered(each.parent)
    if share is not link_the_other_way:
        assert 9 not in answered(paper.parent)


def test_a_record_that_came_without_its_manuscript_keeps_its_answers(here):
    (here / NAME).write_text(dropped.answer_record(record_of({1, 2}).encode()).files[NAME])
    for numbers in ({2, 3}, {4}):
        sync(here / "main.tex", numbers)
    assert answered(here) == {1, 2, 4}


def test_both_sides_of_a_link_take_the_same_lock(here, monkeypatch):
    taken, locked = [], locks.locked
    monkeypatch.setattr(locks, "locked", lambda folder: taken.append(folder) or locked(folder))
    for name in "ab":
        (here / name).mkdir()
    link_the_file(here / "a", here / "b")
    for name in "ab":
        sync(here / name / "main.tex", {1})
    assert taken == [here / "a"] * 2


def test_the_section_that_overleaf_had_for_itself_is_taken_over(here):
    sync(here / "main.tex", {1, 2})
    (here / NAME).write_text((here / NAME).read_text().replace("main.tex", "main.tex, job output"))
    sync(here / "main.tex", {1})
    assert answered(here) == {1}

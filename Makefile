# make gallery    the example galleries and the example paper, in gallery/
# make test       the tests
# make lint       ruff and mypy
# make bench      the measurements of docs/speed.md; PARTS=figures runs one part
# make pictures   redraw the manual's pictures, which are also the tests' baselines
#
# Missing TeX packages are installed on Debian. INSTALL_TEX=no declines that.

PYTHON ?= python3
BIN     = .venv/bin
KLFIG   = $(BIN)/klfig
READY   = .venv/ready
DEV     = .venv/ready-dev
SOURCES = $(wildcard klfig/*.py klfig/*/*.py templates/*.j2)

GALLERIES     = pair words figures
ASK_pair      = 111111 211212
ASK_words     = -n 4
ASK_figures   = --paper

export INSTALL_TEX
MAKEFLAGS += --no-print-directory
.DELETE_ON_ERROR:
.PHONY: gallery pdf html test lint bench pictures tex clean

# With other goals, wait for their packages: pip replaces the command while it installs them.
gallery: $(READY) tex $(if $(filter test lint pictures,$(MAKECMDGOALS)),$(DEV))
	@if sh .ci/tex check; then $(MAKE) pdf html && echo "Open gallery/pair.pdf"; \
	else $(MAKE) html && echo "There is no TeX, so open gallery/pair.html"; fi

pdf: $(GALLERIES:%=gallery/%.pdf) gallery/paper/paper.pdf
	@:
html: $(GALLERIES:%=gallery/%.html)
	@:

gallery/%.pdf: $(SOURCES) $(READY) Makefile
	$(KLFIG) gallery $(ASK_$*) -o $@
gallery/%.html: $(SOURCES) $(READY) Makefile
	$(KLFIG) gallery $(ASK_$*) -o $@
gallery/paper/paper.pdf: gallery/paper/paper.tex $(SOURCES) $(READY)
	$(MAKE) -B -C gallery/paper KLFIG=../../$(KLFIG) QUIET=yes

test: $(DEV) tex
	$(BIN)/pytest -n auto

lint: $(DEV)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# Coxeter 3 has no wheel for some systems; its rows are then reported as not measured.
bench: $(READY) tex
	-$(BIN)/pip install --quiet -e '.[coxeter]'
	$(BIN)/python benchmarks/run.py $(PARTS)

pictures: $(DEV) tex
	$(BIN)/python tests/manual.py

tex:
	@sh .ci/tex install

# An environment keeps the Python that it was made with, so one that is too old is unlinked.
RECENT = -c 'import sys; sys.exit(sys.version_info < (3, 11))'
$(READY): pyproject.toml
	@$(BIN)/python $(RECENT) 2>/dev/null && test -x $(BIN)/pip || { \
	  $(PYTHON) $(RECENT) || { echo "klfig needs Python 3.11 or later, and $(PYTHON) is not." \
	    "Name one: make $(MAKECMDGOALS) PYTHON=python3.11" >&2; exit 1; }; \
	  $(BIN)/python $(RECENT) 2>/dev/null || rm -f $(BIN)/python*; \
	  $(PYTHON) -m venv .venv; }
	$(BIN)/pip install --quiet --disable-pip-version-check -e .
	touch $@

$(DEV): $(READY)
	$(BIN)/pip install --quiet --disable-pip-version-check -e '.[dev]'
	touch $@

clean:
	rm -f gallery/*.pdf gallery/*.html
	$(MAKE) -C gallery/paper clean

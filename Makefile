# make gallery    the example galleries, paper and problem sheet, in gallery/
# make test       the tests
# make quick      the tests that need no TeX, browser or other program
# make lint       ruff and mypy
# make bench      the measurements of docs/speed.md; PARTS=figures runs one part,
#                 and PARTS=release compares with the last release
# make site       the editor, as a folder for any web host, in site/; it needs npm
# make serve      the same, served to this machine alone
# make test-site  the editor's tests in Chromium and Firefox
# make pictures   redraw the manual's pictures, which are also the tests' baselines
# make stub       write klfig/draw.pyi again, after a change to the kinds or the options
#
# Missing TeX packages are installed on Debian. INSTALL_TEX=no declines that.

PYTHON ?= python3
BIN     = .venv/bin
KLFIG   = $(BIN)/klfig
READY   = .venv/ready
DEV     = .venv/ready-dev
DRIVER  = .venv/ready-browser
TOOLS   = templates/editor/tools
FETCHED = build/editor
PORT   ?= 8000
SOURCES = $(wildcard klfig/*.py klfig/*/*.py klfig/*/*/*.py templates/*/*.j2 templates/sty/*/*.j2)

GALLERIES     = pair words figures
ASK_pair      = 111111 211212
ASK_words     = -n 4
ASK_figures   = --paper

export INSTALL_TEX
MAKEFLAGS += --no-print-directory
.DELETE_ON_ERROR:
.PHONY: gallery pdf html test quick lint bench pictures stub tex clean site serve test-site

# With other goals, wait for their packages: pip replaces the command while it installs them.
gallery: $(READY) tex $(if $(filter test quick lint pictures,$(MAKECMDGOALS)),$(DEV))
	@if sh .ci/tex check; then $(MAKE) pdf html && echo "Open gallery/pair.pdf"; \
	else $(MAKE) html gallery/pair.tex gallery/sheet.tex && echo "There is no TeX, so open gallery/pair.html"; fi

pdf: $(GALLERIES:%=gallery/%.pdf) gallery/paper/paper.pdf gallery/sheet.pdf
	@:
html: $(GALLERIES:%=gallery/%.html)
	@:

gallery/%.pdf: $(SOURCES) $(READY) Makefile
	$(KLFIG) gallery $(ASK_$*) -o $@
gallery/%.html: $(SOURCES) $(READY) Makefile
	$(KLFIG) gallery $(ASK_$*) -o $@
# The gallery of the pair is made from its source, which shows what an author can edit.
gallery/pair.tex: $(SOURCES) $(READY) Makefile
	$(KLFIG) gallery $(ASK_pair) -o $@
gallery/sheet.tex: gallery/sheet.py $(SOURCES) $(READY)
	$(BIN)/python $<
gallery/pair.pdf gallery/sheet.pdf: %.pdf: %.tex
	cd $(@D) && pdflatex -interaction=batchmode -halt-on-error $(<F)
# The recipe of `klfig init` needs latexmk, which a small TeX lacks. This paper needs two runs.
gallery/paper/paper.pdf: gallery/paper/paper.tex $(SOURCES) $(READY)
	$(KLFIG) sync $<
	cd $(@D) && for run in 1 2; do pdflatex -interaction=batchmode -halt-on-error paper || exit; done

test: $(DEV) tex
	$(BIN)/pytest -n auto

quick: $(DEV)
	$(BIN)/pytest -n auto -m "not needs"

lint: $(DEV)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# Coxeter 3 has no wheel for some systems, and the editor needs npm. What lacks is not measured.
bench: $(READY) tex
	-$(if $(filter editor,$(or $(PARTS),editor)),$(MAKE) site $(DRIVER))
	-$(if $(filter coxeter,$(or $(PARTS),coxeter)),$(BIN)/pip install --quiet -e '.[coxeter]')
	-$(if $(filter verify,$(or $(PARTS),verify)),$(BIN)/pip install --quiet -e '.[bench]')
	@$(BIN)/python benchmarks/run.py $(PARTS)

pictures: $(DEV) tex
	$(BIN)/python tests/helpers/manual.py

stub: $(READY)
	$(BIN)/python -c "from pathlib import Path; from klfig.figures.signatures import stub; \
	  Path('klfig/draw.pyi').write_bytes(stub().encode())"

site: site/index.html
	@:
site/index.html: $(SOURCES) $(wildcard templates/editor/*.* $(TOOLS)/*) $(FETCHED)/ready
	$(BIN)/python -m klfig.editor.site $(FETCHED) site
	cp $(TOOLS)/compile.mjs $(TOOLS)/bytecode.py $(FETCHED)
	node $(FETCHED)/compile.mjs site

$(FETCHED)/ready: $(TOOLS)/package-lock.json $(TOOLS)/requirements.txt | $(READY)
	@command -v npm >/dev/null || { echo "The editor is built with npm: install Node.js."; exit 1; }
	rm -rf $(FETCHED)
	mkdir -p $(FETCHED)
	cp $(TOOLS)/package.json $(TOOLS)/package-lock.json $(FETCHED)
	cd $(FETCHED) && npm ci --ignore-scripts --no-audit --no-fund --loglevel=error
	$(BIN)/python -m pip download --quiet --disable-pip-version-check --no-deps --only-binary :all: \
	  --python-version 3.14 --platform pyemscripten_2026_0_wasm32 --platform musllinux_1_2_x86_64 \
	  -r $(TOOLS)/requirements.txt -d $(FETCHED)/wheels
	touch $@

serve: site
	$(BIN)/python -m http.server --bind 127.0.0.1 --directory site $(PORT)

test-site: site $(DRIVER) tex
	$(BIN)/pytest tests/editor/*_in_browser.py

$(DRIVER): $(DEV)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e '.[browser]'
	touch $@

tex:
	@sh .ci/tex install

# An environment keeps the Python that it was made with, so one that is too old is unlinked.
RECENT = -c 'import sys; sys.exit(sys.version_info < (3, 11))'
$(READY): pyproject.toml klfig/version.py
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
	rm -f gallery/*.pdf gallery/*.html $(foreach name,pair sheet,$(addprefix gallery/$(name).,aux log tex))
	rm -rf site
	rm -f $(addprefix gallery/paper/paper.,aux fdb_latexmk fls klq log pdf)

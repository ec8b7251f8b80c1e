# Copy this beside your paper. It needs latexmk, which knows every file that LaTeX reads, and runs
# BibTeX or biber. QUIET=yes hushes it.
PAPER   = paper
KLFIG  ?= klfig
ENGINE ?= pdflatex
export KLFIG

LATEXMK = latexmk $(if $(filter pdflatex,$(ENGINE)),-pdf,-$(ENGINE)) -outdir=. -halt-on-error \
          $(if $(QUIET),-silent,-interaction=nonstopmode)
SYNCED  = klfig.sty klfig-generated.tex
STATE   = "$$(cat $(SYNCED) 2>/dev/null | cksum)"

.PHONY: always clean

# latexmk and klfig take turns until klfig has nothing to change. LaTeX cannot read a file in which
# git has marked a conflict, so sync mends that first.
$(PAPER).pdf: always
	@command -v latexmk >/dev/null || { echo "This Makefile needs latexmk." >&2; exit 1; }
	@test -f klfig.sty || $(KLFIG) sty
	@! grep -qs '^<<<<<<<' $(SYNCED) || $(KLFIG) sync $(PAPER) --engine $(ENGINE) --folder .
	@for turn in 1 2 3 4 5 6; do \
	  $(LATEXMK) $(PAPER) || exit 1; \
	  before=$(STATE); \
	  test ! -f $(PAPER).klq || $(KLFIG) sync $(PAPER).klq --folder . || exit 1; \
	  if [ "$$before" = $(STATE) ]; then exit 0; fi; \
	done; \
	echo "The paper's requests change with every run of LaTeX." >&2; exit 1

# This keeps klfig.sty and klfig-generated.tex, which go with the paper to arXiv or a co-author.
clean:
	latexmk -C $(PAPER)
	rm -f $(PAPER).klq

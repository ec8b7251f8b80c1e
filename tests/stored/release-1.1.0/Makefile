# Copy this beside your paper. QUIET=yes hushes LaTeX.
PAPER   = paper
KLFIG  ?= klfig
ENGINE ?= pdflatex
LATEX   = $(ENGINE) -interaction=$(if $(QUIET),batchmode,nonstopmode) -halt-on-error
LISTS   = $(addprefix $(PAPER).,aux bbl lof lot toc)
STATE   = "$$(cat $(LISTS) klfig.sty klfig-generated.tex 2>/dev/null | cksum)"
# make cannot list a file whose name has a space, so `find` compares the dates.
NEWER   = $(shell find . \( -name '*.tex' -o -name '*.bib' \) -newer $(PAPER).pdf 2>/dev/null)

.DELETE_ON_ERROR:
.PHONY: clean stale

# LaTeX runs until its references, its lists and klfig's answers have settled. Only then is a bad
# request an error, since it may have lacked a reference.
$(PAPER).pdf: $(if $(NEWER),stale)
	@test -f klfig.sty || $(KLFIG) sty
	@for pass in 1 2 3 4 5 6; do \
	  before=$(STATE); \
	  $(LATEX) $(PAPER) || exit 1; \
	  said=$$(test ! -f $(PAPER).klq || $(KLFIG) sync $(PAPER).klq --folder . 2>&1); status=$$?; \
	  if grep -q bibdata $(PAPER).aux && ! bibtex $(PAPER); then \
	    grep -q 'I found no .citation' $(PAPER).blg && rm -f $(PAPER).bbl || exit 1; \
	  fi; \
	  if [ "$$before" = $(STATE) ]; then break; fi; \
	done; \
	test -z "$$said" || printf '%s\n' "$$said" >&2; exit $$status

# Keeps klfig.sty and klfig-generated.tex, which go with the paper to arXiv or a co-author.
clean:
	rm -f $(LISTS) $(addprefix $(PAPER).,blg fdb_latexmk fls klq log out pdf)

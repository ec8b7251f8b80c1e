# Copy this beside your paper. QUIET=yes hushes LaTeX.
PAPER   = paper
SOURCES = $(wildcard *.tex */*.tex *.bib)
KLFIG  ?= klfig
ENGINE ?= pdflatex
LATEX   = $(ENGINE) -interaction=$(if $(QUIET),batchmode,nonstopmode) -halt-on-error
LISTS   = $(addprefix $(PAPER).,aux bbl lof lot toc)
STATE   = "$$(cat $(LISTS) 2>/dev/null | cksum)"

.DELETE_ON_ERROR:

# LaTeX runs until its references and lists have settled.
$(PAPER).pdf: $(SOURCES)
	$(KLFIG) sync $(PAPER) --engine $(ENGINE)
	@for pass in 1 2 3 4 5; do \
	  before=$(STATE); \
	  $(LATEX) $(PAPER) || exit 1; \
	  if grep -q bibdata $(PAPER).aux; then bibtex $(PAPER) || exit 1; fi; \
	  if [ "$$before" = $(STATE) ]; then break; fi; \
	done

# Keeps klfig.sty and klfig-generated.tex, which go with the paper to arXiv or a co-author.
.PHONY: clean
clean:
	rm -f $(LISTS) $(addprefix $(PAPER).,blg fdb_latexmk fls klq log out pdf)

# Copy this beside your paper. List any files that it \inputs in SOURCES. QUIET=yes hushes LaTeX.
PAPER   = paper
SOURCES = $(PAPER).tex
KLFIG  ?= klfig
ENGINE ?= pdflatex
LATEX   = $(ENGINE) -interaction=$(if $(QUIET),batchmode,nonstopmode) -halt-on-error

.DELETE_ON_ERROR:

$(PAPER).pdf: $(SOURCES)
	$(KLFIG) sync $(PAPER) --engine $(ENGINE)
	$(LATEX) $(PAPER)
	if grep -q 'Rerun to get' $(PAPER).log; then $(LATEX) $(PAPER); fi

# Keeps klfig.sty and klfig-generated.tex, which go with the paper to arXiv or a co-author.
.PHONY: clean
clean:
	rm -f $(addprefix $(PAPER).,aux fdb_latexmk fls klq log pdf)

"""Answering the requests in a LaTeX manuscript, as `klfig sync` does.

1. As LaTeX runs, klfig.sty (`package`) writes each request to a `record`.
2. `discovery` gets that record, either from the author's own LaTeX run or from a run that klfig
   makes itself (`scratch_run`). For the author's run, `origin` finds the project that it was in.
3. `request_parser` turns each request's text into a `Request`. The editor uses that parser too,
   after `pasted_latex` has converted pasted LaTeX to the form in which TeX records a request.
4. `answers` draws or computes the answer to each request. `answer_tex` writes the answer in a form
   that TeX can fit to the available space.
5. `project` stores the answers in the `generated` file, which LaTeX reads on its next run.

A "manuscript" is the user's document. "The paper" is always Shigechi's.
"""

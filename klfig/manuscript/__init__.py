"""Answering the requests in a LaTeX manuscript, as `klfig sync` does.

1. As LaTeX runs, klfig.sty (`package`) writes each request to a `record`.
2. `discovery` gets that record: from the author's own run, whose project `origin` finds, or from a
   run that klfig makes itself (`scratch_run`).
3. `request_parser` turns each request's text into a `Request`. The editor uses it too, after
   `pasted_latex` has done to pasted LaTeX what TeX would do.
4. `answers` draws or computes each one, and `answer_tex` writes it so that TeX can fit it.
5. `project` stores the answers in the `generated` file, which LaTeX reads on its next run.

A "manuscript" is the user's document. "The paper" is always Shigechi's.
"""

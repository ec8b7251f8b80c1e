"""Answering the requests in a LaTeX manuscript, as `klfig sync` does.

1. As LaTeX runs, klfig.sty (`package`) writes each request to a `record`.
2. `discovery` gets that record, either from the author's own LaTeX run or from a run that klfig
   makes itself (`scratch_run`). `origin` says in which folder sync writes.
3. `answers` has the function that answers each command. These read the request with
   `request_parser` and `setting_keys`. `answer_tex` writes an answer so that TeX can fit it.
4. `sources` finds where each request is typed, and refuses a formula that lacks its `brackets`.
5. `storing` merges the answers into the `generated` file, as far as TeX's `memory` has room.
   `project` does all this for a folder, and `dropped` for the editor.

A "manuscript" is the user's document. "The paper" is always Shigechi's.
"""

"""The proofs in Coq, and the code that has Coq prove a certificate's claim (docs/coq.md).

Start reading at Statement.v, or for the Python side at verdicts.py.
"""

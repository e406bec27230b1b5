"""The text of a certificate (docs/certificates.md), and its way through the checker."""

import json
from typing import Any

from vcmproof.checker.judging import verify
from vcmproof.checker.parsing import parse_certificate
from vcmproof.checker.verdict import GapError, RejectedError, Status
from vcmproof.errors import InputError, UndecidedError
from vcmproof.limits import MAX_CERTIFICATE_BYTES
from vcmproof.networks.radio import Radio
from vcmproof.progress import announce
from vcmproof.vcm.metric import SQUARE

Keys = dict[str, Any]


def range_keys(radio: Radio) -> Keys:
    """
    >>> range_keys(Radio(2, 100, 225)), range_keys(Radio(2))
    ({'range_squared': '100', 'interference_squared': '225'}, {})
    """
    squares = {
        "range_squared": radio.range_squared,
        "interference_squared": radio.interference_squared,
    }
    return {key: str(square) for key, square in squares.items() if square}


def metric_keys(metric: tuple[int, int, int]) -> Keys:
    return {} if metric == SQUARE else {"metric": list(metric)}


def certificate_text(**fields: Any) -> str:
    """These fields, in the first version of the format that can hold them."""
    version = 2 if fields.keys() & {"interference_squared", "metric", "network"} else 1
    if "cases" in fields["evidence"]:
        version = 3
    opening = {"format": "vcmproof-certificate", "version": version}
    return _lay_out(opening | fields, "") + "\n"


def require_accepted(text: str) -> None:
    """All the evidence holds, though two bounds need not meet. UndecidedError at a work limit."""
    announce("Checking the certificate")
    if len(text) > MAX_CERTIFICATE_BYTES:
        raise InputError(f"the certificate is past the limit of {MAX_CERTIFICATE_BYTES:,} bytes")
    try:
        verify(parse_certificate(text.encode()))
    except GapError:
        return
    except RejectedError as rejection:
        if rejection.status is Status.UNDECIDED:
            raise UndecidedError(str(rejection)) from rejection
        cause = f"the checker refused the search's certificate: {rejection}"
        raise RuntimeError(cause) from rejection


def _lay_out(value: object, margin: str) -> str:
    """JSON with one key to a line, one step of cases, or one row of a long list of rows."""
    inner = margin + "  "
    if isinstance(value, dict):
        lines = [f'{inner}"{key}": {_lay_out(item, inner)}' for key, item in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{margin}}}"
    if isinstance(value, list) and value and isinstance(value[0], dict):
        steps = (json.dumps(step, separators=(",", ":")) for step in value)
        return "[\n" + ",\n".join(inner + step for step in steps) + f"\n{margin}]"
    if isinstance(value, list) and len(value) > 2 and isinstance(value[0], list):
        return "[\n" + ",\n".join(inner + json.dumps(row) for row in value) + f"\n{margin}]"
    return json.dumps(value)

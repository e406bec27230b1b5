"""The keys that every kind of certificate has: the ranges, the hops, the metric and the count."""

import re
from fractions import Fraction

from .geometry import Ball, Form
from .limits import MAX_HOPS, MAX_SCALE
from .reading import integers, malformed, positive, shown

COMMON_KEYS = "format version hops colours optimal_among evidence"


class Problem:
    def __init__(self, top: dict[str, object], weaker: str | None) -> None:
        """`weaker` is what optimal_among may be, if it is not "all colourings"."""
        # A list of links has no lengths, and nothing asks for its range.
        self.range = _square(top, "range_squared", Fraction(1))
        self.interference = _square(top, "interference_squared", self.range)
        self.hops, self.colours = positive(top["hops"], "hops"), positive(top["colours"], "colours")
        self.metric = Form(*integers(top.get("metric", [1, 0, 1]), "metric", 3))
        if self.metric.a <= 0 or self.metric.delta <= 0:
            malformed("metric must be positive definite")
        if self.interference < self.range:
            malformed("interference_squared must be at least range_squared")
        if self.hops > MAX_HOPS:
            malformed(f"it is past the limit h <= {MAX_HOPS}")
        if top["optimal_among"] not in ("all colourings", weaker):
            malformed(f'optimal_among must be "all colourings" or {shown(weaker)}')
        self.among_all = top["optimal_among"] == "all colourings"
        names = {"range_squared": "R^2 =", "interference_squared": "I^2 =", "metric": "metric"}
        stated = [f"{name} {top[key]}" for key, name in names.items() if key in top]
        self.text = ", ".join([*stated, f"h = {self.hops}"])

    def ball(self, form: Form | None = None) -> Ball:
        metric, longest = self.metric, self.hops**2 * self.interference
        if 4 * max(metric.a, metric.c) * longest > metric.delta * MAX_SCALE**2:
            malformed(f"hR or hI is past the limit of {MAX_SCALE:,} steps along an axis")
        reaches = positive(self.range // 1, "range_squared"), self.interference // 1
        return Ball(*reaches, self.hops, metric, form or metric)


def _square(top: dict[str, object], key: str, default: Fraction) -> Fraction:
    if key not in top:
        return default
    text, whole = top[key], "[1-9][0-9]{0,599}"
    if not isinstance(text, str) or not re.fullmatch(f"{whole}(/{whole})?", text):
        malformed(f'{key} must be text such as "9" or "49/4", not {shown(text)}')
    return Fraction(text)

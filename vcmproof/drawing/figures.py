"""Saving matplotlib figures so that the same figure gives the same bytes."""

from typing import BinaryIO

import matplotlib
from matplotlib.figure import Figure


def save_figure(figure: Figure, file: BinaryIO, file_format: str) -> None:
    """The format is "png" or "svg"."""
    metadata = {"Date": None, "Creator": None} if file_format == "svg" else {"Software": None}
    with matplotlib.rc_context({"svg.hashsalt": "vcmproof", "svg.fonttype": "none"}):
        figure.savefig(file, format=file_format, dpi=110, metadata=metadata)

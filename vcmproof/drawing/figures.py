"""Drawing and saving figures so that the bytes depend on no one's matplotlib settings.

Importing this module does not import matplotlib.
"""

from __future__ import annotations

import locale
import logging
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, chdir, contextmanager, suppress
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_UNSTAMPED: dict[str, dict[str, None]] = {
    "png": {"Software": None},
    "svg": {"Creator": None, "Date": None},
    "pdf": {"Creator": None, "CreationDate": None, "Producer": None},
}
FORMATS = tuple(_UNSTAMPED)

# Publishers refuse the Type 3 fonts that a PDF would have by default.
_STYLE = {"svg.hashsalt": "vcmproof", "svg.fonttype": "none", "pdf.fonttype": 42}
_settings_lock = threading.RLock()  # matplotlib has one set of settings for all threads.


@contextmanager
def standard_style() -> Iterator[None]:
    """matplotlib's own defaults hold inside the block, and the caller's settings after it.

    Import whatever imports matplotlib inside the block, and draw and save there too.
    """
    with _settings_lock:
        if "matplotlib" not in sys.modules:
            _import_without_settings()
            _load_settings_for_the_caller()
        import matplotlib

        style: Any = dict(matplotlib.rcParamsDefault.copy())
        del style["backend"]  # Saving needs none, and rc_context would not put it back.
        with matplotlib.rc_context(style | _STYLE):
            yield


def save_figure(figure: Figure, file: BinaryIO, file_format: str) -> None:
    """The format is one of `FORMATS`."""
    with standard_style():
        figure.savefig(file, format=file_format, dpi=150, metadata=_UNSTAMPED[file_format])


def _import_without_settings() -> None:
    """The import fails on a backend that it does not know, or a matplotlibrc not in UTF-8."""
    with ExitStack() as stack:
        stack.enter_context(_variable("MPLBACKEND", ""))
        stack.enter_context(_variable("MATPLOTLIBRC", os.devnull))
        if Path("matplotlibrc").exists():  # This one comes before any that a variable names.
            stack.enter_context(chdir(Path(__file__).parent))
        import_module("matplotlib")


def _load_settings_for_the_caller() -> None:
    """What the import would have done, as far as it can be done, for the caller's own plots."""
    import matplotlib

    logger = logging.getLogger("matplotlib")
    was_disabled, logger.disabled = logger.disabled, True  # The file's faults do not concern us.
    try:
        with suppress(OSError, ValueError, locale.Error):
            name = matplotlib.matplotlib_fname()
            own = matplotlib.rc_params_from_file(name, use_default_template=False)
            for settings in matplotlib.rcParams, matplotlib.rcParamsOrig:
                settings.update(own)
            if own.get("axes.formatter.use_locale"):
                locale.setlocale(locale.LC_ALL, "")
    finally:
        logger.disabled = was_disabled
    if backend := os.environ.get("MPLBACKEND"):
        with suppress(ValueError, RuntimeError):
            matplotlib.rcParams["backend"] = backend


@contextmanager
def _variable(name: str, value: str) -> Iterator[None]:
    before, os.environ[name] = os.environ.get(name), value
    try:
        yield
    finally:
        if before is None:
            del os.environ[name]
        else:
            os.environ[name] = before

import io
import os
import subprocess
import sys

import pytest

from vcmproof.drawing.figures import save_figure, standard_style

NOTEBOOK = "module://a_notebook.backend_inline"
ODD_SETTINGS = """
text.usetex: True
font.family: No Such Font
savefig.bbox: tight
lines.linewidth: 9
backend: pgf
no.such.key: 1
"""
DRAW = """
import os, sys, vcmproof
before = dict(os.environ), os.getcwd()
vcmproof.atlas(2, 1, "atlas", jobs=1)
assert before == (dict(os.environ), os.getcwd())
from matplotlib import rcParams, rcParamsOrig
print(rcParams["lines.linewidth"], rcParamsOrig["lines.linewidth"], rcParams._get("backend"))
"""


@pytest.fixture(scope="module")
def usual_plot(tmp_path_factory):
    from vcmproof import atlas

    atlas(2, 1, folder := tmp_path_factory.mktemp("atlas"), jobs=1)
    return (folder / "plot.png").read_bytes()


@pytest.mark.parametrize(
    ("name", "content", "environment", "kept"),
    [
        ("matplotlibrc", ODD_SETTINGS.encode(), {"MPLBACKEND": NOTEBOOK}, "9.0 9.0 "),
        ("matplotlibrc", ODD_SETTINGS.encode("utf-16"), {"MPLBACKEND": "svg"}, "1.5 1.5 svg"),
        ("rc", b"# caf\xe9", {"MATPLOTLIBRC": "rc", "MPLBACKEND": "unknown"}, "1.5 1.5 "),
    ],
    ids=["odd", "utf-16", "latin-1"],
)
def test_settings_change_no_byte_and_are_kept(name, content, environment, kept, write, usual_plot):
    folder = write(content, name).parent
    options = {"cwd": folder, "env": os.environ | environment, "capture_output": True, "text": True}
    result = subprocess.run([sys.executable, "-c", DRAW], **options)
    assert (result.returncode, result.stderr, result.stdout[: len(kept)]) == (0, "", kept)
    assert (folder / "atlas" / "plot.png").read_bytes() == usual_plot


@pytest.mark.parametrize("file_format", ["png", "svg"])
def test_a_caller_who_has_set_a_style_keeps_it(file_format):
    import matplotlib
    from matplotlib.figure import Figure

    @standard_style()
    def picture():
        (figure := Figure()).add_subplot(title="R").plot([0, 1])
        save_figure(figure, file := io.BytesIO(), file_format)
        return file.getvalue()

    usual = picture()
    with matplotlib.rc_context({"text.usetex": True, "svg.fonttype": "path", "font.size": 30}):
        own = matplotlib.rcParams.copy()
        assert picture() == usual
        assert matplotlib.rcParams.copy() == own


PICTURES = """
import hashlib, io, sys
from vcmproof.drawing.figures import FORMATS, save_figure
from vcmproof.drawing.grid_picture import draw_grid
from vcmproof.drawing.network_picture import draw_network

def saved(figure, file_format):
    save_figure(figure, file := io.BytesIO(), file_format)
    return file.getvalue()

for figure in draw_grid([(0, 0, 0)], "R"), draw_network("abc", [0, 1, 2], [(0, 1), (1, 2)], "h"):
    png, svg, pdf = (saved(figure, each) for each in FORMATS)
    assert pdf.startswith(b"%PDF") and b"/Type3" not in pdf
    assert figure._repr_png_() == png  # What a notebook shows.
    print(hashlib.sha256(png + svg + pdf).hexdigest())
assert "matplotlib.pyplot" not in sys.modules
"""


def test_pictures_have_the_same_bytes_on_every_run_and_need_no_pyplot():
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", PICTURES],
            env=os.environ | {"PYTHONHASHSEED": seed, "SOURCE_DATE_EPOCH": seed * 9},
        )
        for seed in "12"
    )
    assert first == second != b""

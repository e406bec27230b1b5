"""Text over a table of counts that names another network, or only speaks of one."""

import pytest

from vcmproof import InputError, audit

ROWS = "R,h,colours\n1,2,5\n"
TABULAR = "\\begin{tabular}{lll}\nR & h & colours \\\\\n1 & 2 & 5\n\\end{tabular}\n"


@pytest.mark.parametrize(
    "text",
    [
        *(
            f"# {title}\n{ROWS}"
            for title in (
                *("7x7 toroidal grid", "Torus", "run torus_7x7", "on a cylinder", "wrap = true"),
                *("7x7 grid with wrap-around", "periodic boundary conditions"),
            )
        ),
        ROWS + "# all on the 7x7 torus\n",
    ],
)
def test_a_grid_with_joined_edges_is_refused(text, write):
    with pytest.raises(InputError, match="only the plain square grid"):
        audit(write(text))
    assert audit(write(text), grid="infinite").ok


@pytest.mark.parametrize(
    "title",
    ["Periodic colourings", "7x7 grid, no wrap-around", "non-toroidal", "torus: false", "Victoria"],
)
def test_words_that_join_no_edges(title, write):
    assert audit(write(f"# {title}\n{ROWS}")).ok


@pytest.mark.parametrize(
    "title",
    ["From finite grids to the plane", "What finite grids cannot show", "Beyond the finite grid"],
)
def test_a_section_that_speaks_of_finite_grids_names_none(title, write, caplog):
    (finding,) = audit(write(f"\\section{{{title}}}\n{TABULAR}")).findings
    assert (finding.grid, finding.computed) == (None, 5)
    assert "names no grid" in caplog.text


@pytest.mark.parametrize("title", ["Counts on finite grids", "Finite grids", "Finite grid results"])
def test_counts_on_a_finite_grid_need_its_size(title, write):
    with pytest.raises(InputError, match="has no width and height"):
        audit(write(f"\\section{{{title}}}\n{TABULAR}"))


@pytest.mark.parametrize(
    "line", [lambda n: "  " * n + "- item\n", lambda n: ">" * (n + 1) + " a\n"]
)
def test_deep_nesting_hides_no_table(line, write):
    def document(depth):
        table = "| R | h | colours |\n|---|---|---|\n| 1 | 2 | 5 |\n"
        return write(f"{table}\n{''.join(map(line, range(depth)))}\n{table}", "a.md")

    assert len(audit(document(40)).findings) == 2
    with pytest.raises(InputError, match="nested too deeply"):
        audit(document(250))

"""Rows from Python are taken by place, so names and shapes that say otherwise are refused."""

import numpy as np
import pandas as pd
import pytest

from vcmproof import InputError, colour, validate

CLASH = pd.DataFrame({"x": [0, 1], "y": [5, 5], "colour": [7, 7]})
FORMS = {
    "named tuples": lambda frame: frame.itertuples(index=False),
    "records": lambda frame: frame.to_records(index=False),
    "series": lambda frame: (row for _, row in frame.iterrows()),
}


@pytest.mark.parametrize("form", FORMS)
def test_named_items_must_stand_in_their_places(form):
    assert not validate(1, 1, FORMS[form](CLASH)).valid
    for names in (["colour", "y", "x"], ["x", "colour", "y"]):
        with pytest.raises(InputError, match="starts with x and y"):
            validate(1, 1, FORMS[form](CLASH[names]))


def test_an_index_is_no_coordinate():
    with pytest.raises(InputError, match="'Index'"):
        validate(1, 1, CLASH[["y", "colour"]].itertuples())
    with pytest.raises(InputError, match="pair of numbers"):
        list(colour(1, 1, nodes=CLASH[["x"]].itertuples()))


@pytest.mark.parametrize("row", [{0: 7, 1: 7}, {5, 2}])
def test_a_mapping_or_a_set_is_no_row(row):
    with pytest.raises(InputError, match="is no row"):
        validate(1, 1, [row], matrix=True)
    with pytest.raises(InputError, match="pair of numbers"):
        list(colour(1, 1, nodes=[row]))


def test_a_whole_row_is_no_label():
    clash = np.array([[1, 1], [2, 3]])
    for rows in (clash[None], clash[:, None], pd.DataFrame(clash).iterrows()):
        with pytest.raises(InputError, match="whole row"):
            validate(1, 1, rows, matrix=True)
    assert validate(1, 1, np.ones((2, 2, 3)), matrix=True).conflicts == 4


def test_an_iterator_is_no_label():
    with pytest.raises(InputError, match="cannot be compared"):
        validate(1, 1, {(0, 0): iter([1]), (1, 0): iter([1])})


@pytest.mark.parametrize("labels", [(1, "1"), ("red", "Red"), (0.3, 0.1 * 3)])
def test_labels_that_look_alike_bring_a_warning(labels, caplog):
    assert validate(1, 1, [labels], matrix=True).colours == 2
    assert "are judged as two colours" in caplog.text

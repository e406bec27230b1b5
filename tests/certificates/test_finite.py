import pytest

from tests.questions import placed
from vcmproof import InputError
from vcmproof.certificates.finite import statement_of


def test_positions_are_written_as_exact_decimals():
    statement = statement_of(placed([(-5, 1200), (0, 10)], 1, 2, scale=100))
    assert statement["network"]["positions"] == [["-0.05", "12"], ["0", "0.1"]]
    with pytest.raises(InputError, match="1/3 is none"):
        statement_of(placed([(3, 1)], 1, 2, scale=3))

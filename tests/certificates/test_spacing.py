import re

import pytest

from vcmproof import InputError, certify


@pytest.mark.parametrize("options", [{}, {"grid": "5x5"}, {"basis": "8,5,-8,5"}])
@pytest.mark.parametrize(("radio_range", "spacing"), [(70, 20), ("0.35", 0.1), ("7/6", "1/3")])
def test_the_certificate_is_that_of_the_range_in_steps(radio_range, spacing, options):
    assert certify(radio_range, 3, spacing=spacing, **options) == certify("7/2", 3, **options)


@pytest.mark.parametrize(
    ("spacing", "cause"), [(0, "must be a positive"), (71, "at least the spacing"), ("", "read")]
)
def test_bad_spacings_are_refused(spacing, cause, cli):
    with pytest.raises(InputError, match=cause):
        certify(70, 3, spacing=spacing)
    result = cli("certify", "70", "3", "--spacing", str(spacing))
    assert (result.code, result.out, cause in result.err) == (2, "", True)


def test_the_result_is_told_in_the_unit_of_the_spacing(cli):
    assert cli("certify", "70", "3", "--spacing", "20").out.splitlines()[:4] == [
        "R = 70, spacing 20, h = 3: 80 colours, optimal among all colourings",
        "  vectors  (8, 5), (-8, 5) in steps of the grid (the search found 2 such lattices)",
        "  reach    12; the same answer holds for 20*sqrt(10) <= R < 20*sqrt(13)",
        "  steps    the certificate is in steps of the grid, in which R = 3.5",
    ]
    on_grid = cli("certify", "0.3", "3", "--spacing", "0.1", "--grid", "5x5").out
    assert on_grid.startswith("R = 0.3, spacing 0.1, h = 3, grid 5x5: exactly 25 colours\n")
    assert "holds for 0.3 <= R < 0.1*sqrt(10)\n" in on_grid


@pytest.mark.parametrize(
    ("radio_range", "spacing"), [("70", "20"), ("1.1", "1/3"), ("sqrt(2)", "0.5"), ("3e-9", "1e-9")]
)
def test_the_printed_ranges_can_be_given_again(radio_range, spacing, cli):
    out = cli("certify", radio_range, "2", "--spacing", spacing).out
    given, reach, low, high = re.match(
        r"(?s)R = (\S+), .*reach +(\d+);.* (\S+) <= R < (\S+)", out
    ).groups()
    squares = [certify(text, 2, spacing=spacing).range_squared for text in (given, low, high)]
    assert squares[0] == certify(radio_range, 2, spacing=spacing).range_squared
    assert squares[1] <= int(reach) < squares[2]
    assert squares[1].denominator == squares[2].denominator == 1

import json
import pickle
from decimal import Decimal
from fractions import Fraction
from random import Random

import pytest

from vcmproof import InputError, UndecidedError, colour, validate
from vcmproof.networks import probing

ROAD = "id,x,y,slot\na,0,0,1\nb,10,0,2\nc,20,1,1\n"


def seeded(seed):
    """R², I², h, the options of a grid, and a valid schedule."""
    random = Random(seed)
    grids = [{}, {"spacing": "2.5"}, {"spacing": "2x3"}, {"triangular": True, "spacing": "1/3"}]
    grid, hops = grids[seed % 4], random.randint(1, 3)
    near = Fraction(random.randint(60, 200), 9 * (50 if "triangular" in grid else 1))
    far = random.choice([None, near * 2])
    if grid:
        subject = {"grid": (9, 8)}
    else:
        axes = range(random.choice([2, 3]))
        points = [[Decimal(random.randrange(1500)) / 100 for _ in axes] for _ in range(25)]
        subject = {"nodes": points, "fewest": True}
    options = grid | ({"interference": f"sqrt({far})"} if far else {})
    rows = colour(f"sqrt({near})", hops, **subject, **options)
    return near, far, hops, grid, {tuple(row[:-1]): row[-1] for row in rows}


@pytest.mark.parametrize("seed", range(16))
def test_validate_flips_exactly_at_both_margins(seed):
    near, far, hops, grid, slots = seeded(seed)

    def judged(near, far, **options):
        interference = f"sqrt({far})" if far and far > near else None
        return validate(f"sqrt({near})", hops, slots, interference=interference, **grid, **options)

    margins, hair = judged(near, far, margins=True).margins, Fraction(1, 10**20)
    assert judged(margins.range_squared - hair, far).valid
    assert not judged(margins.range_squared, far).valid
    assert judged(near, margins.link_squared - hair).valid
    assert not judged(near, margins.link_squared).valid
    for path in margins.range_path, margins.link_path:
        assert slots[path[0]] == slots[path[-1]]


def test_the_words_for_a_planner(cli, write):
    clash = "a (0, 0) and c (20, 1) share a colour and are 2 hops apart"
    path = f"  Then {clash}: a (0, 0) -> b (10, 0) -> c (20, 1)"
    result = cli("validate", "10", "2", write(ROAD), "--margins")
    assert result.code == 0
    assert result.out.splitlines()[1:6] == [
        "The range may grow by less than 0.0498 (0.498%). "
        "The schedule breaks at R = sqrt(101) = 10.04...",
        path,
        "The shortest extra link that breaks it has the length sqrt(101) = 10.04...",
        path,
        "It stays valid while every node is less than 0.0249 from its stated place.",
    ]


def test_a_given_interference_range_has_its_own_margin(cli, write):
    table = write("x,y,slot\n0,0,1\n10,0,2\n25,0,1\n")
    out = cli("validate", "4", "2", table, "--interference", "12", "--margins").out
    assert "range may grow by less than 11 (275%). The schedule breaks at R = 15\n" in out
    assert "range may grow by less than 13 (108%). The schedule breaks at I = 25\n" in out
    assert "less than 3 from" in out  # At R = 10 and I = 18, both hops are there.


@pytest.mark.parametrize(
    ("table", "arguments", "code", "expected"),
    [
        (ROAD, ["10"], 0, {"range_squared": "101", "link_squared": "101"}),
        (ROAD, ["1"], 0, {"range_squared": "101", "link_squared": "401"}),
        (ROAD, ["11"], 1, None),
        (ROAD[:-2] + "3\n", ["10"], 0, {"range_squared": None, "link_squared": None}),
        (
            "0,1,2,0\n",
            ["0.5", "--matrix", "--spacing", "0.5"],
            0,
            {"range_squared": "1", "link_squared": "1"},
        ),
    ],
)
def test_json(table, arguments, code, expected, cli, write):
    arguments = "validate", arguments[0], "2", write(table), *arguments[1:], "--json"
    result = cli(*arguments, "--margins")
    document = json.loads(result.out)
    assert (result.code, document.pop("margins")) == (code, expected)
    assert document == json.loads(cli(*arguments).out)


def test_a_schedule_that_nothing_breaks(cli, write):
    assert "no range" in cli("validate", "1", "2", write("x,y,slot\n0,0,1\n"), "--margins").out


def test_margins_can_be_pickled(write):
    result = validate(10, 2, write(ROAD), margins=True)
    assert pickle.loads(pickle.dumps(result)) == result != validate(10, 2, write(ROAD))


def test_links_have_no_margins():
    with pytest.raises(InputError, match="links has no lengths"):
        validate(hops=2, colouring={"a": 0, "b": 1}, links=[("a", "b")], margins=True)


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("x,y,z,slot\n0,0,1,a\n5,0,,a\n", "has no z"),
        ("x,y,slot\n0,0,red\n5,0,Red\n20,0,red\n", "R² = 25 .* but with two colours .* 225"),
    ],
)
def test_a_doubt_that_leaves_it_valid_may_change_the_margins(table, cause, write):
    assert validate(1, 2, write(table)).valid
    with pytest.raises(InputError, match=cause):
        validate(1, 2, write(table), margins=True)


def test_margins_past_the_work_limit_are_undecided(write, monkeypatch):
    monkeypatch.setattr(probing, "MAX_PATH_STEPS", 1)
    with pytest.raises(UndecidedError, match="is valid, but for its margins"):
        validate(10, 2, write(ROAD), margins=True)


@pytest.mark.parametrize(("radio_range", "drift"), [("100", "0.0414"), ("100.085", "0")])
def test_in_degrees_the_drift_leaves_room_for_rounding(radio_range, drift, cli, write):
    """The two are 100.08619 m apart."""
    path = write("id,lat,lon,colour\na,48.852,2.35,0\nb,48.8529,2.35,0\n")
    assert str(validate(radio_range, 1, path, margins=True).margins.drift) == drift
    out = cli("validate", radio_range, "1", path, "--margins").out
    assert ("No drift" in out) == (drift == "0")


def test_with_interference_each_margin_says_what_stays(cli, write):
    path = write("x,y,colour\n0,0,0\n11,0,1\n27,0,0\n")
    out = cli("validate", "10", "2", path, "--interference", "15", "--margins").out
    assert "With I as given, the range may grow by less than 6 " in out
    assert "Both together may grow by less than 1." in out

import pytest
from hypothesis import given

from tests.oracles import cross, minus, norm, square
from tests.strategies import coordinates, lattices, small_lattices, vectors
from vcmproof.report.as_printed import printed_ncc2, sorted_pairs
from vcmproof.vcm.colouring import coset_coordinates, ncc1, ncc2
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.lattice import Lattice, is_reduced, sublattices
from vcmproof.vcm.vectors import symmetric_images


def is_in_lattice(node, lattice):
    d = cross(lattice.u, lattice.v)
    return cross(node, lattice.v) % d == cross(lattice.u, node) % d == 0


def one_of_each_coset(lattice):
    box = lattice.hermite()
    return rectangle(box.u[0], box.v[1])


@given(lattices)
def test_every_form_spans_the_same_lattice(lattice):
    for form in lattice.reduced(), lattice.canonical(), lattice.hermite():
        assert form.index == abs(cross(lattice.u, lattice.v)) == abs(lattice.determinant)
        assert is_in_lattice(form.u, lattice)
        assert is_in_lattice(form.v, lattice)


@given(lattices)
def test_forms_have_their_shapes(lattice):
    for form in lattice.reduced(), lattice.canonical():
        assert norm(form.u) <= norm(form.v) <= min(norm(form.point(a, 1)) for a in (-1, 1))
    (a, zero), (b, c) = lattice.hermite().u, lattice.hermite().v
    assert zero == 0 <= b < a
    assert c > 0


@given(lattices, coordinates)
def test_canonical_forms_ignore_the_basis(lattice, shear):
    other = Lattice(lattice.point(shear, -1), lattice.point(-1, 0))
    assert (other.canonical(), other.hermite()) == (lattice.canonical(), lattice.hermite())


@pytest.mark.parametrize(
    ("basis", "canonical"),
    [
        (((0, -3), (-3, 0)), "(3, 0), (0, 3)"),
        (((2, 0), (-1, 5)), "(2, 0), (1, 5)"),
        (((8, -5), (-8, -5)), "(8, 5), (-8, 5)"),
        (((0, -1), (4, 0)), "(0, 1), (4, 0)"),
    ],
)
def test_ties_in_the_canonical_form_fall_one_way(basis, canonical):
    assert str(Lattice(*basis).canonical()) == canonical


def test_is_reduced_at_its_boundaries():
    partners = (1, 2), (-1, 2), (0, 2), (2, 2), (-2, 2), (1, 1)
    assert [is_reduced((2, 0), v) for v in partners] == [True] * 3 + [False] * 3


@pytest.mark.parametrize("index", [1, 7, 12, 36])
def test_sublattices_number_the_sum_of_the_divisors(index):
    found = list(sublattices(index))
    assert all(each.index == index and each == each.hermite() for each in found)
    assert len(set(found)) == len(found) == sum(d for d in range(1, index + 1) if index % d == 0)


def test_a_vector_has_eight_images():
    assert sorted(symmetric_images((2, 1))) == [w for w in square(2) if norm(w) == 5]


def test_the_worked_example():
    lattice, node = Lattice((6, 2), (-3, 6)), (8, 9)
    assert coset_coordinates(lattice, node) == (33, 38)
    assert (ncc1(lattice)(node), ncc2(lattice)(node)) == (35, 39)


@given(small_lattices)
def test_ncc1_and_ncc2_are_onto_and_differ_by_a_bijection(lattice):
    nodes = [*one_of_each_coset(lattice), *square(4)]
    pairs = {(ncc1(lattice)(node), ncc2(lattice)(node)) for node in nodes}
    for colours in zip(*pairs, strict=True):
        assert sorted(colours) == list(range(lattice.index))


@given(lattices, vectors, vectors, vectors)
def test_nodes_share_a_colour_exactly_when_they_differ_by_the_lattice(lattice, node, other, pair):
    for second in other, minus(node, lattice.point(*pair)):
        expected = is_in_lattice(minus(node, second), lattice)
        assert (minus(node, second) in lattice) == expected
        for colour in ncc1(lattice), ncc2(lattice):
            assert (colour(node) == colour(second)) == expected
            assert 0 <= colour(second) < lattice.index


@given(small_lattices, vectors)
def test_ncc1_is_the_rank_in_the_sorted_list(lattice, node):
    assert sorted_pairs(lattice)[ncc1(lattice)(node)] == coset_coordinates(lattice, node)


@given(small_lattices.filter(lambda x: x.determinant > 0 and all(x.u + x.v)), vectors)
def test_ncc2_is_the_printed_formula_where_that_is_right(lattice, node):
    assert ncc2(lattice)(node) == printed_ncc2(lattice, node)

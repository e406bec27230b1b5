"""Integer vectors of the plane."""

Vector = tuple[int, int]


def add(u: Vector, v: Vector) -> Vector:
    return u[0] + v[0], u[1] + v[1]


def subtract(u: Vector, v: Vector) -> Vector:
    return u[0] - v[0], u[1] - v[1]


def negate(u: Vector) -> Vector:
    return -u[0], -u[1]


def dot(u: Vector, v: Vector) -> int:
    return u[0] * v[0] + u[1] * v[1]


def determinant(u: Vector, v: Vector) -> int:
    return u[0] * v[1] - u[1] * v[0]


def squared_length(u: Vector) -> int:
    return u[0] * u[0] + u[1] * u[1]


def symmetric_images(u: Vector) -> list[Vector]:
    """The images of u under the eight symmetries of the square, always in the same order."""
    x, y = u
    return [(x, y), (-x, y), (x, -y), (-x, -y), (y, x), (-y, x), (y, -x), (-y, -x)]

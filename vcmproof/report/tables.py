"""The figures printed in RR-7756. They are under audit, and no search reads them."""

from dataclasses import dataclass

from vcmproof.vcm.vectors import Vector

VCM = "VCM"


@dataclass(frozen=True, slots=True)
class LatticeEntry:
    """An entry of Table 2. All are starred as optimal."""

    radio_range: str
    hops: int
    u: Vector
    v: Vector
    colours: int


@dataclass(frozen=True, slots=True)
class GridCell:
    """A cell of Table 1 or 3: the colours that a method uses on a square grid."""

    table: int
    radio_range: str
    side: int
    method: str
    printed: str
    hops: int = 3

    @property
    def colours(self) -> int:
        return int(self.printed.rstrip("*"))

    @property
    def is_starred(self) -> bool:
        return self.printed.endswith("*")


_TABLE_1 = {  # (side, order): the counts at R = 1 and R = 2
    (10, "line or column"): ("8*", "30"),
    (10, "diagonal"): ("8*", "28"),
    (10, "distance"): ("8*", "30"),
    (10, "random"): ("13", "36"),
    (20, "line or column"): ("15", "33"),
    (20, "diagonal"): ("8*", "29"),
    (20, "distance"): ("8*", "30"),
    (20, "random"): ("14", "41"),
}
_TABLE_2 = {  # R: the vectors and the count at h = 2 and h = 3
    "1": (((2, 1), (-1, 2), 5), ((2, 2), (-2, 2), 8)),
    "1.5": (((-3, 0), (0, 3), 9), ((4, 0), (0, 4), 16)),
    "2": (((3, 2), (-2, 3), 13), ((4, 3), (-3, 4), 25)),
    "2.5": (((4, 3), (-1, 5), 23), ((5, 5), (-7, 2), 45)),
    "3": (((5, 3), (-1, 6), 33), ((7, 5), (-8, 4), 68)),
    "3.5": (((5, 4), (-6, 3), 39), ((8, 5), (-8, 5), 80)),
    "4": (((7, 3), (-6, 5), 53), ((8, 8), (-11, 3), 112)),
    "4.5": (((9, 2), (-6, 7), 75), ((13, 3), (-9, 10), 157)),
    "5": (((9, 4), (-1, 10), 94), ((14, 4), (3, 15), 198)),
    "5.5": (((9, 6), (-1, 11), 105), ((16, 0), (8, 14), 224)),
    "6": (((11, 4), (-9, 8), 124), ((17, 4), (-12, 13), 269)),
    "6.5": (((13, 1), (-7, 11), 150), ((-19, 0), (9, 17), 323)),
    "7": (((10, 9), (-4, 13), 166), ((15, 13), (-19, 7), 352)),
}
_TABLE_3 = {  # (R, side): the counts of VCM and of FirstFit by line or column
    ("1", 10): ("8*", "8*"),
    ("1", 20): ("8*", "8*"),
    ("1", 30): ("8*", "8*"),
    ("1.5", 10): ("16*", "16*"),
    ("1.5", 20): ("16*", "16*"),
    ("1.5", 30): ("16*", "16*"),
    ("2", 10): ("25*", "30"),
    ("2", 20): ("25*", "33"),
    ("2", 30): ("25*", "33"),
    ("3", 20): ("68*", "80"),
    ("3", 30): ("68*", "83"),
    ("3.5", 20): ("80*", "91"),
    ("3.5", 30): ("80*", "91"),
}

TABLE_1 = tuple(
    GridCell(1, radio_range, side, order, printed)
    for (side, order), counts in _TABLE_1.items()
    for radio_range, printed in zip(("1", "2"), counts, strict=True)
)
TABLE_2 = tuple(
    LatticeEntry(radio_range, hops, *entry)
    for radio_range, entries in _TABLE_2.items()
    for hops, entry in zip((2, 3), entries, strict=True)
)
TABLE_3 = tuple(
    GridCell(3, radio_range, side, method, printed)
    for (radio_range, side), counts in _TABLE_3.items()
    for method, printed in zip((VCM, "line or column"), counts, strict=True)
)

"""Tables 1-3 of Kluesner and Monagan, "Resolving zero-divisors using Hensel lifting"."""

TABLES = ("table1", "table2", "table3")

# ModularC-GCD in Maple on its authors' machine: milliseconds in each table, by the tower's degrees.
MILLISECONDS: dict[tuple[int, ...], tuple[int, int, int]] = {
    (4,): (13, 10, 21),
    (2, 2): (29, 20, 43),
    (3, 3): (184, 48, 214),
    (2, 2, 2): (218, 50, 287),
    (4, 4): (512, 77, 638),
    (2, 2, 2, 2): (1403, 117, 2050),
    (3, 3, 3): (2755, 222, 3350),
    (4, 2, 4): (1695, 50, 2399),
    (64,): (6738, 304, 10097),
    (8, 8): (13321, 482, 21890),
    (4, 4, 4): (17065, 525, 37007),
}

SHAPES = tuple(MILLISECONDS)

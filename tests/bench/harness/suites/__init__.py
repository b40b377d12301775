"""The suites, in the order in which they run. Each one's docstring is its line of help."""

from collections.abc import Callable

from ..peers import Peers
from ..report import Report
from .builds import backends, threads
from .costs import command, coprime, memory, split
from .elimination import elimination
from .factoring import factors
from .kernels import flint, rates, small, wasm
from .large import large, tenfold
from .minimal_polynomials import minpoly
from .modular import modular
from .numbers import numbers
from .scaling import growth
from .several_variables import multivariate, several
from .versus_pari import every_row, families, operations, tables
from .versus_sympy import python

SUITES: dict[str, Callable[[Report, Peers], None]] = {
    suite.__name__: suite
    for suite in (
        *(
            tables,
            every_row,
            families,
            split,
            coprime,
            rates,
            flint,
            threads,
            memory,
            command,
            growth,
        ),
        *(small, large, tenfold, modular, factors, numbers, minpoly),
        *(operations, multivariate, several, elimination, python, wasm, backends),
    )
}

"""From the arguments of a call to a `Problem`: its gens, its domain, its polynomials."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

import sympy
from sympy import ZZ, ZZ_I, Expr
from sympy.polys.polyoptions import Options, allowed_flags
from sympy.polys.polyutils import _sort_gens

from .._errors import DivisionByZeroError, NotAlgebraicError, UnsupportedError
from .._nodes import Node, Term, push
from .._poly import RATIONALS, Poly, Tower, built
from ._fallback import with_extension
from ._normal_forms import is_integral, ring_of
from ._problem import Problem
from ._reader import Read, Reader, expression, refuse_inexact
from ._residues import expanded_modulo
from ._stand_ins import renamed, stand_ins
from ._writer import Writer

# The generator of an algebraic field of SymPy's.
_PRIMITIVE = "t"


def problem_of(
    operands: Sequence[object], gens: Sequence[object], args: Mapping[str, Any], flags: list[str]
) -> Problem:
    """The problem that a call of SymPy's states. It has no gens if the operands are numbers."""
    exprs = [_as_operand(operand) for operand in operands]
    gens = tuple(map(expression, gens))
    options = {key: value for key, value in args.items() if key != "extension"}
    is_named = names_extension(args)
    if options:
        allowed_flags(options, flags)
    if options.keys() - {"polys", *flags} or options.get("polys") or any(e.is_Poly for e in exprs):
        return _by_domain(exprs, gens, dict(args) if is_named else with_extension(args))
    problem = _from_expressions(exprs, Options(gens, {}).gens if gens else ())
    if is_named:
        problem.ring, problem.has_fractions = None, True
    return problem


def names_extension(args: Mapping[str, Any]) -> bool:
    """Whether the call lists numbers to adjoin. SymPy then has a field, whatever the operands."""
    return not isinstance(args.get("extension"), bool | None)


def _as_operand(operand: object) -> Any:
    value = expression(operand)
    return value.lhs - value.rhs if value.is_Equality else value


def _by_domain(exprs: list[Any], gens: Sequence[object], options: dict[str, Any]) -> Problem:
    """SymPy finds the domain, since the answer or an option needs that."""
    for expr in exprs:
        refuse_inexact(expr)
    if residues := expanded_modulo(exprs, gens, options):
        exprs, gens = residues
    try:
        if len(exprs) == 1:
            poly, found = sympy.poly_from_expr(exprs[0], *gens, **options)
            polys = [poly]
        else:
            polys, found = sympy.parallel_poly_from_expr(exprs, *gens, **options)
    except sympy.PolificationFailed as failure:
        return _from_expressions(failure.exprs if len(exprs) > 1 else [failure.expr], ())
    domain = polys[0].domain
    if not domain.is_Exact:
        raise NotAlgebraicError(f"the domain {domain} is not exact")
    if domain.is_Algebraic or domain.is_ZZ or domain.is_QQ or domain.is_FiniteField:
        problem = from_polys(polys)
    elif domain.characteristic():
        raise UnsupportedError(f"the domain {domain} is not supported; make all symbols gens")
    else:
        symbols = stand_ins(polys[0])
        polys = [renamed(poly, symbols) for poly in polys]
        problem = _from_expressions([poly.as_expr() for poly in polys], polys[0].gens)
        problem.originals = {symbol: generator for generator, symbol in symbols.items()}
        domain = polys[0].domain
    ground = domain.dom if domain.is_PolynomialRing else domain
    problem.ring = ground if ground in (ZZ, ZZ_I) else None
    problem.has_fractions = bool(domain.is_Field)
    problem.domain, problem.poly_class = domain, type(polys[0]) if found.polys else None
    return problem


def from_polys(polys: Sequence[Any]) -> Problem:
    """An algebraic field of SymPy's is a tower of one level, and needs no roots."""
    domain, gens = polys[0].domain, polys[0].gens
    reader, tower = Reader(gens), RATIONALS
    nodes: list[Node] = [*reader.nodes, ("variable", _PRIMITIVE)]
    if domain.is_Algebraic:
        tower = _tower(tuple(map(_pair, domain.mod.to_list()[::-1])))
    outputs = []
    for poly in polys:
        terms: list[Term] = []
        for monomial, value in poly.as_dict(native=True).items():
            factors = [(place, power) for place, power in enumerate(monomial) if power]
            if domain.is_Algebraic:
                powers = enumerate(value.to_list()[::-1])
                terms += [(*_pair(c), [*factors, (len(gens), k)]) for k, c in powers if c]
            else:
                terms.append((*(_pair(value) if domain.is_QQ else (int(value), 1)), factors))
        outputs.append(push(nodes, ("sum", terms)))
    names = tuple(map(reader.name, gens))
    return Problem(built(nodes, outputs, tower, names), gens, names, Writer(reader, gens))


def _pair(rational: Any) -> tuple[int, int]:
    return int(rational.numerator), int(rational.denominator)


@lru_cache(maxsize=64)
def _tower(level: tuple[tuple[int, int], ...]) -> Tower:
    return Tower([Poly([Fraction(*pair) for pair in level], vars=_PRIMITIVE)])


def _from_expressions(exprs: Sequence[Expr], gens: tuple[Expr, ...]) -> Problem:
    """SymPy's `expand` is slow. It is left out where it cannot change the gens or the domain."""
    reader = Reader(gens)
    reads = [reader.read(expr) for expr in exprs]
    found = reader.generators(*reads)
    if all(gen.is_Symbol for gen in (*found, *gens)):
        problem = _from_reads(reader, reads, gens)
        names = map(reader.name, found)
        are_used = all(any(poly.degree(name) > 0 for poly in problem.polys) for name in names)
        hides_numbers = not all(read.is_gaussian for read in reads) and ring_of(problem.polys)
        if are_used and not hides_numbers:
            return problem
    reader, expanded = Reader(gens), [expr.expand() for expr in exprs]
    reads = [reader.read(expr) for expr in expanded]
    parameters = [gen for gen in reader.generators(*reads) if gen not in gens] if gens else []
    for parameter in parameters:
        if parameter.has_free(*gens):
            raise sympy.PolynomialError(f"{parameter} contains an element of the set of generators")
    if any(parameter.as_numer_denom()[1] != 1 for parameter in parameters):
        parts = [part.expand() for expr in expanded for part in expr.as_numer_denom()]
        problem = _from_reads(reader, [reader.read(part) for part in parts], gens)
        problem.polys, problem.denominators = problem.polys[::2], problem.polys[1::2]
        if not all(problem.denominators):
            raise DivisionByZeroError("division by zero")
        problem.ring, problem.has_fractions = None, True
        return problem
    return _from_reads(reader, reads, gens)


def _from_reads(reader: Reader, reads: Sequence[Read], gens: tuple[Expr, ...]) -> Problem:
    others = _sorted(frozenset(reader.generators(*reads)).difference(gens))
    if any(isinstance(gen, sympy.Piecewise) for gen in others):
        raise sympy.PolynomialError("a Piecewise cannot be a generator")
    if not gens:
        # SymPy takes a symbol that is declared algebraic for a coefficient.
        gens = tuple(gen for gen in others if not gen.is_algebraic) or others
    parameters = tuple(gen for gen in others if gen not in gens)
    names = [reader.name(gen) for gen in gens + parameters]
    polys = built(reader.nodes, [read.place for read in reads], RATIONALS, names)
    problem = Problem(polys, gens, tuple(names[: len(gens)]), Writer(reader, gens + parameters))
    symbols = [symbol for parameter in parameters for symbol in parameter.free_symbols]
    if all(read.is_gaussian for read in reads) and len(symbols) == len(set(symbols)):
        problem.ring = ring_of(polys) if all(map(is_integral, polys)) else None
    else:
        problem.has_fractions = True
    return problem


@lru_cache(maxsize=256)
def _sorted(gens: frozenset[Expr]) -> tuple[Expr, ...]:
    return tuple(_sort_gens(gens) if len(gens) > 1 else gens)

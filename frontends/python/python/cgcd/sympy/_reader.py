"""From SymPy's expressions to nodes."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import sympy
from sympy import Expr, S
from sympy.core.exprtools import decompose_power

from .._errors import NotAlgebraicError
from .._nodes import Node, Term, push, word
from .._poly import RATIONALS, built
from ._fallback import LeftToSymPy
from ._roots import rootof

# What a node depends on, as bits: an irrational number other than I, and each generator.
_IRRATIONAL = 1
_FIRST_GENERATOR = 2

FUNCTIONS = {sympy.conjugate: "conjugate", sympy.re: "re", sympy.im: "im", sympy.Abs: "abs"}
# The exponents of the cosine and the sine.
TRIGONOMETRIC = {
    sympy.cos: (1, 0),
    sympy.sin: (0, 1),
    sympy.tan: (-1, 1),
    sympy.cot: (1, -1),
    sympy.sec: (-1, 0),
    sympy.csc: (0, -1),
}


class Read(NamedTuple):
    """The node of an expression, and the bits of what it depends on."""

    place: int
    bits: int

    @property
    def is_number(self) -> bool:
        return self.bits < _FIRST_GENERATOR

    @property
    def is_gaussian(self) -> bool:
        """Whether its coefficients are written in rationals and I alone."""
        return not self.bits & _IRRATIONAL


def expression(value: object) -> Any:
    """A SymPy object. A string is refused, since SymPy would read it by `eval`."""
    if isinstance(value, sympy.Basic):
        return value
    if isinstance(value, list | tuple):
        return sympy.Tuple(*map(expression, value))
    if isinstance(value, dict | set | frozenset):
        raise sympy.SympifyError(value)
    return sympy.sympify(value, strict=True)


def refuse_inexact(value: Any) -> None:
    """Raises if there is a Float in it, or what is not a complex number."""
    if value.is_Poly:
        if not value.domain.is_Exact:
            raise NotAlgebraicError(f"the domain {value.domain} is not exact")
        return
    if floats := value.atoms(sympy.Float):
        raise NotAlgebraicError(f"the Float {min(floats)} is not exact; write it as a Rational")
    if value.has(S.NaN, S.ComplexInfinity) or value in (S.Infinity, S.NegativeInfinity):
        raise NotAlgebraicError(f"{value} is not finite")


class Reader:
    """Reads expressions into one list of nodes, each subexpression once and without recursion.

    What is neither an algebraic number nor a polynomial in other things is a generator.
    """

    def __init__(self, gens: Sequence[Expr] = ()) -> None:
        self.nodes: list[Node] = []
        self._generators: dict[Expr, Read] = {}
        # By identity, since SymPy's hash is slow. The list keeps the identities taken.
        self._known: dict[int, Read] = {}
        self._kept: list[Expr] = []
        for gen in gens:
            self._generator(gen)
        self._has_compound_gens = not all(gen.is_Symbol for gen in gens)

    def name(self, generator: Expr) -> str:
        """What the library calls a generator."""
        return f"v{self._generators[generator].place}"

    def generators(self, *reads: Read) -> list[Expr]:
        """Those that these depend on."""
        bits = 0
        for read in reads:
            bits |= read.bits
        return [gen for gen, read in self._generators.items() if read.bits & bits]

    def numbers(self) -> list[tuple[Expr, int]]:
        """The numbers read, with their nodes, but for rationals, sums and products."""
        reads = ((expr, self._known[id(expr)]) for expr in self._kept)
        return [
            (expr, read.place)
            for expr, read in reads
            if read.is_number and not (expr.is_Add or expr.is_Mul or expr.is_Rational)
        ]

    def read(self, root: Expr) -> Read:
        """Appends the nodes that an expression needs."""
        known = self._known
        stack: list[tuple[Expr, Callable[[], Read] | None]] = [(root, None)]
        while stack:
            expr, finish = stack.pop()
            if finish is not None:
                known[id(expr)] = finish()
            elif id(expr) not in known:
                self._kept.append(expr)
                parts, finish = self._plan(expr)
                stack.append((expr, finish))
                stack.extend((part, None) for part in parts if id(part) not in known)
        return known[id(root)]

    def _plan(self, expr: Expr) -> tuple[Sequence[Expr], Callable[[], Read]]:
        """The parts to read first, and how to go on from them."""
        if not isinstance(expr, Expr):
            raise sympy.PolynomialError(f"expected an expression, not {expr}")
        if self._has_compound_gens:
            base, exponent = (expr, 1) if expr in self._generators else decompose_power(expr)
            if exponent > 0 and base in self._generators:
                return (), lambda: self._product((self._generators[base], exponent))
        if expr.is_Add or expr.is_Mul or expr.is_Rational:
            terms = [_split(term) for term in sympy.Add.make_args(expr)]
            return [f for _, factors in terms for f in factors], lambda: self._sum(terms)
        if expr.is_Pow and expr.exp.is_Rational:
            return [expr.base], lambda: self._power(expr)
        if expr.func in FUNCTIONS or isinstance(expr, sympy.sign):
            return expr.args, lambda: self._function(expr)
        if (spelled := _spelled_out(expr)) is not None:
            return [spelled], lambda: self._known[id(spelled)]
        return (), lambda: self._leaf(expr)

    def _node(self, node: Node, bits: int = _IRRATIONAL) -> Read:
        return Read(push(self.nodes, node), bits)

    def _generator(self, expr: Expr) -> Read:
        if expr not in self._generators:
            bit = _FIRST_GENERATOR << len(self._generators)
            self._generators[expr] = self._node(("variable", f"v{len(self.nodes)}"), bit)
        return self._generators[expr]

    def _sum(self, terms: Sequence[tuple[Expr, Sequence[Expr]]]) -> Read:
        bits, listed = 0, list[Term]()
        for coefficient, factors in terms:
            powers = []
            for factor in factors:
                place, more = self._known[id(factor)]
                powers.append((place, 1))
                bits |= more
            listed.append((coefficient.p, coefficient.q, powers))
        return self._node(("sum", listed), bits)

    def _product(self, *powers: tuple[Read, int]) -> Read:
        bits = 0
        for read, _ in powers:
            bits |= read.bits
        factors = [(read.place, word(exponent, 63)) for read, exponent in powers]
        return self._node(("sum", [(1, 1, factors)]), bits)

    def _power(self, expr: Expr) -> Read:
        base, exponent = self._known[id(expr.base)], expr.exp
        if not base.is_number and (exponent.q > 1 or exponent.p < 0):
            return self._foreign(expr)
        if exponent.q > 1:
            base = self._node(("root", base.place, word(exponent.q)))
        return base if exponent.p == 1 else self._product((base, exponent.p))

    def _function(self, expr: Expr) -> Read:
        argument = self._known[id(expr.args[0])]
        if not argument.is_number:
            return self._foreign(expr)
        if expr.func not in FUNCTIONS and not built(self.nodes, [argument.place], RATIONALS, ())[0]:
            # The sign of zero is no quotient.
            return argument
        value = self._node((FUNCTIONS.get(expr.func, "abs"), argument.place))
        return value if expr.func in FUNCTIONS else self._product((argument, 1), (value, -1))

    def _leaf(self, expr: Expr) -> Read:
        if expr is S.ImaginaryUnit:
            return self._node(("unity", 1, 4), 0)
        if isinstance(expr, sympy.CRootOf):
            return self._node(rootof(expr))
        if expr.func in TRIGONOMETRIC and (turn := _turn(expr.args[0], S.Pi)) is not None:
            unity = push(self.nodes, ("unity", turn.p, turn.q))
            parts = zip(("re", "im"), TRIGONOMETRIC[expr.func], strict=True)
            return self._product(*((self._node((part, unity)), e) for part, e in parts if e))
        if not expr.is_Symbol:
            base, exponent = expr.as_base_exp()
            if base is S.Exp1 and (turn := _turn(exponent, S.Pi * S.ImaginaryUnit)) is not None:
                return self._node(("unity", turn.p, turn.q))
        return self._foreign(expr)

    def _foreign(self, expr: Expr) -> Read:
        """A power of a generator, as SymPy sees it: exp(-2*x) is the square of exp(-x)."""
        if expr.is_Order:
            # It swallows the terms beside it, as no generator does.
            raise LeftToSymPy(extends=False)
        if not expr.is_commutative:
            raise sympy.PolynomialError(f"{expr} is not commutative")
        if expr.is_Symbol:
            return self._generator(expr)
        refuse_inexact(expr)
        if expr.is_number and expr.is_algebraic:
            raise NotAlgebraicError(f"{expr} is algebraic, but in no form that cgcd reads")
        base, exponent = decompose_power(expr)
        if exponent < 0:
            base, exponent = sympy.Pow(base, S.NegativeOne), -exponent
        return self._product((self._generator(base), exponent))


def _split(term: Expr) -> tuple[Expr, Sequence[Expr]]:
    """A rational coefficient, and the other factors."""
    factors = term.args if term.is_Mul else (term,)
    return (factors[0], factors[1:]) if factors[0].is_Rational else (S.One, factors)


def _turn(angle: Expr, half_turn: Expr) -> Expr | None:
    """The angle in turns, if that is rational."""
    turn = angle / half_turn / 2
    return turn if turn.is_Rational else None


def _spelled_out(expr: Expr) -> Expr | None:
    """What a name for another expression stands for."""
    if expr is S.GoldenRatio or expr is S.TribonacciConstant:
        return expr.expand(func=True)
    if isinstance(expr, sympy.AlgebraicNumber):
        return sympy.Add(*(c * expr.root**k for k, c in enumerate(reversed(expr.coeffs()))))
    return expr.args[0] if isinstance(expr, sympy.UnevaluatedExpr) else None

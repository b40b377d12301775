"""The installed SymPy's own tests of its polynomial functions, with ours in their place."""

import dis
from collections import Counter
from types import CodeType
from unittest.mock import Mock

import pytest
import sympy
from sympy.polys.numberfields.tests import test_minpoly as minpoly_suite
from sympy.polys.tests import test_polytools as suite

import cgcd
import cgcd.sympy

OURS = {name: getattr(cgcd.sympy, name) for name in cgcd.sympy.__all__ if hasattr(suite, name)}
OURS |= {"gcd_list": cgcd.sympy.gcd, "lcm_list": cgcd.sympy.lcm}

# How many calls of each test differ, and why. docs/python.md lists the same reasons.
INEXACT, ZERO_DIVISOR, EXTENSION = "a Float or an infinity", "a zero divisor", "extension=True"
DIFFERENCES = {
    "test_cancel": {INEXACT: 3, ZERO_DIVISOR: 2, EXTENSION: 2},
    "test_factor": {INEXACT: 2, EXTENSION: 2},
    "test_gcd": {INEXACT: 6, EXTENSION: 4},
    "test_gcd_numbers_vs_polys": {INEXACT: 4},
    "test_issue_14364": {EXTENSION: 4},
    "test_transform": {INEXACT: 1},
}


def calls(code, functions):
    names = {step.argval for step in dis.get_instructions(code) if step.opname == "LOAD_GLOBAL"}
    inner = (constant for constant in code.co_consts if isinstance(constant, CodeType))
    return not names.isdisjoint(functions) or any(calls(each, functions) for each in inner)


def calling(module, functions):
    tests = (name for name in dir(module) if name.startswith("test_"))
    return [name for name in tests if calls(getattr(module, name).__code__, functions)]


TESTS = calling(suite, OURS)


def extended(theirs, operands):
    """With `extension=True`, SymPy's `factor_list` fails on a sum of numbers as a factor."""
    try:
        return theirs(*operands, extension=True)
    except sympy.PolificationFailed:
        assert theirs is sympy.factor_list
        [number] = operands
        return number, []


def substitute(ours, theirs, differences):
    """Ours. At a known kind of difference it counts that and gives SymPy's, so the test goes on."""

    def call(*operands, **options):
        try:
            found = ours(*operands, **options)
        except cgcd.NotAlgebraicError:
            assert sympy.Tuple(*operands).has(sympy.Float, sympy.oo)
            reason = INEXACT
        except cgcd.DivisionByZeroError:
            reason = ZERO_DIVISOR
        else:
            is_same = found == theirs(*operands, **options)
            if is_same or options or found != extended(theirs, operands):
                return found
            reason = EXTENSION
        differences[reason] += 1
        return theirs(*operands, **options)

    return call


def run(test, functions, monkeypatch):
    differences = Counter()
    for name, ours in functions.items():
        monkeypatch.setattr(suite, name, substitute(ours, getattr(sympy, name), differences))
    getattr(suite, test)()
    assert differences == DIFFERENCES.get(test, {})


@pytest.mark.parametrize("test", TESTS)
def test_passes_with_our_functions(test, monkeypatch):
    run(test, OURS, monkeypatch)


def test_no_difference_is_listed_in_vain():
    assert DIFFERENCES.keys() <= set(TESTS)


@pytest.mark.parametrize("name", OURS)
def test_a_wrong_function_is_caught(name, monkeypatch):
    def wrong(*operands, **options):
        OURS[name](*operands, **options)
        return sympy.Symbol("wrong")

    with pytest.raises(AssertionError):
        for test in TESTS:
            if name in getattr(suite, test).__code__.co_names:
                run(test, OURS | {name: wrong}, monkeypatch)


@pytest.mark.parametrize("test", calling(minpoly_suite, ["minimal_polynomial"]))
def test_passes_with_our_minimal_polynomial(test, monkeypatch):
    ours = Mock(wraps=cgcd.sympy.minimal_polynomial)
    monkeypatch.setattr(minpoly_suite, "minimal_polynomial", ours)
    getattr(minpoly_suite, test)()
    assert ours.called

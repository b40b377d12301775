//! Compiles the library once for an integer type, in the crate that has the type.
//!
//! Generic code is compiled in each crate that uses it, unless it is `#[inline(never)]` and a dependency
//! has compiled it for the same types. The entry points below are marked so. A program then only links
//! what it calls, and is not slowed by its own profile or by rebuilding. The feature `ibig-lean` goes without.

use alloc::string::ToString;
use core::hint::black_box;

use crate::{Algebraic, BigInt, Numbers, Poly, Polynomial, ProblemText, Solver};

/// Mentions every entry point. It is to be compiled, and never called.
pub fn mention_all<I: BigInt>(solver: &Solver, a: &Poly<I>, numbers: &mut Numbers<I>, v: &Algebraic<I>) {
    let (text, many, tower) = (&ProblemText::file(b""), core::slice::from_ref(a), a.tower());
    drop(black_box((
        (solver.gcd(a, a), solver.cofactors(a, a), solver.bezout(a, a), solver.lcm(a, a)),
        (solver.univariate_gcd(a, a), solver.gcd_all(many), solver.cofactors_all(many), solver.lcm_all(many)),
        (solver.div_rem(a, a), solver.divide_exact(a, a), solver.square_free(a), solver.inverse(a)),
        (solver.resultant(a, a), solver.resultant_in(a, a, ""), solver.discriminant(a), solver.discriminant_in(a, "")),
        (solver.zero_test(a), solver.is_unit(a), solver.radical(tower), solver.recombine(many)),
        (solver.gcd_modulo(a, a, 0), solver.inverse_modulo(a, 0), solver.extend(a), solver.project(a, tower)),
        (solver.mul(a, a), solver.pow(a, 0), solver.substitute(a, &[]), a + a, a.to_string(), tower.to_string()),
        (solver.parse_tower::<I>(""), solver.parse_poly(tower, &[""], ""), solver.read::<I>(text)),
        solver.clone().modulus(0),
    )));
    drop(black_box((
        (numbers.parse(""), numbers.simplify(""), numbers.read_tower(text), v.to_string()),
        (numbers.add(v, v), numbers.sub(v, v), numbers.mul(v, v), numbers.div(v, v), numbers.pow(v, 0)),
        (numbers.root(v, 0), numbers.conjugate(v), numbers.re(v), numbers.im(v), numbers.abs(v), numbers.tidy(v)),
        (numbers.is_zero(v), numbers.is_real(v), numbers.compare(v, v), numbers.enclose(v, 0), numbers.approximate(v)),
        (numbers.gcd([v]), numbers.poly(v), numbers.levels_of(tower)),
    )));
    let p = &Polynomial::from(a.clone());
    let ring = p.ring();
    drop(black_box((
        (p.gcd(p), p.lcm(p), p.cofactors(p), p.bezout(p), p.div_rem(p), p.divide_exact(p), p.cancel(p)),
        (p.resultant(p), p.discriminant(), p.square_free(), p.inverse(), p.zero_test(), p.recombine([])),
        (p.factor(), ring.fields(), p.minimal_polynomial(), p.roots(), p.decimal(0)),
        (
            p.plus(p),
            p.pow(0),
            p.derivative(""),
            p.substitute(&[]),
            p.in_variables(&[""]),
            p.project(&ring),
            p.equals(p),
        ),
        (p.root(0), p.compare(p), Polynomial::try_from(v), p.terms(), p.latex(), p.to_string()),
        (ring.poly(""), ring.simplify(""), ring.extend(p), ring.radical(), ring.modulo(0), solver.parse_ring::<I>("")),
    )));
}

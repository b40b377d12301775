//! Whole answers of the library, checked component by component.

use cgcd::{Bezout, Cofactors, Components, Division, SquareFree};

use super::{assert_partition, identities};
use crate::Int;
use crate::convert::{from_poly, from_tower};
use crate::reference::{Poly, Q, Tower};

type Given = cgcd::Poly<Int>;

/// Two inputs over a radical tower, which judge the answers to them. Operations on one input take
/// the first.
#[derive(Clone, Debug)]
pub struct Posed {
    /// The tower.
    pub tower: Tower<Q>,
    /// The inputs, reduced.
    pub inputs: [Poly<Q>; 2],
}

impl Posed {
    /// From two polynomials of the library that list the same variables.
    pub fn new(a: &Given, b: &Given) -> Self {
        assert_eq!(a.variables(), b.variables());
        Self { tower: from_tower(a.tower()), inputs: [a, b].map(from_poly) }
    }

    /// Checks the partition, and gives `check` each component with the inputs reduced onto it, its
    /// value, and a reader for the polynomials in that value.
    fn each<V>(
        &self,
        answer: &Components<Int, V>,
        check: impl Fn(&Tower<Q>, &[Poly<Q>; 2], &V, &dyn Fn(&Given) -> Poly<Q>),
    ) {
        let towers: Vec<_> = answer.iter().map(|component| from_tower(&component.tower)).collect();
        assert_partition(&self.tower, &towers);
        for (tower, component) in towers.iter().zip(answer) {
            let read = |poly: &Given| {
                assert!(*poly.tower() == component.tower, "a value is not over its component");
                from_poly(poly)
            };
            check(tower, &self.inputs.each_ref().map(|input| tower.reduce(input)), &component.value, &read);
        }
    }

    /// Checks a c-gcd.
    pub fn assert_gcd(&self, answer: &Components<Int, Given>) {
        self.each(answer, |tower, inputs, gcd, read| drop(identities::assert_gcd(tower, inputs, &read(gcd))));
    }

    /// Checks a c-gcd with cofactors.
    pub fn assert_cofactors(&self, answer: &Components<Int, Cofactors<Int>>) {
        self.each(answer, |tower, inputs, value, read| {
            assert_eq!(identities::assert_gcd(tower, inputs, &read(&value.gcd)), value.cofactors.each_ref().map(read));
        });
    }

    /// Checks Bezout coefficients.
    pub fn assert_bezout(&self, answer: &Components<Int, Bezout<Int>>) {
        self.each(answer, |tower, inputs, value, read| {
            let gcd = read(&value.gcd);
            identities::assert_bezout(tower, inputs, &gcd, &[read(&value.s), read(&value.t)]);
            assert_eq!(value.cofactors.each_ref().map(|cofactor| tower.mul(&read(cofactor), &gcd)), *inputs);
        });
    }

    /// Checks an lcm.
    pub fn assert_lcm(&self, answer: &Components<Int, Given>) {
        self.each(answer, |tower, inputs, lcm, read| identities::assert_lcm(tower, inputs, &read(lcm)));
    }

    /// Checks a division with remainder.
    pub fn assert_div_rem(&self, answer: &Components<Int, Option<Division<Int>>>) {
        self.each(answer, |tower, inputs, value, read| {
            identities::assert_division(tower, inputs, value.as_ref().map(|d| [read(&d.quotient), read(&d.remainder)]));
        });
    }

    /// Checks an exact division.
    pub fn assert_divide_exact(&self, answer: &Components<Int, Option<Given>>) {
        self.each(answer, |tower, inputs, quotient, read| {
            identities::assert_exact_division(tower, inputs, quotient.as_ref().map(read).as_ref());
        });
    }

    /// Checks a resultant in the first main variable.
    pub fn assert_resultant(&self, answer: &Components<Int, Given>) {
        self.each(answer, |tower, inputs, value, read| {
            identities::assert_resultant(tower, inputs, first_variable(value), &read(value));
        });
    }

    /// Checks a discriminant in the first main variable.
    pub fn assert_discriminant(&self, answer: &Components<Int, Given>) {
        self.each(answer, |tower, [a, _], value, read| {
            identities::assert_discriminant(tower, a, first_variable(value), &read(value));
        });
    }

    /// Checks a square-free decomposition.
    pub fn assert_square_free(&self, answer: &Components<Int, SquareFree<Int>>) {
        self.each(answer, |tower, [a, _], value, read| {
            let factors: Vec<_> = value.factors.iter().map(|(factor, power)| (read(factor), *power)).collect();
            identities::assert_square_free(tower, a, &read(&value.unit), &factors);
        });
    }

    /// Checks an inverse.
    pub fn assert_inverse(&self, answer: &Components<Int, Option<Given>>) {
        self.each(answer, |tower, [a, _], inverse, read| {
            identities::assert_inverse(tower, a, inverse.as_ref().map(read).as_ref());
        });
    }

    /// Checks a zero test.
    pub fn assert_zero_test(&self, answer: &Components<Int, bool>) {
        self.each(answer, |tower, [a, _], &is_zero, _| {
            assert!(if is_zero { a.is_zero() } else { tower.image().is_nowhere_zero(&a.image()) }, "a wrong zero test");
        });
    }
}

/// The reference's number for it.
fn first_variable(poly: &Given) -> usize {
    poly.tower().variables().len() + poly.variables().len().max(1) - 1
}

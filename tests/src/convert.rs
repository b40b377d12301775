//! Between the reference's values and the library's.

use cgcd::BigInt;
use dashu_int::{IBig, UBig};

use crate::Int;
use crate::reference::{Poly, Q, Residue, Tower};

/// An integer for the library.
pub fn to_int<I: BigInt>(n: &IBig) -> I {
    let bytes = n.clone().into_parts().1.to_le_bytes();
    let word = |chunk: &[u8]| chunk.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
    I::from_words(*n < IBig::ZERO, &bytes.chunks(8).map(word).collect::<Vec<_>>())
}

/// An integer from the library.
pub fn from_int(n: &impl BigInt) -> IBig {
    let mut words = Vec::new();
    n.append_words(&mut words);
    let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
    let magnitude = IBig::from(UBig::from_le_bytes(&bytes));
    if n.is_negative() { -magnitude } else { magnitude }
}

/// The names of `count` main variables, highest first.
pub fn main_variables(count: usize) -> Vec<String> {
    (1..=count).map(|i| format!("x{i}")).collect()
}

/// A reduced polynomial for the library.
pub fn to_poly(poly: &Poly<Q>, tower: &cgcd::Tower<Int>, variables: &[String]) -> cgcd::Poly<Int> {
    let degrees: Vec<_> = tower.degrees().collect();
    let terms = poly.terms(degrees.len(), variables.len()).into_iter();
    let terms: Vec<_> = terms.map(|(exponents, element)| (exponents, element.to_dense(&degrees, &Q::ZERO))).collect();
    let fractions = terms.iter().flat_map(|(_, fractions)| fractions);
    let common = fractions.fold(Q::ONE, |common, q| Q::from((q * &common).denominator().clone()) * common);
    let integer = |q: &Q| to_int::<Int>((q * &common).numerator());
    let terms = terms.iter().map(|(exponents, fractions)| (exponents, fractions.iter().map(integer)));
    cgcd::Poly::from_terms(tower, variables, terms, integer(&Q::ONE)).expect("the terms fit the tower")
}

/// A polynomial from the library, in the variables that it lists.
pub fn from_poly(poly: &cgcd::Poly<Int>) -> Poly<Q> {
    let (degrees, denominator): (Vec<_>, _) = (poly.tower().degrees().collect(), from_int(poly.denominator()));
    poly.terms().fold(Poly::Zero, |sum, (exponents, numerators)| {
        let fraction = |n: &Int| Q::from_parts_signed(from_int(n), denominator.clone());
        let element = Poly::from_dense(&degrees, &numerators.iter().map(fraction).collect::<Vec<_>>());
        assert!(!element.is_zero(), "a zero term is listed");
        let powers = (degrees.len()..).zip(exponents.iter().rev());
        sum + &powers.fold(element, |term, (variable, &exponent)| term.shifted(variable, exponent as usize))
    })
}

/// A tower for the library, in `z1, z2, ...`.
pub fn to_tower(tower: &Tower<Q>) -> cgcd::Tower<Int> {
    (1..).zip(&tower.levels).fold(cgcd::Tower::rationals(), |base, (i, level)| {
        base.extend(&to_poly(level, &base, &[format!("z{i}")])).expect("a monic level is accepted")
    })
}

/// A tower from the library.
pub fn from_tower(tower: &cgcd::Tower<Int>) -> Tower<Q> {
    Tower { unit: Q::ONE, levels: tower.levels().map(|level| from_poly(&level)).collect() }
}

/// `None` if the prime divides a denominator.
pub fn poly_modulo(poly: &Poly<Q>, p: u64) -> Option<Poly<Residue>> {
    poly.all(&|q| Residue::of(q, p).is_some()).then(|| poly.map(&|q| Residue::of(q, p).expect("checked")))
}

/// `None` if the prime divides a denominator.
pub fn tower_modulo(tower: &Tower<Q>, p: u64) -> Option<Tower<Residue>> {
    let levels = tower.levels.iter().map(|level| poly_modulo(level, p)).collect::<Option<_>>()?;
    Some(Tower { unit: Residue::new(1, p), levels })
}

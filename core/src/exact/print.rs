//! Polynomials and towers as text that PARI, Sage and Maple read too.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};

use super::quotient;
use crate::arithmetic::sorted_map::SortedMap;
use crate::{BigInt, Poly, Tower};

/// Terms go in descending lex order, with explicit `*` and `^` and every fraction in lowest terms:
/// `x^2 + (z2 - 1/2*z1)*x - 3*z1*z2 + 1`. [`Tower::poly_in`] reads that back.
impl<I: BigInt> fmt::Display for Poly<I> {
    #[inline(never)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut printer = PolyPrinter::new(self);
        for (exponents, numerators) in self.terms().rev() {
            printer.coefficient(exponents, numerators)?;
        }
        write_padded(f, if self.is_zero() { "0" } else { &printer.text })
    }
}

/// The levels, lowest first and separated by commas, as [`Tower::parse`] reads them. For one string
/// a level, print each of [`Tower::levels`].
impl<I: BigInt> fmt::Display for Tower<I> {
    #[inline(never)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        for level in self.levels() {
            write!(text, "{}{level}", if text.is_empty() { "" } else { ", " })?;
        }
        write_padded(f, &text)
    }
}

/// Honours a width. A precision would cut the text short, and so change its value.
pub(crate) fn write_padded(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    if f.precision().is_some() { f.write_str(text) } else { f.pad(text) }
}

struct PolyPrinter<'a, I> {
    poly: &'a Poly<I>,
    text: String,
    /// A divisor of the denominator that has the same gcd with each numerator.
    shared: I,
    /// The text `/d`, by the words of what was cancelled from the common denominator to leave `d`.
    denominators: SortedMap<Vec<u64>, String>,
}

impl<'a, I: BigInt> PolyPrinter<'a, I> {
    fn new(poly: &'a Poly<I>) -> Self {
        Self { poly, text: String::new(), shared: shared_part(poly), denominators: SortedMap::new() }
    }

    /// Writes a ring element times a monomial in the main variables.
    fn coefficient(&mut self, exponents: &[u32], numerators: &[I]) -> fmt::Result {
        let mut monomial = String::new();
        write_powers(&mut monomial, self.poly.variables(), exponents.iter().map(|&exponent| exponent as usize))?;
        let terms = || numerators.iter().enumerate().rev().filter(|(_, numerator)| !numerator.is_zero());
        if monomial.is_empty() || terms().nth(1).is_none() {
            return terms().try_for_each(|(slot, numerator)| self.term(numerator, slot, &monomial));
        }
        self.sign(false);
        self.text.push('(');
        terms().try_for_each(|(slot, numerator)| self.term(numerator, slot, ""))?;
        write!(self.text, "){monomial}")
    }

    fn term(&mut self, numerator: &I, mut slot: usize, monomial: &str) -> fmt::Result {
        self.sign(numerator.is_negative());
        let mut magnitude = numerator.clone();
        if magnitude.is_negative() {
            magnitude.negate();
        }
        let is_one = magnitude == *self.poly.denominator();
        if !is_one {
            self.fraction(magnitude);
        }
        let (start, tower) = (self.text.len(), self.poly.tower());
        let exponents = tower.degrees().map(|degree| {
            let exponent = slot % degree;
            slot /= degree;
            exponent
        });
        write_powers(&mut self.text, tower.variables(), exponents)?;
        self.text.push_str(monomial);
        // A factor of 1 is written only where it stands alone; otherwise its `*` goes too.
        if is_one && self.text.len() == start {
            self.text.push('1');
        } else if is_one {
            self.text.remove(start);
        }
        Ok(())
    }

    fn sign(&mut self, negative: bool) {
        let is_first = self.text.is_empty() || self.text.ends_with('(');
        self.text.push_str(match (is_first, negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        });
    }

    fn fraction(&mut self, numerator: I) {
        let common = if self.shared.is_one() { self.shared.clone() } else { numerator.gcd(&self.shared) };
        quotient(numerator, &common).append_decimal(&mut self.text);
        if common != *self.poly.denominator() {
            let mut key = Vec::new();
            common.append_words(&mut key);
            self.text.push_str(self.denominators.get_or_insert_with(key, || {
                let mut text = String::from("/");
                quotient(self.poly.denominator().clone(), &common).append_decimal(&mut text);
                text
            }));
        }
    }
}

/// Writes `*name^exponent` for each variable that occurs.
fn write_powers(text: &mut String, names: &[String], exponents: impl Iterator<Item = usize>) -> fmt::Result {
    names.iter().zip(exponents).try_for_each(|(name, exponent)| match exponent {
        0 => Ok(()),
        1 => write!(text, "*{name}"),
        _ => write!(text, "*{name}^{exponent}"),
    })
}

/// The gcd of the denominator with the product of the numerators, leaving out those that make ±1.
/// It is mostly small, so this one large gcd stands for one on each numerator.
fn shared_part<I: BigInt>(poly: &Poly<I>) -> I {
    let denominator = poly.denominator();
    if denominator.bit_len() <= 128 {
        return denominator.clone();
    }
    let mut negated = denominator.clone();
    negated.negate();
    let mut product = I::from_i64(1);
    for numerator in poly.fractions().numerators.iter().filter(|&n| !n.is_zero() && n != denominator && *n != negated) {
        match product.times(numerator).divide(denominator) {
            Some((_, remainder)) if !remainder.is_zero() => product = remainder,
            _ => return denominator.clone(),
        }
    }
    product.gcd(denominator)
}

impl<I: BigInt> fmt::Debug for Tower<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Tower[{self}]")
    }
}

impl<I: BigInt> fmt::Debug for Poly<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {:?}", self.tower())
    }
}

//! Values as text that reads back.

use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};
use core::cmp::Reverse;
use core::fmt;

use crate::arithmetic::words::gcd;
use crate::numbers::definition::{Definition, Definitions};
use crate::numbers::integers::Integer;
use crate::numbers::sum::{Factor, Sum, Symbol, Term};
use crate::text::print::write_padded;
use crate::{Algebraic, BigInt, Quotient};

/// Terms go in descending lex order of the main variables: `x^2 + (1 + sqrt(2))*x - 1/2*2^(1/3)*I`.
impl<I: BigInt> fmt::Display for Algebraic<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_padded(f, &written(&self.sum, &self.definitions, &self.setting.variables))
    }
}

impl<I: BigInt> fmt::Debug for Algebraic<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<I: BigInt> fmt::Display for Quotient<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { numerator, denominator } = self;
        if denominator.sum.is_one() {
            return numerator.fmt(f);
        }
        let is_power =
            matches!(denominator.sum.terms(), [term] if term.monomial.len() == 1 && term.coefficient.is_one());
        let bracketed =
            |value: &Algebraic<I>, is_bare: bool| if is_bare { value.to_string() } else { format!("({value})") };
        let below = bracketed(denominator, is_power && denominator.sum.denominator().is_one());
        write_padded(f, &format!("{}/{below}", bracketed(numerator, numerator.sum.len() <= 1)))
    }
}

/// A radicand is written when its turn comes, so that deep nesting takes no stack.
enum Piece<'a, I> {
    Text(String),
    Radicand(&'a Sum<I>),
}

#[inline(never)]
fn written<I: BigInt>(sum: &Sum<I>, definitions: &Definitions<I>, variables: &[Symbol]) -> String {
    // Where `I` or `pi` names a variable, the constant has another spelling.
    let is_taken = |name| definitions.iter().any(|definition| definition.name() == Some(name));
    let [unit, pi] = [["I", "%i"], ["pi", "%pi"]].map(|spellings| spellings[usize::from(is_taken(spellings[0]))]);
    let mut printer = Printer { definitions, unit, pi, pieces: Vec::new() };
    printer.sum(sum, variables);
    let (mut text, mut waiting) = (String::new(), Vec::new());
    loop {
        waiting.extend(printer.pieces.drain(..).rev());
        match waiting.pop() {
            Some(Piece::Text(piece)) => text += &piece,
            Some(Piece::Radicand(radicand)) => printer.sum(radicand, &[]),
            None => return text,
        }
    }
}

struct Printer<'a, I> {
    definitions: &'a Definitions<I>,
    unit: &'static str,
    pi: &'static str,
    pieces: Vec<Piece<'a, I>>,
}

impl<'a, I: BigInt> Printer<'a, I> {
    fn definition(&self, symbol: Symbol) -> &'a Definition<I> {
        &self.definitions[symbol as usize]
    }

    fn push(&mut self, text: &str) {
        match self.pieces.last_mut() {
            Some(Piece::Text(last)) => *last += text,
            _ => self.pieces.push(Piece::Text(text.into())),
        }
    }

    fn sum(&mut self, sum: &Sum<I>, variables: &[Symbol]) {
        if sum.is_empty() {
            return self.push("0");
        }
        let places: BTreeMap<_, _> = variables.iter().copied().zip(0usize..).collect();
        let mut groups: BTreeMap<Vec<_>, Vec<_>> = BTreeMap::new();
        for term in sum.terms() {
            let main = |factor: &Factor| Some((Reverse(*places.get(&factor.symbol)?), factor.exponent));
            let mut powers: Vec<_> = term.monomial.iter().filter_map(main).collect();
            powers.sort_unstable_by(|a, b| b.cmp(a));
            groups.entry(powers).or_default().push(term);
        }
        for (count, (powers, mut terms)) in groups.into_iter().rev().enumerate() {
            let factor =
                |&(Reverse(place), exponent): &(Reverse<usize>, u32)| Factor { symbol: variables[place], exponent };
            let main: Vec<_> = powers.iter().map(factor).collect();
            terms.sort_by_cached_key(|term| self.order(term, &places));
            let is_bracketed = !main.is_empty() && terms.len() > 1;
            if is_bracketed {
                self.push(if count == 0 { "(" } else { " + (" });
            }
            for (index, term) in terms.into_iter().enumerate() {
                let mut factors: Vec<_> =
                    term.monomial.iter().copied().filter(|factor| !places.contains_key(&factor.symbol)).collect();
                factors.sort_by_key(|factor| self.place_in_term(factor.symbol));
                factors.extend(main.iter().filter(|_| !is_bracketed));
                self.term(&term.coefficient, sum.denominator(), &factors, index == 0 && (count == 0 || is_bracketed));
            }
            if is_bracketed {
                self.push(")");
                self.factors(&main, true);
            }
        }
    }

    /// The user's levels descend, as in a `Poly`. Then come real terms before imaginary, and simple before
    /// elaborate.
    fn order(&self, term: &Term<I>, main: &BTreeMap<Symbol, usize>) -> impl Ord + use<I> {
        let (mut levels, mut is_imaginary, mut others, mut logarithm) = (Vec::new(), false, Vec::new(), 0.0);
        for &factor in term.monomial.iter().rev().filter(|factor| !main.contains_key(&factor.symbol)) {
            match self.definition(factor.symbol) {
                Definition::Variable(_) => levels.push(factor),
                Definition::ImaginaryUnit => is_imaginary = true,
                Definition::Radical { base, index } => {
                    let bits = base.word().map_or(base.bit_len() as f64, |base| libm::log2(base as f64));
                    logarithm += bits * f64::from(factor.exponent) / f64::from(*index);
                }
                _ => others.push(factor),
            }
        }
        (Reverse(levels), is_imaginary, others, logarithm.to_bits())
    }

    fn place_in_term(&self, symbol: Symbol) -> u8 {
        match self.definition(symbol) {
            Definition::Radical { .. } => 0,
            Definition::Root { .. } | Definition::RootOf { .. } => 1,
            Definition::Unity { .. } => 2,
            Definition::ImaginaryUnit => 3,
            Definition::Variable(_) => 4,
        }
    }

    fn term(&mut self, numerator: &I, denominator: &I, factors: &[Factor], is_first: bool) {
        self.push([["", "-"], [" + ", " - "]][usize::from(!is_first)][usize::from(numerator.is_negative())]);
        let (numerator, denominator) = numerator.absolute().without_common_factor(denominator);
        let has_coefficient = factors.is_empty() || !numerator.is_one() || !denominator.is_one();
        if has_coefficient {
            self.push(&decimal(&numerator));
        }
        if !denominator.is_one() {
            self.push(&format!("/{}", decimal(&denominator)));
        }
        self.factors(factors, has_coefficient);
    }

    /// Radicals of one exponent are joined: `sqrt(6)`.
    fn factors(&mut self, factors: &[Factor], mut follows: bool) {
        let mut radicals: BTreeMap<(u32, u32), I> = BTreeMap::new();
        for &Factor { symbol, exponent } in factors {
            if let Definition::Radical { base, index } = self.definition(symbol) {
                let (exponent, index) = in_lowest_terms(exponent, *index);
                radicals
                    .entry((index, exponent))
                    .and_modify(|joined| *joined = joined.times(base))
                    .or_insert(base.clone());
            }
        }
        let mut star = |printer: &mut Self| printer.push(if core::mem::replace(&mut follows, true) { "*" } else { "" });
        for ((index, exponent), base) in radicals {
            star(self);
            let base = decimal(&base);
            self.push(&if index == 2 { format!("sqrt({base})") } else { format!("{base}^({exponent}/{index})") });
        }
        for &Factor { symbol, exponent } in factors {
            if self.place_in_term(symbol) > 0 {
                star(self);
                self.power(self.definition(symbol), exponent);
            }
        }
    }

    fn power(&mut self, definition: &'a Definition<I>, mut exponent: u32) {
        match definition {
            Definition::Radical { .. } => {}
            Definition::ImaginaryUnit => self.push(self.unit),
            Definition::Variable(name) => self.push(name),
            Definition::Unity { order, .. } => {
                let lowest;
                (exponent, lowest) = in_lowest_terms(exponent, *order);
                self.push(&format!("exp(2*{}*{}/{lowest})", self.pi, self.unit));
            }
            Definition::RootOf { polynomial, index } => {
                let x = vec![Definition::Variable("x".into()).into()].into();
                let powers = (0..).zip(polynomial.iter().cloned().map(Sum::integer));
                self.push(&format!("rootof({}, {index})", written(&Sum::from_powers_of(0, powers), &x, &[0])));
            }
            Definition::Root { radicand, index } => {
                let (exponent, index) = in_lowest_terms(exponent, *index);
                self.push(if index == 2 { "sqrt(" } else { "(" });
                self.pieces.push(Piece::Radicand(radicand));
                return self.push(&if index == 2 { ")".into() } else { format!(")^({exponent}/{index})") });
            }
        }
        if exponent > 1 {
            self.push(&format!("^{exponent}"));
        }
    }
}

fn in_lowest_terms(numerator: u32, denominator: u32) -> (u32, u32) {
    let common = gcd(numerator.into(), denominator.into()) as u32;
    (numerator / common, denominator / common)
}

fn decimal<I: BigInt>(n: &I) -> String {
    let mut text = String::new();
    n.append_decimal(&mut text);
    text
}

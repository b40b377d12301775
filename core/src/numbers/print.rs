//! Values as text that reads back, as LaTeX, and for PARI/GP.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};
use core::cmp::Reverse;
use core::fmt;

use super::definition::{Definition, Definitions, Wave, WaveKind};
use super::integers::Integer;
use super::notation::Notation;
use super::sum::{Factor, Sum, Summand, Symbol};
use crate::arithmetic::sorting::{sort_by, sort_positions};
use crate::arithmetic::words::gcd;
use crate::exact::write_padded;
use crate::{Algebraic, BigInt, Quotient};

impl<I: BigInt> Algebraic<I> {
    pub(crate) fn written(&self, notation: Notation) -> String {
        self.readable().written_as_held(notation)
    }

    fn written_as_held(&self, notation: Notation) -> String {
        written(&self.sum, &self.definitions, &self.scope.variables, notation)
    }

    /// The text, and whether it is a sum.
    pub(crate) fn as_operand(&self) -> (String, bool) {
        let readable = self.readable();
        (readable.written_as_held(Notation::Text), readable.sum.len() > 1)
    }
}

/// Terms go in descending lex order of the main variables: `x^2 + (1 + sqrt(2))*x - 1/2*2^(1/3)*I`.
impl<I: BigInt> fmt::Display for Algebraic<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_padded(f, &self.written(Notation::Text))
    }
}

impl<I: BigInt> fmt::Debug for Algebraic<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<I: BigInt> fmt::Display for Quotient<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { numerator, denominator, .. } = self;
        if denominator.sum.is_one() {
            return numerator.fmt(f);
        }
        let is_power =
            matches!(denominator.sum.terms(), [term] if term.monomial.len() == 1 && term.coefficient.is_one());
        let bracketed = |(text, is_sum): (String, bool)| if is_sum { format!("({text})") } else { text };
        let below = bracketed((denominator.to_string(), !is_power || !denominator.sum.denominator().is_one()));
        write_padded(f, &format!("{}/{below}", bracketed(numerator.as_operand())))
    }
}

/// A radicand is written when its turn comes, so that deep nesting takes no stack.
enum Fragment<'a, I> {
    Text(String),
    Radicand(&'a Sum<I>),
}

#[inline(never)]
fn written<I: BigInt>(sum: &Sum<I>, definitions: &Definitions<I>, variables: &[Symbol], notation: Notation) -> String {
    // Where `I` or `pi` names a variable, the constant has another spelling.
    let is_taken = |name| definitions.iter().any(|definition| definition.name() == Some(name));
    let [unit, pi] = [["I", "%i"], ["pi", "%pi"]].map(|spellings| spellings[usize::from(is_taken(spellings[0]))]);
    let mut places = vec![None; definitions.len()];
    variables.iter().enumerate().for_each(|(place, &symbol)| places[symbol as usize] = Some(place));
    let mut printer = SumPrinter { definitions, places, notation, unit, pi, fragments: Vec::new() };
    printer.sum(sum);
    let (mut text, mut waiting) = (String::new(), Vec::new());
    loop {
        waiting.extend(printer.fragments.drain(..).rev());
        match waiting.pop() {
            Some(Fragment::Text(fragment)) => text += &fragment,
            Some(Fragment::Radicand(radicand)) => printer.sum(radicand),
            None => return text,
        }
    }
}

struct SumPrinter<'a, I> {
    definitions: &'a Definitions<I>,
    /// By symbol, the place of each main variable.
    places: Vec<Option<usize>>,
    notation: Notation,
    unit: &'static str,
    pi: &'static str,
    fragments: Vec<Fragment<'a, I>>,
}

/// A term, with its factors in the order in which they are written.
struct Arranged<'a, I> {
    coefficient: &'a I,
    others: Vec<Factor>,
    main: Vec<Factor>,
}

impl<'a, I: BigInt> SumPrinter<'a, I> {
    fn definition(&self, symbol: Symbol) -> &'a Definition<I> {
        &self.definitions[symbol as usize]
    }

    fn push(&mut self, text: &str) {
        match self.fragments.last_mut() {
            Some(Fragment::Text(last)) => *last += text,
            _ => self.fragments.push(Fragment::Text(text.into())),
        }
    }

    fn sum(&mut self, sum: &Sum<I>) {
        if sum.is_empty() {
            return self.push("0");
        }
        let terms = self.arranged(sum);
        // The terms of one monomial in the main variables share a bracket.
        let groups: Vec<_> = terms.chunk_by(|a, b| a.main == b.main && !a.main.is_empty()).collect();
        self.summands(groups.len(), &mut |printer, place, is_first| match groups[place] {
            [term] => {
                printer.term(term.coefficient, sum.denominator(), &[&term.others[..], &term.main].concat(), is_first)
            }
            terms => {
                let [open, close] = printer.notation.brackets();
                printer.push(&[if is_first { "" } else { " + " }, open].concat());
                printer.summands(terms.len(), &mut |printer, place, is_first| {
                    printer.term(terms[place].coefficient, sum.denominator(), &terms[place].others, is_first);
                });
                printer.push(close);
                printer.factors(&terms[0].main, true);
            }
        });
    }

    /// `write` takes the place of a summand, and whether it is the first in its bracket.
    fn summands(&mut self, count: usize, write: &mut dyn FnMut(&mut Self, usize, bool)) {
        let longest = self.notation.longest_sum();
        // The numbers of summands in the brackets that a long sum is cut into.
        let spans: Vec<_> = core::iter::successors(Some(longest), |span| span.checked_mul(longest))
            .take_while(|&span| span < count)
            .collect();
        let brackets_at =
            |place: usize| spans.iter().filter(|&&span| place == count || place.is_multiple_of(span)).count();
        for place in 0..count {
            let opened = brackets_at(place);
            if opened > 0 {
                self.push(&[if place == 0 { "" } else { " + " }, &"(".repeat(opened)].concat());
            }
            write(self, place, place == 0 || opened > 0);
            (0..brackets_at(place + 1)).for_each(|_| self.push(")"));
        }
    }

    /// In descending lex order of the main variables.
    fn arranged<'t>(&self, sum: &'t Sum<I>) -> Vec<Arranged<'t, I>> {
        let place = |factor: &Factor| self.places[factor.symbol as usize];
        let key = |term: &Summand<I>| {
            let mut main: Vec<_> =
                term.monomial.iter().filter_map(|factor| Some((Reverse(place(factor)?), *factor))).collect();
            if main.len() > 1 {
                sort_by(&mut main, |a, b| b.cmp(a));
            }
            (Reverse(main), self.order(term))
        };
        let keys: Vec<_> = sum.terms().iter().map(key).collect();
        let mut order: Vec<_> = (0..keys.len()).collect();
        sort_positions(&mut order, &|i, j| keys[i].cmp(&keys[j]));
        let arrange = |position: usize| {
            let Summand { monomial, coefficient } = &sum.terms()[position];
            let mut others: Vec<_> = monomial.iter().copied().filter(|factor| place(factor).is_none()).collect();
            if !others.is_sorted_by_key(|factor| self.place_in_term(factor.symbol)) {
                sort_by(&mut others, |a, b| self.place_in_term(a.symbol).cmp(&self.place_in_term(b.symbol)));
            }
            let main = keys[position].0.0.iter().map(|&(_, factor)| factor).collect();
            Arranged { coefficient, others, main }
        };
        order.into_iter().map(arrange).collect()
    }

    /// The user's levels descend, as in a `Poly`. Then come real terms before imaginary, and simple before
    /// elaborate.
    fn order(&self, term: &Summand<I>) -> impl Ord + use<I> {
        let (mut levels, mut is_imaginary, mut others, mut logarithm) = (Vec::new(), false, Vec::new(), 0.0);
        let mut angle = None;
        for &factor in term.monomial.iter().rev().filter(|factor| self.places[factor.symbol as usize].is_none()) {
            match self.definition(factor.symbol) {
                Definition::Variable(_) => levels.push(factor),
                Definition::ImaginaryUnit => is_imaginary = true,
                Definition::Radical { base, index } => {
                    let bits = base.word().map_or(base.bit_len() as f64, |base| libm::log2(base as f64));
                    logarithm += bits * f64::from(factor.exponent) / f64::from(*index);
                }
                Definition::Wave(wave) => angle = Some((wave.kind, (wave.steps as f64 / wave.order as f64).to_bits())),
                _ => others.push(factor),
            }
        }
        (Reverse(levels), is_imaginary, others, angle, logarithm.to_bits())
    }

    fn place_in_term(&self, symbol: Symbol) -> u8 {
        match self.definition(symbol) {
            Definition::Radical { .. } => 0,
            Definition::Root { .. } | Definition::RootOf { .. } => 1,
            Definition::Unity { .. } | Definition::Wave(_) => 2,
            Definition::ImaginaryUnit => 3,
            Definition::Variable(_) => 4,
        }
    }

    fn term(&mut self, numerator: &I, denominator: &I, factors: &[Factor], is_first: bool) {
        self.push([["", "-"], [" + ", " - "]][usize::from(!is_first)][usize::from(numerator.is_negative())]);
        let (numerator, denominator) = numerator.absolute().without_common_factor(denominator);
        let has_coefficient = factors.is_empty() || !numerator.is_one() || !denominator.is_one();
        if has_coefficient {
            let below = (!denominator.is_one()).then(|| decimal(&denominator));
            self.push(&self.notation.fraction(decimal(&numerator), below));
        }
        self.factors(factors, has_coefficient);
    }

    /// Radicals of one exponent are joined: `sqrt(6)`.
    fn factors(&mut self, factors: &[Factor], mut follows: bool) {
        let mut radicals: Vec<((u32, u32), I)> = Vec::new();
        for &Factor { symbol, exponent } in factors {
            if let Definition::Radical { base, index } = self.definition(symbol) {
                let (exponent, index) = in_lowest_terms(exponent, *index);
                match radicals.binary_search_by_key(&(index, exponent), |&(key, _)| key) {
                    Ok(place) => radicals[place].1 = radicals[place].1.times(base),
                    Err(place) => radicals.insert(place, ((index, exponent), base.clone())),
                }
            }
        }
        let notation = self.notation;
        let mut times =
            |before_digit| if core::mem::replace(&mut follows, true) { notation.times(before_digit) } else { "" };
        for ((index, exponent), base) in radicals {
            let [before, after] = notation.root(exponent, index, false);
            [times(index > 2), &before, &decimal(&base), &after].into_iter().for_each(|text| self.push(text));
        }
        for &Factor { symbol, exponent } in factors {
            if self.place_in_term(symbol) > 0 {
                self.push(times(false));
                self.power(self.definition(symbol), exponent);
            }
        }
    }

    fn power(&mut self, definition: &'a Definition<I>, exponent: u32) {
        let notation = self.notation;
        let base = match definition {
            Definition::Radical { .. } => return,
            Definition::ImaginaryUnit => notation.imaginary_unit(self.unit).into(),
            Definition::Variable(name) => notation.name(name),
            Definition::Unity { order, .. } => {
                let wave = Wave::new(WaveKind::Exp, 2 * u64::from(exponent), (*order).into());
                return self.push(&notation.wave(wave, [self.pi, self.unit]));
            }
            Definition::Wave(wave) => notation.wave(*wave, [self.pi, self.unit]),
            Definition::RootOf { polynomial, index } => {
                let x = vec![Definition::Variable("x".into()).into()].into();
                let powers = (0..).zip(polynomial.iter().cloned().map(Sum::integer));
                notation.root_of(&written(&Sum::from_powers_of(0, powers), &x, &[0], notation), *index)
            }
            Definition::Root { radicand, index } => {
                let (exponent, index) = in_lowest_terms(exponent, *index);
                let [before, after] = notation.root(exponent, index, true);
                self.push(&before);
                self.fragments.push(Fragment::Radicand(radicand));
                return self.push(&after);
            }
        };
        self.push(&notation.power(base, exponent));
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

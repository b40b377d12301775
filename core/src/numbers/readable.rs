//! The form in which roots of unity are shown: few cosines and sines where their sum is real, and else few `exp`.
//!
//! It rests on the definitions alone, and each step is an identity. Nothing is computed with such a form.

use alloc::borrow::Cow;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use super::definition::{Definition, Definitions, Wave, WaveKind, ancestry};
use super::integers::{Integer, prime_powers};
use super::sum::{Factor, Monomial, Sum, Summand, Symbol, insert};
use super::turns::{Turn, TurnSum, collected, square_root_in, turn_sums};
use crate::arithmetic::sorted_map::{SortedMap, SortedSet};
use crate::{Algebraic, BigInt};

/// Each choice of square roots to write as roots of unity is tried, so there are at most this many.
const MOST_ABSORBED: usize = 3;
/// Up to this many terms, a sum of cosines is left as it is found.
const FEW: usize = 4;
/// From this many terms on, fewer forms are tried.
const LONG: usize = 32;

impl<I: BigInt> Algebraic<I> {
    /// The same value for showing. Its radicands may name later symbols, so no `Numbers` takes it.
    pub(crate) fn readable(&self) -> Cow<'_, Self> {
        let is_turn =
            |definition: &Definition<I>| matches!(definition, Definition::Unity { .. } | Definition::ImaginaryUnit);
        if !self.definitions.iter().any(|definition| is_turn(definition)) {
            return Cow::Borrowed(self);
        }
        let used =
            ancestry(&self.definitions, &[&self.sum], &|symbol| self.definitions[symbol as usize].name().is_none());
        let mut writer = WaveWriter { definitions: self.definitions.clone(), symbols: SortedMap::new() };
        for symbol in used {
            if let Definition::Root { radicand, index } = &*self.definitions[symbol as usize] {
                let root = Definition::Root { radicand: writer.sum(radicand), index: *index };
                Arc::make_mut(&mut writer.definitions)[symbol as usize] = root.into();
            }
        }
        Cow::Owned(Self { sum: writer.sum(&self.sum), definitions: writer.definitions, scope: self.scope.clone() })
    }
}

struct WaveWriter<I> {
    definitions: Definitions<I>,
    /// Those that it has added.
    symbols: SortedMap<Shown, Symbol>,
}

/// What a term is shown with.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Shown {
    One,
    SquareRoot(u8),
    ImaginaryUnit,
    Wave(Wave),
}

/// A sum of roots of unity, as four times its value. A term may have `I` as a further factor.
type Form<I> = Vec<((bool, Shown), I)>;

/// A number as forms, each times a monomial of its other roots.
type Writing<I> = Vec<(Monomial, Form<I>)>;

impl<I: BigInt> WaveWriter<I> {
    fn sum(&mut self, value: &Sum<I>) -> Sum<I> {
        let parts = value.clone().coefficients(&|symbol| self.definitions[symbol as usize].name().is_some());
        let is_alone = parts.len() == 1;
        let part = |(monomial, number): (Monomial, Sum<I>)| {
            self.number(&number, is_alone && monomial.is_empty()).unwrap_or(number).beside(&monomial)
        };
        Sum::total(parts.into_iter().map(part).collect())
    }

    /// `None` leaves it as it is held.
    fn number(&mut self, value: &Sum<I>, is_alone: bool) -> Option<Sum<I>> {
        let (mut primes, mut bases, mut has_unit) = (SortedSet::new(), SortedSet::new(), false);
        for Factor { symbol, exponent } in value.factors() {
            match &*self.definitions[symbol as usize] {
                Definition::Unity { prime, .. } => drop(primes.insert(*prime)),
                Definition::ImaginaryUnit => has_unit = true,
                definition => bases.extend(square_root_in(definition, exponent).map(|(base, _)| base)),
            }
        }
        // The roots of unity whose order divides 24 are held in square roots.
        let is_in_square_roots = primes.len() == 0;
        if is_in_square_roots && !(has_unit && (2..=4).contains(&value.len()) && value.denominator().bit_len() <= 3) {
            return None;
        }
        let is_near = |prime: u64| prime <= 3 || primes.contains(&(prime as u32));
        let is_absorbed =
            |&base: &u32| prime_powers(base.into(), base.into()).0.iter().all(|&(prime, _)| is_near(prime));
        let bases: Vec<_> = bases.iter().copied().filter(is_absorbed).take(MOST_ABSORBED).collect();
        primes.extend(bases.iter().any(|base| base % 3 == 0).then_some(3));
        let mut primes: Vec<_> = primes.iter().copied().filter(|&prime| prime > 2).collect();
        primes.reverse();
        // A long sum stays long, and only has to show whether it is real.
        let all = (1usize << bases.len()) - 1;
        let choices = (0..=all)
            .rev()
            .filter(|&choice| choice == all || value.len() <= LONG || (choice == 0 && value.len() <= 8 * LONG));
        let writings = choices.filter_map(|choice| {
            let chosen = bases.iter().enumerate().filter(|(place, _)| choice >> place & 1 == 1);
            let roots = chosen.map(|(_, &base)| Some((base, TurnSum::square_root(base)?.shortened(&primes)?)));
            let groups = turn_sums(&self.definitions, value, &roots.collect::<Option<Vec<_>>>()?)?;
            groups
                .into_iter()
                .map(|(others, sum)| Some((others, best_form(sum, &primes)?)))
                .collect::<Option<Writing<I>>>()
        });
        let mut best = writings.min_by_key(|writing| {
            let forms = || writing.iter().map(|(others, form)| (others, form));
            (
                forms().any(|(_, form)| !is_real(form)),
                forms().map(|(others, form)| length(form, others.len())).sum::<u64>(),
            )
        })?;
        best.retain(|(_, form)| !form.is_empty());
        let denominator = value.denominator().shifted(2);
        if let [(others, form)] = &mut best[..]
            && let [((_, Shown::Wave(wave @ Wave { kind: WaveKind::Exp, .. })), coefficient)] = &mut form[..]
        {
            if is_in_square_roots && (!others.is_empty() || coefficient.absolute() != denominator || wave.order == 3) {
                return None;
            }
            if is_alone && coefficient.is_negative() {
                wave.steps -= wave.order as i64;
                coefficient.negate();
            }
        } else if is_in_square_roots {
            return None;
        }
        Some(self.in_symbols(best, denominator))
    }

    fn in_symbols(&mut self, writing: Writing<I>, denominator: I) -> Sum<I> {
        let mut terms = Vec::new();
        for (others, form) in writing {
            for ((is_imaginary, shown), coefficient) in form {
                let mut monomial = others.clone();
                for shown in [shown, if is_imaginary { Shown::ImaginaryUnit } else { Shown::One }] {
                    self.symbol(shown)
                        .into_iter()
                        .for_each(|symbol| insert(&mut monomial, Factor { symbol, exponent: 1 }));
                }
                terms.push(Summand { monomial, coefficient });
            }
        }
        Sum::new(terms, denominator)
    }

    fn symbol(&mut self, shown: Shown) -> Option<Symbol> {
        let definition = match shown {
            Shown::One => return None,
            Shown::SquareRoot(base) => Definition::Radical { base: I::from_i64(base.into()), index: 2 },
            Shown::ImaginaryUnit => Definition::ImaginaryUnit,
            Shown::Wave(wave) => Definition::Wave(wave),
        };
        Some(*self.symbols.get_or_insert_with(shown, || {
            Arc::make_mut(&mut self.definitions).push(definition.into());
            self.definitions.len() as Symbol - 1
        }))
    }
}

fn best_form<I: BigInt>(sum: TurnSum<I>, primes: &[u32]) -> Option<Form<I>> {
    let sum = sum.shortened(primes)?;
    let exponentials = collected(sum.terms().iter().map(exponential).collect());
    let looks_real = sum.looks_real();
    if !looks_real && !(2..=LONG).contains(&exponentials.len()) {
        return Some(exponentials);
    }
    let mut parts = Form::new();
    for (is_imaginary, turn) in [(false, Turn::ONE), (true, Turn::I.conjugate())] {
        let twice = sum.twice_real_part(turn)?;
        let mut tried = vec![twice.clone().shortened(primes)?, twice];
        // Only the basis is sure to show a zero, and it may be shorter than a dense sum.
        let count = tried[0].terms().len();
        if (is_imaginary && looks_real) || count > 2 * FEW {
            let most = 8 * count + if is_imaginary && looks_real { 1 << 15 } else { 0 };
            tried.extend(tried[0].clone().in_basis(primes, most).and_then(|sum| sum.shortened(primes)));
        }
        parts.append(&mut tried.iter().map(|twice| cosines(twice, is_imaginary)).min_by_key(|form| length(form, 0))?);
    }
    let is_shorter = length(&exponentials, 0) < length(&parts, 0);
    Some(if !is_real(&parts) && is_shorter { exponentials } else { parts })
}

/// The real part of half a sum.
fn cosines<I: BigInt>(twice: &TurnSum<I>, is_imaginary: bool) -> Form<I> {
    let cosine = |(turn, coefficient): &(Turn, I)| {
        let (above, below) = turn.over_pi();
        let above = above.min(2 * below - above);
        let acute = above.min(below - above);
        let (cosine, sine) =
            (Wave::new(WaveKind::Cos, acute, below), Wave::new(WaveKind::Sin, below / 2 - acute, below));
        let (shown, halves) = match cosine.order {
            1 => (Shown::One, 2),
            2 => (Shown::One, 0),
            3 => (Shown::One, 1),
            4 => (Shown::SquareRoot(2), 1),
            6 => (Shown::SquareRoot(3), 1),
            _ => (Shown::Wave(if (sine.order, sine.steps) < (cosine.order, cosine.steps) { sine } else { cosine }), 2),
        };
        ((is_imaginary, shown), coefficient.times(&I::from_i64(if acute < above { -halves } else { halves })))
    };
    collected(twice.terms().iter().map(cosine).collect())
}

fn exponential<I: BigInt>((turn, coefficient): &(Turn, I)) -> ((bool, Shown), I) {
    let (above, below) = turn.over_pi();
    let wave = Wave::new(WaveKind::Exp, above % below, below);
    let shown = if wave.order <= 2 { Shown::One } else { Shown::Wave(wave) };
    ((wave.order == 2, shown), coefficient.times(&I::from_i64(if above < below { 4 } else { -4 })))
}

fn is_real<I>(form: &Form<I>) -> bool {
    !form.iter().any(|(key, _)| matches!(key, (true, _) | (_, Shown::Wave(Wave { kind: WaveKind::Exp, .. }))))
}

/// About the characters in its text, with so many further roots in each term.
fn length<I: BigInt>(form: &Form<I>, roots: usize) -> u64 {
    let term = |((is_imaginary, shown), coefficient): &((bool, Shown), I)| {
        let rest = match shown {
            Shown::One => 0,
            Shown::Wave(wave) => 12 + u64::from(wave.order.ilog10()),
            _ => 8,
        };
        4 + coefficient.bit_len() / 3 + rest + 2 * u64::from(*is_imaginary) + 8 * roots as u64
    };
    form.iter().map(term).sum()
}

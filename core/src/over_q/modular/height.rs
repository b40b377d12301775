//! Height bounds, which turn a congruence into an equality. `docs/correctness.md` has the argument.
//!
//! Every figure here is an upper bound on a base-2 logarithm.

use alloc::vec;
use alloc::vec::Vec;

use super::{Source, TowerSource};
use crate::arithmetic::words;
use crate::in_place::{Ring, Shape};
use crate::{BigInt, Field, Tower};

/// The size of a polynomial `P / D` with integer `P`.
#[derive(Clone, Copy)]
pub(crate) struct Height<'a> {
    pub(crate) numerator_bits: u64,
    denominator: &'a [u64],
    pub(crate) terms: usize,
    /// In the highest variable.
    pub(crate) degree: u64,
}

impl<'a> Height<'a> {
    pub(super) fn new(source: &'a Source, support: &crate::over_q::exact::Support) -> Self {
        let (terms, degree) = (support.len(), support.dense_len().saturating_sub(1) as u64);
        Self { numerator_bits: source.numerators.bits(), denominator: source.denominator_words(), terms, degree }
    }

    /// A bound for any one coefficient of the polynomial.
    pub(crate) fn one_term(self) -> Self {
        Self { terms: 1, degree: 0, ..self }
    }

    pub(crate) fn denominator_bits(&self) -> u64 {
        log2_words(self.denominator)
    }

    pub(crate) fn term_bits(&self) -> u64 {
        log2(self.terms)
    }
}

fn log2(n: usize) -> u64 {
    n.next_power_of_two().ilog2().into()
}

fn log2_words(n: &[u64]) -> u64 {
    match n {
        [word] => words::bit_len(&[word - 1]),
        _ => words::bit_len(n),
    }
}

/// What reduction modulo a tower can do to a product of two elements with integer coefficients of
/// magnitude at most 1.
pub(crate) struct Growth {
    /// Bounds the magnitude of each coefficient.
    pub(crate) magnitude_bits: u64,
    /// Bounds one common denominator, which is made of the tower's denominators.
    pub(crate) denominator_bits: u64,
}

impl Growth {
    pub(super) fn of<I: BigInt>(tower: &Tower<I>, source: &TowerSource) -> Self {
        // A level's reduction is a chain of d reductions below, with a product by its tail between.
        let denominator_bits = tower.degrees().zip(&source.0).fold(0u64, |below, (degree, tail)| {
            below
                .saturating_mul(degree as u64)
                .saturating_add(log2_words(tail.denominator_words()).saturating_mul(degree as u64 - 1))
        });
        Self { magnitude_bits: tower.cached_growth_bits(|| magnitude_growth(tower.shape(), source)), denominator_bits }
    }

    /// Bounds the coefficients of a sum of terms, each a product of at most two polynomials, once
    /// its denominators are cleared. The bound is strict.
    pub(crate) fn identity_bits(&self, terms: &[&[Height<'_>]]) -> u64 {
        // The common denominator takes each distinct factor as often as some term has it.
        let times_in = |term: &[Height<'_>], factor: &Height<'_>| {
            term.iter().filter(|other| other.denominator == factor.denominator).count()
        };
        let mut common_bits = 0;
        for (t, term) in terms.iter().enumerate() {
            for (f, factor) in term.iter().enumerate() {
                if terms[..t].iter().all(|earlier| times_in(earlier, factor) < times_in(&term[..=f], factor)) {
                    common_bits += factor.denominator_bits();
                }
            }
        }
        let term_bits = |term: &&[Height<'_>]| {
            let product = match term {
                [left, right] => self.magnitude_bits + left.term_bits().min(right.term_bits()),
                _ => 0,
            };
            term.iter()
                .fold(common_bits + product, |bits, factor| bits + factor.numerator_bits - factor.denominator_bits())
        };
        let largest = terms.iter().map(term_bits).max().unwrap_or(0);
        (largest + log2(terms.len()) + 1).saturating_add(self.denominator_bits)
    }
}

/// Runs the reduction of Proposition 3 on magnitudes.
fn magnitude_growth(shape: &Shape, source: &TowerSource) -> u64 {
    let tails: Vec<Magnitude> = source
        .0
        .iter()
        .flat_map(|tail| tail.numerators.iter().map(|(_, n)| Magnitude::of_ratio(n, tail.denominator_words())))
        .collect();
    // Before reduction, a coefficient is a sum of at most δ products.
    let mut wide = vec![Magnitude::rounded_up(shape.element_len() as u64, 0); shape.wide_len()];
    let mut reduced = vec![Magnitude::ZERO; shape.element_len()];
    Ring::over(&Magnitudes, shape, shape.levels().len(), &tails).reduce(&mut reduced, &mut wide);
    reduced.iter().map(|x| (x.exponent + i64::from(MANTISSA_BITS)).max(1) as u64).max().unwrap_or(1)
}

const MANTISSA_BITS: u32 = 18;

/// `mantissa * 2^exponent`. An element's mantissa is at most 2^18. An accumulator adds at most
/// 2^36 + 1 for each product, of which a shape has fewer than 2^27.
#[derive(Clone, Copy, Debug)]
struct Magnitude {
    mantissa: u64,
    exponent: i64,
}

impl Magnitude {
    /// Far enough down that a product with it never sets the scale of a sum.
    const ZERO: Self = Self { mantissa: 0, exponent: i64::MIN / 4 };

    #[inline]
    fn rounded_up(mantissa: u64, exponent: i64) -> Self {
        let Some(top) = mantissa.checked_ilog2() else { return Self::ZERO };
        let excess = i64::from(top + 1) - i64::from(MANTISSA_BITS);
        let mantissa = if excess > 0 { shifted_up(mantissa, excess) } else { mantissa << -excess };
        Self { mantissa, exponent: exponent + excess }
    }

    fn of_ratio(numerator: &[u64], denominator: &[u64]) -> Self {
        let leading = |n: &[u64]| {
            let shift = words::bit_len(n).saturating_sub(31);
            (words::window(n, shift), shift as i64)
        };
        let ((above, up), (below, down)) = (leading(numerator), leading(denominator));
        Self::rounded_up(((above + u64::from(up > 0)) << 32).div_ceil(below), up - down - 32)
    }
}

/// `n / 2^shift`, rounded up, for `n <= 2^63`.
#[inline]
fn shifted_up(n: u64, shift: i64) -> u64 {
    let shift = shift.min(63);
    (n + ((1 << shift) - 1)) >> shift
}

/// Not a field, but all that reduction uses of one: sums and products rounded up, and no signs.
struct Magnitudes;

impl Field for Magnitudes {
    type Elem = Magnitude;
    type Acc = Magnitude;

    fn zero(&self) -> Magnitude {
        Magnitude::ZERO
    }

    fn one(&self) -> Magnitude {
        Magnitude::rounded_up(1, 0)
    }

    fn is_zero(&self, a: &Magnitude) -> bool {
        a.mantissa == 0
    }

    fn add(&self, a: &Magnitude, b: &Magnitude) -> Magnitude {
        let mut sum = *a;
        self.mul_add(&mut sum, b, &self.one());
        self.reduce(sum)
    }

    fn neg(&self, a: &Magnitude) -> Magnitude {
        *a
    }

    fn inverse(&self, _: &Magnitude) -> Option<Magnitude> {
        None
    }

    fn zero_acc(&self) -> Magnitude {
        Magnitude::ZERO
    }

    #[inline]
    fn mul_add(&self, acc: &mut Magnitude, a: &Magnitude, b: &Magnitude) {
        let (mantissa, exponent) = (a.mantissa * b.mantissa, a.exponent + b.exponent);
        if exponent > acc.exponent {
            *acc = Magnitude { mantissa: mantissa + shifted_up(acc.mantissa, exponent - acc.exponent), exponent };
        } else {
            acc.mantissa += shifted_up(mantissa, acc.exponent - exponent);
        }
    }

    #[inline]
    fn reduce(&self, acc: Magnitude) -> Magnitude {
        Magnitude::rounded_up(acc.mantissa, acc.exponent)
    }
}

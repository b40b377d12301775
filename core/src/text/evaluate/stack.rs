//! The values in waiting.
//!
//! Each is a [`StackFactor`] times a monomial. The monomials lie end to end as lists of powers, so the product
//! of two costs nothing, and a term of an expanded polynomial is read without allocating.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::factor::StackFactor;
use super::open_sum::OpenSum;
use super::ring::ReadingRing;
use crate::exact::{SparseRing, Terms};
use crate::{BigInt, Error, Limit, Limits};

pub(super) struct Stack<'a, 'r, I> {
    ring: &'a ReadingRing<'r, I>,
    limits: &'a Limits,
    values: Vec<Operand<I>>,
    /// A column and its exponent. One monomial may have a column several times.
    powers: Vec<(u32, u32)>,
    /// The bits that the factors take.
    size: u64,
}

struct Operand<I> {
    factor: StackFactor<I>,
    /// Where its powers start. They end where the next value's start.
    start: usize,
    /// The total degree of the monomial, at most the ring's greatest exponent.
    degree: u32,
}

impl<'a, 'r, I: BigInt> Stack<'a, 'r, I> {
    pub(super) fn new(ring: &'a ReadingRing<'r, I>, limits: &'a Limits) -> Self {
        Self { ring, limits, values: Vec::new(), powers: Vec::new(), size: 0 }
    }

    #[inline]
    pub(super) fn push(&mut self, factor: StackFactor<I>) -> Result<(), Error> {
        self.put(Operand { factor, start: self.powers.len(), degree: 0 })
    }

    #[inline]
    pub(super) fn push_word(&mut self, word: i64) {
        self.values.push(Operand { factor: StackFactor::Word(word), start: self.powers.len(), degree: 0 });
    }

    #[inline]
    pub(super) fn push_variable(&mut self, column: u32) {
        self.values.push(Operand { factor: StackFactor::Word(1), start: self.powers.len(), degree: 1 });
        self.powers.push((column, 1));
    }

    /// The top value, multiplied out but perhaps not reduced.
    pub(super) fn pop(&mut self) -> Result<Terms<I>, Error> {
        let (value, mut ring) = (self.take(), self.ring);
        self.absorb(value)?.into_chain(ring)?.finish(&mut ring)
    }

    /// Takes the top value if it is a word.
    #[inline]
    pub(super) fn pop_word(&mut self) -> Option<i64> {
        let &Operand { factor: StackFactor::Word(word), start, degree: 0 } = self.values.last()? else { return None };
        self.values.pop();
        self.powers.truncate(start);
        Some(word)
    }

    /// Whether the last variable that was read is a main one.
    pub(super) fn is_main_power(&self) -> bool {
        self.powers.last().is_some_and(|&(column, _)| column as usize >= self.ring.levels())
    }

    /// Raises the top value if it is a power of one variable, and the result may wait.
    #[inline]
    pub(super) fn raise_variable(&mut self, exponent: u64) -> Result<bool, Error> {
        if let Some(Operand { factor: StackFactor::Word(1), start, degree }) = self.values.last_mut()
            && let [(column, power)] = &mut self.powers[*start..]
            && let raised = exponent.saturating_mul((*power).into())
            && raised <= u64::from(SparseRing::<I>::MAX_EXPONENT)
        {
            if *column as usize >= self.ring.levels() {
                self.limits.check(Limit::Degree, raised)?;
            }
            (*power, *degree) = (raised as u32, raised as u32);
            return Ok(true);
        }
        Ok(false)
    }

    #[inline]
    pub(super) fn negate(&mut self) -> Result<(), Error> {
        if let Some(Operand { factor: StackFactor::Word(word), .. }) = self.values.last_mut() {
            *word = -*word;
            return Ok(());
        }
        self.push_word(-1);
        self.multiply()
    }

    #[inline]
    pub(super) fn multiply(&mut self) -> Result<(), Error> {
        if let [.., left, Operand { factor: StackFactor::Word(1), degree, .. }] = &mut self.values[..]
            && left.degree + *degree <= SparseRing::<I>::MAX_EXPONENT
        {
            left.degree += *degree;
            self.values.pop();
            return Ok(());
        }
        self.multiply_factors()
    }

    fn multiply_factors(&mut self) -> Result<(), Error> {
        let (right, left) = (self.take(), self.take());
        let (start, degree) = (left.start, left.degree + right.degree);
        if degree <= SparseRing::<I>::MAX_EXPONENT {
            return self.put(Operand { factor: left.factor.times(right.factor, self.ring)?, start, degree });
        }
        let product = self.absorb(right)?.times(self.absorb(left)?, self.ring)?;
        self.push(product)
    }

    pub(super) fn add(&mut self) -> Result<(), Error> {
        if let [.., left, Operand { factor: StackFactor::Word(word), start, .. }] = &mut self.values[..]
            && let StackFactor::Sum(sum) = &mut left.factor
            && left.start == *start
        {
            let before = sum.size();
            let exponents = sum.add_term(I::from_i64(*word), &I::from_i64(1), self.ring)?;
            write_monomial(&self.powers[*start..], exponents, self.ring.levels(), self.limits)?;
            self.size = self.size - before + sum.size();
            self.powers.truncate(*start);
            self.values.pop();
            return Ok(());
        }
        self.add_factors()
    }

    fn add_factors(&mut self) -> Result<(), Error> {
        let (right, left, mut ring) = (self.take(), self.take(), self.ring);
        let (start, middle, end) = (left.start, right.start, self.powers.len());
        let (mut sum, mut terms) = (None, [None, None]);
        for ((value, powers), term) in [(left, start..middle), (right, middle..end)].into_iter().zip(&mut terms) {
            match value.factor.into_parts() {
                Ok(parts) => *term = Some((parts, powers)),
                Err(factor) if powers.is_empty() && sum.is_none() => sum = Some(factor),
                Err(factor) => {
                    let mut chain =
                        self.times_monomial(StackFactor::Sum(factor), &self.powers[powers])?.into_chain(ring)?;
                    if let Some(sum) = sum {
                        chain = sum.into_chain(ring)?.plus(chain, &mut ring)?;
                    }
                    sum = Some(Box::new(OpenSum::of(chain, ring)));
                }
            }
        }
        let mut sum = sum.unwrap_or_else(|| Box::new(OpenSum::zero()));
        for ((numerator, denominator), powers) in terms.into_iter().flatten() {
            let exponents = sum.add_term(numerator, &denominator, ring)?;
            write_monomial(&self.powers[powers], exponents, ring.levels(), self.limits)?;
        }
        self.powers.truncate(start);
        self.push(StackFactor::Sum(sum))
    }

    /// A value that was on top, with its monomial moved into its factor.
    fn absorb(&mut self, value: Operand<I>) -> Result<StackFactor<I>, Error> {
        let factor = self.times_monomial(value.factor, &self.powers[value.start..]);
        self.powers.truncate(value.start);
        factor
    }

    fn times_monomial(&self, factor: StackFactor<I>, powers: &[(u32, u32)]) -> Result<StackFactor<I>, Error> {
        if powers.is_empty() {
            return Ok(factor);
        }
        let mut monomial = vec![0; self.ring.width()];
        write_monomial(powers, &mut monomial, self.ring.levels(), self.limits)?;
        let term = |(n, d)| StackFactor::of_chain(Terms::term(&monomial, n, d).into(), self.ring);
        match factor.into_parts() {
            Ok(parts) => Ok(term(parts)),
            Err(sum) => StackFactor::Sum(sum).times(term((I::from_i64(1), I::from_i64(1))), self.ring),
        }
    }

    #[inline]
    fn take(&mut self) -> Operand<I> {
        let value = self.values.pop().unwrap_or(Operand { factor: StackFactor::Word(0), start: 0, degree: 0 });
        self.size -= value.factor.size();
        value
    }

    /// Together the values may take what two polynomials can, with their pending maps.
    #[inline]
    fn put(&mut self, value: Operand<I>) -> Result<(), Error> {
        let size = value.factor.size();
        self.values.push(value);
        self.size += size;
        if size == 0 { Ok(()) } else { self.limits.check(Limit::Bytes, (self.size / 8).saturating_sub(1 << 20) / 4) }
    }
}

/// Adds powers to exponents that are zero. The main variables come after the `levels`.
#[inline]
fn write_monomial(powers: &[(u32, u32)], exponents: &mut [u32], levels: usize, limits: &Limits) -> Result<(), Error> {
    let mut highest = 0;
    for &(column, power) in powers {
        exponents[column as usize] += power;
        if column as usize >= levels {
            highest = exponents[column as usize].max(highest);
        }
    }
    limits.check(Limit::Degree, highest.into())
}

//! The fewest levels for some products of radicals: `sqrt(6)` needs one, and so does `(21/20)^(1/365)`.
//!
//! Up to rational factors, such products form a finite group: vectors of exponents, each modulo its radical's
//! index. They are linearly independent over Q, so a subgroup spans a field whose degree is its order. A
//! triangular basis of the subgroup generates that field, level by level.

use alloc::vec::Vec;

use super::Algebra;
use super::dense::{Generator, RootLevel};
use crate::numbers::definition::Definition;
use crate::numbers::sum::{Factor, Monomial, Sum, Symbol};
use crate::{BigInt, Engine, Error, Lent};

/// Exponents that are not zero, by ascending symbol.
pub(super) type Exponents = smallvec::SmallVec<[(Symbol, i64); 2]>;

/// A triangular basis of a subgroup.
pub(super) struct Subgroup {
    /// By ascending last symbol, whose exponent divides its index.
    rows: Vec<Exponents>,
    /// It saturates.
    pub order: u64,
}

impl Subgroup {
    pub(super) fn trivial() -> Self {
        Self { rows: Vec::new(), order: 1 }
    }

    fn row_of(&self, symbol: Symbol) -> Result<usize, usize> {
        self.rows.binary_search_by_key(&symbol, |row| row[row.len() - 1].0)
    }
}

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// `symbol^index = base`, for a radical or `I`.
    fn index_and_base(&self, symbol: Symbol) -> (i64, Option<&I>) {
        match self.definition(symbol) {
            Definition::Radical { base, index } => ((*index).into(), Some(base)),
            _ => (2, None),
        }
    }

    /// Adds a product of radicals, by Euclid's algorithm on the last exponents.
    pub(super) fn enlarge(&self, group: &mut Subgroup, product: &[Factor]) {
        let mut rest: Exponents = product.iter().map(|factor| (factor.symbol, factor.exponent.into())).collect();
        while let Some(&(symbol, exponent)) = rest.last() {
            let place = group.row_of(symbol).unwrap_or_else(|place| {
                group.rows.insert(place, Exponents::from_slice(&[(symbol, self.index_and_base(symbol).0)]));
                place
            });
            let row = &mut group.rows[place];
            let stride = row[row.len() - 1].1;
            if exponent < stride {
                // The row that is swapped out may end in the index itself, so it is reduced only after a step.
                core::mem::swap(row, &mut rest);
            } else {
                rest = self.within_indices(minus_multiple(&rest, exponent / stride, row));
            }
        }
        group.order = group.rows.iter().fold(1, |order, row| order.saturating_mul(self.degree_of(row).into()));
    }

    fn degree_of(&self, row: &Exponents) -> u32 {
        let (symbol, stride) = row[row.len() - 1];
        (self.index_and_base(symbol).0 / stride) as u32
    }

    fn within_indices(&self, mut exponents: Exponents) -> Exponents {
        exponents.retain(|(symbol, exponent)| {
            *exponent = exponent.rem_euclid(self.index_and_base(*symbol).0);
            *exponent != 0
        });
        exponents
    }

    /// A level for each row. Its other exponents are made small, since they set the size of the level's constant.
    pub(super) fn levels_of(&self, group: &Subgroup) -> Vec<RootLevel> {
        let level = |(place, row): (usize, &Exponents)| {
            let mut others = row.clone();
            let (symbol, stride) = others.pop().unwrap_or_default();
            for lower in group.rows[..place].iter().rev() {
                let (theirs, stride) = lower[lower.len() - 1];
                others = self.within_indices(minus_multiple(&others, exponent_of(&others, theirs) / stride, lower));
            }
            for (symbol, exponent) in &mut others {
                let index = self.index_and_base(*symbol).0;
                *exponent -= if 2 * *exponent > index { index } else { 0 };
            }
            let lead = Factor { symbol, exponent: stride as u32 };
            RootLevel { generator: Generator { lead, others }, degree: self.degree_of(row) }
        };
        group.rows.iter().enumerate().map(level).collect()
    }

    /// A normal sum with its radicals written in these generators, each of which stands there as its lead alone.
    pub(super) fn in_generators(&self, value: Sum<I>, generators: &[Generator]) -> Result<Sum<I>, Error> {
        self.with_radicals_replaced(value, &|mut rest| {
            let mut leads = Monomial::new();
            for generator in generators.iter().rev().filter(|generator| self.is_independent(generator.lead.symbol)) {
                let Factor { symbol, exponent: stride } = generator.lead;
                let digit = exponent_of(&rest, symbol).rem_euclid(self.index_and_base(symbol).0) / i64::from(stride);
                rest = minus_multiple(&rest, digit, &generator.exponents());
                leads.insert_many(0, (digit > 0).then_some(Factor { symbol, exponent: digit as u32 * stride }));
            }
            let scale = self.product_of_radicals(&rest)?;
            if scale.numerator().is_some() { Ok(scale.beside(&leads)) } else { Err(Error::TowerMismatch) }
        })
    }

    /// The way back from [`in_generators`](Self::in_generators).
    pub(super) fn out_of_generators(&self, value: Sum<I>, generators: &[Generator]) -> Result<Sum<I>, Error> {
        self.with_radicals_replaced(value, &|leads| {
            let radicals = generators.iter().filter(|generator| self.is_independent(generator.lead.symbol));
            self.product_of_radicals(&radicals.fold(Exponents::new(), |product, generator| {
                let digit = exponent_of(&leads, generator.lead.symbol) / i64::from(generator.lead.exponent);
                minus_multiple(&product, -digit, &generator.exponents())
            }))
        })
    }

    fn with_radicals_replaced(
        &self,
        value: Sum<I>,
        replace: &dyn Fn(Exponents) -> Result<Sum<I>, Error>,
    ) -> Result<Sum<I>, Error> {
        let mut parts = Vec::new();
        for (radicals, rest) in value.coefficients(&|symbol| self.is_independent(symbol)) {
            self.poll()?;
            let product = replace(radicals.iter().map(|factor| (factor.symbol, factor.exponent.into())).collect())?;
            let term = &product.terms()[0];
            parts.push(rest.scaled(&term.coefficient, product.denominator()).beside(&term.monomial));
        }
        Ok(Sum::total(parts))
    }

    /// A rational times radicals whose exponents are below their indices.
    fn product_of_radicals(&self, exponents: &Exponents) -> Result<Sum<I>, Error> {
        let (mut monomial, mut parts) = (Monomial::new(), [1, 1].map(I::from_i64));
        for &(symbol, exponent) in exponents {
            let (index, base) = self.index_and_base(symbol);
            let (turns, exponent) = (exponent.div_euclid(index), exponent.rem_euclid(index) as u32);
            let part = &mut parts[usize::from(turns < 0)];
            *part = part.times(&self.integer_power(base.unwrap_or(&I::from_i64(-1)), turns.unsigned_abs())?);
            monomial.extend((exponent > 0).then_some(Factor { symbol, exponent }));
        }
        Ok(Sum::monomial(monomial).scaled(&parts[0], &parts[1]))
    }
}

impl Generator {
    fn exponents(&self) -> Exponents {
        self.others.iter().copied().chain([(self.lead.symbol, self.lead.exponent.into())]).collect()
    }
}

fn exponent_of(exponents: &Exponents, wanted: Symbol) -> i64 {
    exponents.iter().find(|&&(symbol, _)| symbol == wanted).map_or(0, |&(_, exponent)| exponent)
}

/// `a - times * b`. Indices are at most 2^30, and the digits of a tower add up to less than 2^25, so nothing overflows
/// where the result is reduced or `a` sums one multiple of each generator.
fn minus_multiple(a: &Exponents, times: i64, b: &Exponents) -> Exponents {
    let mut difference = a.clone();
    for &(symbol, exponent) in b {
        match difference.binary_search_by_key(&symbol, |&(ours, _)| ours) {
            Ok(place) => difference[place].1 -= times * exponent,
            Err(place) => difference.insert(place, (symbol, -times * exponent)),
        }
    }
    difference.retain(|(_, exponent)| *exponent != 0);
    difference
}

//! Sparse polynomials modulo a prime whose exponents, but for that of `y`, may be negative; and their values at points.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::{Arithmetic, Setback};
use crate::arithmetic::sorting::sorted_keys;
use crate::{Error, Field};

/// In ascending lex order, with `y` first.
pub(crate) struct Terms {
    pub(crate) width: usize,
    pub(crate) exponents: Vec<i32>,
    pub(crate) values: Vec<u64>,
}

/// For each variable after `y`, the powers of one point from its lowest exponent on.
pub(crate) struct Powers(Vec<(i32, Vec<u64>)>);

/// The values of a polynomial at the powers of a point, from the first on, as sums of some of its terms.
pub(super) struct Sequence {
    values: Vec<u64>,
    ratios: Vec<u64>,
    /// The sum that each term goes to.
    targets: Vec<u32>,
    sums: usize,
}

impl Terms {
    pub(super) fn empty(width: usize) -> Self {
        Self { width, exponents: Vec::new(), values: Vec::new() }
    }

    /// Its zeros count as terms.
    pub(super) fn in_one_variable(dense: &[u64], size: usize) -> Self {
        Self { width: 1, exponents: (0..(dense.len() / size) as i32).collect(), values: dense.to_vec() }
    }

    pub(crate) fn len(&self) -> usize {
        self.exponents.len() / self.width
    }

    pub(crate) fn monomial(&self, term: usize) -> &[i32] {
        &self.exponents[term * self.width..][..self.width]
    }

    pub(super) fn degree_of(&self, term: usize) -> usize {
        self.exponents[term * self.width] as usize
    }

    /// Appends a term unless it is zero.
    pub(super) fn push(&mut self, first: &[i32], last: i32, value: &[u64]) {
        if value.iter().any(|&word| word != 0) {
            self.exponents.extend(first.iter().copied().chain([last]));
            self.values.extend_from_slice(value);
        }
    }

    /// The terms of each degree in `y`.
    pub(super) fn runs(&self) -> impl Iterator<Item = Range<usize>> {
        let mut start = 0;
        core::iter::from_fn(move || {
            let end = (start..self.len()).take_while(|&term| self.degree_of(term) == self.degree_of(start)).last()? + 1;
            Some(core::mem::replace(&mut start, end)..end)
        })
    }

    /// The least and the greatest exponent of each variable after `y`.
    pub(crate) fn ranges(&self) -> Vec<[i32; 2]> {
        let range = |variable: usize| {
            self.exponents[variable..]
                .iter()
                .step_by(self.width)
                .fold([0, 0], |[low, high], &e| [e.min(low), e.max(high)])
        };
        (1..self.width).map(range).collect()
    }

    /// Where the last variable is 1. Terms may be zero.
    pub(super) fn at_last_one(&self, arithmetic: &Arithmetic<'_>) -> Self {
        let (mut terms, size) = (Self::empty(self.width - 1), arithmetic.size());
        for (monomial, value) in self.exponents.chunks(self.width).zip(self.values.chunks(size)) {
            if terms.exponents.ends_with(&monomial[..terms.width]) {
                let last = terms.values.len() - size;
                arithmetic.add(&mut terms.values[last..], value);
            } else {
                terms.exponents.extend_from_slice(&monomial[..terms.width]);
                terms.values.extend_from_slice(value);
            }
        }
        terms
    }

    /// Each monomial's value at a point, in the variables after `y` and before number `end`.
    pub(super) fn monomials_at(
        &self,
        arithmetic: &Arithmetic<'_>,
        point: &Powers,
        end: usize,
    ) -> Result<Vec<u64>, Error> {
        let len = arithmetic.point_len;
        // Neighbours share their first exponents, so each keeps the partial products for the next.
        let (mut partial, mut values) = (arithmetic.one(len).repeat(end), Vec::with_capacity(self.len() * len));
        let mut before = &[][..];
        for monomial in self.exponents.chunks(self.width).map(|monomial| &monomial[1..end]) {
            let shared = monomial.iter().zip(before).take_while(|(ours, theirs)| ours == theirs).count();
            for (variable, &exponent) in monomial.iter().enumerate().skip(shared) {
                let (low, powers) = &point.0[variable];
                let (known, next) = partial[variable * len..].split_at_mut(len);
                next.iter_mut().zip(known).for_each(|(next, known)| *next = *known);
                if exponent != 0 {
                    arithmetic.scale(&mut next[..len], &powers[exponent.abs_diff(*low) as usize * len..][..len])?;
                }
            }
            values.extend_from_slice(&partial[(end - 1) * len..]);
            before = monomial;
        }
        Ok(values)
    }

    /// Multiplies each variable after `y` by its part of a point.
    pub(crate) fn rescale(&mut self, arithmetic: &Arithmetic<'_>, point: &Powers) -> Result<(), Error> {
        let monomials = self.monomials_at(arithmetic, point, self.width)?;
        arithmetic.scale_each(&mut self.values, arithmetic.size(), &monomials)
    }

    /// Divides by the coefficient of the top term.
    pub(crate) fn make_monic(&mut self, arithmetic: &Arithmetic<'_>) -> Result<(), Setback> {
        let inverse = arithmetic.inverse(&self.values[self.values.len() - arithmetic.size()..])?;
        Ok(arithmetic.scale(&mut self.values, &inverse)?)
    }

    /// The polynomial in `y` where all other variables are 1.
    pub(crate) fn at_one(&self, arithmetic: &Arithmetic<'_>) -> Vec<u64> {
        let (size, mut dense) = (arithmetic.size(), vec![0; (self.degree_of(self.len() - 1) + 1) * arithmetic.size()]);
        self.values
            .chunks(size)
            .enumerate()
            .for_each(|(term, value)| arithmetic.add(&mut dense[self.degree_of(term) * size..], value));
        dense
    }
}

impl Powers {
    /// Each range holds 0.
    pub(crate) fn new(arithmetic: &Arithmetic<'_>, points: &[u64], ranges: &[[i32; 2]]) -> Result<Self, Setback> {
        let (len, mut tables) = (arithmetic.point_len, Vec::new());
        for (point, &[low, high]) in points.chunks(len).zip(ranges) {
            arithmetic.poll()?;
            arithmetic.limits().check_size(high.abs_diff(low).into(), len.div_ceil(8), 0)?;
            let (mut power, inverse) = (arithmetic.one(len), arithmetic.inverse(point)?);
            (low..0).try_for_each(|_| arithmetic.scale(&mut power, &inverse))?;
            let mut table = Vec::with_capacity((high.abs_diff(low) as usize + 1) * len);
            for _ in low..=high {
                table.extend_from_slice(&power);
                arithmetic.scale(&mut power, point)?;
            }
            tables.push((low, table));
        }
        Ok(Self(tables))
    }

    /// Those of the inverse of each point.
    pub(crate) fn of_inverses(
        arithmetic: &Arithmetic<'_>,
        points: &[u64],
        ranges: &[[i32; 2]],
    ) -> Result<Self, Setback> {
        let inverses = points.chunks(arithmetic.point_len).map(|point| arithmetic.inverse(point));
        Self::new(arithmetic, &inverses.collect::<Result<Vec<_>, _>>()?.concat(), ranges)
    }
}

impl Sequence {
    /// Each value is a polynomial in `y`.
    pub(super) fn by_degree(arithmetic: &Arithmetic<'_>, terms: &Terms, point: &Powers) -> Result<Self, Error> {
        Ok(Self {
            values: terms.values.clone(),
            ratios: terms.monomials_at(arithmetic, point, terms.width)?,
            targets: (0..terms.len()).map(|term| terms.degree_of(term) as u32).collect(),
            sums: terms.degree_of(terms.len() - 1) + 1,
        })
    }

    /// The last variable stays. Each value is a polynomial in `y` for each of its exponents, which come too.
    pub(super) fn by_last_and_degree(
        arithmetic: &Arithmetic<'_>,
        terms: &Terms,
        point: &Powers,
    ) -> Result<(Self, Vec<i32>), Error> {
        let (last, length) =
            (|term: usize| terms.monomial(term)[terms.width - 1], terms.degree_of(terms.len() - 1) + 1);
        let (mut exponents, mut targets) = (Vec::new(), vec![0; terms.len()]);
        for (_, term) in sorted_keys((0..terms.len()).map(|term| last(term).abs_diff(i32::MIN).into())) {
            exponents.extend((exponents.last() != Some(&last(term))).then(|| last(term)));
            targets[term] = ((exponents.len() - 1) * length + terms.degree_of(term)) as u32;
        }
        arithmetic.limits().check_size((exponents.len() as u64 * length as u64).div_ceil(8), arithmetic.size(), 0)?;
        let sums =
            u32::try_from(exponents.len() as u64 * length as u64).or(Err(super::direction::too_large()))? as usize;
        let ratios = terms.monomials_at(arithmetic, point, terms.width - 1)?;
        Ok((Self { values: terms.values.clone(), ratios, targets, sums }, exponents))
    }

    pub(super) fn next(&mut self, arithmetic: &Arithmetic<'_>) -> Result<Vec<u64>, Error> {
        arithmetic.poll()?;
        arithmetic.scale_each(&mut self.values, arithmetic.size(), &self.ratios)?;
        Ok(self.current(arithmetic))
    }

    /// Before the first step, the value at the point 1.
    pub(super) fn current(&self, arithmetic: &Arithmetic<'_>) -> Vec<u64> {
        let (size, prime) = (arithmetic.size(), arithmetic.prime());
        let mut sums = vec![0; self.sums * size];
        if size == 1 {
            for (&target, value) in self.targets.iter().zip(&self.values) {
                sums[target as usize] = prime.add(&sums[target as usize], value);
            }
        } else {
            let terms = self.targets.iter().zip(self.values.chunks(size));
            terms.for_each(|(&target, value)| arithmetic.add(&mut sums[target as usize * size..], value));
        }
        sums
    }
}

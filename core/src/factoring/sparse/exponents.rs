//! Between a sum of powers of `1 + s` and its series. That of exponent `e` has the coefficients `C(e, j)`, which exist for a
//! negative `e` and modulo any prime.

use alloc::vec;
use alloc::vec::Vec;

use super::Arithmetic;
use super::joining::Echelon;
use super::series::Series;
use crate::arithmetic::random::Random;
use crate::multivariate::Recurrence;
use crate::{Error, Field};

/// For each power of `s`, its coefficient in each of some powers of `1 + s`.
pub(super) struct Binomials(Vec<Vec<u64>>);

/// The inverse of as many of those as there are exponents.
pub(super) struct Reader(Vec<Vec<u64>>);

impl Binomials {
    /// By Pascal's rule, for exponents that ascend.
    pub(super) fn new(arithmetic: &Arithmetic<'_>, exponents: &[i32], order: usize) -> Result<Self, Error> {
        arithmetic.limits().check_size(exponents.len().div_ceil(8) as u64, order, 0)?;
        let (prime, mut table) = (arithmetic.prime(), vec![Vec::with_capacity(exponents.len()); order]);
        let (mut row, mut reached) = (arithmetic.one(order), 0);
        for &exponent in exponents {
            while reached != exponent {
                if reached % 256 == 255 {
                    arithmetic.poll()?;
                }
                if reached > exponent {
                    (1..order).for_each(|j| row[j] = prime.sub(&row[j], &row[j - 1]));
                } else {
                    (1..order).rev().for_each(|j| row[j] = prime.add(&row[j], &row[j - 1]));
                }
                reached += (exponent - reached).signum();
            }
            table.iter_mut().zip(&row).for_each(|(column, &binomial)| column.push(binomial));
        }
        Ok(Self(table))
    }

    /// `rows` has a polynomial in `y` for each exponent.
    pub(super) fn series(&self, arithmetic: &Arithmetic<'_>, rows: &[u64]) -> Result<Series, Error> {
        let len = rows.len() / self.0[0].len();
        Ok(Series { len, words: arithmetic.combinations(&self.0, rows, len)? })
    }
}

impl Reader {
    /// The exponents are consecutive, or differ by less than the prime.
    pub(super) fn new(arithmetic: &Arithmetic<'_>, exponents: &[i32]) -> Result<Self, Error> {
        let (count, mut echelon) = (exponents.len(), Echelon::default());
        for (power, mut row) in Binomials::new(arithmetic, exponents, count)?.0.into_iter().enumerate() {
            arithmetic.poll()?;
            row.extend((0..count).map(|place| u64::from(place == power)));
            echelon.insert(arithmetic, row)?;
        }
        let inverse = (0..count).map(|place| Some(echelon.row_of(place)?[count..].to_vec()));
        inverse.collect::<Option<_>>().map(Self).ok_or(Error::BrokenArithmetic)
    }

    /// A polynomial in `y` for each exponent.
    pub(super) fn rows(&self, arithmetic: &Arithmetic<'_>, series: &Series) -> Result<Vec<u64>, Error> {
        arithmetic.combinations(&self.0, &series.words, series.len)
    }
}

/// The exponents in all factors but the last, if they are polynomials. The order is the number of exponents in `range`.
pub(super) fn dense(
    arithmetic: &Arithmetic<'_>,
    factors: &[Series],
    [low, high]: [i32; 2],
) -> Result<Option<Vec<i32>>, Error> {
    // With `z = 1 + s`, a series times `z^-low` is a polynomial in `s`, and `s^j = (z - 1)^j`.
    let (prime, span) = (arithmetic.prime(), high.abs_diff(low) as usize + 1);
    let shift: Vec<_> = Binomials::new(arithmetic, &[-low], span)?.0.concat();
    let product: Vec<Vec<u64>> =
        (0..span).map(|j| (0..span).map(|i| j.checked_sub(i).map_or(0, |gap| shift[gap])).collect()).collect();
    let mut signed = Binomials::new(arithmetic, &(0..span as i32).collect::<Vec<_>>(), span)?.0;
    for (e, row) in signed.iter_mut().enumerate() {
        row.iter_mut().skip(e + 1).step_by(2).for_each(|binomial| *binomial = prime.neg(binomial));
    }
    let (mut is_used, mut ends) = (vec![false; span], [0i64; 2]);
    for (place, Series { len, words }) in factors.iter().enumerate() {
        let rows = arithmetic.combinations(&signed, &arithmetic.combinations(&product, words, *len)?, *len)?;
        let used: Vec<_> = (0..span).filter(|e| rows[e * len..][..*len].iter().any(|&word| word != 0)).collect();
        for (end, e) in ends.iter_mut().zip([used.first(), used.last()]) {
            *end += e.map_or(0, |&e| e as i64 + i64::from(low));
        }
        used.into_iter().for_each(|e| is_used[e] |= place + 1 < factors.len());
    }
    // Their product then lies in the range, so it equals what it is congruent to.
    let are_polynomials = i64::from(low) <= ends[0] && ends[1] <= i64::from(high);
    Ok(are_polynomials.then(|| (low..=high).zip(is_used).filter(|(_, is_used)| *is_used).map(|(e, _)| e).collect()))
}

/// The exponents in these factors, if there are well below half as many as the order (Prony).
pub(super) fn sparse(
    arithmetic: &Arithmetic<'_>,
    factors: &[Series],
    [low, high]: [i32; 2],
    random: &mut Random,
) -> Result<Option<Vec<i32>>, Error> {
    let (prime, order) = (arithmetic.prime(), factors[0].order());
    let mut mixed = vec![0; order];
    for factor in factors {
        let weights = random.point(prime, factor.len);
        for (power, sum) in mixed.iter_mut().enumerate() {
            let mut more = prime.zero_acc();
            prime.dot(&mut more, &weights, factor.row(power));
            *sum = prime.add(sum, &prime.reduce(more));
        }
    }
    // `(1 + s) d/ds` multiplies each power of `1 + s` by its exponent.
    let mut recurrence = Recurrence::new();
    for left in (0..order).rev() {
        recurrence.push(prime, mixed[0]);
        for j in 0..left {
            let times = |factor: usize, word: u64| prime.mul(&prime.element(factor as u64), &word);
            mixed[j] = prime.add(&times(j + 1, mixed[j + 1]), &times(j, mixed[j]));
        }
    }
    if 2 * recurrence.order() + 2 > order {
        return Ok(None);
    }
    let is_root = |&exponent: &i32| {
        let magnitude = prime.element(exponent.unsigned_abs().into());
        let at = if exponent < 0 { prime.neg(&magnitude) } else { magnitude };
        recurrence.connection().iter().fold(0, |sum, next| prime.add(&prime.mul(&sum, &at), next)) == 0
    };
    let roots: Vec<_> = (low..=high).filter(is_root).collect();
    // The top terms have the exponent 0.
    Ok((roots.len() == recurrence.order() && roots.contains(&0)).then_some(roots))
}

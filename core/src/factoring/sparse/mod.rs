//! Factors in several variables modulo a prime, from those in one: sparse Hensel lifting, after Monagan and Tuncer.
//!
//! A change of monomials ([`Direction`]) leaves the polynomial one top term in a first variable `y`. Divided by that, it and
//! all its factors are monic in `y`, with negative exponents in the others. So no leading coefficient has to be found.
//!
//! The other variables are scaled so that the known factors are those at the point 1, and are set free one at a time. In
//! each *stage*, those that are free already run through a geometric sequence of points. At each of them the factors are lifted as
//! series in `s`, where the new variable is `1 + s`, and the series are read as polynomials. A factor's monomials in the earlier variables
//! are taken to be those that it had before, so Vandermonde's systems give its coefficients.
//!
//! All that is a guess, for the caller to prove by division. Only [`Setback::Joined`] is proved here.

mod arithmetic;
mod direction;
mod exponents;
mod joining;
mod series;
mod terms;
mod vandermonde;

use alloc::vec;
use alloc::vec::Vec;

pub(crate) use arithmetic::Arithmetic;
pub(crate) use direction::Direction;
use exponents::{Binomials, Reader};
use series::Series;
use terms::Sequence;
pub(crate) use terms::{Powers, Terms};

use crate::arithmetic::random::Random;
use crate::{Error, PrimeField};

/// Up to this many exponents of a variable, all are tried.
const FEW_EXPONENTS: usize = 40;
const FIRST_ORDER: usize = 8;

/// Why there are no factors yet.
pub(crate) enum Setback {
    /// The factors in `y` of each class, by their places, belong to one irreducible factor. Some class has several.
    Joined(Vec<Vec<usize>>),
    /// Other points will do.
    Unlucky,
    Error(Error),
}

impl From<Error> for Setback {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// The lifting of one polynomial.
pub(crate) struct Lifting<'a> {
    pub(crate) arithmetic: &'a Arithmetic<'a>,
    pub(crate) random: &'a mut Random,
    /// How many points have failed. Each lets the search for factors to join go further.
    pub(crate) attempt: u32,
    /// Whether other points may have fewer factors in `y`, which is then better than to join them in a high degree.
    pub(crate) may_give_up: bool,
}

/// The polynomial where all variables but `y` and that of a stage are 1.
struct Slice<'a> {
    /// For each exponent of the stage's variable that occurs, the coefficients in `y`.
    rows: Vec<u64>,
    /// The factors where that variable is 1.
    images: &'a [Vec<u64>],
}

impl Lifting<'_> {
    /// Given the coprime monic factors in `y` of the polynomial at the point 1, computes the factors that they come from, but
    /// for the last.
    pub(crate) fn factors(&mut self, whole: &Terms, images: &[Vec<u64>]) -> Result<Vec<Terms>, Setback> {
        let (arithmetic, ranges) = (self.arithmetic, whole.ranges());
        let ratios = Powers::new(arithmetic, &arithmetic.points(self.random, ranges.len()), &ranges)?;
        let mut stages: Vec<Terms> = Vec::new();
        for _ in 2..whole.width {
            stages.push(stages.last().unwrap_or(whole).at_last_one(arithmetic));
        }
        let mut factors: Vec<_> =
            images[..images.len() - 1].iter().map(|image| Terms::in_one_variable(image, arithmetic.size())).collect();
        for poly in stages.iter().rev().chain([whole]) {
            factors = self.stage(poly, (images, &factors), &ratios, ranges[poly.width - 2])?;
        }
        // One more point tells most wrong guesses, before any long integer is spent on them.
        let point = Powers::new(arithmetic, &arithmetic.points(self.random, ranges.len()), &ranges)?;
        let at_point = |terms: &Terms| Sequence::by_degree(arithmetic, terms, &point)?.next(arithmetic);
        self.cofactor(&at_point(whole)?, &factors.iter().map(at_point).collect::<Result<Vec<_>, _>>()?)?;
        Ok(factors)
    }

    /// The factors with one more variable, whose exponents in the polynomial lie in `range`.
    fn stage(
        &mut self,
        poly: &Terms,
        (images, factors): (&[Vec<u64>], &[Terms]),
        ratios: &Powers,
        range: [i32; 2],
    ) -> Result<Vec<Terms>, Setback> {
        let (arithmetic, size) = (self.arithmetic, self.arithmetic.size());
        let (mut whole, occurring) = Sequence::by_last_and_degree(arithmetic, poly, ratios)?;
        let mut parts = factors
            .iter()
            .map(|terms| Sequence::by_degree(arithmetic, terms, ratios))
            .collect::<Result<Vec<_>, _>>()?;
        // At the point 1 the images are no guesses, so what is joined there is proved.
        let slice = Slice { rows: whole.current(arithmetic), images };
        let (mut lifted, exponents) = self.explore(&slice, &occurring, range, poly.len())?;
        let length = slice.rows.len() / occurring.len();
        let (reader, binomials) =
            (Reader::new(arithmetic, &exponents)?, Binomials::new(arithmetic, &occurring, exponents.len())?);
        // For each factor and point, the coefficient of each exponent in each degree.
        let mut values = vec![Vec::new(); factors.len()];
        let count = factors.iter().flat_map(Terms::runs).map(|run| run.len()).max().unwrap_or(0);
        arithmetic.limits().check_size((count * exponents.len()) as u64, length / 8, 0)?;
        for _ in 0..count {
            // In the first stage all points are the same.
            if poly.width > 2 {
                let (rows, mut at_one) = (whole.next(arithmetic)?, vec![0; length]);
                rows.chunks(length).for_each(|row| arithmetic.add(&mut at_one, row));
                let mut images = parts.iter_mut().map(|part| part.next(arithmetic)).collect::<Result<Vec<_>, _>>()?;
                images.push(self.cofactor(&at_one, &images)?);
                lifted = series::lift(arithmetic, binomials.series(arithmetic, &rows)?, &images)?;
            }
            for (values, series) in values.iter_mut().zip(&lifted) {
                values.push(reader.rows(arithmetic, series)?);
            }
        }
        let mut next = Vec::with_capacity(factors.len());
        for (terms, values) in factors.iter().zip(&values) {
            let (nodes, length) =
                (terms.monomials_at(arithmetic, ratios, terms.width)?, values[0].len() / exponents.len());
            let mut found = Terms::empty(terms.width + 1);
            for run in terms.runs() {
                let start = terms.degree_of(run.start) * size;
                let of_degree =
                    |rows: &Vec<u64>| rows.chunks(length).flat_map(|row| &row[start..start + size]).copied().collect();
                let sums: Vec<Vec<u64>> = values[..run.len()].iter().map(of_degree).collect();
                let nodes = &nodes[run.start * arithmetic.point_len..run.end * arithmetic.point_len];
                for (term, coefficients) in run.zip(vandermonde::solve(arithmetic, nodes, &sums)?) {
                    for (&exponent, coefficient) in exponents.iter().zip(coefficients.chunks(size)) {
                        found.push(terms.monomial(term), exponent, coefficient);
                    }
                }
            }
            arithmetic.limits().check_size(found.len() as u64, size, 0)?;
            next.push(found);
        }
        Ok(next)
    }

    /// The lifted factors of a slice, and the exponents of its variable in all but the last.
    fn explore(
        &mut self,
        slice: &Slice<'_>,
        occurring: &[i32],
        range: [i32; 2],
        terms: usize,
    ) -> Result<(Vec<Series>, Vec<i32>), Setback> {
        let (arithmetic, span) = (self.arithmetic, range[1].abs_diff(range[0]) as usize + 1);
        let lift = |order: usize| {
            series::lift(
                arithmetic,
                Binomials::new(arithmetic, occurring, order)?.series(arithmetic, &slice.rows)?,
                slice.images,
            )
        };
        // Exponents that differ by a multiple of the prime begin their series alike.
        let are_distinct = arithmetic.prime().modulus() > span as u64;
        let mut order = FIRST_ORDER;
        while are_distinct && span > FEW_EXPONENTS && 2 * order < span {
            let lifted = lift(order)?;
            if let Some(exponents) = exponents::sparse(arithmetic, &lifted[..lifted.len() - 1], range, self.random)? {
                return Ok((lifted, exponents));
            } else if self.may_give_up && order > 4 * terms.max(FIRST_ORDER) {
                return Err(Setback::Unlucky);
            }
            order *= 2;
        }
        let lifted = lift(span)?;
        if let Some(mut exponents) = exponents::dense(arithmetic, &lifted, range)? {
            if !are_distinct {
                exponents = (exponents[0]..=exponents[exponents.len() - 1]).collect();
            }
            return Ok((lifted, exponents));
        }
        // Some of the series are no polynomials.
        let shifted: Vec<_> = occurring.iter().map(|exponent| exponent - range[0]).collect();
        // A few more powers nearly always suffice, and the product of the degrees always does (Belabas, van Hoeij, Klüners and Steel).
        let extras = (0..=self.attempt.min(24)).map(|doublings| (slice.images.len() + 2) << doublings);
        for extra in extras.take_while(|extra| extra / 4 <= span.saturating_mul(slice.rows.len() / occurring.len())) {
            let whole = Binomials::new(arithmetic, &shifted, span + extra)?.series(arithmetic, &slice.rows)?;
            let classes = joining::classes(arithmetic, &whole, &lift(span + extra)?, span, self.random)?;
            if classes.len() < slice.images.len() {
                return Err(Setback::Joined(classes));
            }
        }
        Err(Setback::Unlucky)
    }

    /// A polynomial in `y` over monic factors of it.
    fn cofactor(&self, poly: &[u64], factors: &[Vec<u64>]) -> Result<Vec<u64>, Setback> {
        let ring = &self.arithmetic.ring;
        let product = self.arithmetic.product_of(factors)?;
        let cofactor = ring.quotient(poly, &product)?;
        if ring.product(&cofactor, &product)? == poly { Ok(cofactor) } else { Err(Setback::Unlucky) }
    }
}

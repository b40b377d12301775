//! Which lifted factors belong to one true factor, by linear algebra on logarithmic derivatives (Lecerf).
//!
//! For a true factor `g` of `f`, the quotient `f * g' / g` is a polynomial with no other exponents than `f` may have. Those quotients
//! add up when factors are multiplied. So each coefficient of a series past those exponents is a linear equation, which
//! the zeros and ones of every true factor satisfy.

use alloc::vec;
use alloc::vec::Vec;

use super::series::Series;
use super::{Arithmetic, Setback};
use crate::arithmetic::random::Random;
use crate::{Error, Field};

/// So many values of `y` may tell nothing new.
const PATIENCE: usize = 3;

/// Rows in reduced echelon form, each with the place of its first entry, which is 1.
#[derive(Default)]
pub(super) struct Echelon(Vec<(usize, Vec<u64>)>);

impl Echelon {
    pub(super) fn insert(&mut self, arithmetic: &Arithmetic<'_>, mut row: Vec<u64>) -> Result<(), Error> {
        let prime = arithmetic.prime();
        for (pivot, known) in &self.0 {
            let factor = prime.neg(&row[*pivot]);
            arithmetic.add_scaled(&mut row, known, &[factor])?;
        }
        let Some((pivot, inverse)) =
            row.iter().enumerate().find_map(|(place, word)| Some((place, prime.inverse(word)?)))
        else {
            return Ok(());
        };
        arithmetic.scale(&mut row, &[inverse])?;
        for (_, known) in &mut self.0 {
            let factor = prime.neg(&known[pivot]);
            arithmetic.add_scaled(known, &row, &[factor])?;
        }
        self.0.push((pivot, row));
        Ok(())
    }

    pub(super) fn row_of(&self, pivot: usize) -> Option<&[u64]> {
        self.0.iter().find(|(place, _)| *place == pivot).map(|(_, row)| &row[..])
    }
}

/// The factors that no solution tells apart. `whole` is their product times a power of `1 + s`, with which it has degree below `span`.
pub(super) fn classes(
    arithmetic: &Arithmetic<'_>,
    whole: &Series,
    factors: &[Series],
    span: usize,
    random: &mut Random,
) -> Result<Vec<Vec<usize>>, Setback> {
    let (count, mut equations) = (factors.len(), Echelon::default());
    // Each value of `y` gives some of the equations, and the product of all is always a solution.
    let mut patience = PATIENCE;
    while equations.0.len() + 1 < count && patience > 0 {
        let (point, rank) = (arithmetic.points(random, 1), equations.0.len());
        let [value, _] = at_point(arithmetic, whole, &point)?;
        let tail = |factor: &Series| {
            Ok(quotient(arithmetic, &value, at_point(arithmetic, factor, &point)?)?.split_off(span * arithmetic.size()))
        };
        let tails = match factors.iter().map(tail).collect::<Result<Vec<_>, Setback>>() {
            // The point is a root.
            Err(Setback::Unlucky) => Vec::new(),
            tails => tails?,
        };
        for place in 0..tails.first().map_or(0, Vec::len) {
            arithmetic.poll()?;
            equations.insert(arithmetic, tails.iter().map(|tail| tail[place]).collect())?;
        }
        patience -= usize::from(equations.0.len() == rank);
    }
    // A factor's entries in the solutions that have one free entry 1, and the others 0.
    let free: Vec<_> = (0..count).filter(|&place| equations.row_of(place).is_none()).collect();
    let entries = |place: usize| -> Vec<u64> {
        let row = equations.row_of(place);
        free.iter()
            .map(|&other| row.map_or(u64::from(other == place), |row| arithmetic.prime().neg(&row[other])))
            .collect()
    };
    let mut classes: Vec<(Vec<u64>, Vec<usize>)> = Vec::new();
    for (place, entries) in (0..count).map(entries).enumerate() {
        match classes.iter_mut().find(|(theirs, _)| *theirs == entries) {
            Some((_, class)) => class.push(place),
            None => classes.push((entries, vec![place])),
        }
    }
    Ok(classes.into_iter().map(|(_, class)| class).collect())
}

/// The series and its derivative in `y`, at a point.
fn at_point(arithmetic: &Arithmetic<'_>, series: &Series, point: &[u64]) -> Result<[Vec<u64>; 2], Error> {
    let size = arithmetic.size();
    let [mut value, mut slope] = [0; 2].map(|zero| vec![zero; series.order() * size]);
    for start in (0..series.len).step_by(size).rev() {
        arithmetic.scale(&mut slope, point)?;
        arithmetic.add(&mut slope, &value);
        arithmetic.scale(&mut value, point)?;
        for (sum, row) in value.chunks_mut(size).zip(series.words.chunks(series.len)) {
            arithmetic.add(sum, &row[start..]);
        }
    }
    Ok([value, slope])
}

/// `whole * slope / value`. A quotient of series is that of the reversed polynomials.
fn quotient(
    arithmetic: &Arithmetic<'_>,
    whole: &[u64],
    [mut value, mut slope]: [Vec<u64>; 2],
) -> Result<Vec<u64>, Setback> {
    let (size, inverse) = (arithmetic.size(), arithmetic.inverse(&value[..arithmetic.size()])?);
    arithmetic.scale(&mut value, &inverse)?;
    arithmetic.scale(&mut slope, &inverse)?;
    let reversed = |series: &[u64]| series.chunks(size).rev().flatten().copied().collect::<Vec<_>>();
    let above = arithmetic.ring.product(&reversed(whole), &reversed(&slope))?;
    Ok(reversed(&arithmetic.ring.quotient(&above, &reversed(&value))?))
}

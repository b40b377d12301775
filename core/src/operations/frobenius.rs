//! Roots of p-th powers over a radical tower modulo p. Raising to that power is linear over Z/p, and
//! one to one on a product of finite fields, so its inverse is a linear system.

use alloc::vec;
use alloc::vec::Vec;

use crate::arithmetic::power::by_squaring;
use crate::exact::{Fractions, Subtower, Workspace};
use crate::in_place::Ring;
use crate::limits::Budget;
use crate::{BigInt, Error, Field, Poly, PrimeField, Zp};

/// For a polynomial whose exponents the prime divides.
pub(super) fn pth_root<I: BigInt>(poly: &Poly<I>, field: &Zp, budget: Budget<'_>) -> Result<Poly<I>, Error> {
    if let Some(used) = Subtower::under(core::slice::from_ref(poly))? {
        return used.widen(&pth_root(&used.narrow(poly), field, budget)?, poly.tower(), budget);
    }
    let size = poly.tower().degree();
    budget.limits.check_size(size as u64, size, 0)?;
    let support = poly.support().mapped(&|_, exponent| (u64::from(exponent) / field.modulus()) as u32);
    let columns: Vec<u64> =
        powers_of_basis(poly, field, budget)?.into_iter().chain(poly.fractions().residues(field)).collect();
    let mut rows: Vec<Vec<u64>> = (0..size).map(|i| columns[i..].iter().copied().step_by(size).collect()).collect();
    eliminate(&mut rows, field, budget)?;
    let roots = (size..size + support.len()).flat_map(|column| rows.iter().map(move |row| row[column]));
    Ok(poly.sibling(support, Fractions::of_residues(roots)))
}

/// The p-th power of each monomial in the tower's variables.
fn powers_of_basis<I: BigInt>(poly: &Poly<I>, field: &Zp, budget: Budget<'_>) -> Result<Vec<u64>, Error> {
    let (tower, size) = (poly.tower(), poly.tower().degree());
    let (tails, mut workspace) = (tower.residues(field), Workspace::for_division(field, tower.shape()));
    let (ring, wide) = (Ring::over(field, tower.shape(), tower.height(), &tails), workspace.work().wide);
    let mut times = |a: &[u64], b: &[u64]| {
        let mut product = vec![0; size];
        ring.product(&mut product, a, b, wide);
        budget.poll().map(|()| product)
    };
    let monomial = |index: usize| (0..size).map(|i| u64::from(i == index)).collect::<Vec<_>>();
    let mut powers = monomial(0);
    for degree in tower.degrees().filter(|&degree| degree > 1) {
        let (stride, p) = (powers.len() / size, field.modulus());
        let power = by_squaring(&monomial(stride), p, |a, b, _| times(a, b))?;
        for lower in 0..stride * (degree - 1) {
            powers.append(&mut times(&powers[lower * size..][..size], &power)?);
        }
    }
    Ok(powers)
}

/// Gauss and Jordan's elimination, on rows that begin with an invertible matrix.
fn eliminate(rows: &mut [Vec<u64>], field: &Zp, budget: Budget<'_>) -> Result<(), Error> {
    for column in 0..rows.len() {
        budget.poll()?;
        let pivot = |i: usize| Some((i, field.inverse(&rows[i][column])?));
        let (index, inverse) = (column..rows.len()).find_map(pivot).ok_or(Error::BrokenArithmetic)?;
        rows.swap(column, index);
        let pivot: Vec<_> = rows[column].iter().map(|x| field.mul(x, &inverse)).collect();
        for row in rows.iter_mut().filter(|row| row[column] != 0) {
            let factor = field.neg(&row[column]);
            row.iter_mut().zip(&pivot).skip(column).for_each(|(x, y)| *x = field.add(x, &field.mul(&factor, y)));
        }
        rows[column] = pivot;
    }
    Ok(())
}

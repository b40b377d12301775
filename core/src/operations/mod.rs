//! The operations. Each gives the driver its image and its proof, or is composed of those that do.

mod bezout;
mod cancel;
#[cfg(feature = "alloc")]
mod congruences;
mod coordinates;
mod dense_gcd;
mod discriminant;
mod division;
mod exact_euclid;
#[cfg(feature = "alloc")]
mod factor;
#[cfg(feature = "alloc")]
mod factor_several;
mod few_terms;
mod frobenius;
mod gcd;
mod inverse;
mod lcm;
mod many;
mod merge;
#[cfg(feature = "alloc")]
mod minimal_polynomial;
mod modulo_prime;
mod monic;
mod one_prime;
mod radical;
mod recipe;
mod resultant;
mod several_variables;
mod square_free;
#[cfg(feature = "alloc")]
mod subfield;
mod used_levels;
mod word_gcd;

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;

pub(crate) use division::with_divisor;
pub(crate) use one_prime::one_prime_code;
pub(crate) use recipe::{Count, TowerFree};
pub use recipe::{Recipe, Values};
#[cfg(test)]
pub(crate) use resultant::dense_resultant;
pub(crate) use square_free::multiplicities;
#[cfg(feature = "alloc")]
pub(crate) use subfield::Subfield;

use crate::exact::Support;
use crate::modular::Solved;
use crate::{BigInt, Error, Limit, Limits, Poly, Tower};

/// An answer on one component, before it is given its public type.
#[derive(Clone)]
pub(crate) struct Piece<I> {
    pub(crate) tower: Tower<I>,
    /// What an operation says of the answer's shape, such as a leading monomial. Pieces of one form have equally many
    /// values, and can be merged.
    pub(crate) form: Vec<u32>,
    pub(crate) values: Vec<Poly<I>>,
}

impl<I: BigInt> Piece<I> {
    /// A piece whose form is the leading monomial of its first value.
    #[inline(never)]
    fn led_by(values: Vec<Poly<I>>) -> Self {
        Self { tower: values[0].tower().clone(), form: leading_monomial(&values[0]), values }
    }

    /// Pieces whose form says whether there is a value.
    #[inline(never)]
    fn optionals(solved: Vec<Solved<I>>) -> Vec<Self> {
        let piece = |Solved { inputs, parts, .. }: Solved<I>| Self {
            tower: inputs[0].tower().clone(),
            form: alloc::vec![parts.len() as u32],
            values: parts,
        };
        solved.into_iter().map(piece).collect()
    }

    /// A piece with one value, of any form.
    #[inline(never)]
    fn single(value: Poly<I>) -> Self {
        Self { tower: value.tower().clone(), form: Vec::new(), values: alloc::vec![value] }
    }

    pub(crate) fn alphabetical(mut self, is_alphabetical: bool) -> Self {
        self.values.iter_mut().for_each(|value| value.set_alphabetical(is_alphabetical));
        self
    }

    /// A piece that has no value.
    #[inline(never)]
    fn bare(tower: &Tower<I>, form: Vec<u32>) -> Self {
        Self { tower: tower.clone(), form, values: Vec::new() }
    }
}

/// Empty for zero.
#[inline(never)]
fn leading_monomial<I: BigInt>(poly: &Poly<I>) -> Vec<u32> {
    poly.support().leading().unwrap_or_default().to_vec()
}

/// The lengths of two polynomials in one variable, if they are fit to be held densely.
#[inline(never)]
fn dense_lengths<I: BigInt>(inputs: &[Poly<I>], limits: &Limits) -> Result<[u64; 2], Error> {
    let lengths = [0, 1].map(|i| Support::dense_len(inputs[i].support()) as u64);
    let longest = lengths[0].max(lengths[1]);
    limits.check(Limit::Degree, longest.saturating_sub(1))?;
    limits.check_size(longest, inputs[0].tower().degree(), 0)?;
    Ok(lengths)
}

/// Runs an operation in one variable on inputs that list several and use at most one.
fn in_one_variable<I: BigInt>(
    inputs: [Poly<I>; 2],
    operation: &'static str,
    solve: impl FnOnce([Poly<I>; 2]) -> Result<Vec<Piece<I>>, Error>,
) -> Result<Vec<Piece<I>>, Error> {
    in_used_variables(inputs, |inputs| {
        if inputs[0].width() == 1 { solve(inputs) } else { Err(Error::NotUnivariate { operation }) }
    })
}

/// Runs an operation without the variables that neither input uses.
fn in_used_variables<I: BigInt>(
    mut inputs: [Poly<I>; 2],
    solve: impl FnOnce([Poly<I>; 2]) -> Result<Vec<Piece<I>>, Error>,
) -> Result<Vec<Piece<I>>, Error> {
    let all = drop_unused_variables(&mut inputs);
    let mut pieces = solve(inputs)?;
    if let Some(all) = all {
        restore_variables(&mut pieces, &all);
    }
    Ok(pieces)
}

/// Gives the variables that the inputs had, if they had several.
#[inline(never)]
fn drop_unused_variables<I: BigInt>(inputs: &mut [Poly<I>; 2]) -> Option<Arc<[String]>> {
    let all = (inputs[0].width() > 1).then(|| inputs[0].shared_variables().clone())?;
    let used = used_variables(inputs);
    inputs.iter_mut().for_each(|input| *input = input.in_variables(&used));
    Some(all)
}

#[inline(never)]
fn restore_variables<I: BigInt>(pieces: &mut [Piece<I>], all: &Arc<[String]>) {
    for piece in pieces {
        piece.values.iter_mut().for_each(|value| *value = value.in_variables(all));
    }
}

fn used_variables<I: BigInt>([a, b]: &[Poly<I>; 2]) -> Arc<[String]> {
    let degrees = a.support().degrees().into_iter().zip(b.support().degrees());
    a.variables().iter().zip(degrees).filter(|(_, degrees)| *degrees != (0, 0)).map(|(name, _)| name.clone()).collect()
}

//! `n!`.

use alloc::vec::Vec;

use crate::error::TextFault;
use crate::limits::Budget;
use crate::numbers::integers::Integer;
use crate::{BigInt, Error, Limit};

/// The operand of `!`, given as a fraction if it is one. One that does not fit a word is past every limit.
pub(super) fn operand<I: BigInt>(fraction: Option<(I, I)>) -> Result<u64, TextFault> {
    let (n, _) = fraction.filter(|(n, d)| d.is_one() && !n.is_negative()).ok_or(TextFault::Factorial)?;
    Ok(n.word().unwrap_or(u64::MAX))
}

pub(super) fn factorial<I: BigInt>(n: u64, budget: Budget<'_>) -> Result<I, Error> {
    // n! > (n/4)^n
    budget.limits.check(Limit::IntegerBits, n.saturating_mul(u64::from(n.max(4).ilog2() - 2)))?;
    // Partial products, each at most half as long as the one before, which balances the multiplications.
    let mut products: Vec<I> = Vec::new();
    for k in 2..=n {
        budget.poll()?;
        let mut product = I::from_words(false, &[k]);
        while let Some(shorter) = products.pop_if(|last| last.bit_len() < 2 * product.bit_len()) {
            product = product.times(&shorter);
        }
        products.push(product);
    }
    let product = products.iter().rev().fold(I::from_i64(1), |product, factor| product.times(factor));
    budget.limits.check(Limit::IntegerBits, product.bit_len()).map(|()| product)
}

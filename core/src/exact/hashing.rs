//! Hashes that equal towers and polynomials share.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

use super::{Poly, Tower};
use crate::BigInt;
use crate::arithmetic::sorting::sort_by;

/// What a tower remembers from operations does not enter it, whatever Clippy's `mutable_key_type` fears.
impl<I: BigInt> Hash for Tower<I> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.variables().hash(state);
        hash_integers(self.tails().iter().flat_map(|tail| tail.numerators.iter().chain([&tail.denominator])), state);
    }
}

/// Like `==`, it does not depend on the order of the variables, or on those that do not occur.
impl<I: BigInt> Hash for Poly<I> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let occurring = self.variables().iter().zip(self.support().degrees()).filter(|&(_, degree)| degree > 0);
        let mut names: Vec<_> = occurring.map(|(name, _)| name.clone()).collect();
        sort_by(&mut names, Ord::cmp);
        let sorted = self.in_variables(&names.into());
        (self.tower(), sorted.variables(), sorted.terms().len()).hash(state);
        sorted.terms().for_each(|(exponents, _)| exponents.hash(state));
        hash_integers(sorted.fractions().numerators.iter().chain([sorted.denominator()]), state);
    }
}

pub(crate) fn hash_integers<'a, I: BigInt>(integers: impl Iterator<Item = &'a I>, state: &mut impl Hasher) {
    let mut words = Vec::new();
    for n in integers {
        words.clear();
        n.append_words(&mut words);
        (n.is_negative(), &words).hash(state);
    }
}

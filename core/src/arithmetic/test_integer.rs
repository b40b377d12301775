//! Long integers for the tests of this crate.

use alloc::vec::Vec;

use super::BigInt;

/// The `cgcd` crate's integers implement the trait of another copy of this one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Int(pub cgcd::ibig::Int);

impl BigInt for Int {
    fn from_words(negative: bool, magnitude: &[u64]) -> Self {
        Self(cgcd::BigInt::from_words(negative, magnitude))
    }

    fn append_words(&self, magnitude: &mut Vec<u64>) {
        cgcd::BigInt::append_words(&self.0, magnitude);
    }

    fn is_negative(&self) -> bool {
        cgcd::BigInt::is_negative(&self.0)
    }

    fn negate(&mut self) {
        cgcd::BigInt::negate(&mut self.0);
    }

    fn add_in_place(&mut self, other: &Self) {
        cgcd::BigInt::add_in_place(&mut self.0, &other.0);
    }

    fn times(&self, other: &Self) -> Self {
        Self(cgcd::BigInt::times(&self.0, &other.0))
    }

    fn divide(&self, divisor: &Self) -> Option<(Self, Self)> {
        cgcd::BigInt::divide(&self.0, &divisor.0).map(|(quotient, remainder)| (Self(quotient), Self(remainder)))
    }
}

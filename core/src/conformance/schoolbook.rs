//! The plainest signed arithmetic on words, for integers to be compared with.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use crate::arithmetic::words;

#[derive(Clone, PartialEq)]
pub(super) struct Exact {
    pub(super) negative: bool,
    /// Without leading zeros.
    pub(super) words: Vec<u64>,
}

impl Exact {
    pub(super) fn new(negative: bool, mut words: Vec<u64>) -> Self {
        words::trim(&mut words);
        Self { negative: negative && !words.is_empty(), words }
    }

    pub(super) fn negated(&self) -> Self {
        Self::new(!self.negative, self.words.clone())
    }

    pub(super) fn is_smaller_than(&self, other: &Self) -> bool {
        words::compare(&self.words, &other.words).is_lt()
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        let (large, small) = if self.is_smaller_than(other) { (other, self) } else { (self, other) };
        let sign = if large.negative == small.negative { 1 } else { -1 };
        let word = |n: &Self, i: usize| i128::from(n.words.get(i).copied().unwrap_or(0));
        let mut carry = 0;
        let sum = (0..=large.words.len()).map(|i| {
            carry = (carry >> 64) + word(large, i) + sign * word(small, i);
            carry as u64
        });
        Self::new(large.negative, sum.collect())
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let mut product = vec![0; self.words.len() + other.words.len()];
        for (i, &x) in self.words.iter().enumerate() {
            let mut carry = 0;
            for (slot, &y) in product[i..].iter_mut().zip(other.words.iter().chain(&[0])) {
                carry = (carry >> 64) + u128::from(*slot) + u128::from(x) * u128::from(y);
                *slot = carry as u64;
            }
        }
        Self::new(self.negative != other.negative, product)
    }

    pub(super) fn decimal(&self) -> String {
        let (mut rest, mut reversed) = (self.words.clone(), String::new());
        while !rest.is_empty() || reversed.is_empty() {
            let mut remainder = 0;
            for word in rest.iter_mut().rev() {
                let dividend = remainder << 64 | u128::from(*word);
                (*word, remainder) = ((dividend / 10) as u64, dividend % 10);
            }
            reversed.push(char::from(b'0' + remainder as u8));
            words::trim(&mut rest);
        }
        reversed.extend(self.negative.then_some('-'));
        reversed.chars().rev().collect()
    }
}

//! The sequence of primes: the caller's, and then those below 2^26 in descending order.

use alloc::boxed::Box;

pub(super) const TOP: u32 = 1 << 26;
/// Words in the sieve of one window; each bit stands for an odd number.
const WORDS: usize = 32;
const SPAN: u32 = 128 * WORDS as u32;

/// Bit `i` is set if `top - 1 - 2i` is an odd prime. `top` is a positive multiple of `SPAN`.
const fn sieve(top: u32) -> [u64; WORDS] {
    let mut bits = [u64::MAX; WORDS];
    let mut divisor = 3;
    while divisor * divisor < top {
        // The distance from top - 1 down to an odd multiple of the divisor is even.
        let distance = (top - 1) % divisor;
        let mut i = (distance + distance % 2 * divisor) / 2;
        while i < SPAN / 2 && top - 1 - 2 * i > divisor {
            bits[i as usize / 64] &= !(1 << (i % 64));
            i += divisor;
        }
        divisor += 2;
    }
    if top == SPAN {
        bits[WORDS - 1] &= u64::MAX >> 1;
    }
    bits
}

/// Sieved by the compiler: over 200 primes, which is all that most problems use.
const FIRST_WINDOW: [u64; WORDS] = sieve(TOP);

#[derive(Clone, Debug)]
pub(super) struct Descending {
    top: u32,
    word: usize,
    unused: [u64; WORDS],
}

impl Descending {
    pub(super) fn new() -> Self {
        Self { top: TOP, word: 0, unused: FIRST_WINDOW }
    }
}

impl Iterator for Descending {
    type Item = u64;

    #[inline(never)]
    fn next(&mut self) -> Option<u64> {
        loop {
            match self.unused.get_mut(self.word) {
                Some(0) => self.word += 1,
                Some(bits) => {
                    let i = 64 * self.word as u32 + bits.trailing_zeros();
                    *bits &= *bits - 1;
                    return Some((self.top - 1 - 2 * i).into());
                }
                None if self.top == SPAN => return None,
                None => *self = Self { top: self.top - SPAN, word: 0, unused: sieve(self.top - SPAN) },
            }
        }
    }
}

/// The primes that the library uses unless told otherwise, in order, for tests that want to be
/// unlucky on purpose. Which they are may change between releases.
#[doc(hidden)]
pub fn default_primes() -> impl Iterator<Item = u64> + Clone + Send + Sync {
    Descending::new()
}

/// `supplied`, and then the library's own, in the order of `suited` if there is one. No prime comes
/// twice, given that `supplied` repeats none.
pub(super) fn sequence(
    supplied: &[u64],
    mut suited: Option<Box<dyn Iterator<Item = u64>>>,
) -> impl Iterator<Item = u64> {
    let mut descending = default_primes();
    let own = core::iter::from_fn(move || suited.as_mut().map_or_else(|| descending.next(), Iterator::next));
    supplied.iter().copied().chain(own.filter(|p| !supplied.contains(p)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn by_trial_division(n: &u64) -> bool {
        *n > 2 && (2..).take_while(|d| d * d <= *n).all(|d| !n.is_multiple_of(d))
    }

    #[test]
    fn the_sequence_starts_with_the_largest_primes_and_crosses_windows() {
        assert!(default_primes().take(700).eq((0..1 << 26).rev().filter(by_trial_division).take(700)));
    }

    #[test]
    fn the_sequence_ends_at_three() {
        let last = Descending { top: 2 * SPAN, word: 0, unused: sieve(2 * SPAN) };
        assert!(last.eq((0..u64::from(2 * SPAN)).rev().filter(by_trial_division)));
    }
}

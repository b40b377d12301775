//! Division by one word through its reciprocal, after Möller and Granlund, "Improved division by
//! invariant integers".

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WordDivisor {
    /// The divisor, shifted until its top bit is set.
    shifted: u64,
    shift: u32,
    /// `floor((2^128 - 1) / shifted) - 2^64`.
    reciprocal: u64,
}

impl WordDivisor {
    /// `divisor` is not 0.
    pub(crate) const fn new(divisor: u64) -> Self {
        let shift = divisor.leading_zeros();
        let shifted = divisor << shift;
        Self { shifted, shift, reciprocal: (u128::MAX / shifted as u128) as u64 }
    }

    /// Quotient and remainder of `n`, whose high word is below the divisor.
    #[inline(always)]
    pub(crate) fn divide(&self, n: u128) -> (u64, u64) {
        let n = n << (self.shift % 64);
        let estimate = ((n >> 64) * u128::from(self.reciprocal)).wrapping_add(n);
        let mut quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut remainder = (n as u64).wrapping_sub(quotient.wrapping_mul(self.shifted));
        let too_high = remainder > estimate as u64;
        quotient = quotient.wrapping_sub(u64::from(too_high));
        remainder = remainder.wrapping_add(core::hint::select_unpredictable(too_high, self.shifted, 0));
        if remainder >= self.shifted {
            quotient = quotient.wrapping_add(1);
            remainder -= self.shifted;
        }
        (quotient, remainder >> self.shift)
    }
}

//! Upper bounds as floating-point numbers that always round up and never overflow.

use crate::arithmetic::{RingArithmetic, words};

const MANTISSA_BITS: u32 = 18;

/// `mantissa * 2^exponent`. An element's mantissa is at most 2^18. An accumulator adds at most
/// 2^36 + 1 for each product, of which a shape has fewer than 2^27.
#[derive(Clone, Copy, Debug)]
pub(super) struct Magnitude {
    mantissa: u64,
    exponent: i64,
}

impl Magnitude {
    /// Far enough down that a product with it never sets the scale of a sum.
    const ZERO: Self = Self { mantissa: 0, exponent: i64::MIN / 4 };

    #[inline]
    pub(super) fn rounded_up(mantissa: u64, exponent: i64) -> Self {
        let Some(top) = mantissa.checked_ilog2() else { return Self::ZERO };
        let excess = i64::from(top + 1) - i64::from(MANTISSA_BITS);
        let mantissa = if excess > 0 { shifted_up(mantissa, excess) } else { mantissa << -excess };
        Self { mantissa, exponent: exponent + excess }
    }

    /// The magnitude is at most 2 to this power, which is at least 1.
    pub(super) fn bits(&self) -> u64 {
        (self.exponent + i64::from(MANTISSA_BITS)).max(1) as u64
    }

    pub(super) fn of_ratio(numerator: &[u64], denominator: &[u64]) -> Self {
        let leading = |n: &[u64]| {
            let shift = words::bit_len(n).saturating_sub(31);
            (words::window(n, shift), shift as i64)
        };
        let ((above, up), (below, down)) = (leading(numerator), leading(denominator));
        Self::rounded_up(((above + u64::from(up > 0)) << 32).div_ceil(below), up - down - 32)
    }
}

/// `n / 2^shift`, rounded up, for `n <= 2^63`.
#[inline]
fn shifted_up(n: u64, shift: i64) -> u64 {
    let shift = shift.min(63);
    (n + ((1 << shift) - 1)) >> shift
}

/// Sums and products round up and signs are ignored, so a computation on bounds for its inputs bounds its results.
pub(super) struct Magnitudes;

impl RingArithmetic for Magnitudes {
    type Elem = Magnitude;
    type Acc = Magnitude;

    fn zero(&self) -> Magnitude {
        Magnitude::ZERO
    }

    fn one(&self) -> Magnitude {
        Magnitude::rounded_up(1, 0)
    }

    fn is_zero(&self, a: &Magnitude) -> bool {
        a.mantissa == 0
    }

    fn add(&self, a: &Magnitude, b: &Magnitude) -> Magnitude {
        let mut sum = *a;
        self.mul_add(&mut sum, b, &self.one());
        self.reduce(sum)
    }

    fn neg(&self, a: &Magnitude) -> Magnitude {
        *a
    }

    fn zero_acc(&self) -> Magnitude {
        Magnitude::ZERO
    }

    #[inline]
    fn mul_add(&self, acc: &mut Magnitude, a: &Magnitude, b: &Magnitude) {
        debug_assert!(a.mantissa.max(b.mantissa) <= 1 << MANTISSA_BITS);
        let (mantissa, exponent) = (a.mantissa * b.mantissa, a.exponent + b.exponent);
        if exponent > acc.exponent {
            *acc = Magnitude { mantissa: mantissa + shifted_up(acc.mantissa, exponent - acc.exponent), exponent };
        } else {
            acc.mantissa += shifted_up(mantissa, acc.exponent - exponent);
        }
    }

    #[inline]
    fn reduce(&self, acc: Magnitude) -> Magnitude {
        Magnitude::rounded_up(acc.mantissa, acc.exponent)
    }
}

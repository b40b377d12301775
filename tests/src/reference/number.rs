//! Fractions from an outside crate, and residues in 128-bit arithmetic.

use std::fmt::Debug;

use dashu_int::IBig;

/// A fraction.
pub type Q = dashu_ratio::RBig;

/// Where the oracles decide that something over Q is a unit. No generator knows this prime and the
/// library never picks it, so a verdict is wrong with a chance of about one in 10^18.
const WITNESS_PRIME: u64 = 1_000_000_000_000_000_003;

/// An element of a field.
pub trait Number: Clone + PartialEq + Debug {
    /// The integer `n` in the field of `self`.
    fn integer(&self, n: u64) -> Self;
    /// The sum.
    fn plus(&self, other: &Self) -> Self;
    /// The product.
    fn times(&self, other: &Self) -> Self;
    /// The negative.
    fn negated(&self) -> Self;
    /// The inverse of a nonzero element.
    fn inverted(&self) -> Self;
    /// Whether this is 0.
    fn vanishes(&self) -> bool;
    /// A residue as it is, and a fraction modulo a large prime.
    fn image(&self) -> Residue;
}

impl Number for Q {
    fn integer(&self, n: u64) -> Self {
        n.into()
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn negated(&self) -> Self {
        -self
    }

    fn inverted(&self) -> Self {
        Self::ONE / self
    }

    fn vanishes(&self) -> bool {
        self.is_zero()
    }

    fn image(&self) -> Residue {
        Residue::of(self, WITNESS_PRIME).expect("the witness prime divides no denominator")
    }
}

/// An integer modulo a prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Residue {
    /// In `0..modulus`.
    pub value: u64,
    /// The prime.
    pub modulus: u64,
}

impl Residue {
    /// `value` modulo `modulus`.
    pub fn new(value: u128, modulus: u64) -> Self {
        Self { value: (value % u128::from(modulus)) as u64, modulus }
    }

    /// `None` if the prime divides the denominator.
    pub fn of(fraction: &Q, modulus: u64) -> Option<Self> {
        let reduce = |n: &IBig| {
            let remainder = i128::try_from(n % IBig::from(modulus)).expect("a remainder is below the modulus");
            Self::new((remainder + i128::from(modulus)) as u128, modulus)
        };
        let denominator = reduce(&fraction.denominator().clone().into());
        (!denominator.vanishes()).then(|| reduce(fraction.numerator()).times(&denominator.inverted()))
    }
}

impl Number for Residue {
    fn integer(&self, n: u64) -> Self {
        Self::new(n.into(), self.modulus)
    }

    fn plus(&self, other: &Self) -> Self {
        Self::new(u128::from(self.value) + u128::from(other.value), self.modulus)
    }

    fn times(&self, other: &Self) -> Self {
        Self::new(u128::from(self.value) * u128::from(other.value), self.modulus)
    }

    fn negated(&self) -> Self {
        self.integer(self.modulus - self.value)
    }

    /// By Fermat's little theorem.
    fn inverted(&self) -> Self {
        if self.value == 1 {
            return *self;
        }
        (0..64).rev().fold(self.integer(1), |power, bit| {
            let square = power.times(&power);
            if (self.modulus - 2) >> bit & 1 == 1 { square.times(self) } else { square }
        })
    }

    fn vanishes(&self) -> bool {
        self.value == 0
    }

    fn image(&self) -> Self {
        *self
    }
}

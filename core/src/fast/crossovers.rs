//! Every size at which one method takes over from another.

/// A length in coefficients that falls as they grow: `least + extra / δ`.
#[derive(Debug)]
pub(crate) struct Length {
    least: usize,
    extra: usize,
}

impl Length {
    pub(crate) fn at(&self, size: usize) -> usize {
        self.least + self.extra / size
    }
}

#[derive(Debug)]
pub(crate) struct Crossovers {
    /// The shortest factor of a product that is transformed along `x`. At least 2.
    pub(super) product: Length,
    /// The same where the coefficients are transformed anyway.
    pub(super) evaluated_product: usize,
    /// The shortest quotient and divisor for Newton's division, as a multiple of those.
    pub(super) newton: usize,
    /// The shortest divisor from which Euclid leaps by the half-gcd.
    pub(super) leap: Length,
    /// The least fall in degree that the half-gcd halves again. At least 2.
    pub(super) halving: Length,
    /// Elements are multiplied by Kronecker substitution once δ² is this many times the length of
    /// an unreduced product.
    pub(super) kronecker: usize,
    /// The same for the coefficients of a level, while a product is reduced by it.
    pub(super) elimination: usize,
    /// The least δ at which a tower is evaluated at its points, if it has them all.
    pub(super) split: usize,
    /// Primes with that property are sought once a batch takes δ times this many products.
    pub(super) search: u64,
    /// The bits from which integers have any of the next three methods.
    pub(crate) long_bits: u64,
    /// The bits in the shorter factor of a product of integers that is transformed.
    pub(super) integer_product: u64,
    /// The most bits that are left to Lehmer's steps. At least 640.
    pub(super) integer_halving: u64,
    /// The most batches in a leaf of the remainder tree.
    pub(super) tree_leaf: usize,
    /// What setting up that tree costs for each bit, as a number of reductions of that bit.
    pub(super) tree_set_up: u64,
    /// The field elements whose transform is worth handing to another thread.
    pub(super) thread: usize,
}

impl Crossovers {
    /// Measured with AVX-512 IFMA, where the base cases are at their best.
    pub(crate) const MEASURED: Self = Self {
        product: Length { least: 16, extra: 64 },
        evaluated_product: 32,
        newton: 4,
        leap: Length { least: 128, extra: 1024 },
        halving: Length { least: 32, extra: 96 },
        kronecker: 64,
        elimination: 12,
        split: 64,
        search: 1 << 13,
        long_bits: 1 << 15,
        integer_product: 1 << 13,
        integer_halving: 1 << 14,
        tree_leaf: 64,
        tree_set_up: 96,
        thread: 1 << 10,
    };

    /// For tests: small problems reach every method, and the smallest still reach the base cases.
    pub(crate) const LOWEST: Self = Self {
        product: Length { least: 3, extra: 0 },
        evaluated_product: 3,
        newton: 1,
        leap: Length { least: 3, extra: 0 },
        halving: Length { least: 2, extra: 0 },
        kronecker: 2,
        elimination: 1,
        split: 2,
        search: 0,
        long_bits: 128,
        integer_product: 128,
        integer_halving: 640,
        tree_leaf: 1,
        tree_set_up: 0,
        thread: 16,
    };
}

//! Every size at which one method takes over from another.

/// A figure that falls as a size grows: `least + extra / size`. The bare field has loops of its own, and so
/// its own figure.
#[derive(Debug)]
pub(crate) struct Falling {
    bare: usize,
    least: usize,
    extra: usize,
}

impl Falling {
    const fn level(figure: usize) -> Self {
        Self { bare: figure, least: figure, extra: 0 }
    }

    pub(crate) fn at(&self, size: usize) -> usize {
        if size == 1 { self.bare } else { self.least + self.extra / size }
    }
}

/// Lengths of polynomials count coefficients, and fall with δ.
#[derive(Debug)]
pub(crate) struct Crossovers {
    /// The longest inputs over Q whose gcd is sought in machine words.
    pub(crate) words: usize,
    /// The least δ at which a gcd starts with one prime across the lanes.
    pub(crate) scout: usize,
    /// The δ from which that scout costs so little that it is tried whatever the leading coefficients are.
    pub(crate) sure_scout: usize,
    /// It is left out if transforms are this many times faster than the base cases.
    pub(crate) scout_gain: u64,
    /// The shortest factor of a product that is transformed along `x`. At least 2.
    pub(super) product: Falling,
    /// The same where the coefficients are transformed anyway.
    pub(super) evaluated_product: usize,
    /// Over the bare field, no transforms are set up for polynomials that are shorter than this.
    pub(super) shortest_planned: usize,
    /// The shortest quotient and divisor for Newton's division, as a multiple of those.
    pub(super) newton: usize,
    /// The shortest divisor from which Euclid leaps by the half-gcd.
    pub(super) leap: Falling,
    /// Below this length of the divisor, Euclid for a gcd alone runs in the field's own loop, if it has one.
    pub(super) scaled_steps: usize,
    /// The least fall in degree that the half-gcd halves again. At least 2.
    pub(super) halving: Falling,
    /// The field products from which a window modulo one prime is put across the lanes.
    pub(super) small_window: usize,
    /// Elements are multiplied by Kronecker substitution once δ² is this many times the length of
    /// an unreduced product.
    pub(super) kronecker: usize,
    /// The same for the coefficients of a level, while a product is reduced by it. It falls with the
    /// degree of that level.
    pub(super) elimination: Falling,
    /// The least δ at which a tower is evaluated at its points, if it has them all.
    pub(super) at_points: usize,
    /// Primes with that property are sought once a batch takes δ times this many products.
    pub(super) search: u64,
    /// The bits from which integers have any of the next methods.
    pub(crate) long_bits: u64,
    /// The bits in the shorter factor of a product of integers that is transformed.
    pub(super) integer_product: u64,
    /// The most bits that are left to Lehmer's steps. At least 640.
    pub(super) integer_halving: u64,
    /// The most bits in a modulus of which half is used to combine, and half only to check.
    pub(super) checking: u64,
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
        words: 64,
        scout: 16,
        sure_scout: 96,
        scout_gain: 7,
        product: Falling { bare: 64, least: 10, extra: 240 },
        evaluated_product: 32,
        shortest_planned: 0,
        newton: 3,
        leap: Falling { bare: 1200, least: 96, extra: 1800 },
        scaled_steps: 0,
        small_window: 0,
        halving: Falling { bare: 128, least: 16, extra: 160 },
        kronecker: 48,
        elimination: Falling { bare: 264, least: 8, extra: 256 },
        at_points: 64,
        search: 1 << 13,
        long_bits: 1 << 15,
        integer_product: 7000,
        integer_halving: 1 << 14,
        checking: 1 << 17,
        tree_leaf: 64,
        tree_set_up: 288,
        thread: 1 << 10,
    };

    /// For one prime below 2^31, whose base cases run on vectors.
    const SHORT_PRIME: Self = Self {
        product: Falling { bare: 192, least: 12, extra: 100 },
        evaluated_product: 4,
        shortest_planned: 256,
        newton: 1,
        leap: Falling { bare: 32, least: 48, extra: 200 },
        scaled_steps: 2000,
        halving: Falling { bare: 192, least: 24, extra: 200 },
        small_window: 256,
        kronecker: 96,
        ..Self::MEASURED
    };

    /// For one larger prime.
    const LONG_PRIME: Self = Self {
        product: Falling { bare: 64, least: 4, extra: 100 },
        scaled_steps: 320,
        halving: Falling { bare: 64, least: 8, extra: 60 },
        kronecker: 48,
        ..Self::SHORT_PRIME
    };

    /// Those that take our place modulo one prime.
    pub(crate) fn for_prime(&'static self, p: u64) -> &'static Self {
        match p >> 31 {
            _ if self.words == 0 => self,
            0 => &Self::SHORT_PRIME,
            _ => &Self::LONG_PRIME,
        }
    }

    /// For tests: small problems reach every method, and the smallest still reach the base cases.
    pub(crate) const LOWEST: Self = Self {
        words: 0,
        scout: 1,
        sure_scout: 1,
        scout_gain: 0,
        product: Falling::level(3),
        evaluated_product: 3,
        shortest_planned: 0,
        newton: 1,
        leap: Falling::level(3),
        scaled_steps: 6,
        small_window: 0,
        halving: Falling::level(2),
        kronecker: 2,
        elimination: Falling::level(1),
        at_points: 2,
        search: 0,
        long_bits: 128,
        integer_product: 128,
        integer_halving: 640,
        checking: 1000,
        tree_leaf: 1,
        tree_set_up: 0,
        thread: 16,
    };
}

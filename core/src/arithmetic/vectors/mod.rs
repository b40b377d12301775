//! What an instruction set supplies, for loops that are written once.

mod portable;
mod unroll;

pub(super) use portable::Portable;
pub(super) use unroll::unrolled;

/// A kind of vector register, and the way to run code that uses it.
pub trait InstructionSet: Sync + 'static {
    /// What [`Kernel::name`](crate::Kernel::name) reports.
    const NAME: &'static str;
    /// The register.
    type Vector: Vector;
    /// These instructions, or narrower ones for rows that would not fill a register.
    type Narrow: InstructionSet;
    /// These instructions without a fused [`add_small_product`](Vector::add_small_product).
    type Unfused: InstructionSet;
    /// Calls `body`, inlined into a function that may use these instructions.
    fn enable(body: impl FnOnce());
}

/// A register of 64-bit lanes. Every method is to be `#[inline(always)]`.
pub trait Vector: Copy {
    /// How many registers eight lanes fill.
    const REGISTERS: usize;
    /// How many coefficients, 4 or 8, the registers can hold together with as many sums.
    const BLOCK: usize;
    /// The lanes in one register.
    const LANES: usize = 8 / Self::REGISTERS;

    /// Reads register number `register` of `from`.
    fn load(from: &[u64; 8], register: usize) -> Self;
    /// Writes register number `register` of `to`.
    fn store(self, to: &mut [u64; 8], register: usize);
    /// `word` in every lane.
    fn splat(word: u64) -> Self;
    /// `word` in the low half of every lane, which is all that [`mul`](Self::mul) reads.
    #[inline(always)]
    fn splat_low(word: u32) -> Self {
        Self::splat(word.into())
    }
    /// Reads the first [`LANES`](Self::LANES) words.
    fn widen(from: &[u32]) -> Self;
    /// Writes the low halves to the first [`LANES`](Self::LANES) words.
    fn narrow(self, to: &mut [u32]);
    /// The wrapping sum.
    fn add(self, other: Self) -> Self;
    /// The wrapping difference.
    fn sub(self, other: Self) -> Self;
    /// The product of the low halves.
    fn mul(self, other: Self) -> Self;
    /// `self + a.mul(b)`.
    #[inline(always)]
    fn add_product(self, a: Self, b: Self) -> Self {
        self.add(a.mul(b))
    }
    /// [`add_product`](Self::add_product) for factors below 2^26. It may do more products in a given
    /// time, and take longer over each, so it suits four or more independent sums.
    #[inline(always)]
    fn add_small_product(self, a: Self, b: Self) -> Self {
        self.add_product(a, b)
    }
    /// The bits that both have.
    fn and(self, other: Self) -> Self;
    /// The low half.
    #[inline(always)]
    fn low(self) -> Self {
        self.and(Self::splat(0xffff_ffff))
    }
    /// The high half, moved down.
    fn high(self) -> Self;
    /// Subtracts `bound` where `self >= bound`. `self < 2 * bound`, and `bound` is below 2^31 or
    /// is 2^32 times such a number.
    fn below(self, bound: Self) -> Self;
}

/// `-1 / p` modulo 2^32, for Montgomery's reduction by an odd `p`.
pub(super) fn negated_inverse(p: u32) -> u32 {
    // Right to 3 bits at first, and each Newton step doubles that.
    (0..4).fold(p, |x, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x)))).wrapping_neg()
}

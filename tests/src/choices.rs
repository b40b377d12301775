//! Decisions read from bytes, so that a fuzzer and a property test can drive one generator.

/// Reads its bytes in order. Past their end it goes on with noise that is seeded by them, so that a
/// short input still makes a rich problem.
#[derive(Clone, Debug)]
pub struct Choices<'a> {
    bytes: &'a [u8],
    noise: u64,
}

impl<'a> Choices<'a> {
    /// The choices that `bytes` stand for.
    pub fn new(bytes: &'a [u8]) -> Self {
        let noise = bytes.iter().fold(1, |hash: u64, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
        Self { bytes, noise }
    }

    /// Noise alone.
    pub fn seeded(seed: u64) -> Self {
        Self { bytes: &[], noise: seed }
    }

    /// A word of noise (SplitMix64). It reads no byte.
    pub fn word(&mut self) -> u64 {
        self.noise = self.noise.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.noise ^ self.noise >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    /// A number below `bound`, which is in `1..=256`.
    pub fn below(&mut self, bound: usize) -> usize {
        let byte = self.bytes.split_off_first().copied().unwrap_or_else(|| self.word() as u8);
        usize::from(byte) % bound
    }

    /// A number from `low` to `high`, both included.
    pub fn between(&mut self, low: usize, high: usize) -> usize {
        low + self.below(high - low + 1)
    }

    /// True about once in `times`.
    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == times - 1
    }

    /// One of `options`.
    pub fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())].clone()
    }
}

//! One prime of any size. Long products are taken over Z on the transform of eight primes, and short ones across the
//! lanes. Everything above those is the code that eight primes use.

mod carrier;
mod cyclic;
mod integers;
mod matrix;
mod residues;
mod small;
mod steps;

use alloc::boxed::Box;
use alloc::vec::Vec;

use cyclic::CarriedCyclic;
pub(crate) use integers::IntegerProducts;
pub(crate) use matrix::ResidueMatrix;
use residues::ResidueCarrier;
use small::AcrossLanes;

use super::field::FastField;
use super::half_gcd::{PolyPair, StepMatrix, Trail};
use super::transform::FIXED_DEPTH;
use super::{Crossovers, Fast, Plan, Tables};
use crate::arithmetic::Window;
use crate::arithmetic::lanes::scaled_steps::ScaledSteps;
use crate::in_place::euclid::Buffer;
use crate::in_place::shortcuts::Shortcuts;
use crate::in_place::{Ring, Stop};
use crate::{Kernel, PrimeField, Zp, ZpSum};

pub(super) struct OnePrime {
    /// With ever more primes. The last has room for any product, unless there are none.
    carriers: Vec<ResidueCarrier>,
    steps: ScaledSteps,
    /// For a prime below 2^31.
    across_lanes: Option<AcrossLanes>,
}

/// The faster methods for a ring, on polynomials of up to `longest` coefficients that would take the base cases about
/// `products` products in it. `shares` allows a second thread.
pub(crate) fn one_prime_shortcuts(
    ring: &Ring<'_, Zp>,
    (longest, products): (usize, u64),
    (kernel, crossovers): (Kernel, &'static Crossovers),
    shares: bool,
) -> Result<Box<dyn Shortcuts<Zp>>, Stop> {
    let crossovers = crossovers.for_prime(ring.field.modulus());
    let plan = Plan::new(ring.shape(), || false, (longest, products), crossovers);
    let carriers =
        plan.map_or_else(Vec::new, |plan| ResidueCarrier::all(ring.field, plan.words, (kernel, crossovers), shares));
    let depth = if carriers.is_empty() { 0 } else { FIXED_DEPTH };
    let own = OnePrime {
        carriers,
        steps: ScaledSteps::new(ring.field, kernel),
        across_lanes: AcrossLanes::new(ring, kernel),
    };
    Tables { crossovers, own, depth, points: Vec::new(), kroneckers: Vec::new(), shares }.completed(ring)
}

impl FastField for Zp {
    type Own = OnePrime;
    type Cyclic = CarriedCyclic;

    fn reduce_each(fast: Fast<'_, Self>, out: &mut [u64], wide: &mut [u64], stride: usize) {
        let mut sums = alloc::vec![ZpSum::ZERO; fast.ring.wide_len()];
        for (out, wide) in out.chunks_mut(fast.ring.size()).zip(wide.chunks(stride)) {
            sums.iter_mut().zip(wide).for_each(|(sum, &x)| *sum = ZpSum::of(x));
            fast.ring.reduce(out, &mut sums);
        }
    }

    fn small_window(fast: Fast<'_, Self>, out: &mut [u64], window: Window<'_, u64>) -> Result<bool, Stop> {
        fast.tables.own.across_lanes.as_ref().map_or(Ok(false), |lanes| lanes.window(fast, out, window))
    }

    fn scaled_steps(fast: Fast<'_, Self>, pair: [&mut Buffer<'_, u64>; 2]) -> bool {
        fast.ring.size() == 1 && steps::without_record(&fast.tables.own.steps, pair)
    }

    fn base_steps(
        fast: Fast<'_, Self>,
        record: (&mut StepMatrix<u64>, &mut Trail<u64>),
        pair: &mut PolyPair<u64>,
        stop: usize,
    ) -> bool {
        fast.ring.size() == 1 && steps::recorded(fast.ring.field, &fast.tables.own.steps, record, pair, stop)
    }
}

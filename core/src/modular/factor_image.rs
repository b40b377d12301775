//! The steps of HandleZeroDivisorHensel that are taken modulo the batch that met the zero-divisor.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::slice::from_ref;

use super::batch::FoundFactor;
use super::big_integers::BigIntegers;
use super::crt::{Crt, modulus_bits};
use super::lifted::Lifted;
use super::reconstruct::Congruences;
use super::subproblem::Subproblem;
use crate::Error;
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::words::Packed;
use crate::exact::{Workspace, divide_monic};
use crate::in_place::{Ring, Stop};

/// Says whether the tail of a factor of this level reconstructs to a factor over Q.
pub(super) type TryFactor<'a> = &'a mut dyn FnMut(usize, &mut dyn Congruences) -> Result<bool, Error>;

/// A monic proper factor of a level, modulo some primes.
pub(crate) trait FactorImage {
    /// The product of the primes is at least 2 to this power.
    fn modulus_bits(&self) -> u64;
    /// Writes the level as `u * v`, and inverts `v` modulo `u`, unless `u` passes as it is. A zero-divisor on the way
    /// takes the factor's place. `None` if `u` and `v` meet, so that the primes are not radical.
    fn start_lift(self: Box<Self>, try_factor: TryFactor<'_>) -> Result<Option<LiftStart>, Error>;
}

/// A level `u * v` modulo some primes, where `u` has at most the degree of `v`.
pub(crate) struct LiftStart {
    pub(super) level: usize,
    /// Whether `v` is the factor that Euclid found.
    pub(super) is_swapped: bool,
    /// The product of the primes, then the tail of `u`, and `1 / v` modulo `u`. `None` if `u` has passed.
    pub(super) residues: Option<(Vec<u64>, [Packed; 2])>,
}

pub(super) struct FactorImageIn<'a, F: Lanes> {
    pub(super) problem: &'a Subproblem<'a>,
    pub(super) integers: &'a dyn BigIntegers<F>,
    pub(super) found: FoundFactor<F>,
}

impl<F: Lanes> FactorImage for FactorImageIn<'_, F> {
    fn modulus_bits(&self) -> u64 {
        modulus_bits(&self.found.field)
    }

    fn start_lift(self: Box<Self>, try_factor: TryFactor<'_>) -> Result<Option<LiftStart>, Error> {
        let Self { problem, integers, found: FoundFactor { field, mut level, tail: mut u } } = *self;
        let tails = problem.packed_tower.reduce(&field).ok_or(Error::BrokenArithmetic)?;
        let mut workspace = Workspace::new(&field, problem.shape, problem.shape.euclid_elements(), 1);
        let mut work = workspace.work();
        loop {
            let ring = Ring::over(&field, problem.shape, level, &tails).controlled_by(problem.context);
            let (_, mut v) = divide_monic(&ring, ring.tail(level), &u, &mut work)?;
            let is_swapped = v.len() < u.len();
            if is_swapped {
                core::mem::swap(&mut u, &mut v);
            }
            let crt = Crt::new(from_ref(&field), u.len(), integers, None).ok_or(Error::BrokenArithmetic)?;
            if try_factor(level, &mut Lifted::new(&crt, from_ref(&u)))? {
                return Ok(Some(LiftStart { level, is_swapped, residues: None }));
            }
            let (mut remainder, _) = divide_monic(&ring, &v, &u, &mut work)?;
            let mut inverse = u.clone();
            match ring.invert_modulo(&mut inverse, &mut remainder, (level, &u), &mut work) {
                Ok(()) => {
                    let mut combined = [Packed::default(), Packed::default()];
                    for (image, out) in [&u, &inverse].into_iter().zip(&mut combined) {
                        crt.append(from_ref(image), None, 0..image.len(), out);
                    }
                    return Ok(Some(LiftStart {
                        level,
                        is_swapped,
                        residues: Some((crt.modulus().to_vec(), combined)),
                    }));
                }
                Err(Stop::ZeroDivisor(lower)) if lower.level < level => {
                    level = lower.level;
                    u = work.factor[..lower.degree * ring.below(level).size()].to_vec();
                }
                Err(Stop::Cancelled) => return Err(Error::Cancelled),
                Err(_) => return Ok(None),
            }
        }
    }
}

//! HandleZeroDivisorHensel and HenselLift: from a factor of a level modulo primes to one over Q.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::factor_image::{FactorImage, LiftStart};
use super::integers_mod::IntegersMod;
use super::reconstruct::{Congruences, reconstruct};
use super::reduction::unpack;
use super::run::Context;
use super::stats::Event;
use crate::arithmetic::words::Packed;
use crate::arithmetic::{Addend, Loops, RingArithmetic, Window};
use crate::exact::{Fractions, Workspace, divide_monic};
use crate::in_place::{Divisor, Ring, Stop, Work};
use crate::{BigInt, Error, Tower};

/// A level as the product of two monic polynomials over Q, given by their tails.
pub(super) struct Factorization<I> {
    pub(super) level: usize,
    pub(super) tails: [Fractions<I>; 2],
}

/// Handles the zero-divisors of one component.
///
/// A true zero-divisor shows at almost every prime and a false one at finitely many. Each is lifted,
/// the `n`th to a precision in proportion to the largest power of two that divides `n`. Every precision thus
/// recurs at regular intervals, so sooner or later a true one is lifted far enough. And most lifts are shallow, so a long
/// run of false ones stays cheap.
pub(super) struct Lifter<'a, I> {
    context: &'a Context<'a>,
    tower: &'a Tower<I>,
    /// The zero-divisors so far, and the bits in all the primes that met them.
    seen: u64,
    lost_bits: u64,
}

/// The deepest lifts have this many bits of precision for each bit of those primes.
const PRECISION_PER_LOST_BIT: u64 = 16;

impl<'a, I: BigInt> Lifter<'a, I> {
    pub(super) fn new(context: &'a Context<'a>, tower: &'a Tower<I>) -> Self {
        Self { context, tower, seen: 0, lost_bits: 0 }
    }

    /// `None` asks for other primes.
    pub(super) fn handle(&mut self, image: Box<dyn FactorImage + '_>) -> Result<Option<Factorization<I>>, Error> {
        self.lost_bits += image.modulus_bits();
        self.seen += 1;
        self.context.count(Event::Lift, 1);
        let lifted = self.lift(image)?;
        self.context.count(Event::FailedLift, lifted.is_none().into());
        Ok(lifted)
    }

    fn lift(&self, image: Box<dyn FactorImage + '_>) -> Result<Option<Factorization<I>>, Error> {
        let mut tails = None;
        let start = image.start_lift(&mut |level, factor| {
            tails = self.try_factor(level, factor)?;
            Ok(tails.is_some())
        })?;
        let Some(LiftStart { level, is_swapped, residues }) = start else { return Ok(None) };
        if let Some((modulus, images)) = residues {
            tails = self.lift_quadratically(level, &modulus, &images)?;
        }
        // The factor that Euclid found comes first.
        Ok(tails.map(|[u, v]| Factorization { level, tails: if is_swapped { [v, u] } else { [u, v] } }))
    }

    /// Newton's iteration on the factor `u` of the level `t = u * v`, with `s = 1 / v` modulo `u`.
    fn lift_quadratically(
        &self,
        level: usize,
        modulus: &[u64],
        [u, s]: &[Packed; 2],
    ) -> Result<Option<[Fractions<I>; 2]>, Error> {
        let (mut u, mut s) = (unpack(u), unpack(s));
        let mut residues = IntegersMod { modulus: I::from_words(false, modulus) };
        let mut workspace = Workspace::for_division(&residues, self.tower.shape());
        let height = self.tower.tails()[..=level].iter().map(|tail| tail.bits()).max().unwrap_or(0);
        let deepest = PRECISION_PER_LOST_BIT * self.lost_bits + 2 * height + 128;
        let precision = deepest / (self.seen >> self.seen.trailing_zeros());
        while residues.modulus.bit_len() < precision {
            self.context.budget().poll()?;
            residues.modulus = residues.modulus.times(&residues.modulus);
            let mut tails = Vec::new();
            for tail in &self.tower.tails()[..=level] {
                tails.append(&mut residues.residues(tail).ok_or(Error::BrokenArithmetic)?);
            }
            let ring = Ring::over(&residues, self.tower.shape(), level, &tails).controlled_by(self.context);
            newton_step(&ring, ring.tail(level), &mut u, &mut s, &mut workspace.work())?;
            if let Some(tails) = self.try_factor(level, &mut residues.congruences(&u))? {
                return Ok(Some(tails));
            }
        }
        Ok(None)
    }

    /// Reconstructs a factor of the level, and proves it by exact division.
    fn try_factor(&self, level: usize, factor: &mut dyn Congruences) -> Result<Option<[Fractions<I>; 2]>, Error> {
        let Some(candidate) = reconstruct::<I>(factor, &mut 0, None, self.context) else { return Ok(None) };
        let factor = candidate.fractions();
        let cofactor =
            self.tower.prefix(level).monic_quotient(&self.tower.tails()[level], &factor, self.context.budget())?;
        Ok(cofactor.map(|cofactor| [factor, cofactor]))
    }
}

/// Doubles the precision of `u`. `s` needs half the old precision, and gets all of it.
fn newton_step<F: RingArithmetic>(
    ring: &Ring<'_, F>,
    t: &[F::Elem],
    u: &mut [F::Elem],
    s: &mut Vec<F::Elem>,
    work: &mut Work<'_, F>,
) -> Result<(), Stop> {
    let field = ring.field;
    let (error, v) = divide_monic(ring, t, u, work)?;
    let (v, _) = divide_monic(ring, &v, u, work)?;
    let mut times = |a: &[F::Elem], b: &[F::Elem]| {
        let mut product = vec![field.zero(); a.len() + b.len() - ring.size()];
        ring.product_window(&mut product, Window::of(Addend::Zero, a, b), work)?;
        ring.divide(&mut product, Divisor::monic(u), work)?;
        product.truncate(u.len());
        Ok::<_, Stop>(product)
    };
    let mut correction = times(s, &v)?;
    field.loops().neg_slice(&mut correction);
    correction[0] = field.add(&correction[0], &field.add(&field.one(), &field.one()));
    *s = times(s, &correction)?;
    let step = times(s, &error)?;
    field.loops().add_slice(u, &step);
    Ok(())
}

//! HandleZeroDivisorHensel and HenselLift: from a factor of a level modulo primes to one over Q.

use alloc::vec;
use alloc::vec::Vec;
use core::slice::from_ref;

use super::crt::{Crt, modulus_bits};
use super::integers_mod::IntegersMod;
use super::lifted::Lifted;
use super::reconstruct::{Congruences, reconstruct};
use super::reduction::unpack;
use super::{Event, Run, Source, TowerSource};
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::words::Packed;
use crate::arithmetic::{Addend, Arithmetic, Loops, Window};
use crate::exact::{Fractions, Workspace, divide_monic};
use crate::in_place::{Divisor, Ring, Stop, Work};
use crate::{BigInt, Error, Field, PrimeField, Tower, Zp32};

/// A monic proper factor of a level, modulo the live primes of a batch.
pub(super) struct ZeroDivisor<F: Field> {
    pub(super) field: F,
    pub(super) level: usize,
    pub(super) tail: Vec<F::Elem>,
}

/// A level as the product of two monic polynomials over Q, given by their tails.
pub(super) struct Factorization<I> {
    pub(super) level: usize,
    pub(super) tails: [Fractions<I>; 2],
}

/// Handles the zero-divisors of one component.
///
/// A true zero-divisor shows at almost every prime and a false one at finitely many. Each is lifted,
/// the `n`th to a precision in proportion to the largest power of two in `n`. Every precision thus
/// comes round at regular intervals, which false ones cannot all fill, and the few deep lifts cost
/// more than all the others.
pub(super) struct Lifter<'a, I, E> {
    run: &'a Run<'a, E>,
    tower: &'a Tower<I>,
    source: &'a TowerSource,
    seen: u64,
    lost_bits: u64,
}

/// Bits of precision for each bit of lost primes.
const PRECISION_PER_LOST_BIT: u64 = 16;
/// Above the library's primes, so a candidate was not made to fit it.
const CHECK_PRIME: u64 = (1 << 31) - 1;

impl<'a, I: BigInt, E> Lifter<'a, I, E> {
    pub(super) fn new(run: &'a Run<'a, E>, tower: &'a Tower<I>, source: &'a TowerSource) -> Self {
        Self { run, tower, source, seen: 0, lost_bits: 0 }
    }

    /// `None` asks for other primes.
    pub(super) fn handle<F: Lanes>(&mut self, found: ZeroDivisor<F>) -> Result<Option<Factorization<I>>, Error> {
        self.lost_bits += modulus_bits(&found.field);
        self.seen += 1;
        self.run.count(Event::Lift, 1);
        let lifted = self.lift(found)?;
        self.run.count(Event::FailedLift, lifted.is_none().into());
        Ok(lifted)
    }

    fn lift<F: Lanes>(
        &self,
        ZeroDivisor { field, mut level, tail: mut factor }: ZeroDivisor<F>,
    ) -> Result<Option<Factorization<I>>, Error> {
        let shape = self.tower.shape();
        let tails = self.source.reduce(&field).ok_or(Error::BrokenArithmetic)?;
        let mut workspace = Workspace::new(&field, shape, shape.euclid_elements(), 1);
        let mut work = workspace.work();
        loop {
            let ring = Ring::over(&field, shape, level, &tails).controlled_by(self.run);
            let (_, mut cofactor) = divide_monic(&ring, ring.tail(level), &factor, &mut work)?;
            let swapped = cofactor.len() < factor.len();
            if swapped {
                core::mem::swap(&mut factor, &mut cofactor);
            }
            // The factor that Euclid found stays first.
            let in_order = |mut tails: [Fractions<I>; 2]| {
                tails.rotate_left(swapped.into());
                Factorization { level, tails }
            };
            let crt = Crt::<I, F>::new(from_ref(&field), factor.len()).ok_or(Error::BrokenArithmetic)?;
            if let Some(tails) = self.try_factor(level, &mut Lifted::new(&crt, from_ref(&factor)))? {
                return Ok(Some(in_order(tails)));
            }
            let (mut remainder, _) = divide_monic(&ring, &cofactor, &factor, &mut work)?;
            let mut inverse = factor.clone();
            match ring.invert_modulo(&mut inverse, &mut remainder, (level, &factor), &mut work) {
                Ok(()) => return Ok(self.lift_quadratically(level, &field, [factor, inverse])?.map(in_order)),
                Err(Stop::ZeroDivisor(lower)) if lower.level < level => {
                    level = lower.level;
                    factor = work.factor[..lower.degree * ring.below(level).size()].to_vec();
                }
                Err(Stop::Cancelled) => return Err(Error::Cancelled),
                // The two factors meet: these primes are not radical.
                Err(_) => return Ok(None),
            }
        }
    }

    /// Newton's iteration on the factor `u` of the level `t = u * v`, with `s = 1 / v` modulo `u`.
    fn lift_quadratically<F: Lanes>(
        &self,
        level: usize,
        field: &F,
        images: [Vec<F::Elem>; 2],
    ) -> Result<Option<[Fractions<I>; 2]>, Error> {
        let crt = Crt::<I, F>::new(from_ref(field), images[0].len()).ok_or(Error::BrokenArithmetic)?;
        let [mut u, mut s] = images.map(|image| {
            let mut integers = Packed::default();
            crt.append(from_ref(&image), None, 0..image.len(), &mut integers);
            unpack(&integers)
        });
        let mut residues = IntegersMod { modulus: I::from_words(false, crt.modulus()) };
        let mut workspace = Workspace::for_division(&residues, self.tower.shape());
        let height = self.tower.tails()[..=level].iter().map(|tail| tail.bits()).max().unwrap_or(0);
        let deepest = PRECISION_PER_LOST_BIT * self.lost_bits + 2 * height + 128;
        let precision = deepest / (self.seen >> self.seen.trailing_zeros());
        while residues.modulus.bit_len() < precision {
            self.run.budget().poll()?;
            residues.modulus = residues.modulus.times(&residues.modulus);
            let tails: Option<Vec<_>> =
                self.tower.tails()[..=level].iter().map(|tail| residues.residues(tail)).collect();
            let tails = tails.ok_or(Error::BrokenArithmetic)?.concat();
            let ring = Ring::over(&residues, self.tower.shape(), level, &tails).controlled_by(self.run);
            newton_step(&ring, ring.tail(level), &mut u, &mut s, &mut workspace.work())?;
            if let Some(tails) = self.try_factor(level, &mut residues.congruences(&u))? {
                return Ok(Some(tails));
            }
        }
        Ok(None)
    }

    /// Reconstructs a factor of the level, and proves it by exact division.
    fn try_factor(&self, level: usize, factor: &mut impl Congruences<I>) -> Result<Option<[Fractions<I>; 2]>, Error> {
        let Some(candidate) = reconstruct(factor, &mut 0, self.run) else { return Ok(None) };
        if self.check_prime_refutes(level, &candidate) == Some(true) {
            return Ok(None);
        }
        let factor = candidate.fractions();
        let cofactor =
            self.tower.prefix(level).monic_quotient(&self.tower.tails()[level], &factor, self.run.budget())?;
        Ok(cofactor.map(|cofactor| [factor, cofactor]))
    }

    /// `None` if the check prime is bad.
    fn check_prime_refutes(&self, level: usize, candidate: &Source) -> Option<bool> {
        let field = Zp32::from_prime(CHECK_PRIME)?;
        let (tails, factor) = (self.source.reduce(&field)?, candidate.reduce(&field)?);
        let ring = Ring::over(&field, self.tower.shape(), level, &tails);
        let mut workspace = Workspace::for_division(&field, self.tower.shape());
        let (remainder, _) = divide_monic(&ring, ring.tail(level), &factor, &mut workspace.work()).ok()?;
        Some(!ring.is_zero(&remainder))
    }
}

/// Doubles the precision of `u`. `s` needs half the old precision, and gets all of it.
fn newton_step<F: Arithmetic>(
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

//! The *scout*: Euclid modulo one prime, before any batch. That is the whole proof for coprime inputs, and it gives a gcd of
//! small integers, which the batches then only have to divide by.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use super::operation::Residues;
use super::reduction::PackedFractions;
use super::stats::{Event, Phase};
use super::subproblem::{Subproblem, field_products};
use crate::arithmetic::words::{self, Packed};
use crate::exact::{Support, Workspace};
use crate::in_place::shape::Level;
use crate::in_place::{Ring, Stop};
use crate::{Error, Field, PrimeField, VectorZp32, Zp, Zp32};

pub(super) enum Scouted {
    Coprime,
    /// It has the degree of the gcd modulo the prime.
    Guess(Support, PackedFractions),
    /// Whatever stood in the way, the batches deal with it.
    Nothing,
}

impl Subproblem<'_> {
    /// Whether a gcd modulo one prime, held across the lanes, is far cheaper than a batch and likely to be of use.
    pub(super) fn suits_scout(&self) -> bool {
        let (crossovers, size) = (self.context.crossovers(), self.size());
        // A gcd that is not monic lengthens both leading coefficients, and one prime would not find it.
        let has_short_lead = |input: &PackedFractions| {
            let mut lead = input.numerators.iter().skip(input.numerators.len().saturating_sub(size));
            lead.all(|(_, n)| words::bit_len(n) <= 32)
        };
        let base_cases = field_products(self.ring_products, size);
        size >= crossovers.scout
            && (size >= crossovers.sure_scout || self.packed_inputs.iter().any(has_short_lead))
            && self.plan.as_ref().is_none_or(|plan| plan.products.saturating_mul(crossovers.scout_gain) > base_cases)
            && self.shape.levels().iter().all(Level::suits_baby_steps)
    }

    /// For a gcd in one variable.
    pub(super) fn scout(&self, prime: u64) -> Result<Scouted, Error> {
        // A function that is not generic is compiled even if nothing calls it, so this one does nothing where nothing will.
        if !cfg!(feature = "alloc") {
            return Ok(Scouted::Nothing);
        }
        self.context.budget().poll()?;
        self.context.count(Event::Prime, 1);
        let gcd = match self.gcd_modulo(prime) {
            Ok(gcd) => gcd,
            Err(Stop::Cancelled) => return Err(Error::Cancelled),
            Err(Stop::Vanished | Stop::ZeroDivisor(_)) => return Ok(Scouted::Nothing),
        };
        let terms = gcd.len() / self.size();
        let nearest_zero = |&x: &u32| i64::from(x) - if 2 * u64::from(x) > prime { prime as i64 } else { 0 };
        if terms == 1 {
            return Ok(Scouted::Coprime);
        } else if terms == 0 || gcd.iter().any(|x| nearest_zero(x).unsigned_abs() > prime / 8) {
            return Ok(Scouted::Nothing);
        }
        let mut numerators = Packed::default();
        numerators.set_to_words(gcd.iter().map(nearest_zero));
        Ok(Scouted::Guess(Support::dense(terms), PackedFractions { numerators, denominator: None, is_reduced: true }))
    }

    /// The monic gcd, if the tower is radical and the prime keeps both degrees.
    fn gcd_modulo(&self, prime: u64) -> Result<Vec<u32>, Stop> {
        let (context, shape) = (self.context, self.shape);
        let (wide, scalar) = Zp::from_prime(prime).zip(Zp32::from_prime(prime)).ok_or(Stop::Vanished)?;
        let field = VectorZp32::new(scalar, context.kernel());
        let reduce = |sources: &[PackedFractions]| {
            let all = || sources.iter().map(|source| residues(source, &wide)).collect::<Option<Vec<_>>>();
            context.timed(Phase::Reduction, all).ok_or(Stop::Vanished)
        };
        let tails = reduce(&self.packed_tower.0)?.concat();
        let ring = Ring::over(&field, shape, self.height(), &tails).controlled_by(context);
        let mut workspace = Workspace::new(&field, shape, shape.euclid_elements() + ring.room_for_baby_steps(), 1);
        let work = &mut workspace.work();
        if context.timed(Phase::RadicalTest, || ring.repeated_factor(self.inputs.radical_levels(), work))?.is_some() {
            return Err(Stop::Vanished);
        }
        self.inputs.mark_radical();
        let mut inputs = reduce(&self.packed_inputs)?.into_iter().enumerate().map(|(input, values)| {
            let dense =
                Residues { support: Cow::Borrowed(self.inputs.support(input)), values }.dense(&ring).into_owned();
            Some(dense).filter(|dense| ring.trimmed_len(dense) == dense.len())
        });
        let (mut a, mut b) = inputs.next().flatten().zip(inputs.next().flatten()).ok_or(Stop::Vanished)?;
        context.count(Event::Image, 1);
        Ok(context.timed(Phase::Images, || ring.monic_gcd(&mut a, &mut b, work))?.to_vec())
    }
}

/// The fractions modulo a prime below 2^31, unless it divides their denominator.
fn residues(source: &PackedFractions, field: &Zp) -> Option<Vec<u32>> {
    let (base, denominator) = (words::residue(field, &[0, 1]), words::residue(field, source.denominator_words()));
    // The weight of each word, highest first.
    let mut weights = vec![field.inverse(&denominator)?; source.numerators.bits().div_ceil(64) as usize];
    (1..weights.len()).rev().for_each(|i| weights[i - 1] = field.mul(&weights[i], &base));
    let residue = |(negative, magnitude): (bool, &[u64])| {
        let value = match *magnitude {
            [word] if word < field.modulus() && denominator == 1 => word,
            _ => {
                // Weights are short, so a sum of products by whole words still fits.
                let mut sum = field.zero_acc();
                field.dot(&mut sum, magnitude, &weights[weights.len() - magnitude.len()..]);
                field.reduce(sum)
            }
        };
        core::hint::select_unpredictable(negative, field.neg(&value), value) as u32
    };
    Some(source.numerators.iter().map(residue).collect())
}

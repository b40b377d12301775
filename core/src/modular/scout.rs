//! Euclid modulo one prime, before any batch. That is the whole proof for coprime inputs, and it gives a gcd of
//! small integers, which the batches then only have to divide by.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use super::component::Component;
use super::gather::Proposal;
use super::{Event, Phase, Residues, Source};
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::words::Packed;
use crate::exact::{Support, Workspace};
use crate::in_place::{Ring, Stop};
use crate::{BigInt, Error, Field, Kernel, PrimeField, VectorZp32, Zp, Zp32};

pub(super) enum Scouted {
    Coprime,
    /// It has the degree of the gcd modulo the prime.
    Proposal(Proposal),
    /// Whatever stood in the way, the batches deal with it.
    Nothing,
}

impl<I: BigInt, E, F: Lanes> Component<'_, I, E, F> {
    /// For a gcd in one variable.
    pub(super) fn scout(&self, prime: u64) -> Result<Scouted, Error> {
        self.run.budget().poll()?;
        self.run.count(Event::Prime, 1);
        let gcd = match self.gcd_modulo(prime) {
            Ok(gcd) => gcd,
            Err(Stop::Cancelled) => return Err(Error::Cancelled),
            Err(Stop::Vanished | Stop::ZeroDivisor(_)) => return Ok(Scouted::Nothing),
        };
        let terms = gcd.len() / self.tower.degree();
        let nearest_zero = |&x: &u32| i64::from(x) - if 2 * u64::from(x) > prime { prime as i64 } else { 0 };
        if terms == 1 {
            return Ok(Scouted::Coprime);
        } else if terms == 0 || gcd.iter().any(|x| nearest_zero(x).unsigned_abs() > prime / 8) {
            return Ok(Scouted::Nothing);
        }
        let mut numerators = Packed::default();
        numerators.set_to_words(gcd.iter().map(nearest_zero));
        Ok(Scouted::Proposal((Support::dense(terms), Source { numerators, denominator: None, is_reduced: true })))
    }

    /// The monic gcd, if the tower is radical and the prime keeps both degrees.
    fn gcd_modulo(&self, prime: u64) -> Result<Vec<u32>, Stop> {
        let (run, shape) = (self.run, self.tower.shape());
        let (words, scalar) = Zp::from_prime(prime).zip(Zp32::from_prime(prime)).ok_or(Stop::Vanished)?;
        let field = VectorZp32::new(scalar, run.settings.kernel.unwrap_or(Kernel::PORTABLE));
        let reduce = |sources: &[Source]| {
            let all = || sources.iter().map(|source| residues(source, &words)).collect::<Option<Vec<_>>>();
            run.timed(Phase::Reduction, all).ok_or(Stop::Vanished)
        };
        let tails = reduce(&self.tower_source.0)?.concat();
        let ring = Ring::over(&field, shape, self.tower.height(), &tails).controlled_by(run);
        let mut workspace = Workspace::new(&field, shape, shape.euclid_elements() + ring.room_for_baby_steps(), 1);
        let work = &mut workspace.work();
        if run.timed(Phase::RadicalTest, || ring.repeated_factor(self.tower.radical_levels(), work))?.is_some() {
            return Err(Stop::Vanished);
        }
        self.tower.mark_radical(self.tower.height());
        let mut inputs = reduce(&self.sources)?.into_iter().zip(self.inputs).map(|(values, input)| {
            let dense = Residues { support: Cow::Borrowed(input.support()), values }.dense(&ring).into_owned();
            Some(dense).filter(|dense| ring.trimmed_len(dense) == dense.len())
        });
        let (mut a, mut b) = inputs.next().flatten().zip(inputs.next().flatten()).ok_or(Stop::Vanished)?;
        run.count(Event::Image, 1);
        Ok(run.timed(Phase::Images, || ring.monic_gcd(&mut a, &mut b, work))?.to_vec())
    }
}

/// The fractions modulo a prime below 2^31, unless it divides their denominator.
fn residues(source: &Source, field: &Zp) -> Option<Vec<u32>> {
    let base = field.add(&field.element(u64::MAX), &1);
    let denominator = source.denominator_words().iter().rev();
    let denominator = denominator.fold(0, |sum, &word| field.add(&field.mul(&sum, &base), &field.element(word)));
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

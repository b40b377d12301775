//! The gcd `h` in one variable with its cofactors, proved by `h * (a/h) = a` and `h * (b/h) = b`.

use alloc::vec;
use alloc::vec::Vec;

use super::dense_lengths;
use super::division::divide;
use crate::arithmetic::Loops;
use crate::arithmetic::lanes::Lanes;
use crate::in_place::{Divisor, Ring, Stop, Work};
use crate::modular::{Growth, Halt, Height, Image, Imaging, Job, Operation, Residues};
use crate::{BigInt, Error, Field, Limits, Poly};

/// Parts: `h`, `a/h`, `b/h`. There are none if the inputs are coprime.
///
/// The driver may instead recover the *stand-in* `c * h`, where `c` is the leading coefficient of Euclid's first
/// divisor. Making `h` monic brings in an inverse, whose denominator is often far longer than the inputs' integers,
/// and `c * h` is free of it. Dividing by `c` afterwards takes more primes, but only an inversion for each.
pub(super) struct Gcd {
    pub(super) cofactors: bool,
}

impl<F: Lanes> Imaging<F> for Gcd {
    fn image(&self, job: &mut Job<'_, F>) -> Result<Image<F::Elem>, Halt> {
        let Job { ring, work, inputs, guesses, is_answer, .. } = job;
        let (a, b) = (inputs[0].dense(ring), inputs[1].dense(ring));
        require_degrees(ring, &a, &b)?;
        let guess = |part: usize| Some(&guesses.get(part)?.as_ref()?.values[..]);
        let (mut parts, divided_by) = match from_guesses(ring, [&a, &b], [0, 1, 2].map(guess), work)? {
            Some((parts, divisor)) => (parts, Some(divisor)),
            None => {
                // The copies are not in `work`, or batches that only check a guess would have to allocate them too.
                let mut copies = [&a[..], &b[..]].concat();
                let (first, second) = copies.split_at_mut(a.len());
                let (lead_inverse, mut work) = work.take(ring.size());
                let last = ring.euclid((first, second), lead_inverse, &mut (), &mut work)?;
                if last.len == ring.size() {
                    return Ok(Image::conclusive());
                }
                let mut gcd = last.poly().to_vec();
                ring.make_monic(&mut gcd, lead_inverse, &mut work)?;
                if *is_answer && !self.cofactors {
                    return Ok(Image::unranked(vec![Residues::from_dense(ring, gcd)]));
                }
                (with_cofactors(ring, gcd, [&a, &b], &mut work)?, None)
            }
        };
        // Once the gcd itself has a guess, the stand-in can save nothing.
        let stand_in = !*is_answer && matches!(guesses[..], [] | [None, _, _, _]);
        if stand_in {
            let mut scaled = parts[0].clone();
            if let Some(top) = scaled.len().checked_sub(ring.size()) {
                let divisor = [&a, &b][first_divisor([a.len(), b.len()])];
                let lead = &divisor[divisor.len() - ring.size()..];
                ring.scale_poly(&mut scaled[..top], lead, work)?;
                scaled[top..].clone_from_slice(lead);
            }
            parts.push(scaled);
        }
        Ok(Image { divided_by, stand_in, ..ranked(ring, parts) })
    }
}

impl<I: BigInt> Operation<I> for Gcd {
    fn cost(&self, inputs: &[Poly<I>], limits: &Limits) -> Result<u64, Error> {
        let [a, b] = dense_lengths(inputs, limits)?;
        Ok((a + 2) * (b + 2))
    }

    fn stand_in_bits(&self, growth: &Growth, inputs: &[Height<'_>], parts: &[Height<'_>]) -> u64 {
        let lengths = [0, 1].map(|i| if inputs[i].terms == 0 { 0 } else { inputs[i].degree as usize + 1 });
        let lead = inputs[first_divisor(lengths)].one_term();
        let divides = |i: usize| growth.identity_bits(&[&[parts[0], parts[i + 1]], &[lead, inputs[i]]]);
        let has_that_lead = growth.identity_bits(&[&[parts[0]], &[lead]]);
        divides(0).max(divides(1)).max(has_that_lead)
    }

    fn proof_bits(&self, growth: &Growth, inputs: &[Height<'_>], parts: &[Height<'_>]) -> u64 {
        growth.divisibility_bits(inputs, parts)
    }

    fn wants(&self, part: usize) -> bool {
        self.cofactors || part == 0
    }

    fn wants_only_a_divisor(&self) -> bool {
        !self.cofactors
    }

    fn is_euclids_gcd(&self) -> bool {
        true
    }

    fn can_be_unlucky(&self) -> bool {
        true
    }
}

/// Which of two inputs, of these lengths, Euclid divides by first.
fn first_divisor([a, b]: [usize; 2]) -> usize {
    usize::from(b != 0 && (a == 0 || b <= a))
}

/// Dense parts, ranked by the degree of the first: an unlucky prime's gcd is too large.
fn ranked<F: Field>(ring: &Ring<'_, F>, parts: Vec<Vec<F::Elem>>) -> Image<F::Elem> {
    let rank = vec![parts[0].len() as i64];
    Image { rank, ..Image::unranked(parts.into_iter().map(|values| Residues::from_dense(ring, values)).collect()) }
}

/// A bad prime lowers an input's degree. With both degrees kept, Euclid's first divisor has the same
/// leading coefficient as over Q, and its being a unit bounds the degree of the gcd over Q.
pub(super) fn require_degrees<F: Field>(ring: &Ring<'_, F>, a: &[F::Elem], b: &[F::Elem]) -> Result<(), Halt> {
    if ring.trimmed_len(a) == a.len() && ring.trimmed_len(b) == b.len() { Ok(()) } else { Err(Halt::Retry) }
}

/// The quotients of the inputs by a monic `gcd` that is known to divide them, or is zero.
fn with_cofactors<F: Field>(
    ring: &Ring<'_, F>,
    gcd: Vec<F::Elem>,
    inputs: [&[F::Elem]; 2],
    work: &mut Work<'_, F>,
) -> Result<Vec<Vec<F::Elem>>, Stop> {
    let tail = &gcd[..gcd.len().saturating_sub(ring.size())];
    let [first, second] =
        ring.both(|work| cofactor(ring, inputs[0], tail, work), |work| cofactor(ring, inputs[1], tail, work), work)?;
    let mut parts = Vec::with_capacity(4);
    parts.extend([gcd, first, second]);
    Ok(parts)
}

/// The quotient by the monic polynomial with this tail. The remainder is not computed.
#[inline(never)]
fn cofactor<F: Field>(
    ring: &Ring<'_, F>,
    input: &[F::Elem],
    tail: &[F::Elem],
    work: &mut Work<'_, F>,
) -> Result<Vec<F::Elem>, Stop> {
    let mut quotient = input.get(tail.len()..).unwrap_or_default().to_vec();
    ring.negated_quotient(&mut quotient, Divisor::monic(tail), work)?;
    ring.field.loops().neg_slice(&mut quotient);
    Ok(quotient)
}

/// The parts by division alone, if a guess at the gcd or at a cofactor divides as it should; and
/// which guess that was.
#[expect(clippy::type_complexity, reason = "the caller takes it apart at once")]
fn from_guesses<F: Field>(
    ring: &Ring<'_, F>,
    inputs: [&[F::Elem]; 2],
    guesses: [Option<&[F::Elem]>; 3],
    work: &mut Work<'_, F>,
) -> Result<Option<(Vec<Vec<F::Elem>>, usize)>, Stop> {
    let size = ring.size();
    let (mut gcd, known) = if let Some(gcd) = guesses[0] {
        (gcd.to_vec(), None)
    } else {
        let known = (0..2).filter_map(|i| Some((i, guesses[i + 1].filter(|cofactor| !cofactor.is_empty())?)));
        let Some((i, cofactor)) = known.min_by_key(|(_, cofactor)| cofactor.len()) else { return Ok(None) };
        // The gcd is monic, so a right guess has the input's leading coefficient. Any other could be a zero-divisor
        // that has nothing to do with the problem.
        let (lead, expected) = (&cofactor[cofactor.len() - size..], &inputs[i][inputs[i].len() - size..]);
        if !lead.iter().zip(expected).all(|(x, y)| ring.field.is_zero(&ring.field.sub(x, y))) {
            return Ok(None);
        }
        let (lead_inverse, mut work) = work.take(size);
        ring.invert(lead_inverse, lead, &mut work)?;
        let Some(gcd) = exact_quotient(ring, inputs[i], Divisor::new(cofactor, lead_inverse), &mut work)? else {
            return Ok(None);
        };
        (gcd, Some((i, cofactor)))
    };
    let Some(degree) = gcd.len().checked_sub(size) else { return Ok(None) };
    ring.set_one(&mut gcd[degree..]);
    let cofactor = |i: usize, work: &mut Work<'_, F>| match known {
        Some((input, cofactor)) if input == i => Ok(Some(cofactor.to_vec())),
        _ => exact_quotient(ring, inputs[i], Divisor::monic(&gcd[..degree]), work),
    };
    let [first, second] = ring.both(|work| cofactor(0, work), |work| cofactor(1, work), work)?;
    Ok(first.zip(second).map(|(first, second)| (vec![gcd, first, second], known.map_or(0, |(i, _)| i + 1))))
}

#[inline(never)]
fn exact_quotient<F: Field>(
    ring: &Ring<'_, F>,
    dividend: &[F::Elem],
    divisor: Divisor<'_, F::Elem>,
    work: &mut Work<'_, F>,
) -> Result<Option<Vec<F::Elem>>, Stop> {
    let (quotient, remainder) = divide(ring, dividend, divisor, work)?;
    Ok(ring.is_zero(&remainder).then_some(quotient))
}

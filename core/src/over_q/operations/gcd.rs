//! The gcd `h` with its cofactors, proved by `h * (a/h) = a` and `h * (b/h) = b`.

use alloc::string::ToString;
use alloc::vec;
use alloc::vec::Vec;

use super::exact_euclid::are_sparse;
use super::modulo_prime::SparseGcdModulo;
use super::several_variables::SparseGcd;
use super::{Piece, dense_lengths, in_used_variables};
use crate::arithmetic::lanes::Lanes;
use crate::in_place::{Divisor, Ring, Stop, Work};
use crate::over_q::modular::{
    Growth, Halt, Height, Image, Imaging, Job, Operation, Residues, Run, Solved, Supplied, Usual,
};
use crate::{BigInt, Engine, Error, Field, Limits, Poly, Tower};

/// Parts: `h`, `a/h`, `b/h`. There are none if the inputs are coprime.
///
/// The stand-in is `c * h`, where `c` is the leading coefficient of Euclid's first divisor. It is as
/// small as the inputs when `h` has an inverse's denominator, and making it monic afterwards takes an
/// inversion for each prime instead of two divisions.
struct Gcd {
    cofactors: bool,
}

impl<F: Lanes> Imaging<F> for Gcd {
    fn image(&self, job: &mut Job<'_, F>) -> Result<Image<F::Elem>, Halt> {
        let Job { ring, work, inputs, guesses, .. } = job;
        let (a, b) = (inputs[0].dense(ring), inputs[1].dense(ring));
        require_degrees(ring, &a, &b)?;
        let guess = |part: usize| Some(&guesses.get(part)?.as_ref()?.values[..]);
        let (mut parts, divided_by) = match from_guesses(ring, [&a, &b], [0, 1, 2].map(guess), work)? {
            Some((parts, divisor)) => (parts, Some(divisor)),
            None => {
                // Not on the stack, which the batches that only check a guess would have to fill too.
                let mut copies = [&a[..], &b[..]].concat();
                let (first, second) = copies.split_at_mut(a.len());
                let (lead_inverse, mut work) = work.take(ring.size());
                let last = ring.euclid((first, second), lead_inverse, &mut (), &mut work)?;
                if last.len == ring.size() {
                    return Ok(Image::conclusive());
                }
                let mut gcd = last.poly().to_vec();
                ring.make_monic(&mut gcd, lead_inverse, &mut work)?;
                (with_cofactors(ring, gcd, [&a, &b], &mut work)?, None)
            }
        };
        // Once the gcd itself has been guessed, it is the small one.
        let stand_in = matches!(guesses[..], [] | [None, _, _, _]);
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
        divisibility_bits(growth, inputs, parts)
    }

    fn wants(&self, part: usize) -> bool {
        self.cofactors || part == 0
    }

    fn wants_only_a_divisor(&self) -> bool {
        !self.cofactors
    }

    fn can_be_unlucky(&self) -> bool {
        true
    }
}

/// Which of two inputs, of these lengths, Euclid divides by first.
fn first_divisor([a, b]: [usize; 2]) -> usize {
    usize::from(b != 0 && (a == 0 || b <= a))
}

/// The proof that the first part divides both inputs, with the next two as quotients.
pub(super) fn divisibility_bits(growth: &Growth, inputs: &[Height<'_>], parts: &[Height<'_>]) -> u64 {
    let bits = |i: usize| growth.identity_bits(&[&[parts[0], parts[i + 1]], &[inputs[i]]]);
    bits(0).max(bits(1))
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
    let mut cofactor = |input: &[F::Elem]| {
        let mut quotient = input.get(tail.len()..).unwrap_or_default().to_vec();
        ring.negated_quotient(&mut quotient, Divisor::monic(tail), work)?;
        ring.field.neg_slice(&mut quotient);
        Ok::<_, Stop>(quotient)
    };
    let (first, second) = (cofactor(inputs[0])?, cofactor(inputs[1])?);
    let mut parts = Vec::with_capacity(4);
    parts.extend([gcd, first, second]);
    Ok(parts)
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
    let mut cofactors = [None, None];
    let (gcd, divisor) = if let Some(gcd) = guesses[0] {
        (gcd.to_vec(), 0)
    } else {
        let known = (0..2).filter_map(|i| Some((i, guesses[i + 1].filter(|cofactor| !cofactor.is_empty())?)));
        let Some((i, cofactor)) = known.min_by_key(|(_, cofactor)| cofactor.len()) else { return Ok(None) };
        // Only the input's own leading coefficient is inverted: a wrong one could be a false
        // zero-divisor.
        let (lead, expected) = (&cofactor[cofactor.len() - size..], &inputs[i][inputs[i].len() - size..]);
        if !lead.iter().zip(expected).all(|(x, y)| ring.field.is_zero(&ring.field.sub(x, y))) {
            return Ok(None);
        }
        let (lead_inverse, mut work) = work.take(size);
        ring.invert(lead_inverse, lead, &mut work)?;
        let Some(gcd) = exact_quotient(ring, inputs[i], Divisor::new(cofactor, lead_inverse), &mut work)? else {
            return Ok(None);
        };
        cofactors[i] = Some(cofactor.to_vec());
        (gcd, i + 1)
    };
    let Some(degree) = gcd.len().checked_sub(size) else { return Ok(None) };
    let mut parts = vec![gcd];
    ring.set_one(&mut parts[0][degree..]);
    for (input, cofactor) in inputs.into_iter().zip(cofactors) {
        let cofactor = if cofactor.is_some() {
            cofactor
        } else {
            exact_quotient(ring, input, Divisor::monic(&parts[0][..degree]), work)?
        };
        let Some(cofactor) = cofactor else { return Ok(None) };
        parts.push(cofactor);
    }
    Ok(Some((parts, divisor)))
}

fn exact_quotient<F: Field>(
    ring: &Ring<'_, F>,
    dividend: &[F::Elem],
    divisor: Divisor<'_, F::Elem>,
    work: &mut Work<'_, F>,
) -> Result<Option<Vec<F::Elem>>, Stop> {
    let (quotient, remainder) = super::division::divide(ring, dividend, divisor, work)?;
    Ok(ring.is_zero(&remainder).then_some(quotient))
}

impl<E: Engine> Run<'_, E> {
    /// The driver, with the gcd to decide whether a level has a repeated factor.
    pub(super) fn solve<I: BigInt>(
        &self,
        operation: &(impl Operation<I> + Imaging<Usual<E>> + Imaging<Supplied<E>>),
        inputs: Vec<Poly<I>>,
    ) -> Result<Vec<Solved<I>>, Error> {
        self.drive(operation, (operation, operation), inputs, &|tower, level| self.require_square_free(tower, level))
    }

    fn require_square_free<I: BigInt>(&self, tower: &Tower<I>, level: usize) -> Result<(), Error> {
        let poly = tower.level(level);
        let derivative = poly.differentiated(0);
        match self.gcd([poly, derivative], false)?.iter().find(|piece| !piece.values[0].is_one()) {
            Some(piece) => Err(Error::NotRadical { level, factor: piece.values[0].to_string() }),
            None => Ok(()),
        }
    }

    /// Values: the gcd, and the two cofactors if they are asked for.
    pub(crate) fn gcd<I: BigInt>(&self, inputs: [Poly<I>; 2], cofactors: bool) -> Result<Vec<Piece<I>>, Error> {
        in_used_variables(inputs, |inputs| {
            if inputs[0].width() == 1 && are_sparse(&inputs) && !inputs.iter().any(Poly::is_zero) {
                self.gcd_of_few_terms(inputs, cofactors)
            } else {
                self.modular_gcd(inputs, cofactors)
            }
        })
    }

    /// As [`gcd`](Self::gcd), for inputs that use all their variables.
    pub(super) fn modular_gcd<I: BigInt>(&self, inputs: [Poly<I>; 2], cofactors: bool) -> Result<Vec<Piece<I>>, Error> {
        let mut pieces = Vec::new();
        if let Some(zero) = inputs.iter().position(Poly::is_zero) {
            self.check_inputs(&inputs)?;
            for gcd in self.monic(inputs[1 - zero].clone(), 0)? {
                let reduced = if cofactors { gcd.tower().receive(&inputs, self.budget())? } else { Vec::new() };
                let mut values = vec![gcd];
                values.extend(reduced.iter().map(Poly::leading_coefficient));
                pieces.push(Piece::led_by(values));
            }
            return Ok(pieces);
        }
        let solved = match self.settings.modulus.filter(|_| inputs[0].tower().modulus().is_some()) {
            _ if inputs[0].width() == 1 => self.solve(&Gcd { cofactors }, inputs.into())?,
            None => self.solve(&SparseGcd { cofactors }, inputs.into())?,
            Some(modulus) => {
                let gcd = SparseGcd { cofactors };
                self.solve(&SparseGcdModulo { gcd, modulus, budget: self.budget() }, inputs.into())?
            }
        };
        for Solved { inputs, mut parts, stood_in } in solved {
            if parts.is_empty() {
                parts.push(inputs[0].integer(1));
                parts.extend(inputs.into_iter().filter(|_| cofactors));
            }
            let Some(too_few_batches) = stood_in else {
                pieces.push(Piece::led_by(parts));
                continue;
            };
            for gcd in self.monic(parts[0].clone(), too_few_batches)? {
                let mut values = gcd.tower().receive(&parts[1..], self.budget())?;
                values.insert(0, gcd);
                pieces.push(Piece::led_by(values));
            }
        }
        Ok(pieces)
    }
}

//! The gcd and exact division in several variables, as operations for the driver.

use alloc::vec;
use alloc::vec::Vec;

use crate::arithmetic::lanes::Lanes;
use crate::exact::Support;
use crate::in_place::{Ring, Work};
use crate::modular::{Growth, Halt, Height, Image, Imaging, Job, Operation, Residues};
use crate::multivariate::{
    self, Candidate, GcdContext, Trial, find_zero_divisor, lead_inverse, make_monic, map_in_ring, owned, trial_division,
};
use crate::{BigInt, Error, Limit, Limits, Poly};

/// Parts: `h`, `a/h`, `b/h`. There are none if the inputs are coprime.
///
/// `h` divides the inputs by the identities. It is greatest because in every variable it has the degree that a gcd in
/// that variable alone has shown to be the most possible.
pub(super) struct SparseGcd {
    pub(super) cofactors: bool,
}

#[inline(never)]
fn sparse_cost<I: BigInt>(inputs: &[Poly<I>], limits: &Limits) -> Result<u64, Error> {
    for degree in inputs.iter().flat_map(|input| input.support().degrees()) {
        limits.check(Limit::Degree, degree.into())?;
    }
    let terms = inputs.iter().map(|input| input.support().len() as u64).sum::<u64>();
    limits.check_size(terms / 2, inputs[0].tower().degree(), 0)?;
    // Each term is met once for each term of the gcd, which has about the square root of their number.
    Ok(terms.saturating_mul(4 + terms.isqrt()))
}

impl<F: Lanes> Imaging<F> for SparseGcd {
    fn image(&self, job: &mut Job<'_, F>) -> Result<Image<F::Elem>, Halt> {
        let Job { ring, work, limits, inputs, guesses, earlier, shortcuts, .. } = job;
        let inputs = [&inputs[0], &inputs[1]];
        // Division alone gives the image if an input is zero, or if a guess at the gcd is right.
        let (divisor, divided_by) = match inputs.map(|input| input.values.is_empty()) {
            [true, true] => return Ok(Image::unranked(vec![owned(inputs[0]), owned(inputs[0]), owned(inputs[0])])),
            [true, false] => (Some(inputs[1]), None),
            [false, true] => (Some(inputs[0]), None),
            [false, false] => (guesses.first().and_then(Option::as_ref), Some(0)),
        };
        match divisor.map(|poly| with_cofactors(ring, owned(poly), inputs, limits, work)) {
            Some(Ok(Some(image))) => return Ok(Image { divided_by, ..image }),
            // A guess whose quotient passes a limit may just be wrong.
            Some(Err(Halt::Error(Error::LimitExceeded { .. })) | Ok(None)) | None => {}
            Some(Err(halt)) => return Err(halt),
        }
        if divided_by.is_some() && guesses.first().is_some_and(Option::is_none) {
            match from_cofactor(ring, inputs, (guesses, earlier[0]), limits, work) {
                Ok(Some(image)) => return Ok(image),
                Err(Halt::Error(Error::LimitExceeded { .. })) | Ok(None) => {}
                Err(halt) => return Err(halt),
            }
        }
        // The earlier supports lack any terms that vanish modulo the earlier primes, so a failure is followed by a
        // try without them.
        let (mut skeleton, context) = (&earlier[..], GcdContext { limits, shortcuts: *shortcuts });
        loop {
            match multivariate::gcd(ring, inputs, skeleton, &context, work) {
                Ok(Candidate { degrees, .. }) if degrees.iter().all(|&degree| degree == 0) => {
                    return Ok(Image::conclusive());
                }
                Ok(Candidate { poly, degrees }) => {
                    if poly.support.degrees() == degrees
                        && let Some(image) = with_cofactors(ring, owned(&poly), inputs, limits, work)?
                    {
                        return Ok(image);
                    }
                    if skeleton.is_empty() {
                        return Err(find_zero_divisor(ring, &poly.values, work));
                    }
                }
                Err(Halt::Retry) if !skeleton.is_empty() => {}
                Err(halt) => return Err(halt),
            }
            skeleton = &[];
        }
    }
}

impl<I: BigInt> Operation<I> for SparseGcd {
    fn cost(&self, inputs: &[Poly<I>], limits: &Limits) -> Result<u64, Error> {
        sparse_cost(inputs, limits)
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

    fn can_be_unlucky(&self) -> bool {
        true
    }
}

/// The image by division alone, if a guess at a cofactor leaves a gcd with the degrees and the leading monomial of
/// the `earlier` ones. Cofactors are often far smaller than the monic gcd, and so are guessed sooner.
fn from_cofactor<F: Lanes>(
    ring: &Ring<'_, F>,
    inputs: [&Residues<'_, F::Elem>; 2],
    (guesses, earlier): (&[Option<Residues<'_, F::Elem>>], &Support),
    limits: &Limits,
    work: &mut Work<'_, F>,
) -> Result<Option<Image<F::Elem>>, Halt> {
    let known = (0..2).filter_map(|i| Some((i, guesses[i + 1].as_ref().filter(|guess| !guess.values.is_empty())?)));
    let Some((i, cofactor)) = known.min_by_key(|(_, guess)| guess.values.len()) else { return Ok(None) };
    let [lead, expected] = [&cofactor.values, &inputs[i].values].map(|values| &values[values.len() - ring.size()..]);
    let (inverse, mut work) = work.take(ring.size());
    // A right guess has the input's leading coefficient. Euclid need not invert that, so a zero-divisor here only
    // ends the shortcut, and splits nothing.
    if !lead.iter().zip(expected).all(|(x, y)| ring.field.is_zero(&ring.field.sub(x, y)))
        || ring.invert(inverse, lead, &mut work).is_err()
    {
        return Ok(None);
    }
    let degrees = earlier.degrees();
    let gcd = match trial_division(ring, [inputs[i], cofactor], Some(inverse), &degrees, limits, &mut work)? {
        Trial::Exact(gcd) if gcd.support.leading() == earlier.leading() && gcd.support.degrees() == degrees => gcd,
        _ => return Ok(None),
    };
    let image = divided(ring, gcd, inputs, Some((i, cofactor)), limits, &mut work)?;
    Ok(image.map(|image| Image { divided_by: Some(i + 1), ..image }))
}

/// Makes a nonzero candidate monic and divides both inputs by it, if it divides them.
#[inline(never)]
pub(super) fn with_cofactors<F: Lanes>(
    ring: &Ring<'_, F>,
    mut gcd: Residues<'static, F::Elem>,
    inputs: [&Residues<'_, F::Elem>; 2],
    limits: &Limits,
    work: &mut Work<'_, F>,
) -> Result<Option<Image<F::Elem>>, Halt> {
    make_monic(ring, &mut gcd.values, work)?;
    divided(ring, gcd, inputs, None, limits, work)
}

/// The image, if the monic `gcd` divides the inputs. One input's cofactor may be known.
#[inline(never)]
fn divided<F: Lanes>(
    ring: &Ring<'_, F>,
    gcd: Residues<'static, F::Elem>,
    inputs: [&Residues<'_, F::Elem>; 2],
    known: Option<(usize, &Residues<'_, F::Elem>)>,
    limits: &Limits,
    work: &mut Work<'_, F>,
) -> Result<Option<Image<F::Elem>>, Halt> {
    let degrees = gcd.support.degrees();
    let cofactor = |ring: &Ring<'_, F>, i: usize, work: &mut Work<'_, F>| {
        if let Some((_, cofactor)) = known.filter(|known| known.0 == i) {
            return Ok(owned(cofactor));
        }
        let input = inputs[i];
        let room = room_for_quotient(&input.support, &degrees).ok_or(Halt::Retry)?;
        match trial_division(ring, [input, &gcd], None, &room, limits, work)? {
            Trial::Exact(cofactor) => Ok(cofactor),
            Trial::Obstructed(_) => Err(Halt::Retry),
        }
    };
    let mut parts = match map_in_ring(ring, 2, work, &cofactor) {
        Err(Halt::Retry) => return Ok(None),
        cofactors => cofactors?,
    };
    let rank = rank(&gcd.support, &degrees);
    parts.insert(0, gcd);
    Ok(Some(Image { rank, ..Image::unranked(parts) }))
}

/// The degrees of an exact quotient by a divisor of these `degrees`, or `None` if there can be none.
#[inline(never)]
fn room_for_quotient(dividend: &Support, degrees: &[u32]) -> Option<Vec<u32>> {
    let mut room = dividend.degrees();
    for (whole, part) in room.iter_mut().zip(degrees).filter(|_| dividend.len() > 0) {
        *whole = whole.checked_sub(*part)?;
    }
    Some(room)
}

/// An unlucky prime raises a degree of the gcd, or makes its leading term vanish. Either raises this.
#[inline(never)]
fn rank(gcd: &Support, degrees: &[u32]) -> Vec<i64> {
    let mut rank = vec![0];
    for &degree in degrees {
        rank[0] += i64::from(degree);
        rank.push(degree.into());
    }
    gcd.leading().unwrap_or_default().iter().for_each(|&exponent| rank.push(-i64::from(exponent)));
    rank
}

/// Parts: `a / b`. There is none where `b` is zero, or divides `a` at no point. If `b` `IS_KNOWN` to divide `a`, the
/// code that would show otherwise is not linked.
pub(super) struct SparseQuotient<const IS_KNOWN: bool>;

impl<F: Lanes, const IS_KNOWN: bool> Imaging<F> for SparseQuotient<IS_KNOWN> {
    fn image(&self, Job { ring, work, limits, inputs, .. }: &mut Job<'_, F>) -> Result<Image<F::Elem>, Halt> {
        let (a, b) = (&inputs[0], &inputs[1]);
        if b.values.is_empty() {
            return Ok(Image::conclusive());
        }
        if IS_KNOWN {
            return Ok(Image::unranked(vec![multivariate::known_quotient(ring, [a, b], limits, work)?]));
        }
        let inverse = lead_inverse(ring, &b.values, work)?;
        match trial_division(ring, [a, b], Some(&inverse), &a.support.degrees(), limits, work)? {
            Trial::Exact(quotient) => Ok(Image::unranked(vec![quotient])),
            // An obstruction that is a unit is nonzero at every point, over Q too.
            Trial::Obstructed(coefficient) => Ok(lead_inverse(ring, &coefficient, work).map(|_| Image::conclusive())?),
        }
    }
}

impl<I: BigInt, const IS_KNOWN: bool> Operation<I> for SparseQuotient<IS_KNOWN> {
    fn cost(&self, inputs: &[Poly<I>], limits: &Limits) -> Result<u64, Error> {
        sparse_cost(inputs, limits)
    }

    fn proof_bits(&self, growth: &Growth, inputs: &[Height<'_>], parts: &[Height<'_>]) -> u64 {
        growth.identity_bits(&[&[parts[0], inputs[1]], &[inputs[0]]])
    }
}

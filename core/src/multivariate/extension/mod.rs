//! A candidate for the gcd modulo one fixed prime, however small. The points come from an extension of Z/p.
//!
//! A gcd does not change when the field grows, so the monic one has its coefficients in Z/p again.

mod fields;
mod logarithms;
mod zippel;

use alloc::vec::Vec;

use self::fields::{Points, SmallDegree};
use self::logarithms::Logarithms;
use super::evaluation::{Random, collect, monomial_values};
use super::line::{Line, image_gcd};
use crate::exact::{Support, Workspace};
use crate::in_place::{Ring, Stop, Work};
use crate::limits::Budget;
use crate::modular::{Halt, Proposal, Residues};
use crate::{Limits, PrimeField, Zp};

/// Tables serve up to this size, and further only for want of another way.
const TABLE_SIZE: u64 = 1 << 21;
const LARGEST_TABLE: u64 = 1 << 24;

/// Neither input is zero. Each `attempt` has other points, and twice as many to choose from. A factor of
/// a level is left in `factor`.
pub(crate) fn propose_gcd(
    ring: &Ring<'_, Zp>,
    inputs: [&Residues<'_, u64>; 2],
    attempt: u32,
    budget: Budget<'_>,
    factor: &mut [u64],
) -> Result<Proposal, Halt> {
    let weight = |input: &Residues<'_, u64>| {
        input.values.len() as u64 + input.support.degrees().into_iter().map(u64::from).sum::<u64>() * ring.size() as u64
    };
    let wanted =
        (weight(inputs[0]).saturating_add(weight(inputs[1])).clamp(16, 512) << (8 + attempt.min(16))).min(1 << 26);
    let p = ring.field.modulus();
    let (mut degree, mut size) = (1, p);
    while size < wanted / p.min(8) && (degree < 3 || size * p <= LARGEST_TABLE) {
        (degree, size) = (degree + 1, size * p);
    }
    let random = &mut Random::numbered(attempt.into());
    match degree {
        1 => propose_over(ring.field, ring, inputs, (random, budget), factor),
        2 if size > TABLE_SIZE => {
            propose_over(&SmallDegree::<2>::new(ring.field, random)?, ring, inputs, (random, budget), factor)
        }
        3 if size > TABLE_SIZE => {
            propose_over(&SmallDegree::<3>::new(ring.field, random)?, ring, inputs, (random, budget), factor)
        }
        _ => {
            propose_over(&Logarithms::new(ring.field, degree, random, budget)?, ring, inputs, (random, budget), factor)
        }
    }
}

fn propose_over<F: Points>(
    field: &F,
    base: &Ring<'_, Zp>,
    inputs: [&Residues<'_, u64>; 2],
    (random, budget): (&mut Random, Budget<'_>),
    factor: &mut [u64],
) -> Result<Proposal, Halt> {
    let extend = |values: &[u64]| values.iter().map(|&x| field.element(x)).collect::<Vec<_>>();
    // What lies outside Z/p comes of bad points.
    let restrict =
        |values: &[F::Elem]| values.iter().map(|x| field.residue(x)).collect::<Option<Vec<_>>>().ok_or(Halt::Retry);
    let (shape, tails) = (base.shape(), extend(base.tower()));
    let ring = Ring::over(field, shape, shape.levels().len(), &tails).controlled_by(budget.control);
    let inputs = inputs.map(|input| Residues { support: input.support.clone(), values: extend(&input.values) });
    let mut workspace = Workspace::new(field, shape, shape.euclid_elements() + 2 * ring.size(), 1);
    match candidate(&ring, &inputs, (random, budget.limits), &mut workspace.work()) {
        Ok((Residues { support, values }, degrees)) => Ok((Residues { support, values: restrict(&values)? }, degrees)),
        Err(Halt::Stop(Stop::ZeroDivisor(found))) => {
            let len = found.degree * ring.below(found.level).size();
            factor[..len].copy_from_slice(&restrict(&workspace.work().factor[..len])?);
            Err(Stop::ZeroDivisor(found).into())
        }
        Err(Halt::Stop(Stop::Vanished)) => Err(Halt::Retry),
        Err(halt) => Err(halt),
    }
}

/// A monic candidate, and proved bounds on the gcd's degrees.
fn candidate<F: Points>(
    ring: &Ring<'_, F>,
    inputs: &[Residues<'_, F::Elem>; 2],
    (random, limits): (&mut Random, &Limits),
    work: &mut Work<'_, F>,
) -> Result<(Residues<'static, F::Elem>, Vec<u32>), Halt> {
    let (size, width) = (ring.size(), inputs[0].support.width());
    let point = ring.field.points(random, width);
    let evaluated = inputs.each_ref().map(|input| (input, monomial_values(ring.field, &input.support, &point)));
    let (mut content, mut excess) = (Vec::new(), Vec::new());
    for i in 0..width {
        let exponents = |input: usize| inputs[input].support.iter().map(move |monomial| monomial[i] as usize);
        let low = exponents(0).chain(exponents(1)).min().unwrap_or(0);
        let lengths = [0, 1].map(|input| exponents(input).max().unwrap_or(0) - low + 1);
        limits.check_size(lengths[0].max(lengths[1]) as u64, size, 0)?;
        let images = [0, 1].map(|k| {
            collect(ring, &evaluated[k].0.values, exponents(k).map(|e| e - low).zip(&evaluated[k].1), lengths[k])
        });
        excess.push((image_gcd(ring, images, &mut 0, work)?.len() / size - 1) as u32);
        content.push(low as u32);
    }
    let Residues { support: found, mut values } = if excess.iter().all(|&degree| degree == 0) {
        Residues::new(Support::constant(width), alloc::vec![ring.field.zero(); size])
    } else {
        let line = Line::choose([&inputs[0].support, &inputs[1].support], &excess, random);
        let on_line = [line.substitute(&inputs[0], size, limits)?, line.substitute(&inputs[1], size, limits)?];
        let (inverse, mut work) = work.take(size);
        // A lone top term must be one at every point of the tower.
        for (input, top) in on_line.iter().filter_map(|input| Some((input, input.top?))) {
            ring.invert(inverse, &input.terms.values[top * size..][..size], &mut work)?;
        }
        let (terms, values) = zippel::interpolate(ring, &line, on_line, (random, limits), &mut work)?;
        let mut poly = line.restore(&terms, &values, size).ok_or(Halt::Retry)?;
        ring.invert(inverse, &poly.values[poly.values.len() - size..], &mut work)?;
        ring.make_monic(&mut poly.values, inverse, &mut work)?;
        poly
    };
    ring.set_one(&mut values[(found.len() - 1) * size..]);
    let with_content =
        |monomial: &[u32]| content.iter().zip(monomial).map(|(x, y)| x.saturating_add(*y)).collect::<Vec<_>>();
    let mut support = Support::empty(width);
    found.iter().for_each(|monomial| support.push(&with_content(monomial)));
    Ok((Residues::new(support, values), with_content(&excess)))
}

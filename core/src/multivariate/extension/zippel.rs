//! Zippel's interpolation, one free variable after another. It asks nothing of a field but points.
//!
//! The variables are scaled at random first, so that 1 is a good value for each. All other values are
//! powers of one ratio for each variable, and every system is a transposed Vandermonde system.

use alloc::vec;
use alloc::vec::Vec;

use super::field::PointField;
use crate::arithmetic::random::Random;
use crate::arithmetic::{Column, Loops};
use crate::exact::Support;
use crate::in_place::multiply::run;
use crate::in_place::{Ring, Work};
use crate::modular::{Halt, Residues};
use crate::multivariate::evaluation::{collect, monomial_values};
use crate::multivariate::line::{Line, Substituted, image_gcd};
use crate::multivariate::regrouping::regroup;
use crate::multivariate::vandermonde;
use crate::multivariate::vectors::{copied, filled, invert_each, power, scale, scale_blocks, without_zeros};
use crate::{Field, Limits};

/// One coefficient in `y`, as a polynomial in the free variables. Its monomials are in any order.
type YCoefficient = Residues<'static, u64>;

struct Zippel<'a> {
    ring: &'a Ring<'a, PointField>,
    line: &'a Line,
    limits: &'a Limits,
    inputs: [Substituted<u64>; 2],
    ratios: Vec<u64>,
}

/// The gcd without its monomial factor, up to a unit.
#[inline]
pub(super) fn interpolate(
    ring: &Ring<'_, PointField>,
    line: &Line,
    [a, b]: [&Residues<'_, u64>; 2],
    (random, limits): (&mut Random, &Limits),
    work: &mut Work<'_, PointField>,
) -> Result<Residues<'static, u64>, Halt> {
    let (field, size, free) = (ring.field, ring.size(), line.ranges.len());
    let scale_variables = |poly: &mut Residues<'_, u64>, scales: &[u64]| {
        scale_blocks(field, &mut poly.values, &monomial_values(field, &poly.support, scales), size);
    };
    let mut inputs = [line.substitute(a, size, limits)?, line.substitute(b, size, limits)?];
    let mut scales = field.points(random, free);
    for (input, original) in inputs.iter_mut().zip([a, b]) {
        input.require_unit_top(ring, original, work)?;
        scale_variables(&mut input.terms, &scales);
    }
    let zippel = Zippel { ring, line, limits, inputs, ratios: field.points(random, free) };
    let anchor = zippel.anchor(work)?;
    let (mut gcd, mut done) = (None::<Vec<YCoefficient>>, 0);
    for variable in (0..free).filter(|&variable| line.ranges[variable] > 1) {
        // The variable alone shows which of its powers each coefficient has, and often they are few.
        let every_power = Support::dense(line.ranges[variable] as usize);
        let alone = zippel.lift(&anchor, (0, variable), &|_| (every_power.exponents(), 1), work)?;
        let powers = |i: usize| (alone[i].support.exponents().get(variable..).unwrap_or_default(), free + 1);
        gcd = Some(match gcd {
            None => alone,
            Some(known) => zippel.lift(&known, (done, variable), &powers, work)?,
        });
        done = variable + 1;
    }
    let mut terms = Residues::new(Support::empty(free + 1), Vec::new());
    for coefficient in gcd.as_ref().unwrap_or(&anchor) {
        coefficient.support.iter().for_each(|monomial| terms.support.to_mut().push(monomial));
        terms.values.extend_from_slice(&coefficient.values);
    }
    invert_each(field, &mut scales).ok_or(Halt::Retry)?;
    scale_variables(&mut terms, &scales);
    line.restore(&terms, size)
}

/// For a coefficient in `y`, the powers of a variable that it may have, as every so many entries of a slice.
type PossiblePowers<'a> = &'a dyn Fn(usize) -> (&'a [u32], usize);

impl Zippel<'_> {
    /// The gcd where every free variable is 1.
    #[inline]
    fn anchor(&self, work: &mut Work<'_, PointField>) -> Result<Vec<YCoefficient>, Halt> {
        let (ring, free) = (self.ring, self.ratios.len());
        let image = |Substituted { terms, len, .. }: &Substituted<u64>| {
            let powers_of_y = Column::of(&terms.support.exponents()[free..], free + 1);
            collect(ring, &terms.values, &filled(ring.field.one(), terms.support.len()), powers_of_y, *len)
        };
        let (mut coefficients, mut monomial) = (Vec::new(), vec![0; free + 1]);
        for value in image_gcd(ring, [image(&self.inputs[0]), image(&self.inputs[1])], work)?.chunks_exact(ring.size())
        {
            let mut support = Support::empty(free + 1);
            support.push(&monomial);
            coefficients.push(without_zeros(ring, support, copied(value)));
            monomial[free] += 1;
        }
        Ok(coefficients)
    }

    /// From the gcd in the first `done` variables to that in `variable` too.
    #[inline]
    fn lift(
        &self,
        known: &[YCoefficient],
        (done, variable): (usize, usize),
        powers: PossiblePowers<'_>,
        work: &mut Work<'_, PointField>,
    ) -> Result<Vec<YCoefficient>, Halt> {
        let (ring, field, size) = (self.ring, self.ring.field, self.ring.size());
        let powers = |i: usize| powers(i).0.iter().step_by(powers(i).1);
        // Each *round* has one value of the new variable, and as many points as the fullest coefficient has terms.
        let (mut rounds, mut points, mut held, mut nodes) = (0, 0, 0, Vec::new());
        for (i, coefficient) in known.iter().enumerate() {
            (rounds, points) = (rounds.max(powers(i).len()), points.max(coefficient.support.len()));
            held += coefficient.values.len() as u64;
            nodes.push(monomial_values(field, &coefficient.support, &self.ratios[..done]));
        }
        self.limits.check_size((rounds as u64).saturating_mul(held) / 4, 1, 0)?;
        self.limits.check_size(points as u64 / 2, known.len() * size, 0)?;
        let stage = |i: usize| Stage::new(field, &self.inputs[i], &self.ratios, (done, variable));
        let mut stages = [stage(0), stage(1)];
        // Monic images times the monomial of the line's offsets are those of a polynomial.
        let offset = |i: usize| power(field, &self.ratios[i], self.line.offsets[i].into());
        let offset_step = (0..done).fold(field.one(), |x, i| field.mul(&x, &offset(i)));
        // For each coefficient, the values of its terms in one round after another.
        let mut samples = filled(Vec::new(), known.len());
        for round in 0..rounds {
            stages.iter_mut().for_each(|stage| stage.next_round(ring));
            let (mut images, mut offset) = (Vec::new(), power(field, &offset(variable), round as u64));
            for _ in 0..points {
                let mut image = image_gcd(ring, stages.each_mut().map(|stage| stage.next_image(ring)), work)?;
                // A point that changes the gcd's degree is bad.
                if image.len() != known.len() * size {
                    return Err(Halt::Retry);
                }
                scale(field, &mut image, &offset);
                offset = field.mul(&offset, &offset_step);
                images.push(image);
            }
            for i in (0..known.len()).filter(|&i| round < powers(i).len()) {
                samples[i].append(&mut vandermonde::solve(
                    ring,
                    &nodes[i],
                    &|k| run(&images[k], i..i + 1, size),
                    size,
                )?);
            }
        }
        let (mut lifted, mut monomial) = (Vec::new(), vec![0; self.ratios.len() + 1]);
        for (i, (known, samples)) in known.iter().zip(&samples).enumerate() {
            let (mut support, mut nodes, len) = (Support::empty(monomial.len()), Vec::new(), known.values.len());
            for &exponent in powers(i).filter(|_| len > 0) {
                nodes.push(power(field, &self.ratios[variable], exponent.into()));
                for old in known.support.iter() {
                    monomial.copy_from_slice(old);
                    monomial[variable] = exponent;
                    support.push(&monomial);
                }
            }
            let values = vandermonde::solve(ring, &nodes, &|k| run(samples, k..k + 1, len), len.max(1))?;
            lifted.push(without_zeros(ring, support, values));
        }
        Ok(lifted)
    }
}

/// How one input is evaluated: first the new variable, which joins terms, and then the earlier ones.
struct Stage<'a> {
    input: &'a Substituted<u64>,
    /// For each term: the new variable's power at its ratio and in the next round, and the joined term it goes to.
    strides: Vec<u64>,
    at_round: Vec<u64>,
    targets: Vec<u32>,
    /// The joined terms, in the earlier variables and `y`.
    joined: Support,
    coefficients: Vec<u64>,
    /// For each joined term, its monomial at the earlier variables' ratios and at the next point.
    steps: Vec<u64>,
    at_point: Vec<u64>,
}

impl<'a> Stage<'a> {
    #[inline]
    fn new(field: &PointField, input: &'a Substituted<u64>, ratios: &[u64], (done, variable): (usize, usize)) -> Self {
        let (support, mut kept) = (&*input.terms.support, Vec::from_iter(0..done));
        kept.push(ratios.len());
        let (joined, targets) = regroup(support, &kept);
        let mut point = filled(field.one(), variable + 1);
        point[variable] = ratios[variable];
        Self {
            input,
            strides: monomial_values(field, support, &point),
            at_round: filled(field.one(), support.len()),
            targets,
            coefficients: Vec::new(),
            steps: monomial_values(field, &joined, &ratios[..done]),
            at_point: Vec::new(),
            joined,
        }
    }

    #[inline]
    fn next_round(&mut self, ring: &Ring<'_, PointField>) {
        let (targets, len) = (Column::of(&self.targets, 1), self.steps.len());
        self.coefficients = collect(ring, &self.input.terms.values, &self.at_round, targets, len);
        self.at_point = filled(ring.field.one(), len);
        ring.field.loops().scale_each(&mut self.at_round, &self.strides, None);
    }

    #[inline]
    fn next_image(&mut self, ring: &Ring<'_, PointField>) -> Vec<u64> {
        let width = self.joined.width();
        let powers_of_y = Column::of(&self.joined.exponents()[width - 1..], width);
        let image = collect(ring, &self.coefficients, &self.at_point, powers_of_y, self.input.len);
        ring.field.loops().scale_each(&mut self.at_point, &self.steps, None);
        image
    }
}

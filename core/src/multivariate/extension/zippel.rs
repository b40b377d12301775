//! Zippel's interpolation, one free variable after another. It asks nothing of a field but points.
//!
//! The variables are scaled at random first, so that 1 is a good value for each. All other values are
//! powers of one ratio for each variable, and every system is a transposed Vandermonde system.

use alloc::vec;
use alloc::vec::Vec;

use super::fields::Points;
use crate::Limits;
use crate::exact::Support;
use crate::in_place::multiply::run;
use crate::in_place::{Ring, Work};
use crate::modular::Halt;
use crate::multivariate::evaluation::{Random, collect, monomial_values, power, regroup};
use crate::multivariate::line::{Line, Substituted, image_gcd};
use crate::multivariate::vandermonde;

/// One coefficient in `y`, as a polynomial in the free variables. Its monomials are in any order.
#[derive(Clone)]
struct Coefficient<E> {
    support: Support,
    values: Vec<E>,
}

struct Zippel<'a, F: Points> {
    ring: &'a Ring<'a, F>,
    line: &'a Line,
    limits: &'a Limits,
    inputs: [Substituted<F::Elem>; 2],
    ratios: Vec<F::Elem>,
    gcd_len: usize,
}

/// The gcd's terms on the line, up to a scalar.
pub(super) fn interpolate<F: Points>(
    ring: &Ring<'_, F>,
    line: &Line,
    mut inputs: [Substituted<F::Elem>; 2],
    (random, limits): (&mut Random, &Limits),
    work: &mut Work<'_, F>,
) -> Result<(Support, Vec<F::Elem>), Halt> {
    let (field, size, free) = (ring.field, ring.size(), line.ranges.len());
    let scale = |support: &Support, values: &mut [F::Elem], point: &[F::Elem]| {
        let terms = values.chunks_exact_mut(size).zip(monomial_values(field, support, point));
        terms.for_each(|(value, scalar)| ring.scale_by_scalar(value, &scalar));
    };
    let scales = field.points(random, free);
    inputs.iter_mut().for_each(|input| scale(&input.terms.support, &mut input.terms.values, &scales));
    let mut zippel = Zippel { ring, line, limits, inputs, ratios: field.points(random, free), gcd_len: 0 };
    let anchor = zippel.anchor(work)?;
    let (mut gcd, mut done) = (anchor.clone(), 0);
    for variable in (0..free).filter(|&variable| line.ranges[variable] > 1) {
        // The variable alone shows which of its powers each coefficient has, and often they are few.
        let every_power: Vec<u32> = (0..line.ranges[variable]).collect();
        let alone = zippel.lift(&anchor, (0, variable), &vec![&every_power[..]; anchor.len()], work)?;
        let powers_of =
            |coefficient: &Coefficient<_>| coefficient.support.iter().map(|monomial| monomial[variable]).collect();
        let powers: Vec<Vec<u32>> = alone.iter().map(powers_of).collect();
        let powers: Vec<_> = powers.iter().map(Vec::as_slice).collect();
        gcd = if done == 0 { alone } else { zippel.lift(&gcd, (done, variable), &powers, work)? };
        done = variable + 1;
    }
    let (mut support, mut values) = (Support::empty(free + 1), Vec::new());
    for mut coefficient in gcd {
        coefficient.support.iter().for_each(|monomial| support.push(monomial));
        values.append(&mut coefficient.values);
    }
    let inverses: Option<Vec<_>> = scales.iter().map(|x| field.inverse(x)).collect();
    scale(&support, &mut values, &inverses.ok_or(Halt::Retry)?);
    Ok((support, values))
}

impl<F: Points> Zippel<'_, F> {
    /// The gcd where every free variable is 1.
    fn anchor(&mut self, work: &mut Work<'_, F>) -> Result<Vec<Coefficient<F::Elem>>, Halt> {
        let (ring, free, one) = (self.ring, self.ratios.len(), self.ring.field.one());
        let images = self.inputs.each_ref().map(|Substituted { terms, len, .. }| {
            collect(ring, &terms.values, terms.support.iter().map(|monomial| (monomial[free] as usize, &one)), *len)
        });
        let coefficient = |(value, below_top): (&[F::Elem], u32)| {
            let (mut support, mut values) = (Support::empty(free + 1), value.to_vec());
            support.push(&[vec![0; free], vec![below_top]].concat());
            support.drop_zeros(&mut values, ring.size(), |x| ring.field.is_zero(x));
            Coefficient { support, values }
        };
        Ok(image_gcd(ring, images, &mut self.gcd_len, work)?
            .chunks_exact(ring.size())
            .zip(0..)
            .map(coefficient)
            .collect())
    }

    /// From the gcd in the first `done` variables to that in `variable` too. Each coefficient has no
    /// other `powers` of it.
    fn lift(
        &mut self,
        known: &[Coefficient<F::Elem>],
        (done, variable): (usize, usize),
        powers: &[&[u32]],
        work: &mut Work<'_, F>,
    ) -> Result<Vec<Coefficient<F::Elem>>, Halt> {
        let (ring, field, size) = (self.ring, self.ring.field, self.ring.size());
        let rounds = powers.iter().map(|powers| powers.len()).max().unwrap_or(0);
        let longest = known.iter().map(|coefficient| coefficient.support.len()).max().unwrap_or(0);
        self.limits.check_size(
            (rounds as u64).saturating_mul(known.iter().map(|c| c.values.len() as u64).sum()) / 4,
            1,
            0,
        )?;
        self.limits.check_size(longest as u64 / 2, self.gcd_len, 0)?;
        let nodes: Vec<_> =
            known.iter().map(|known| monomial_values(field, &known.support, &self.ratios[..done])).collect();
        let stages =
            self.inputs.each_ref().map(|input| Stage::new(field, &input.terms.support, &self.ratios, (done, variable)));
        let offset = |i: usize| power(field, &self.ratios[i], self.line.offsets[i].into());
        let (offset_step, offset_stride) =
            ((0..done).fold(field.one(), |x, i| field.mul(&x, &offset(i))), offset(variable));
        // For each coefficient and each value of the variable, its terms' values.
        let mut samples = vec![Vec::new(); known.len()];
        let mut scalars = stages.each_ref().map(|stage| vec![field.one(); stage.strides.len()]);
        for round in 0..rounds {
            let inputs = [0, 1].map(|i| {
                let terms = stages[i].targets.iter().copied().zip(&scalars[i]);
                let values = collect(ring, &self.inputs[i].terms.values, terms, stages[i].steps.len());
                advance(field, &mut scalars[i], &stages[i].strides);
                values
            });
            let mut scalars = stages.each_ref().map(|stage| vec![field.one(); stage.steps.len()]);
            let (mut images, mut offset) = (Vec::new(), power(field, &offset_stride, round as u64));
            for _ in 0..longest {
                let pair = [0, 1].map(|i| {
                    let terms = stages[i].powers_of_y.iter().copied().zip(&scalars[i]);
                    let image = collect(ring, &inputs[i], terms, self.inputs[i].len);
                    advance(field, &mut scalars[i], &stages[i].steps);
                    image
                });
                let mut image = image_gcd(ring, pair, &mut self.gcd_len, work)?;
                ring.scale_by_scalar(&mut image, &offset);
                offset = field.mul(&offset, &offset_step);
                images.push(image);
            }
            for i in (0..known.len()).filter(|&i| round < powers[i].len()) {
                samples[i].push(vandermonde::solve(ring, &nodes[i], |k| run(&images[k], i..i + 1, size), size)?);
            }
        }
        let coefficient = |i: usize| {
            let (known, powers, samples) = (&known[i], powers[i], &samples[i]);
            let mut support = Support::empty(known.support.width());
            if known.values.is_empty() {
                return Ok(Coefficient { support, values: Vec::new() });
            }
            let nodes: Vec<_> = powers.iter().map(|&e| power(field, &self.ratios[variable], e.into())).collect();
            let mut values = vandermonde::solve(ring, &nodes, |k| &samples[k], known.values.len())?;
            let mut monomial = Vec::new();
            for (&exponent, old) in powers.iter().flat_map(|e| known.support.iter().map(move |old| (e, old))) {
                monomial.clear();
                monomial.extend_from_slice(old);
                monomial[variable] = exponent;
                support.push(&monomial);
            }
            support.drop_zeros(&mut values, size, |x| field.is_zero(x));
            Ok(Coefficient { support, values })
        };
        (0..known.len()).map(coefficient).collect()
    }
}

/// How one input is evaluated: first the new variable, which joins terms, and then the earlier ones.
struct Stage<E> {
    /// For each term, the new variable's ratio to its power, and the joined term that it goes to.
    strides: Vec<E>,
    targets: Vec<usize>,
    /// For each joined term, its monomial at the earlier variables' ratios, and its power of `y`.
    steps: Vec<E>,
    powers_of_y: Vec<usize>,
}

impl<E: Clone> Stage<E> {
    fn new<F: Points<Elem = E>>(field: &F, support: &Support, ratios: &[E], (done, variable): (usize, usize)) -> Self {
        let (joined, targets) =
            regroup(support, done + 1, |monomial, image| image.extend(monomial[..done].iter().chain(monomial.last())));
        let mut point = vec![field.one(); variable + 1];
        point[variable] = ratios[variable].clone();
        Self {
            strides: monomial_values(field, support, &point),
            targets,
            steps: monomial_values(field, &joined, &ratios[..done]),
            powers_of_y: joined.iter().map(|monomial| monomial[done] as usize).collect(),
        }
    }
}

fn advance<F: Points>(field: &F, scalars: &mut [F::Elem], steps: &[F::Elem]) {
    scalars.iter_mut().zip(steps).for_each(|(scalar, step)| *scalar = field.mul(scalar, step));
}

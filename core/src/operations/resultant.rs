//! The resultant in one variable. Every image is the true residue, so a bound on the Sylvester
//! determinant is the proof.

use alloc::vec;
use alloc::vec::Vec;

use super::exact_euclid::{Shortened, are_lopsided, are_sparse, degree};
use super::recipe::{Count, Recipe, TowerFree, exactly};
use super::{Piece, dense_lengths, in_used_variables, used_variables};
use crate::arithmetic::Loops;
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::power::power;
use crate::exact::{Allowance, Fractions};
use crate::in_place::euclid::{EuclidStep, Follower};
use crate::in_place::shortcuts::Leap;
use crate::in_place::{Ring, Stop, Work};
use crate::limits::Budget;
use crate::modular::{Growth, Halt, Height, Image, Imaging, Job, Operation, Residues, Run, Solved};
use crate::multivariate;
use crate::{BigInt, Engine, Error, Field, Limit, Limits, Poly};

/// Parts: the resultant. There is none where an input is zero.
pub(super) struct Resultant;

impl<F: Lanes> Imaging<F> for Resultant {
    fn image(&self, Job { ring, work, limits, inputs, .. }: &mut Job<'_, F>) -> Result<Image<F::Elem>, Halt> {
        if inputs.iter().any(|input| input.values.is_empty()) {
            return Ok(Image::conclusive());
        }
        if inputs[0].support.width() > 1 {
            let inputs = [&inputs[0], &inputs[1]];
            return Ok(Image::unranked(vec![multivariate::resultant(ring, inputs, dense_resultant, limits, work)?]));
        }
        let value = dense_resultant(ring, [0, 1].map(|i| inputs[i].dense(ring).into_owned()), work)?;
        Ok(Image::unranked(vec![Residues::from_dense(ring, value)]))
    }
}

/// Neither input is empty. Takes one element of the stack beyond Euclid's.
pub(crate) fn dense_resultant<F: Field>(
    ring: &Ring<'_, F>,
    [mut a, mut b]: [Vec<F::Elem>; 2],
    work: &mut Work<'_, F>,
) -> Result<Vec<F::Elem>, Stop> {
    let size = ring.size();
    let (inverse, mut work) = work.take(size);
    // The degrees enter the definition, so they must be the same at every point. Euclid sees to its first divisor's.
    let [longer, shorter] = if a.len() < b.len() { [&b, &a] } else { [&a, &b] }.map(|poly| &poly[poly.len() - size..]);
    ring.invert(inverse, if ring.is_zero(shorter) { shorter } else { longer }, &mut work)?;
    let mut value = vec![ring.field.zero(); size];
    ring.set_one(&mut value);
    let degrees = [a.len() / size - 1, b.len() / size - 1];
    let mut product = ResultantFactor { value, scalings: None, degrees, negative: false };
    let last = ring.euclid((&mut a, &mut b), inverse, &mut product, &mut work)?;
    if last.len > size {
        ring.clear(&mut product.value);
    } else {
        scale_by_power(ring, &mut product.value, (last.poly(), product.degrees[0]), &mut work);
        if let Some(Scalings { excess, .. }) = &product.scalings {
            ring.invert(inverse, excess, &mut work)?;
            scale(ring, &mut product.value, inverse, &mut work);
        }
    }
    if product.negative {
        ring.field.loops().neg_slice(&mut product.value);
    }
    Ok(product.value)
}

impl<I: BigInt> Operation<I> for Resultant {
    fn cost(&self, inputs: &[Poly<I>], limits: &Limits) -> Result<u64, Error> {
        if inputs[0].width() > 1 {
            let mut degrees = inputs.iter().flat_map(|input| input.support().degrees());
            degrees.try_for_each(|degree| limits.check(Limit::Degree, degree.into()))?;
            let sizes = inputs.iter().map(|input| (input.support().len() as u64).saturating_mul(degree(input) + 1));
            return Ok(sizes.fold(16, u64::saturating_mul));
        }
        let [a, b] = dense_lengths(inputs, limits)?;
        Ok((a + 8) * (b + 2))
    }

    fn extra_stack(&self, _: &[Poly<I>]) -> usize {
        1
    }

    fn proof_bits(&self, growth: &Growth, inputs: &[Height<'_>], parts: &[Height<'_>]) -> u64 {
        determinant_bits(growth, [(inputs[0], inputs[1].degree), (inputs[1], inputs[0].degree)], &parts[0])
    }
}

/// The bits of modulus that prove `value` to be Sylvester's determinant. `rows` has each input with its number of rows.
fn determinant_bits(growth: &Growth, rows: [(Height<'_>, u64); 2], value: &Height<'_>) -> u64 {
    let [magnitude, tower_bits] = growth.power_bits(rows);
    let [of_a, of_b] = rows.map(|(row, count)| row.denominator_bits().saturating_mul(count));
    let sides = [
        magnitude.saturating_add(value.denominator_bits()),
        of_a.saturating_add(of_b).saturating_add(value.numerator_bits),
    ];
    sides[0].max(sides[1]).saturating_add(tower_bits).saturating_add(2)
}

/// Roughly the ring products in all the images that the bound on the determinant asks for.
fn modular_cost<I: BigInt>(pair @ [a, b]: &[Poly<I>; 2]) -> u64 {
    if suits_horner(pair) {
        return 0;
    }
    let rows = |row: &Poly<I>, other| (row.fractions().bits() + 2).saturating_mul(degree(other));
    (rows(a, b).saturating_add(rows(b, a)) / 200 + 1).saturating_mul((degree(a) + 16) * (degree(b) + 16))
}

/// Whether the first has few terms, and the second is linear.
fn suits_horner<I: BigInt>(pair: &[Poly<I>; 2]) -> bool {
    pair[1].width() == 1 && degree(&pair[1]) == 1 && are_sparse(pair)
}

/// `res(a, b1 * x + b0)` is the sum of all `a_e * b0^e * (-b1)^(deg a - e)`. Unlike a remainder, it has no fractions that
/// would take gcds of long integers to keep reduced.
fn by_horner<I: BigInt>([a, b]: &[Poly<I>; 2], budget: Budget<'_>) -> Result<Poly<I>, Error> {
    let coefficient = |poly: &Poly<I>, exponent: u32| poly.shifted(0, exponent..=exponent, 0);
    let (b0, b1) = (coefficient(b, 0), coefficient(b, 1).negated());
    let (mut sum, mut power, mut reached) = (a.integer(0), a.integer(1), degree(a) as u32);
    for &exponent in a.support().exponents().iter().rev() {
        let gap = (reached - exponent).into();
        power = power.times(&b1.power(gap, budget)?, budget)?;
        sum = sum.times(&b0.power(gap, budget)?, budget)?.plus(&power.times(&coefficient(a, exponent), budget)?);
        reached = exponent;
    }
    sum.times(&b0.power(reached.into(), budget)?, budget)
}

/// The resultant of the inputs is `±value` times that of the current pair, which has `degrees`, but for the scalings.
struct ResultantFactor<E> {
    value: Vec<E>,
    scalings: Option<Scalings<E>>,
    degrees: [usize; 2],
    negative: bool,
}

/// Scaling a dividend by `s` multiplies the resultant by `s^n`, where the divisor has degree `n`. Each fall of the divisors'
/// degree by 1 takes one `s` from every step so far, so no power has to be computed.
struct Scalings<E> {
    /// The product of the scales.
    product: Vec<E>,
    /// What the resultant is too large by.
    excess: Vec<E>,
}

#[inline(never)]
fn scale_by_power<F: Field>(
    ring: &Ring<'_, F>,
    element: &mut [F::Elem],
    (base, exponent): (&[F::Elem], usize),
    work: &mut Work<'_, F>,
) {
    // Nearly every step lowers the degree by 1 or 2, and needs no room for a power.
    if exponent <= 4 {
        return (0..exponent).for_each(|_| scale(ring, element, base, work));
    }
    let times = |a: &Vec<F::Elem>, b: &Vec<F::Elem>| {
        let mut product = a.clone();
        scale(ring, &mut product, b, work);
        product
    };
    if let Some(power) = power(&base.to_vec(), exponent as u64, times) {
        scale(ring, element, &power, work);
    }
}

#[inline(never)]
fn scale<F: Field>(ring: &Ring<'_, F>, element: &mut [F::Elem], factor: &[F::Elem], work: &mut Work<'_, F>) {
    ring.scale(element, factor, work.wide);
}

impl<F: Field> Follower<F> for ResultantFactor<F::Elem> {
    fn swap(&mut self) {
        self.negative ^= self.degrees[0] & self.degrees[1] & 1 == 1;
        self.degrees.swap(0, 1);
    }

    /// `res(a, b) = ((-1)^deg b * lc b)^(deg a - deg r) * res(r, b)`
    fn step(&mut self, ring: &Ring<'_, F>, step: &EuclidStep<'_, F::Elem>, work: &mut Work<'_, F>) -> Result<(), Stop> {
        let remainder_degree = (step.remainder_len / ring.size()).saturating_sub(1);
        let drop = self.degrees[0] - remainder_degree;
        scale_by_power(ring, &mut self.value, (&step.divisor[step.divisor.len() - ring.size()..], drop), work);
        if let Some(by) = step.scale {
            let scalings = self.scalings.get_or_insert_with(|| {
                let mut one = by.to_vec();
                ring.set_one(&mut one);
                Scalings { product: one.clone(), excess: one }
            });
            scale(ring, &mut scalings.product, by, work);
        }
        if let Some(Scalings { product, excess }) = &mut self.scalings {
            scale_by_power(ring, excess, (product, self.degrees[1] - remainder_degree), work);
        }
        self.negative ^= drop & self.degrees[1] & 1 == 1;
        self.degrees[0] -= drop;
        Ok(())
    }

    fn leap(&mut self, ring: &Ring<'_, F>, leap: &dyn Leap<F>, work: &mut Work<'_, F>) -> Result<(), Stop> {
        for (divisor, remainder_len) in (0..).map_while(|index| leap.step(index)) {
            self.step(ring, &EuclidStep { scale: None, negated_quotient: &[], divisor, remainder_len }, work)?;
            Follower::<F>::swap(self);
        }
        Ok(())
    }
}

impl<E: Engine> Run<'_, E> {
    /// Values: the resultant in the first variable, which is zero where an input is.
    pub(crate) fn resultant<I: BigInt>(&self, inputs: [Poly<I>; 2]) -> Result<Vec<Piece<I>>, Error> {
        let solve = |inputs: [Poly<I>; 2]| {
            let values = if are_sparse(&inputs) || are_lopsided(&inputs) {
                self.resultant_after_exact_steps(inputs)?
            } else {
                self.modular_resultant(inputs)?
            };
            Ok(values.into_iter().map(Piece::single).collect())
        };
        // The first variable stays the first even if it does not occur.
        if inputs.iter().all(|input| degree(input) == 0) { solve(inputs) } else { in_used_variables(inputs, solve) }
    }

    /// As [`resultant`](Self::resultant), but a variable that is the only one to occur counts as the first.
    pub(crate) fn resultant_in_main_variable<I: BigInt>(&self, inputs: [Poly<I>; 2]) -> Result<Vec<Piece<I>>, Error> {
        if inputs[0].width() > 1 && used_variables(&inputs).len() == 1 {
            in_used_variables(inputs, |inputs| self.resultant(inputs))
        } else {
            self.resultant(inputs)
        }
    }

    #[inline(never)]
    fn modular_resultant<I: BigInt>(&self, inputs: [Poly<I>; 2]) -> Result<Vec<Poly<I>>, Error> {
        let value = |Solved { inputs, mut parts, .. }: Solved<I>| parts.pop().unwrap_or_else(|| inputs[0].integer(0));
        Ok(self.solve(&Resultant, inputs.into())?.into_iter().map(value).collect())
    }

    /// The bound grows with the degrees, whatever the answer is, and exact remainders lower them.
    fn resultant_after_exact_steps<I: BigInt>(&self, inputs: [Poly<I>; 2]) -> Result<Vec<Poly<I>>, Error> {
        self.check_inputs(&inputs)?;
        let (budget, mut values) = (self.budget(), Vec::new());
        for a in self.split_by_lead(inputs[0].clone())? {
            for b in self.split_by_lead(inputs[1].reduced_onto(a.tower(), budget)?)? {
                let mut pair = [a.reduced_onto(b.tower(), budget)?, b];
                if pair.iter().any(Poly::is_zero) {
                    values.push(pair[0].integer(0));
                    continue;
                }
                // An image of sparse or long inputs costs far less than the product of their degrees.
                let cost = modular_cost(&pair).min((degree(&pair[0]) + degree(&pair[1])) << 14);
                let allowance = Allowance::new(cost.saturating_mul((a.tower().degree() as u64).pow(2)) / 2);
                let [m, n] = pair.each_ref().map(degree);
                if m < n {
                    pair.swap(0, 1);
                }
                for value in self.resultant_from(self.shorten(pair, &allowance, modular_cost)?)? {
                    values.push(if m < n && m & n & 1 == 1 { value.negated() } else { value });
                }
            }
        }
        Ok(values)
    }

    /// `res(a, b) = (-1)^(deg a * deg b) * lc(b)^deg a * res(b / lc(b), a mod b)`
    fn resultant_from<I: BigInt>(&self, Shortened { pair, steps }: Shortened<I>) -> Result<Vec<Poly<I>>, Error> {
        let budget = self.budget();
        if pair[1].is_zero() {
            return Ok(vec![pair[1].clone()]);
        }
        let mut factor = pair[0].integer(1);
        for (lead, [m, n]) in steps {
            factor = factor.times(&lead.power(m, budget)?, budget)?;
            if m & n & 1 == 1 {
                factor = factor.negated();
            }
        }
        // After a step the first has positive degree, so this also holds where the second vanishes.
        let mut values = if degree(&pair[1]) == 0 {
            vec![pair[1].power(degree(&pair[0]), budget)?]
        } else if suits_horner(&pair) {
            for (poly, exponent) in pair.iter().zip([1, degree(&pair[0])]) {
                let one = poly.integer(1);
                let part = Fractions::new(one.fractions().numerators.clone(), poly.denominator().clone());
                factor = factor.times(&one.sibling(one.support().clone(), part).power(exponent, budget)?, budget)?;
            }
            let whole = |poly: &Poly<I>| {
                poly.sibling(
                    poly.support().clone(),
                    Fractions::new(poly.fractions().numerators.clone(), I::from_i64(1)),
                )
            };
            vec![by_horner(&pair.each_ref().map(whole), budget)?]
        } else {
            self.modular_resultant(pair)?
        };
        for value in &mut values {
            *value = value.times(&factor.reduced_onto(value.tower(), budget)?, budget)?;
        }
        Ok(values)
    }
}

impl<I: BigInt, E: Engine> Recipe<I, E> {
    /// The resultant in the first variable.
    #[inline(never)]
    pub fn resultant() -> Self {
        let recipe = Self::new(2..=2, &[("resultant", Count::One)], |run, inputs| run.resultant(exactly(inputs)?));
        Self { has_first_variable: true, ..recipe.or_without_tower(TowerFree::Formula) }
    }

    /// As [`resultant`](Self::resultant), but a variable that is the only one to occur counts as the first.
    #[must_use]
    #[inline(never)]
    pub fn resultant_in_main_variable() -> Self {
        Self { solve: |run, inputs| run.resultant_in_main_variable(exactly(inputs)?), ..Self::resultant() }
    }
}

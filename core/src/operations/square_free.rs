//! Square-free decomposition: Yun's algorithm on proved gcds, one main variable after another.
//!
//! Modulo a prime p it finds multiplicities modulo p only, and what it leaves is a p-th power.

use alloc::vec;
use alloc::vec::Vec;

use super::frobenius::pth_root;
use super::recipe::{Count, Recipe, TowerFree};
use super::{Piece, leading_monomial};
use crate::exact::Fractions;
use crate::limits::Budget;
use crate::modular::Run;
use crate::{BigInt, Engine, Error, Poly, PrimeField, Tower};

/// The work on one component. The input is `unit` times the powers of `factors` times a monic
/// polynomial that is still to be decomposed.
#[derive(Clone)]
struct YunState<I> {
    unit: Poly<I>,
    /// With their multiplicities, which ascend.
    factors: Vec<(u32, Poly<I>)>,
    /// The variable that is being differentiated.
    variable: usize,
    /// Yun's pair, whose gcd is the factor of multiplicity `multiplicity`. For multiplicity 0 it is
    /// what is left and its derivative.
    pair: [Poly<I>; 2],
    multiplicity: u32,
    /// The first gcd in this variable, less the factors found in it since. In the end it is the
    /// content, which lacks this variable. Over Q it is not kept for the last one.
    content: Option<Poly<I>>,
}

impl<I: BigInt> YunState<I> {
    #[inline(never)]
    fn start(unit: Poly<I>, factors: Vec<(u32, Poly<I>)>, variable: usize, rest: Poly<I>) -> Self {
        let derivative = rest.differentiated(variable);
        Self { unit, factors, variable, pair: [rest, derivative], multiplicity: 0, content: None }
    }

    #[inline(never)]
    fn reduced_onto(&self, tower: &Tower<I>, budget: Budget<'_>) -> Result<Self, Error> {
        let mut state = self.clone();
        let factors = state.factors.iter_mut().map(|(_, factor)| factor);
        for poly in factors.chain([&mut state.unit]).chain(&mut state.pair).chain(&mut state.content) {
            *poly = poly.reduced_onto(tower, budget)?;
        }
        Ok(state)
    }

    fn place(&self, multiplicity: u32) -> Result<usize, usize> {
        self.factors.binary_search_by_key(&multiplicity, |(multiplicity, _)| *multiplicity)
    }

    /// The factor of this multiplicity, which is 1 if there is none.
    #[inline(never)]
    fn factor(&self, multiplicity: u32) -> Poly<I> {
        self.place(multiplicity).map_or_else(|_| self.unit.integer(1), |place| self.factors[place].1.clone())
    }

    #[inline(never)]
    fn set_factor(&mut self, multiplicity: u32, factor: Poly<I>) {
        match self.place(multiplicity) {
            Ok(place) => self.factors[place].1 = factor,
            Err(place) => self.factors.insert(place, (multiplicity, factor)),
        }
    }

    /// If all factors that are left have one multiplicity, the pair is `c` and `k * c'`, and the next `k` steps find
    /// nothing, so they are skipped. Only a variable can have a multiplicity above the number of terms, so with this
    /// `x^1000000` takes no more steps than `x^2`.
    fn skip_empty_steps(&mut self) {
        let [c, d] = &self.pair;
        if d.is_zero() || c.support().len() < d.support().len() {
            return;
        }
        let derivative = c.differentiated(self.variable);
        let (ours, theirs) = (derivative.fractions(), d.fractions());
        let Some((x, y)) = ours.numerators.iter().zip(&theirs.numerators).find(|(x, _)| !x.is_zero()) else { return };
        let mut ratio = Fractions::new(vec![y.times(&ours.denominator)], x.times(&theirs.denominator));
        if let Some(field) = d.tower().modulus() {
            ratio = ratio.modulo(field);
        }
        let steps = &ratio.numerators[0];
        if !ratio.denominator.is_one() || steps.is_negative() || steps.bit_len() > 30 {
            return;
        }
        let scaled = Fractions::new(ours.numerators.iter().map(|x| x.times(steps)).collect(), ours.denominator.clone());
        if d.sibling(derivative.support().clone(), scaled) == *d {
            let mut words = Vec::new();
            steps.append_words(&mut words);
            self.multiplicity += words.first().map_or(0, |&steps| steps as u32);
            self.pair[1] = d.integer(0);
        }
    }

    /// The form lists each multiplicity with its factor's leading monomial, after 0 for a zero input.
    fn into_piece(self) -> Piece<I> {
        let mut form = vec![u32::from(!self.unit.is_zero())];
        let (tower, mut values) = (self.unit.tower().clone(), vec![self.unit]);
        for (multiplicity, factor) in self.factors {
            form.push(multiplicity);
            form.append(&mut leading_monomial(&factor));
            values.push(factor);
        }
        Piece { tower, form, values }
    }
}

impl<E: Engine> Run<'_, E> {
    /// Values: the unit, and then the factors by ascending multiplicity.
    pub(crate) fn square_free<I: BigInt>(&self, poly: Poly<I>) -> Result<Vec<Piece<I>>, Error> {
        Ok(self.decompose(poly)?.into_iter().map(YunState::into_piece).collect())
    }

    fn decompose<I: BigInt>(&self, poly: Poly<I>) -> Result<Vec<YunState<I>>, Error> {
        let start = |poly: Poly<I>| YunState::start(poly.leading_coefficient(), Vec::new(), 0, poly);
        let mut open: Vec<_> = self.split_by_lead(poly)?.into_iter().rev().map(start).collect();
        let mut done = Vec::new();
        while let Some(mut state) = open.pop() {
            if !state.pair[0].is_constant() {
                open.extend(self.yun_step(&state)?.into_iter().rev());
                continue;
            }
            match state.content.take().filter(|content| !content.is_constant()) {
                None => done.push(state),
                Some(content) if state.variable + 1 < content.width() => {
                    open.push(YunState::start(state.unit, state.factors, state.variable + 1, content));
                }
                Some(power) => done.extend(self.with_pth_power(&state, &power)?),
            }
        }
        Ok(done)
    }

    /// A factor that has multiplicity `i` so far, and `j` in the root, has `i + p * j`. Each root divides the
    /// degree by p, so the recursion is shallow.
    fn with_pth_power<I: BigInt>(&self, state: &YunState<I>, power: &Poly<I>) -> Result<Vec<YunState<I>>, Error> {
        let (budget, field) = (self.budget(), power.tower().modulus().ok_or(Error::BrokenArithmetic)?);
        let mut done = Vec::new();
        for root in self.decompose(pth_root(power, field, budget)?)? {
            let mut states = vec![state.reduced_onto(root.unit.tower(), budget)?];
            for (j, factor) in root.factors {
                let high = j * field.modulus() as u32;
                for state in &mut states {
                    state.set_factor(high, factor.reduced_onto(state.unit.tower(), budget)?);
                }
                for &(low, _) in &state.factors {
                    for state in &core::mem::take(&mut states) {
                        self.part_factors(state, [low, high], &mut states)?;
                    }
                }
            }
            states.iter_mut().for_each(|state| state.factors.retain(|(_, factor)| !factor.is_constant()));
            done.append(&mut states);
        }
        Ok(done)
    }

    /// Moves what the factors of two multiplicities share to the sum of those. `out` gets each component.
    fn part_factors<I: BigInt>(
        &self,
        state: &YunState<I>,
        [low, high]: [u32; 2],
        out: &mut Vec<YunState<I>>,
    ) -> Result<(), Error> {
        for Piece { tower, values, .. } in &self.gcd([state.factor(low), state.factor(high)], true)? {
            let mut state = state.reduced_onto(tower, self.budget())?;
            [low + high, low, high].iter().zip(values).for_each(|(&i, factor)| state.set_factor(i, factor.clone()));
            out.push(state);
        }
        Ok(())
    }

    fn yun_step<I: BigInt>(&self, state: &YunState<I>) -> Result<Vec<YunState<I>>, Error> {
        let budget = self.budget();
        let mut successors = Vec::new();
        for Piece { tower, values, .. } in self.gcd(state.pair.clone(), true)? {
            let mut next = state.reduced_onto(&tower, budget)?;
            let (gcd, multiplicity) = (&values[0], state.multiplicity);
            next.pair = [values[1].clone(), values[2].minus(&values[1].differentiated(state.variable))];
            next.multiplicity += 1;
            next.skip_empty_steps();
            if multiplicity == 0 {
                next.content = (state.variable + 1 < gcd.width() || tower.modulus().is_some()).then(|| gcd.clone());
            } else if !gcd.is_constant() {
                let is_first = next.place(multiplicity).is_err();
                let factor = if is_first { gcd.clone() } else { next.factor(multiplicity).times(gcd, budget)? };
                next.set_factor(multiplicity, factor);
                if let Some(content) = next.content.clone().filter(|_| multiplicity > 1) {
                    for content in self.known_quotient([content, gcd.power((multiplicity - 1).into(), budget)?])? {
                        let mut state = next.reduced_onto(content.tower(), budget)?;
                        state.content = Some(content);
                        successors.push(state);
                    }
                    continue;
                }
            }
            successors.push(next);
        }
        Ok(successors)
    }
}

impl<I: BigInt, E: Engine> Recipe<I, E> {
    /// The unit and the factors.
    #[inline(never)]
    pub fn square_free() -> Self {
        let keys = &[("unit", Count::One), ("factors", Count::Factors)];
        let recipe = Self::new(1..=1, keys, |run, mut inputs| run.square_free(inputs.swap_remove(0)));
        Self { multiplicities, ..recipe.or_without_tower(TowerFree::SquareFree) }
    }
}

/// Those of the factors of a square-free decomposition, which its form lists.
pub(crate) fn multiplicities<I: BigInt>(piece: &Piece<I>) -> Vec<u32> {
    piece.form.iter().copied().skip(1).step_by(piece.values[0].width() + 1).collect()
}

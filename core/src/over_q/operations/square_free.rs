//! Square-free decomposition: Yun's algorithm on proved gcds, one main variable after another.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use super::{Piece, leading_monomial};
use crate::over_q::Budget;
use crate::over_q::exact::Fractions;
use crate::over_q::modular::Run;
use crate::{BigInt, Engine, Error, Poly, Tower};

/// The work on one component. The input is `unit` times the powers of `factors` times a monic
/// polynomial that is still to be decomposed.
#[derive(Clone)]
struct State<I> {
    unit: Poly<I>,
    factors: BTreeMap<u32, Poly<I>>,
    /// The variable that is being differentiated.
    variable: usize,
    /// Yun's pair, whose gcd is the factor of multiplicity `multiplicity`. For multiplicity 0 it is
    /// what is left and its derivative.
    pair: [Poly<I>; 2],
    multiplicity: u32,
    /// The first gcd in this variable, less the factors found in it since. In the end it is the
    /// content, which lacks this variable. Not kept for the last variable.
    content: Option<Poly<I>>,
}

impl<I: BigInt> State<I> {
    fn start(unit: Poly<I>, factors: BTreeMap<u32, Poly<I>>, variable: usize, rest: Poly<I>) -> Self {
        let derivative = rest.differentiated(variable);
        Self { unit, factors, variable, pair: [rest, derivative], multiplicity: 0, content: None }
    }

    fn reduced_onto(&self, tower: &Tower<I>, budget: Budget<'_>) -> Result<Self, Error> {
        let mut state = self.clone();
        for poly in state.factors.values_mut().chain([&mut state.unit]).chain(&mut state.pair).chain(&mut state.content)
        {
            *poly = poly.reduced_onto(tower, budget)?;
        }
        Ok(state)
    }

    /// If all factors that are left have one multiplicity, the pair is `c` and a multiple of `c'`, and
    /// the steps up to there find nothing. Only a variable can have a multiplicity above the number of
    /// terms, so the steps never follow an exponent.
    fn skip_empty_steps(&mut self) {
        let [c, d] = &self.pair;
        if d.is_zero() || c.support().len() < d.support().len() {
            return;
        }
        let derivative = c.differentiated(self.variable);
        let (ours, theirs) = (derivative.fractions(), d.fractions());
        let Some((x, y)) = ours.numerators.iter().zip(&theirs.numerators).find(|(x, _)| !x.is_zero()) else { return };
        let ratio = y.times(&ours.denominator).divide(&x.times(&theirs.denominator));
        let Some((ratio, _)) = ratio.filter(|(ratio, rest)| rest.is_zero() && ratio.bit_len() <= 30) else { return };
        let scaled =
            Fractions::new(ours.numerators.iter().map(|x| x.times(&ratio)).collect(), ours.denominator.clone());
        if !ratio.is_negative() && derivative.support() == d.support() && scaled == *theirs {
            let mut words = Vec::new();
            ratio.append_words(&mut words);
            self.multiplicity += words.first().map_or(0, |&steps| steps as u32);
            self.pair[1] = d.integer(0);
        }
    }

    /// The form lists each multiplicity with its factor's leading monomial, after 0 for a zero input.
    fn into_piece(self) -> Piece<I> {
        let mut form = vec![u32::from(!self.unit.is_zero())];
        for (&multiplicity, factor) in &self.factors {
            form.push(multiplicity);
            form.extend(leading_monomial(factor));
        }
        Piece {
            tower: self.unit.tower().clone(),
            form,
            values: [self.unit].into_iter().chain(self.factors.into_values()).collect(),
        }
    }
}

impl<E: Engine> Run<'_, E> {
    /// Values: the unit, and then the factors by ascending multiplicity.
    pub(crate) fn square_free<I: BigInt>(&self, poly: Poly<I>) -> Result<Vec<Piece<I>>, Error> {
        let start = |poly: Poly<I>| State::start(poly.leading_coefficient(), BTreeMap::new(), 0, poly);
        let mut open: Vec<_> = self.split_by_lead(poly)?.into_iter().rev().map(start).collect();
        let mut pieces = Vec::new();
        while let Some(state) = open.pop() {
            if !state.pair[0].is_constant() {
                open.extend(self.yun_step(&state)?.into_iter().rev());
            } else if let Some(content) = state.content.clone().filter(|content| !content.is_constant()) {
                open.push(State::start(state.unit, state.factors, state.variable + 1, content));
            } else {
                pieces.push(state.into_piece());
            }
        }
        Ok(pieces)
    }

    fn yun_step<I: BigInt>(&self, state: &State<I>) -> Result<Vec<State<I>>, Error> {
        let budget = self.budget();
        let mut successors = Vec::new();
        for Piece { tower, values, .. } in self.gcd(state.pair.clone(), true)? {
            let mut next = state.reduced_onto(&tower, budget)?;
            let (gcd, multiplicity) = (&values[0], state.multiplicity);
            next.pair = [values[1].clone(), values[2].minus(&values[1].differentiated(state.variable))];
            next.multiplicity += 1;
            next.skip_empty_steps();
            if multiplicity == 0 {
                next.content = (state.variable + 1 < gcd.width()).then(|| gcd.clone());
            } else if !gcd.is_constant() {
                let factor =
                    next.factors.get(&multiplicity).map_or(Ok(gcd.clone()), |earlier| earlier.times(gcd, budget))?;
                next.factors.insert(multiplicity, factor);
                if let Some(content) = next.content.clone().filter(|_| multiplicity > 1) {
                    for Piece { tower, mut values, .. } in
                        self.divide_exact([content, gcd.power((multiplicity - 1).into(), budget)?])?
                    {
                        successors.push(State {
                            content: Some(values.pop().ok_or(Error::BrokenArithmetic)?),
                            ..next.reduced_onto(&tower, budget)?
                        });
                    }
                    continue;
                }
            }
            successors.push(next);
        }
        Ok(successors)
    }
}

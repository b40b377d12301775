//! Making towers: normalising a new level, and removing repeated factors.

use alloc::vec;
use alloc::vec::Vec;

use super::Piece;
use super::recipe::Recipe;
use crate::modular::Run;
use crate::{BigInt, Engine, Error, Limit, Poly, Tower};

impl<E: Engine> Run<'_, E> {
    /// The tower of `level` with that polynomial, made monic, on top.
    pub(crate) fn extend<I: BigInt>(&self, level: &Poly<I>) -> Result<Tower<I>, Error> {
        let (base, limits) = (level.tower(), &self.settings.limits);
        let level = if level.width() == 1 {
            level.clone()
        } else {
            level.in_variables(&super::used_variables(&[level.clone(), level.clone()]))
        };
        if level.width() != 1 || level.is_constant() {
            return Err(Error::NotTriangular { level: base.height() });
        }
        if level.is_monic() {
            return base.with_top(&level, limits);
        }
        limits.check(Limit::TowerDegree, level.degree().unwrap_or(0).saturating_mul(base.degree() as u64))?;
        let inverse = self
            .unit_inverse(&level.leading_coefficient())?
            .ok_or(Error::LeadingCoefficientNotUnit { level: base.height() })?;
        base.with_top(&level.times(&inverse, self.budget())?, limits)
    }

    /// Radical towers with the same points.
    pub(crate) fn radical<I: BigInt>(&self, tower: &Tower<I>) -> Result<Vec<Piece<I>>, Error> {
        if tower.modulus().is_none() {
            return self.radical_over_rationals(tower);
        }
        // The derivative misses p-th powers.
        let product = |Piece { values, .. }: Piece<I>| {
            values[1..].iter().try_fold(values[0].clone(), |product, factor| product.times(factor, self.budget()))
        };
        self.without_repeats(tower, &|level| self.square_free(level)?.into_iter().map(product).collect())
    }

    /// Level by level, `t / gcd(t, t')`. Every program that builds a tower links this, and not the above.
    pub(super) fn radical_over_rationals<I: BigInt>(&self, tower: &Tower<I>) -> Result<Vec<Piece<I>>, Error> {
        self.without_repeats(tower, &|level| {
            let derivative = level.differentiated(0);
            let pieces = self.in_used_levels([level, derivative], |pair| self.univariate_gcd(pair, true))?;
            Ok(pieces.into_iter().map(|mut piece| piece.values.swap_remove(1)).collect())
        })
    }

    /// `distinct` gives, on each component, the product of the distinct factors of a level.
    fn without_repeats<I: BigInt>(
        &self,
        tower: &Tower<I>,
        distinct: &impl Fn(Poly<I>) -> Result<Vec<Poly<I>>, Error>,
    ) -> Result<Vec<Piece<I>>, Error> {
        let proved = tower.radical_levels();
        let mut bases = vec![tower.prefix(proved)];
        for level in tower.levels().skip(proved) {
            let mut above = Vec::new();
            for base in &bases {
                let poly = level.reduced_onto(base, self.budget())?;
                for simple in distinct(poly)? {
                    let extended = simple.tower().with_top(&simple, &self.settings.limits)?;
                    extended.mark_radical(extended.height());
                    above.push(extended);
                }
            }
            bases = above;
        }
        Ok(bases.iter().map(|tower| Piece::bare(tower, Vec::new())).collect())
    }
}

impl<I: BigInt, E: Engine> Recipe<I, E> {
    /// Radical towers with the points of the input's, and no values.
    #[inline(never)]
    pub fn radical() -> Self {
        Self { takes_any_tower: true, ..Self::new(1..=1, &[], |run, inputs| run.radical(inputs[0].tower())) }
    }
}

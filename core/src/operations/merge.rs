//! Joining components into the equiprojectable decomposition, by Chinese remaindering.
//!
//! First the pieces are split until, over a common base, any two levels are equal or coprime. Then,
//! from the top level down, pieces with one base and the same degrees above it are joined.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use super::Piece;
use crate::arithmetic::sorting::sort_positions;
use crate::exact::{Fractions, Support, embed};
use crate::modular::Run;
use crate::{BigInt, Engine, Error, Poly};

/// Partitions `items` into classes, keeping their order.
#[inline(never)]
fn group<T>(items: Vec<T>, alike: &dyn Fn(&T, &T) -> bool) -> Vec<Vec<T>> {
    let mut classes: Vec<Vec<T>> = Vec::new();
    for item in items {
        match classes.iter_mut().rev().find(|class| alike(&class[0], &item)) {
            Some(class) => class.push(item),
            None => classes.push(vec![item]),
        }
    }
    classes
}

#[inline(never)]
fn same_base<I: BigInt>(a: &Piece<I>, b: &Piece<I>, levels: usize) -> bool {
    a.tower.tails()[..levels] == b.tower.tails()[..levels]
}

#[inline(never)]
fn share_base<I: BigInt>(pieces: &[Piece<I>], levels: usize) -> bool {
    pieces.iter().all(|piece| same_base(piece, &pieces[0], levels))
}

impl<E: Engine> Run<'_, E> {
    /// The canonical decomposition of disjoint radical pieces, by descending form and then degrees.
    pub(crate) fn merge<I: BigInt>(&self, pieces: Vec<Piece<I>>) -> Result<Vec<Piece<I>>, Error> {
        let mut merged = Vec::new();
        for class in group(pieces, &|a, b| a.form == b.form) {
            let mut class = self.separate(class, 0)?;
            for level in (0..class[0].tower.height()).rev() {
                let joinable = |a: &Piece<I>, b: &Piece<I>| {
                    same_base(a, b, level) && a.tower.degrees().skip(level + 1).eq(b.tower.degrees().skip(level + 1))
                };
                for pieces in group(core::mem::take(&mut class), &joinable) {
                    class.push(self.join_all(pieces, level)?);
                }
            }
            merged.append(&mut class);
        }
        let descending =
            |a: &Piece<I>, b: &Piece<I>| b.form.cmp(&a.form).then_with(|| b.tower.degrees().cmp(a.tower.degrees()));
        let mut order: Vec<_> = (0..merged.len()).collect();
        sort_positions(&mut order, &|i, j| descending(&merged[i], &merged[j]));
        Ok(order.into_iter().map(|i| merged[i].clone()).collect())
    }

    /// Splits pieces that share the levels below `level` until those above are equal or coprime. It
    /// returns early if a level below had to be split, and the caller starts again.
    fn separate<I: BigInt>(&self, mut pieces: Vec<Piece<I>>, level: usize) -> Result<Vec<Piece<I>>, Error> {
        // At the top, disjoint pieces over one base are coprime.
        while pieces.len() > 1 && level + 1 < pieces[0].tower.height() && share_base(&pieces, level) {
            let classes = self.coprime_classes(core::mem::take(&mut pieces), level)?;
            let mut is_settled = true;
            for class in classes {
                let mut class = self.separate(class, level + 1)?;
                is_settled &= share_base(&class, level + 1);
                pieces.append(&mut class);
            }
            if is_settled {
                break;
            }
        }
        Ok(pieces)
    }

    /// Classes of pieces with one polynomial at `level`, pairwise coprime; or a single class of them
    /// all, if the base had to be split.
    fn coprime_classes<I: BigInt>(&self, pieces: Vec<Piece<I>>, level: usize) -> Result<Vec<Vec<Piece<I>>>, Error> {
        let alike = |a: &Piece<I>, b: &Piece<I>| same_base(a, b, level + 1);
        let (mut open, mut coprime) = (group(pieces, &alike), Vec::<Vec<Piece<I>>>::new());
        'open: while let Some(class) = open.pop() {
            let ours = class[0].tower.level(level);
            for index in 0..coprime.len() {
                let theirs = coprime[index][0].tower.level(level).with_tower(ours.tower());
                let common = self.univariate_gcd([ours.clone(), theirs], true)?;
                if common.iter().all(|piece| piece.values[0].is_one()) {
                    continue;
                }
                let mut finer = self.split_class(&class, &common, 1)?;
                finer.append(&mut self.split_class(&coprime.swap_remove(index), &common, 2)?);
                if common.len() > 1 {
                    let mut all = Vec::new();
                    open.iter_mut().chain(&mut coprime).chain([&mut finer]).for_each(|class| all.append(class));
                    return Ok(vec![all]);
                }
                open.append(&mut group(finer, &alike));
                continue 'open;
            }
            coprime.push(class);
        }
        Ok(coprime)
    }

    /// Splits each piece of a class into the gcd and the cofactor with this index.
    fn split_class<I: BigInt>(
        &self,
        class: &[Piece<I>],
        common: &[Piece<I>],
        cofactor: usize,
    ) -> Result<Vec<Piece<I>>, Error> {
        let mut finer = Vec::new();
        for Piece { tower: base, values, .. } in common {
            for factor in [&values[0], &values[cofactor]].into_iter().filter(|factor| !factor.is_constant()) {
                for piece in class {
                    let tower = piece.tower.restricted(base, Some(factor.tail()), self.budget())?;
                    finer.push(Piece {
                        values: tower.receive(&piece.values, self.budget())?,
                        tower,
                        form: piece.form.clone(),
                    });
                }
            }
        }
        Ok(finer)
    }

    /// Joins one or more pieces along `level`, in a balanced tree.
    fn join_all<I: BigInt>(&self, mut pieces: Vec<Piece<I>>, level: usize) -> Result<Piece<I>, Error> {
        if pieces.len() == 1 {
            return Ok(pieces.swap_remove(0));
        }
        let second = pieces.split_off(pieces.len() / 2);
        self.join_pair(&self.join_all(pieces, level)?, &self.join_all(second, level)?, level)
    }

    /// With `e` equal to 0 on the first piece and 1 on the second, everything above `level` becomes
    /// `first + e * (second - first)`.
    fn join_pair<I: BigInt>(&self, first: &Piece<I>, second: &Piece<I>, level: usize) -> Result<Piece<I>, Error> {
        let budget = self.budget();
        let (low_first, low_second) = (first.tower.prefix(level + 1), second.tower.prefix(level + 1));
        let u = first.tower.level(level);
        let low =
            u.tower().with_top(&u.times(&second.tower.level(level).with_tower(u.tower()), budget)?, budget.limits)?;
        let blocks = |fractions: Fractions<I>| {
            let support = Support::dense(fractions.numerators.len() / low.degree());
            Poly::from_parts(low.clone(), Arc::default(), support, fractions)
        };
        let u = blocks(u.spread(&Support::dense(low.degree() / u.tower().degree())));
        let inverse = self.unit_inverse(&u.reduced_onto(&low_second, budget)?)?.ok_or(Error::NotAPartition)?;
        let idempotent = u.times(&inverse.embedded_in(&low), budget)?;
        let combine = |x: &Fractions<I>, y: &Fractions<I>| {
            let count = x.numerators.len() / low_first.degree();
            let (x, y) =
                (blocks(embed(x, low_first.shape(), low.shape())), blocks(embed(y, low_second.shape(), low.shape())));
            Ok::<_, Error>(x.plus(&y.minus(&x).times(&idempotent, budget)?).spread(&Support::dense(count)))
        };
        let (mut shape, mut tails) = (low.shape().clone(), low.tails().to_vec());
        for (above, degree) in first.tower.degrees().enumerate().skip(level + 1) {
            shape.push(degree)?;
            tails.push(Arc::new(combine(&first.tower.tails()[above], &second.tower.tails()[above])?));
        }
        let tower = first.tower.sibling(shape, tails, first.tower.radical_levels().min(second.tower.radical_levels()));
        let mut values = Vec::new();
        for (x, y) in first.values.iter().zip(&second.values) {
            let support = x.support().union(y.support());
            let joined = combine(&x.spread(&support), &y.spread(&support))?;
            values.push(x.relocated(&tower, support, joined));
        }
        Ok(Piece { tower, form: first.form.clone(), values })
    }

    /// The polynomial over the union of the parts' towers that equals each part on its own.
    #[inline(never)]
    pub(crate) fn recombine<I: BigInt>(&self, parts: &[Poly<I>]) -> Result<Poly<I>, Error> {
        let first = parts.first().ok_or(Error::NotAPartition)?;
        let mut names: Vec<_> = Vec::new();
        let mut pieces = Vec::new();
        for part in parts {
            if part.tower().variables() != first.tower().variables() {
                return Err(Error::TowerMismatch);
            }
            for name in part.variables() {
                if !names.contains(name) {
                    names.push(name.clone());
                }
            }
        }
        let names = names.into();
        for part in parts {
            let mut part = [part.clone()];
            self.reduce_inputs(&mut part)?;
            let [part] = part;
            // The zero test proves each tower radical.
            for piece in self.zero_test(part.integer(0))? {
                let values = vec![part.in_variables(&names).reduced_onto(&piece.tower, self.budget())?];
                pieces.push(Piece { values, ..piece });
            }
        }
        match <[_; 1]>::try_from(self.merge(pieces)?) {
            Ok([mut whole]) => {
                whole.lift();
                Ok(whole.values.swap_remove(0))
            }
            Err(_) => Err(Error::NotAPartition),
        }
    }
}

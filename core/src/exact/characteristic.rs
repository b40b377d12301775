//! The prime of a tower, with the arithmetic that only programs which set a modulus are to link.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Deref;

use super::Workspace;
use crate::in_place::{Ring, Shape};
use crate::limits::Budget;
use crate::{Error, Zp};

/// A tower's shape, its height and its tails.
type ResidueTower<'a> = (&'a Shape, usize, &'a [u64]);

/// Reduces elements of the second shape's lowest levels onto the tower.
type Project = fn(&Zp, ResidueTower<'_>, &[u64], &Shape, Budget<'_>) -> Result<Vec<u64>, Error>;

#[derive(Clone, Copy)]
pub(crate) struct Characteristic {
    field: Zp,
    pub(super) project: Project,
}

impl Characteristic {
    pub(crate) fn new(modulus: u64) -> Result<Self, Error> {
        Ok(Self { field: Zp::new(modulus).map_err(|_| Error::InvalidPrime { modulus })?, project })
    }
}

impl Deref for Characteristic {
    type Target = Zp;

    fn deref(&self) -> &Zp {
        &self.field
    }
}

fn project(
    field: &Zp,
    (shape, height, tails): ResidueTower<'_>,
    elements: &[u64],
    source: &Shape,
    budget: Budget<'_>,
) -> Result<Vec<u64>, Error> {
    let ring = Ring::over(field, shape, height, tails).controlled_by(budget.control);
    let mut out = vec![0; elements.len() / source.degrees().take(height).product::<usize>() * ring.size()];
    ring.project(&mut out, elements, &source.levels()[..height], &mut Workspace::for_division(field, source).work())?;
    Ok(out)
}

//! Answers: components, each with a list of polynomials.

use crate::boundary::{Outcome, create, in_range, read, release, required};
use crate::integers::{Poly, Tower};
use crate::poly::PolyHandle;
use crate::status::Status;
use crate::tower::TowerHandle;

/// Disjoint components that make up a tower, each with values: the polynomials that the operation lists.
pub struct Answer(pub(crate) Vec<(Tower, Values)>);

/// Each with its multiplicity.
pub(crate) struct Values(pub(crate) Vec<(Poly, u32)>);

impl Values {
    pub(crate) fn of(polys: impl IntoIterator<Item = Poly>) -> Self {
        Self(polys.into_iter().map(|poly| (poly, 1)).collect())
    }
}

fn component_at(answer: Option<&Answer>, component: usize) -> Outcome<&(Tower, Values)> {
    in_range(required(answer)?.0.get(component))
}

fn value_at(answer: Option<&Answer>, component: usize, index: usize) -> Outcome<&(Poly, u32)> {
    let (_, Values(values)) = component_at(answer, component)?;
    in_range(values.get(index))
}

/// Releases an answer.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_answer_free(answer: Option<Box<Answer>>) {
    release(answer);
}

/// The number of components.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_answer_component_count(answer: Option<&Answer>, count: Option<&mut usize>) -> Status {
    read(count, || Ok(required(answer)?.0.len()))
}

/// A component's tower. It can be the tower of the next problem.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_answer_tower(
    answer: Option<&Answer>,
    component: usize,
    tower: Option<&mut *mut TowerHandle>,
) -> Status {
    create(tower, None, || component_at(answer, component).map(|(tower, _)| tower.clone().into()))
}

/// The number of values on a component.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_answer_value_count(
    answer: Option<&Answer>,
    component: usize,
    count: Option<&mut usize>,
) -> Status {
    read(count, || component_at(answer, component).map(|(_, Values(values))| values.len()))
}

/// A value on a component, over that component's tower.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_answer_value(
    answer: Option<&Answer>,
    component: usize,
    index: usize,
    value: Option<&mut *mut PolyHandle>,
) -> Status {
    create(value, None, || value_at(answer, component, index).map(|(poly, _)| poly.clone().into()))
}

/// The multiplicity of a factor from cgcd_square_free, and 1 for any other value.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_answer_multiplicity(
    answer: Option<&Answer>,
    component: usize,
    index: usize,
    multiplicity: Option<&mut u32>,
) -> Status {
    read(multiplicity, || value_at(answer, component, index).map(|&(_, multiplicity)| multiplicity))
}

//! Answers: components, each with a list of polynomials.

use cgcd::frontend::Values;
use cgcd::{Component, Components};

use crate::boundary::{Outcome, create, in_range, read, release, required};
use crate::integers::{Int, Poly};
use crate::poly::PolyHandle;
use crate::status::Status;
use crate::tower::TowerHandle;

/// Disjoint components that make up a tower, each with values: the polynomials that the operation lists.
pub struct Answer(Components<Int, Values<Poly>>);

impl From<Components<Int, Values<Poly>>> for Answer {
    fn from(components: Components<Int, Values<Poly>>) -> Self {
        Self(components)
    }
}

fn component_at(answer: Option<&Answer>, component: usize) -> Outcome<&Component<Int, Values<Poly>>> {
    in_range(required(answer)?.0.get(component))
}

/// A value and its multiplicity.
fn value_at(answer: Option<&Answer>, component: usize, index: usize) -> Outcome<(&Poly, u32)> {
    let Values { polys, multiplicities } = &component_at(answer, component)?.value;
    let multiplicity = index.checked_sub(1).and_then(|factor| multiplicities.get(factor)).copied();
    Ok((in_range(polys.get(index))?, multiplicity.unwrap_or(1)))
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
    create(tower, None, || component_at(answer, component).map(|component| component.tower.clone().into()))
}

/// The number of values on a component.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_answer_value_count(
    answer: Option<&Answer>,
    component: usize,
    count: Option<&mut usize>,
) -> Status {
    read(count, || component_at(answer, component).map(|component| component.value.polys.len()))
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

/// The multiplicity of a factor from cgcd_square_free or cgcd_factor, and 1 for any other value.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_answer_multiplicity(
    answer: Option<&Answer>,
    component: usize,
    index: usize,
    multiplicity: Option<&mut u32>,
) -> Status {
    read(multiplicity, || value_at(answer, component, index).map(|(_, multiplicity)| multiplicity))
}

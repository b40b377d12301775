//! A polynomial that belongs to no context.

use std::fmt;
use std::sync::Arc;

use cgcd::ibig::{Algebraic, Int, Numbers, Poly, Tower};
use cgcd::{Atom, BigInt, Error};
use pyo3::prelude::*;

use crate::form::Form;
use crate::job::SMALL_BITS;

/// A tower is the zero over it.
#[pyclass(frozen, from_py_object, module = "cgcd._native")]
#[derive(Clone)]
pub struct Value {
    pub kind: Kind,
    pub is_small: bool,
}

#[derive(Clone)]
pub enum Kind {
    Plain(Poly),
    /// Tidy, and with a root in it or in its levels.
    Typed(Arc<Algebraic>),
}

#[pymethods]
impl Value {
    #[getter]
    pub fn is_typed(&self) -> bool {
        self.plain().is_none()
    }

    #[getter]
    fn is_zero(&self) -> bool {
        match &self.kind {
            Kind::Plain(poly) => poly.is_zero(),
            Kind::Typed(value) => value.terms().len() == 0,
        }
    }

    #[getter]
    pub fn vars(&self) -> Vec<String> {
        match &self.kind {
            Kind::Plain(poly) => poly.variables().to_vec(),
            Kind::Typed(value) => value.variables().map(String::from).collect(),
        }
    }

    /// The total degree, or that in one main variable; `None` for zero.
    fn degree(&self, var: Option<&str>) -> Option<u64> {
        match &self.kind {
            Kind::Plain(poly) => var.map_or_else(|| poly.degree(), |var| poly.degree_in(var).map(u64::from)),
            Kind::Typed(value) => {
                let counted: Vec<_> = value.variables().filter(|&name| var.is_none_or(|var| var == name)).collect();
                let part = |(atom, exponent): &(Atom<Int>, u32)| match atom {
                    Atom::Variable(name) if counted.contains(&name.as_str()) => u64::from(*exponent),
                    _ => 0,
                };
                value.terms().map(|term| term.factors.iter().map(part).sum()).max()
            }
        }
    }

    #[getter]
    pub fn levels(&self) -> Vec<Self> {
        match &self.kind {
            Kind::Plain(poly) => poly.tower().levels().map(Self::from).collect(),
            Kind::Typed(value) => value.levels().map(Self::typed).collect(),
        }
    }
}

impl Value {
    /// A tidy value, as a plain one if it can be.
    pub fn settled(numbers: &mut Numbers, value: Algebraic) -> Result<Self, Error> {
        if has_roots(&value) || value.levels().any(|level| has_roots(&level)) {
            return Ok(Self::typed(value));
        }
        numbers.poly(&value).map(Self::from)
    }

    fn typed(value: Algebraic) -> Self {
        let is_small =
            are_small(value.terms().flat_map(|term| [term.numerator, term.denominator]).map(|n| n.bit_len()));
        Self { kind: Kind::Typed(Arc::new(value)), is_small }
    }

    pub fn zero(tower: &Tower) -> Result<Poly, Error> {
        Poly::from_terms(tower, &[""; 0], None::<([u32; 0], [Int; 0])>, 1)
    }

    pub fn plain(&self) -> Option<&Poly> {
        if let Kind::Plain(poly) = &self.kind { Some(poly) } else { None }
    }

    /// The values in one context, over the levels of `tower`, and in the variables of all.
    pub fn gathered(numbers: &mut Numbers, values: &[&Self], tower: &Self) -> Result<Vec<Algebraic>, Error> {
        let mut form = Form::default();
        let levels: Vec<_> = tower.levels().iter().map(|level| (level.vars().concat(), form.push(level))).collect();
        let outputs: Vec<_> = values.iter().map(|value| form.push(value)).collect();
        form.evaluate(numbers, &outputs, &levels, &distinct(values.iter().flat_map(|value| value.vars())))
    }
}

impl From<Poly> for Value {
    fn from(poly: Poly) -> Self {
        let integers = poly.terms().flat_map(|(_, numerators)| numerators).chain([poly.denominator()]);
        Self { is_small: are_small(integers.map(Int::bit_len)), kind: Kind::Plain(poly) }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            Kind::Plain(poly) => poly.fmt(f),
            Kind::Typed(value) => value.fmt(f),
        }
    }
}

pub fn distinct(names: impl Iterator<Item = String>) -> Vec<String> {
    let mut seen = std::collections::BTreeSet::new();
    names.filter(|name| seen.insert(name.clone())).collect()
}

fn has_roots(value: &Algebraic) -> bool {
    value.terms().any(|term| term.factors.iter().any(|(atom, _)| !matches!(atom, Atom::Variable(_))))
}

pub fn are_small(mut sizes: impl Iterator<Item = u64>) -> bool {
    sizes.try_fold(SMALL_BITS, |room, bits| room.checked_sub(bits.max(64))).is_some()
}

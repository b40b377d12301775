//! A polynomial as Python holds it.

use std::hash::{DefaultHasher, Hash, Hasher};

use cgcd::BigInt;
use cgcd::frontend::{lowered, with_order};
use cgcd::ibig::{Int, Polynomial};
use pyo3::prelude::*;

use crate::job::SMALL_BITS;

/// A tower is the zero over it. The variables always count as listed, and there is never a modulus.
#[pyclass(frozen, from_py_object, module = "cgcd._native")]
#[derive(Clone)]
pub struct Value {
    pub inner: Polynomial,
    pub is_small: bool,
}

#[pymethods]
impl Value {
    #[getter]
    pub fn is_typed(&self) -> bool {
        self.inner.to_poly().is_none()
    }

    #[getter]
    fn is_zero(&self) -> bool {
        self.inner.is_zero()
    }

    #[getter]
    fn vars(&self) -> Vec<&str> {
        self.inner.variables()
    }

    /// The total degree, or that in one main variable; `None` for zero.
    fn degree(&self, var: Option<&str>) -> Option<u64> {
        var.map_or_else(|| self.inner.degree(), |var| self.inner.degree_in(var).map(u64::from))
    }

    #[getter]
    fn levels(&self) -> Vec<Self> {
        self.inner.ring().levels().into_iter().map(Self::from).collect()
    }
}

impl Value {
    /// What `==` compares: the levels above the highest that occurs do not count.
    pub fn compared(&self) -> Polynomial {
        lowered(&self.inner)
    }

    pub fn hashed(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.compared().hash(&mut hasher);
        hasher.finish()
    }
}

impl From<Polynomial> for Value {
    fn from(value: Polynomial) -> Self {
        let is_small = match value.to_poly() {
            Some(poly) => are_small(
                poly.terms().flat_map(|(_, numerators)| numerators).chain([poly.denominator()]).map(Int::bit_len),
            ),
            None => are_small(
                value.to_algebraic().terms().flat_map(|term| [term.numerator, term.denominator]).map(|n| n.bit_len()),
            ),
        };
        Self { inner: with_order(value.lifted(), true), is_small }
    }
}

pub fn are_small(mut sizes: impl Iterator<Item = u64>) -> bool {
    sizes.try_fold(SMALL_BITS, |room, bits| room.checked_sub(bits.max(64))).is_some()
}

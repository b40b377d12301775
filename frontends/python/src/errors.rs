//! The library's errors as the exceptions of `cgcd._errors`.

use cgcd::Error;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::job::LIMITS;

/// An exception of this class, with these attributes.
pub fn exception(
    py: Python<'_>,
    class: &str,
    cause: &str,
    attributes: impl FnOnce(&Bound<'_, PyDict>, &Bound<'_, PyModule>) -> PyResult<()>,
) -> PyErr {
    let made = py.import("cgcd._errors").and_then(|module| {
        let keywords = PyDict::new(py);
        attributes(&keywords, &module)?;
        module.getattr(class)?.call((cause,), Some(&keywords))
    });
    made.map_or_else(|error| error, PyErr::from_value)
}

pub fn raised(py: Python<'_>, error: &Error) -> PyErr {
    let (cause, place) = match error {
        Error::Text(error) => (error.cause().to_string(), Some(error.place())),
        _ => (error.to_string(), None),
    };
    exception(py, class(error.underlying()), &cause, |attributes, module| {
        if let Some(place) = place {
            attributes.set_item("place", module.getattr("Place")?.call1((place.part, place.line, place.column))?)?;
        }
        match error.underlying() {
            Error::LimitExceeded { limit, allowed, .. } => {
                attributes.set_item("limit", LIMITS.iter().find(|(known, _)| known == limit).map(|(_, name)| name))?;
                attributes.set_item("allowed", allowed)
            }
            Error::NotRadical { level, factor, .. } => {
                attributes.set_item("level", level)?;
                attributes.set_item("factor", factor)
            }
            _ => Ok(()),
        }
    })
}

fn class(error: &Error) -> &'static str {
    match error {
        Error::Text(_) => "ParseError",
        Error::DivisionByZero => "DivisionByZeroError",
        Error::NotRadical { .. } => "NotRadicalError",
        Error::LeadingCoefficientNotUnit { .. }
        | Error::NotTriangular { .. }
        | Error::TowerMismatch
        | Error::NotAComponent
        | Error::NotAPartition => "TowerError",
        Error::NotANumber { .. } | Error::NotAlgebraic | Error::NoSuchRoot => "NotAlgebraicError",
        Error::InvalidPrime { .. } | Error::BadPrime { .. } | Error::NoResidue => "ModulusError",
        Error::LimitExceeded { .. } | Error::PrimesExhausted => "LimitError",
        Error::NotUnivariate { .. } | Error::Unsupported { .. } | Error::NoComplexRoots => "UnsupportedError",
        Error::BrokenArithmetic | Error::Cancelled => "InternalError",
        _ => "InputError",
    }
}

//! Python's integers and ours, by their bytes.

use cgcd::BigInt;
use cgcd::ibig::Int;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};

#[derive(Clone)]
pub struct Integer(pub Int);

impl From<Int> for Integer {
    fn from(n: Int) -> Self {
        Self(n)
    }
}

impl FromPyObject<'_, '_> for Integer {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if let Ok(word) = object.extract::<i64>() {
            return Ok(Self(word.into()));
        }
        let py = object.py();
        let magnitude = object.cast::<PyInt>()?.abs()?;
        let words = magnitude.call_method0(intern!(py, "bit_length"))?.extract::<usize>()?.div_ceil(64);
        let bytes = magnitude.call_method1(intern!(py, "to_bytes"), (8 * words, intern!(py, "little")))?;
        let (chunks, _) = bytes.cast::<PyBytes>()?.as_bytes().as_chunks();
        let words: Vec<_> = chunks.iter().copied().map(u64::from_le_bytes).collect();
        Ok(Self(Int::from_words(object.lt(0)?, &words)))
    }
}

impl<'py> IntoPyObject<'py> for Integer {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        if let Some(word) = self.0.small_value() {
            return Ok(PyInt::new(py, word).into_any());
        }
        let mut words = Vec::new();
        self.0.append_words(&mut words);
        let bytes: Vec<_> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
        let arguments = (PyBytes::new(py, &bytes), intern!(py, "little"));
        let magnitude = py.get_type::<PyInt>().call_method1(intern!(py, "from_bytes"), arguments)?;
        if self.0.is_negative() { magnitude.neg() } else { Ok(magnitude) }
    }
}

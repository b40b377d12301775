//! `cgcd._native`, on which the Python package is built. `python/cgcd/_native.pyi` describes it.
//!
//! Values are immutable and every call stands alone, so there is no state to lock, to
//! outgrow, or to lose in a `fork`.
#![forbid(unsafe_code)]

mod errors;
mod form;
mod integers;
mod job;
mod operations;
mod value;

use cgcd::frontend::{Posed, Recipe, Values};
use cgcd::ibig::Numbers;
use cgcd::{Limits, ProblemText, frontend};
use pyo3::prelude::*;

use form::Form;
use job::Settings;
use operations::Part;
use value::Value;

/// Under a modulus the result may have it, and serves only for reading.
#[pyfunction]
fn read_tower(py: Python<'_>, text: String, settings: Settings) -> PyResult<Value> {
    settings.run(py, true, move |solver| {
        let zero = frontend::ring_to_read_in(solver, &text)?.zero();
        Ok(Value { inner: zero.clone(), ..zero.into() })
    })
}

#[pyfunction]
fn read_poly(py: Python<'_>, text: String, tower: Value, vars: Vec<String>, settings: Settings) -> PyResult<Value> {
    settings
        .run(py, tower.is_small, move |solver| tower.inner.ring().using(solver).poly_in(&vars, &text).map(Value::from))
}

#[pyfunction]
fn read_with_field(
    py: Python<'_>,
    text: String,
    tower: Value,
    vars: Vec<String>,
    settings: Settings,
) -> PyResult<Vec<Value>> {
    settings.run(py, tower.is_small, move |solver| {
        let vars: Vec<_> = vars.iter().map(String::as_str).collect();
        let values = frontend::read_with_field(solver, &tower.inner.ring(), &vars, &text)?;
        Ok(values.into_iter().map(Value::from).collect())
    })
}

#[pyfunction]
fn read_numbers(py: Python<'_>, text: String, levels: String, settings: Settings) -> PyResult<Vec<Value>> {
    settings.run(py, true, move |solver| {
        let posed = Posed::read(solver, &Recipe::factor(), ProblemText::parts(&levels, "", ["0"]).over(&text))?;
        Ok(posed.numbers.into_iter().map(Value::from).collect())
    })
}

#[pyfunction]
fn simplify(py: Python<'_>, text: String, tower: Value, vars: Vec<String>, settings: Settings) -> PyResult<Vec<Part>> {
    settings.run(py, tower.is_small, move |solver| {
        let vars: Vec<_> = vars.iter().map(String::as_str).collect();
        frontend::simplify(solver, &tower.inner.ring(), &vars, &text).map(operations::parts)
    })
}

#[pyfunction]
fn build(
    py: Python<'_>,
    nodes: Form,
    outputs: Vec<usize>,
    levels: Vec<(String, usize)>,
    vars: Vec<String>,
    settings: Settings,
) -> PyResult<Vec<Value>> {
    let is_modular = settings.modulus.is_some();
    settings.run(py, nodes.is_small(), move |solver| {
        let mut numbers = Numbers::new(solver.clone());
        let values = nodes.evaluate(&mut numbers, is_modular.then_some(solver), &outputs, &levels, &vars)?;
        Ok(frontend::release(numbers, values)?.into_iter().map(Value::from).collect())
    })
}

#[pyfunction]
fn solve(
    py: Python<'_>,
    operation: String,
    operands: Vec<Value>,
    are_listed: bool,
    settings: Settings,
) -> PyResult<Vec<Part>> {
    settings.run(py, are_small(&operands), move |solver| operations::solve(solver, &operation, &operands, are_listed))
}

#[pyfunction]
fn combine(py: Python<'_>, operator: String, a: Value, b: Value, settings: Settings) -> PyResult<Value> {
    settings.run(py, a.is_small && b.is_small, move |solver| operations::combine(solver, &operator, &a, &b))
}

#[pyfunction]
fn power(py: Python<'_>, base: Value, exponent: u32, settings: Settings) -> PyResult<Value> {
    settings.run(py, base.is_small, move |solver| base.inner.using(solver).pow(exponent.into()).map(Value::from))
}

#[pyfunction]
fn equal(py: Python<'_>, a: Value, b: Value, settings: Settings) -> PyResult<bool> {
    settings.run(py, a.is_small && b.is_small, move |solver| a.compared().using(solver).equals(&b.compared()))
}

#[pyfunction]
fn hashed(py: Python<'_>, value: Value, settings: Settings) -> PyResult<u64> {
    settings.run(py, value.is_small && !value.is_typed(), move |_| Ok(value.hashed()))
}

#[pyfunction]
fn read_word(text: &str) -> Option<u64> {
    frontend::read_word::<cgcd::ibig::Int>(text)
}

#[pyfunction]
fn write(py: Python<'_>, value: Value, notation: String, settings: Settings) -> PyResult<String> {
    // Nested roots may be far longer as text than they are in memory.
    settings.run(py, value.is_small && !value.is_typed(), move |_| {
        Ok(match notation.as_str() {
            "latex" => value.inner.latex(),
            "ring in latex" => value.inner.ring().latex(),
            _ => value.inner.to_string(),
        })
    })
}

#[pyfunction]
fn write_product(py: Python<'_>, unit: Value, factors: Vec<(Value, u32)>, settings: Settings) -> PyResult<String> {
    settings.run(py, false, move |_| {
        let multiplicities = factors.iter().map(|&(_, multiplicity)| multiplicity).collect();
        let polys = [&unit].into_iter().chain(factors.iter().map(|(factor, _)| factor));
        let polys = polys.map(|value| value.inner.clone()).collect();
        Ok(frontend::factors(Values { polys, multiplicities }).to_string())
    })
}

#[pyfunction]
fn nodes(py: Python<'_>, value: Value, settings: Settings) -> PyResult<Form> {
    settings.run(py, value.is_small, move |_| {
        let mut form = Form::default();
        form.push(&value);
        Ok(form)
    })
}

#[pyfunction]
fn readable_nodes(py: Python<'_>, value: Value, settings: Settings) -> PyResult<Form> {
    settings.run(py, value.is_small, move |_| Ok(Form::readable(&value)))
}

#[pyfunction]
fn decimal(py: Python<'_>, value: Value, digits: u32, settings: Settings) -> PyResult<String> {
    settings.run(py, value.is_small, move |solver| value.compared().using(solver).decimal(digits))
}

#[pyfunction]
fn is_real(py: Python<'_>, value: Value, settings: Settings) -> PyResult<bool> {
    settings.run(py, value.is_small, move |solver| value.inner.using(solver).is_real())
}

#[pyfunction]
fn enclose(
    py: Python<'_>,
    nodes: Form,
    outputs: Vec<usize>,
    bits: u32,
    settings: Settings,
) -> PyResult<Vec<(integers::Integer, integers::Integer)>> {
    settings.run(py, nodes.is_small(), move |solver| {
        let numbers = &mut Numbers::new(solver.clone());
        let values = nodes.evaluate(numbers, None, &outputs, &[], &[])?;
        let enclosures = values.iter().map(|value| numbers.enclose(value, bits));
        enclosures.map(|found| found.map(|found| (found.re.into(), found.im.into()))).collect()
    })
}

#[pyfunction]
fn default_limits() -> [u64; 7] {
    job::LIMITS.map(|(limit, _)| Limits::default().get(limit))
}

fn are_small(values: &[Value]) -> bool {
    values.iter().all(|value| value.is_small)
}

#[pymodule(gil_used = true)]
mod _native {
    #[pymodule_export]
    use super::{
        Value, build, combine, decimal, default_limits, enclose, equal, hashed, is_real, nodes, power, read_numbers,
        read_poly, read_tower, read_with_field, read_word, readable_nodes, simplify, solve, write, write_product,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}

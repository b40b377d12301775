//! The operations, by name.

use cgcd::frontend::{self, Parts, Recipe, with_order};
use cgcd::ibig::Int;
use cgcd::{Error, Solver};

use crate::value::Value;

/// A component's tower, the polynomials of the answer there if there is one, and any multiplicities.
pub type Part = (Value, Vec<Value>, Vec<u32>);

/// Without `are_listed`, nobody has given the order of the operands' variables.
pub fn solve(solver: &Solver, operation: &str, operands: &[Value], are_listed: bool) -> Result<Vec<Part>, Error> {
    let operands: Vec<_> = operands.iter().map(|value| with_order(value.inner.clone(), are_listed)).collect();
    let recipe = match operation {
        "gcd" => Recipe::gcd(),
        "lcm" => Recipe::lcm(),
        "cofactors" => Recipe::cofactors(),
        "bezout" => Recipe::bezout(),
        "divide" => Recipe::div_rem(),
        "divide_exact" => Recipe::divide_exact(),
        "cancel" => Recipe::cancel(),
        "resultant" => Recipe::resultant(),
        "discriminant" => Recipe::discriminant(),
        "inverse" => Recipe::inverse(),
        "squarefree" => Recipe::square_free(),
        "radical" => Recipe::radical(),
        "factor" => Recipe::factor(),
        "fields" => Recipe::fields(),
        "minpoly" => Recipe::minimal_polynomial(),
        "roots" => return frontend::roots(solver, operands.first().ok_or(Error::WrongLength)?).map(parts),
        _ => return Err(Error::WrongLength),
    };
    frontend::solve(solver, &recipe, &operands).map(parts)
}

pub fn parts(answer: Parts<Int>) -> Vec<Part> {
    let values = |polys: Vec<_>| polys.into_iter().map(Value::from).collect();
    answer
        .into_iter()
        .map(|part| (part.ring.zero().into(), values(part.value.polys), part.value.multiplicities))
        .collect()
}

/// `+`, `-`, `*` and `/`; or `a` projected `onto` the tower of `b`.
pub fn combine(solver: &Solver, operator: &str, a: &Value, b: &Value) -> Result<Value, Error> {
    let (a, b) = (a.inner.using(solver), &b.inner);
    let result = match operator {
        "+" => a.plus(b),
        "-" => a.minus(b),
        "*" => a.times(b),
        "/" => a.over(b),
        _ => a.project(&b.ring()),
    };
    result.map(Value::from)
}

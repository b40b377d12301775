//! The operations, by name.

use cgcd::frontend::{self, Parts, Task, with_order};
use cgcd::ibig::Int;
use cgcd::{Error, Solver};

use crate::value::Value;

/// A component's tower, the polynomials of the answer there if there is one, and any multiplicities.
pub type Part = (Value, Vec<Value>, Vec<u32>);

/// Without `are_listed`, nobody has given the order of the operands' variables.
pub fn solve(solver: &Solver, operation: &str, operands: &[Value], are_listed: bool) -> Result<Vec<Part>, Error> {
    let task = match operation {
        "gcd" => Task::gcd(),
        "lcm" => Task::lcm(),
        "cofactors" => Task::cofactors(),
        "bezout" => Task::bezout(),
        "divide" => Task::div_rem(),
        "divide_exact" => Task::divide_exact(),
        "cancel" => Task::cancel(),
        "resultant" => Task::resultant(),
        "discriminant" => Task::discriminant(),
        "inverse" => Task::inverse(),
        "squarefree" => Task::square_free(),
        "radical" => Task::radical(),
        _ => return Err(Error::WrongLength),
    };
    let operands: Vec<_> = operands.iter().map(|value| with_order(value.inner.clone(), are_listed)).collect();
    frontend::solve(solver, &task, &operands).map(parts)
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

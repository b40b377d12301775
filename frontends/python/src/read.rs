//! Text as values: plainly if it can be, and otherwise with typed numbers.

use cgcd::ibig::Numbers;
use cgcd::{Error, ProblemText, Solver};

use crate::operations::{Part, cancelled};
use crate::value::Value;

pub fn tower(solver: &Solver, text: &str) -> Result<Value, Error> {
    match solver.parse_tower(text) {
        Ok(tower) => Value::zero(&tower).map(Value::from),
        Err(error) if may_be_typed(&error) => {
            let numbers = &mut Numbers::new(solver.clone());
            let tower = numbers.read_tower(&ProblemText::parts(text, "", []))?;
            let zero = numbers.value_of(&Value::zero(&tower)?)?;
            Value::settled(numbers, zero)
        }
        Err(error) => Err(error),
    }
}

pub fn polynomial(solver: &Solver, text: &str, tower: &Value, vars: &[String]) -> Result<Value, Error> {
    if let Some(zero) = tower.plain() {
        match solver.parse_poly(zero.tower(), vars, text) {
            Err(error) if may_be_typed(&error) => {}
            plain => return plain.map(Value::from),
        }
    }
    let numbers = &mut Numbers::new(solver.clone());
    let value = numbers.read(&ProblemText::parts(&levels(tower), &vars.join(","), [text]))?.swap_remove(0);
    Value::settled(numbers, value)
}

pub fn simplified(solver: &Solver, text: &str, tower: &Value, vars: &[String]) -> Result<Vec<Part>, Error> {
    let numbers = &mut Numbers::new(solver.clone());
    let quotient = numbers.read_quotients(&ProblemText::parts(&levels(tower), &vars.join(","), [text]))?.swap_remove(0);
    cancelled(numbers, &quotient.numerator, &quotient.denominator)
}

fn levels(tower: &Value) -> String {
    tower.levels().iter().map(Value::to_string).collect::<Vec<_>>().join(", ")
}

fn may_be_typed(error: &Error) -> bool {
    matches!(error.underlying(), Error::Text(_))
}

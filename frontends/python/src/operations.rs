//! The operations, by name. Plain values go straight to the solver, and others through a [`Numbers`].

use cgcd::ibig::{Algebraic, Int, Numbers, Poly, Tower};
use cgcd::{Components, Error, Solver};

use crate::form::Form;
use crate::value::{Value, distinct};

/// A component's tower, the polynomials of the answer there if there is one, and any multiplicities.
pub type Part = (Value, Vec<Value>, Vec<u32>);
type Row = (Tower, Vec<Poly>, Vec<u32>);

/// The operands are over equal towers, and typed only if there is no modulus.
pub fn solve(solver: &Solver, operation: &str, operands: &[Value], modulus: Option<u64>) -> Result<Vec<Part>, Error> {
    let plain: Option<Vec<_>> = operands.iter().map(|value| value.plain().cloned()).collect();
    if let Some(polys) = plain.filter(|_| operation != "cancel") {
        let solver = modulus.map_or_else(|| solver.clone(), |p| solver.clone().modulus(p));
        return rows(&solver, operation, &polys)?.into_iter().map(|row| part(row, |poly| Ok(poly.into()))).collect();
    }
    let numbers = &mut Numbers::new(solver.clone());
    let values = Value::gathered(numbers, &operands.iter().collect::<Vec<_>>(), &operands[0])?;
    let polys = match operation {
        "cancel" => return cancelled(numbers, &values[0], &values[1]),
        "radical" => vec![numbers.poly(&values[0])?],
        _ => numbers.polys(&values)?,
    };
    let mut parts = Vec::new();
    for row in rows(solver, operation, &polys)? {
        if numbers.holds(&row.0)? {
            parts.push(part(row, |poly| numbers.value_of(&poly).and_then(|value| Value::settled(numbers, value)))?);
        }
    }
    Ok(parts)
}

fn part((tower, polys, counts): Row, mut value: impl FnMut(Poly) -> Result<Value, Error>) -> Result<Part, Error> {
    Ok((value(Value::zero(&tower)?)?, polys.into_iter().map(value).collect::<Result<_, _>>()?, counts))
}

fn rows(solver: &Solver, operation: &str, polys: &[Poly]) -> Result<Vec<Row>, Error> {
    fn listed<V, L>(components: Components<Int, V>, list: impl Fn(V) -> L) -> Vec<Row>
    where
        L: IntoIterator<Item = Poly>,
    {
        components.into_iter().map(|part| (part.tower, list(part.value).into_iter().collect(), Vec::new())).collect()
    }
    let a = &polys[0];
    Ok(match (operation, &polys[1..]) {
        ("gcd", [b]) => listed(solver.gcd(a, b)?, Some),
        ("gcd", _) => listed(solver.gcd_all(polys)?, Some),
        ("lcm", [b]) => listed(solver.lcm(a, b)?, Some),
        ("lcm", _) => listed(solver.lcm_all(polys)?, Some),
        ("cofactors", [b]) => listed(solver.cofactors(a, b)?, |value| [value.gcd].into_iter().chain(value.cofactors)),
        ("cofactors", _) => listed(solver.cofactors_all(polys)?, |(gcd, cofactors)| [gcd].into_iter().chain(cofactors)),
        ("bezout", [b]) => {
            listed(solver.bezout(a, b)?, |value| [value.gcd, value.s, value.t].into_iter().chain(value.cofactors))
        }
        ("divide", [b]) => {
            listed(solver.div_rem(a, b)?, |value| value.into_iter().flat_map(|value| [value.quotient, value.remainder]))
        }
        ("divide_exact", [b]) => listed(solver.divide_exact(a, b)?, |quotient| quotient),
        ("resultant", [b]) => match a.variables().first() {
            Some(variable) => listed(solver.resultant_in(a, b, variable)?, Some),
            None => listed(solver.resultant(a, b)?, Some),
        },
        ("discriminant", []) => listed(solver.discriminant(a)?, Some),
        ("inverse", []) => listed(solver.inverse(a)?, |inverse| inverse),
        ("radical", []) => solver.radical(a.tower())?.into_iter().map(|tower| (tower, vec![], vec![])).collect(),
        ("squarefree", []) => {
            let rows = solver.square_free(a)?.into_iter().map(|part| {
                let (factors, multiplicities): (Vec<_>, _) = part.value.factors.into_iter().unzip();
                (part.tower, [part.value.unit].into_iter().chain(factors).collect(), multiplicities)
            });
            rows.collect()
        }
        _ => return Err(Error::WrongLength),
    })
}

pub fn cancelled(numbers: &mut Numbers, numerator: &Algebraic, denominator: &Algebraic) -> Result<Vec<Part>, Error> {
    let mut parts = Vec::new();
    for part in numbers.cancel(numerator, denominator)? {
        let levels: Vec<_> = part.levels.iter().flat_map(|level| level.variables().zip([level])).collect();
        let zero = numbers.over([&numbers.integer(0)], &levels, &[])?.swap_remove(0);
        let tower = Value::settled(numbers, zero)?;
        let values = part.value.into_iter().flat_map(|value| [value.numerator, value.denominator]);
        parts.push((tower, values.map(|value| Value::settled(numbers, value)).collect::<Result<_, _>>()?, Vec::new()));
    }
    Ok(parts)
}

/// `+`, `-`, `*` and `/` over equal towers, the divisor a unit; or `a` projected `onto` the tower of `b`.
pub fn combine(solver: &Solver, operator: &str, a: &Value, b: &Value) -> Result<Value, Error> {
    match (operator, a.plain().zip(b.plain())) {
        ("+", Some((a, b))) => return (a + b).map(Value::from),
        ("-", Some((a, b))) => return (a - b).map(Value::from),
        ("*", Some((a, b))) => return solver.mul(a, b).map(Value::from),
        ("onto", Some((a, b))) => return solver.project(a, b.tower()).map(Value::from),
        ("onto", None) => return projected(solver, a, b),
        _ => {}
    }
    let numbers = &mut Numbers::new(solver.clone());
    let operation = match operator {
        "+" => Numbers::add,
        "-" => Numbers::sub,
        "*" => Numbers::mul,
        _ => Numbers::div,
    };
    let values = Value::gathered(numbers, &[a, b], a)?;
    let result = operation(numbers, &values[0], &values[1])?;
    tidied(numbers, &result)
}

fn projected(solver: &Solver, value: &Value, tower: &Value) -> Result<Value, Error> {
    let (numbers, ours, theirs) = (&mut Numbers::new(solver.clone()), value.levels(), tower.levels());
    if ours.len() > theirs.len() || ours.iter().zip(&theirs).any(|(ours, theirs)| ours.vars() != theirs.vars()) {
        return Err(Error::NotAComponent);
    }
    let mut form = Form::default();
    let levels: Vec<_> = theirs.iter().map(|level| (level.vars().concat(), form.push(level))).collect();
    let outputs: Vec<_> = [value].into_iter().chain(&ours).map(|value| form.push(value)).collect();
    let mut values = form.evaluate(numbers, &outputs, &levels, &value.vars())?;
    if values[1..].iter().any(|level| level.terms().len() > 0) {
        return Err(Error::NotAComponent);
    }
    Value::settled(numbers, values.swap_remove(0))
}

pub fn power(solver: &Solver, base: &Value, exponent: u32) -> Result<Value, Error> {
    if let Some(base) = base.plain() {
        return solver.pow(base, exponent).map(Value::from);
    }
    let numbers = &mut Numbers::new(solver.clone());
    let base = Value::gathered(numbers, &[base], base)?.swap_remove(0);
    let power = numbers.pow(&base, exponent.into())?;
    tidied(numbers, &power)
}

/// As polynomials in their variables and generators alike.
pub fn equal(solver: &Solver, a: &Value, b: &Value) -> Result<bool, Error> {
    if let Some((a, b)) = a.plain().zip(b.plain()).filter(|(a, b)| a.tower() == b.tower()) {
        return Ok(a == b);
    }
    let (numbers, mut form) = (&mut Numbers::new(solver.clone()), Form::default());
    let outputs = [a, b].map(|value| form.push(value));
    let holders = [a.levels(), b.levels(), vec![a.clone(), b.clone()]].concat();
    let values = form.evaluate(numbers, &outputs, &[], &distinct(holders.iter().flat_map(Value::vars)))?;
    let difference = numbers.sub(&values[0], &values[1])?;
    numbers.is_zero(&difference)
}

fn tidied(numbers: &mut Numbers, value: &Algebraic) -> Result<Value, Error> {
    let value = numbers.tidy(value)?;
    Value::settled(numbers, value)
}

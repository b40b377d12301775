//! The answer of `simplify`, which needs no tower of its roots unless it is for PARI.

use std::fmt::Write;

use cgcd::{Error, Quotient, Simplified, Solver};

use crate::gp::Script;
use crate::integers::{Int, Numbers, Tower};
use crate::operation::Answer;
use crate::problem::Origin;
use crate::report::{Field, Format, Json, Row, Text};

pub fn written(
    parts: Vec<Simplified<Int>>,
    input: &Quotient<Int>,
    mut numbers: Numbers,
    solver: &Solver,
    format: Format,
) -> Result<String, Error> {
    match format {
        Format::Text => Ok(parts.into_iter().fold(String::new(), |mut text, part| {
            // Writing to a `String` cannot fail.
            let _ = match part.value {
                Some(value) if part.levels.is_empty() => writeln!(text, "{value}"),
                _ => write!(text, "{}", Text(&[row(part)])),
            };
            text
        })),
        Format::Json => Ok(Json(&parts.into_iter().map(row).collect::<Vec<_>>()).to_string()),
        Format::Gp => {
            let answers =
                parts.into_iter().map(|part| over_tower(part, &mut numbers, solver)).collect::<Result<_, _>>()?;
            let variables: Vec<_> = input.numerator.variables().map(String::from).collect();
            Ok(Script::new(&variables, answers, &mut Origin::Typed(Box::new(numbers)))?.to_string())
        }
    }
}

fn fields<P>(value: Option<[P; 2]>) -> Vec<(&'static str, Field<P>)> {
    let (numerator, denominator) = value.map(|[numerator, denominator]| (numerator, denominator)).unzip();
    vec![("numerator", numerator.into()), ("denominator", denominator.into())]
}

fn row(Simplified { levels, value, .. }: Simplified<Int>) -> Row<String> {
    Row { levels, fields: fields(value.map(|value| [value.numerator, value.denominator])) }.written()
}

fn over_tower(part: Simplified<Int>, numbers: &mut Numbers, solver: &Solver) -> Result<Answer, Error> {
    let Some(value) = part.value else {
        let top = numbers.polys(part.levels.last())?.pop();
        return Ok(Answer {
            tower: top.map_or(Ok(Tower::rationals()), |top| solver.extend(&top))?,
            fields: fields(None),
        });
    };
    let polys = numbers.polys([&value.numerator, &value.denominator])?;
    Ok(Answer { tower: polys[0].tower().clone(), fields: fields(polys.try_into().ok()) })
}

//! A problem that has been read: over the user's tower alone, or with typed numbers.

use cgcd::{Error, Solver, TextFault};

use crate::failure::Failure;
use crate::input::Input;
use crate::integers::{Numbers, Plain, Poly, Tower};
use crate::operation::{Answer, Operation};
use crate::report::Row;

pub struct Problem {
    pub operands: Vec<Poly>,
    pub origin: Origin,
}

pub enum Origin {
    Plain(Option<Plain>),
    /// The operands' tower has levels for the roots, below the user's own.
    Typed(Box<Numbers>),
}

impl Problem {
    pub fn read(
        input: &Input<'_>,
        solver: &Solver,
        operation: Operation,
        modulus: Option<u64>,
    ) -> Result<Self, Failure> {
        let (mut text, arity) = (input.text(), &operation.arity());
        if operation.has_first_variable() {
            text = text.ordered();
        }
        if let Some(modulus) = modulus {
            text = text.modulo(modulus);
        }
        let refusal = match solver.read(&text) {
            Ok(plain) => {
                let operands = input.operands(plain.polys().to_vec(), arity)?;
                return Ok(Self { operands, origin: Origin::Plain(Some(plain)) });
            }
            Err(error) => plain_fault(error).map_err(|error| input.failure(&error))?,
        };
        let mut numbers = Numbers::new(solver.clone());
        let values = input.operands(numbers.read(&text).map_err(|error| input.failure(&error))?, arity)?;
        let operands = numbers.polys(&values).map_err(|error| input.failure(&error))?;
        // Without a root in sight, a second undeclared name is more likely a typo.
        let has_roots = operands[0].tower().variables().len() > values[0].levels().len();
        match &refusal {
            Error::Text(error) if matches!(error.cause(), TextFault::SeveralVariables(_)) && !has_roots => {
                Err(input.failure(&refusal))
            }
            _ => Ok(Self { operands, origin: Origin::Typed(Box::new(numbers)) }),
        }
    }
}

/// The tower alone, which may have repeated factors.
pub fn read_tower(input: &Input<'_>, solver: &Solver) -> Result<(Tower, Origin), Error> {
    let plain = match input {
        Input::File { bytes, .. } => solver.parse_problem_tower(bytes),
        Input::Inline { tower, .. } => solver.parse_tower(tower),
    };
    plain.map(|tower| (tower, Origin::Plain(None))).or_else(|error| {
        plain_fault(error)?;
        let mut numbers = Numbers::new(solver.clone());
        Ok((numbers.read_tower(&input.text())?, Origin::Typed(Box::new(numbers))))
    })
}

/// `Ok` for a refusal that reading typed numbers may mend.
fn plain_fault(error: Error) -> Result<Error, Error> {
    if matches!(error.underlying(), Error::Text(_)) { Ok(error) } else { Err(error) }
}

impl Origin {
    pub fn locate(&self, error: Error) -> Error {
        if let Self::Plain(Some(plain)) = self { plain.locate(error) } else { error }
    }

    /// The components on which the typed numbers have their values, as text.
    pub fn written(&mut self, answers: Vec<Answer>) -> Result<Vec<Row<String>>, Error> {
        let mut rows = Vec::new();
        for answer in answers {
            let Self::Typed(numbers) = self else {
                rows.push(answer.into_row().written());
                continue;
            };
            if numbers.holds(&answer.tower)? {
                let levels = numbers.levels_of(&answer.tower)?;
                let typed =
                    Row { levels: Vec::new(), fields: answer.fields }.try_map(|poly| numbers.value_of(&poly))?;
                rows.push(Row { levels, ..typed }.written());
            }
        }
        Ok(rows)
    }
}

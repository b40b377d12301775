//! The operations on polynomials, and the fields of their answers.

use cgcd::{Components, Error, Solver};

use crate::input::Arity;
use crate::integers::{Int, Poly, Tower};
use crate::report::{Field, Row};

/// An answer on one component, as an operation gives it.
pub struct Answer {
    pub tower: Tower,
    pub fields: Vec<(&'static str, Field<Poly>)>,
}

impl Answer {
    pub fn into_row(self) -> Row<Poly> {
        Row { levels: self.tower.levels().collect(), fields: self.fields }
    }
}

#[derive(Clone, Copy)]
pub enum Operation {
    Gcd,
    Cofactors,
    Bezout { cofactors: bool },
    Lcm,
    Divide { exact: bool },
    Resultant,
    Discriminant,
    Inverse,
    SquareFree,
}

impl Operation {
    pub fn arity(self) -> Arity {
        match self {
            Self::Inverse | Self::Discriminant | Self::SquareFree => 1..=1,
            Self::Gcd | Self::Cofactors | Self::Lcm => 2..=usize::MAX,
            _ => 2..=2,
        }
    }

    /// Whether it makes more than a constant factor of difference which main variable comes first.
    pub fn has_first_variable(self) -> bool {
        matches!(self, Self::Resultant | Self::Discriminant)
    }

    /// `operands` has as many polynomials as the [`arity`](Self::arity) allows.
    pub fn apply(self, solver: &Solver, operands: &[Poly]) -> Result<Vec<Answer>, Error> {
        let (a, b) = (&operands[0], &operands[operands.len() - 1]);
        let are_many = operands.len() > 2;
        let single = |key| move |value| vec![(key, Field::Poly(value))];
        let optional = |key| move |value: Option<Poly>| vec![(key, value.into())];
        Ok(match self {
            Self::Gcd if are_many => rows(solver.gcd_all(operands)?, single("gcd")),
            Self::Lcm if are_many => rows(solver.lcm_all(operands)?, single("lcm")),
            Self::Cofactors if are_many => rows(solver.cofactors_all(operands)?, |(gcd, cofactors)| {
                vec![("gcd", Field::Poly(gcd)), ("cofactors", Field::List(cofactors))]
            }),
            Self::Gcd => rows(solver.gcd(a, b)?, single("gcd")),
            Self::Cofactors => rows(solver.cofactors(a, b)?, |value| {
                vec![("gcd", Field::Poly(value.gcd)), ("cofactors", Field::List(value.cofactors.into()))]
            }),
            Self::Bezout { cofactors } => rows(solver.bezout(a, b)?, |value| {
                let mut fields = vec![("gcd", Field::Poly(value.gcd))];
                fields.extend(cofactors.then(|| ("cofactors", Field::List(value.cofactors.into()))));
                fields.push(("bezout", Field::List(vec![value.s, value.t])));
                fields
            }),
            Self::Lcm => rows(solver.lcm(a, b)?, single("lcm")),
            Self::Divide { exact } if exact || a.variables().len() > 1 => {
                rows(solver.divide_exact(a, b)?, optional("quotient"))
            }
            Self::Divide { .. } => rows(solver.div_rem(a, b)?, |value| {
                let (quotient, remainder) = value.map(|value| (value.quotient, value.remainder)).unzip();
                vec![("quotient", quotient.into()), ("remainder", remainder.into())]
            }),
            Self::Resultant => match a.variables().first() {
                Some(first) => rows(solver.resultant_in(a, b, first)?, single("resultant")),
                None => rows(solver.resultant(a, b)?, single("resultant")),
            },
            Self::Discriminant => rows(solver.discriminant(a)?, single("discriminant")),
            Self::Inverse => rows(solver.inverse(a)?, optional("inverse")),
            Self::SquareFree => rows(solver.square_free(a)?, |value| {
                vec![("unit", Field::Poly(value.unit)), ("factors", Field::Factors(value.factors))]
            }),
        })
    }
}

fn rows<V>(components: Components<Int, V>, fields: impl Fn(V) -> Vec<(&'static str, Field<Poly>)>) -> Vec<Answer> {
    components.into_iter().map(|component| Answer { tower: component.tower, fields: fields(component.value) }).collect()
}

//! Answers as text or JSON.
//!
//! Polynomials hold letters, digits and operators only, so no JSON string needs an escape.

use std::convert::Infallible;
use std::fmt::{self, Display, Formatter};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Text,
    Json,
    Gp,
}

impl Format {
    pub fn named(name: &str) -> Option<Self> {
        [("text", Self::Text), ("json", Self::Json), ("gp", Self::Gp)]
            .into_iter()
            .find_map(|(ours, format)| (ours == name).then_some(format))
    }
}

/// The answer on one component.
pub struct Row<P> {
    pub levels: Vec<P>,
    pub fields: Vec<(&'static str, Field<P>)>,
}

pub enum Field<P> {
    Absent,
    Poly(P),
    List(Vec<P>),
    Factors(Vec<(P, u32)>),
}

impl<P> From<Option<P>> for Field<P> {
    fn from(value: Option<P>) -> Self {
        value.map_or(Self::Absent, Self::Poly)
    }
}

impl<P> Row<P> {
    pub fn try_map<Q, E>(self, mut convert: impl FnMut(P) -> Result<Q, E>) -> Result<Row<Q>, E> {
        let levels = self.levels.into_iter().map(&mut convert).collect::<Result<_, _>>()?;
        let mut fields = Vec::new();
        for (key, field) in self.fields {
            let converted = match field {
                Field::Absent => Field::Absent,
                Field::Poly(poly) => Field::Poly(convert(poly)?),
                Field::List(polys) => Field::List(polys.into_iter().map(&mut convert).collect::<Result<_, _>>()?),
                Field::Factors(factors) => Field::Factors(
                    factors
                        .into_iter()
                        .map(|(factor, count)| Ok((convert(factor)?, count)))
                        .collect::<Result<_, _>>()?,
                ),
            };
            fields.push((key, converted));
        }
        Ok(Row { levels, fields })
    }

    pub fn map<Q>(self, mut convert: impl FnMut(P) -> Q) -> Row<Q> {
        let Ok(row) = self.try_map(|poly| Ok::<_, Infallible>(convert(poly)));
        row
    }

    pub fn written(self) -> Row<String>
    where
        P: Display,
    {
        self.map(|poly| poly.to_string())
    }
}

pub struct Text<'a>(pub &'a [Row<String>]);
pub struct Json<'a>(pub &'a [Row<String>]);

impl Display for Text<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|row| text_row(f, row))
    }
}

impl Display for Json<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("{\"components\": ")?;
        list(f, self.0, json_row)?;
        f.write_str("}\n")
    }
}

pub fn list<T>(
    f: &mut Formatter<'_>,
    items: impl IntoIterator<Item = T>,
    write: impl Fn(&mut Formatter<'_>, T) -> fmt::Result,
) -> fmt::Result {
    f.write_str("[")?;
    for (index, item) in items.into_iter().enumerate() {
        f.write_str(if index == 0 { "" } else { ", " })?;
        write(f, item)?;
    }
    f.write_str("]")
}

fn text_row(f: &mut Formatter<'_>, Row { levels, fields }: &Row<String>) -> fmt::Result {
    let mut separator = "";
    if !levels.is_empty() || fields.is_empty() {
        f.write_str("tower: ")?;
        list(f, levels, |f, level| f.write_str(level))?;
        separator = "; ";
    }
    for (key, field) in fields {
        write!(f, "{}{key}: ", std::mem::replace(&mut separator, "; "))?;
        match field {
            Field::Absent => f.write_str("none"),
            Field::Poly(poly) => f.write_str(poly),
            Field::List(polys) => list(f, polys, |f, poly| f.write_str(poly)),
            Field::Factors(factors) => {
                list(f, factors, |f, (factor, multiplicity)| write!(f, "({factor})^{multiplicity}"))
            }
        }?;
    }
    f.write_str("\n")
}

fn json_row(f: &mut Formatter<'_>, Row { levels, fields }: &Row<String>) -> fmt::Result {
    f.write_str("{\"tower\": ")?;
    list(f, levels, |f, level| write!(f, "\"{level}\""))?;
    for (key, field) in fields {
        write!(f, ", \"{key}\": ")?;
        match field {
            Field::Absent => f.write_str("null"),
            Field::Poly(poly) => write!(f, "\"{poly}\""),
            Field::List(polys) => list(f, polys, |f, poly| write!(f, "\"{poly}\"")),
            Field::Factors(factors) => list(f, factors, |f, (factor, multiplicity)| {
                write!(f, "{{\"factor\": \"{factor}\", \"multiplicity\": {multiplicity}}}")
            }),
        }?;
    }
    f.write_str("}")
}

//! Answers as text or JSON.
//!
//! Polynomials hold letters, digits and operators only, so no JSON string needs an escape.

use std::fmt::{self, Display, Formatter};

use crate::integers::{Poly, Tower};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Text,
    Json,
}

impl Format {
    pub fn named(name: &str) -> Option<Self> {
        [("text", Self::Text), ("json", Self::Json)]
            .into_iter()
            .find_map(|(ours, format)| (ours == name).then_some(format))
    }
}

/// The answer on one component.
pub struct Row {
    pub tower: Tower,
    pub fields: Vec<(&'static str, Field)>,
}

pub enum Field {
    Absent,
    Poly(Poly),
    List(Vec<Poly>),
    Factors(Vec<(Poly, u32)>),
}

impl From<Option<Poly>> for Field {
    fn from(value: Option<Poly>) -> Self {
        value.map_or(Self::Absent, Self::Poly)
    }
}

pub struct Report {
    pub rows: Vec<Row>,
    pub format: Format,
}

impl Display for Report {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.format == Format::Text {
            return self.rows.iter().try_for_each(|row| text_row(f, row));
        }
        f.write_str("{\"components\": ")?;
        list(f, &self.rows, json_row)?;
        f.write_str("}\n")
    }
}

fn list<T>(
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

fn text_row(f: &mut Formatter<'_>, Row { tower, fields }: &Row) -> fmt::Result {
    let mut separator = "";
    if !tower.variables().is_empty() || fields.is_empty() {
        write!(f, "tower: [{tower}]")?;
        separator = "; ";
    }
    for (key, field) in fields {
        write!(f, "{}{key}: ", std::mem::replace(&mut separator, "; "))?;
        match field {
            Field::Absent => f.write_str("none"),
            Field::Poly(poly) => write!(f, "{poly}"),
            Field::List(polys) => list(f, polys, |f, poly| write!(f, "{poly}")),
            Field::Factors(factors) => {
                list(f, factors, |f, (factor, multiplicity)| write!(f, "({factor})^{multiplicity}"))
            }
        }?;
    }
    f.write_str("\n")
}

fn json_row(f: &mut Formatter<'_>, Row { tower, fields }: &Row) -> fmt::Result {
    f.write_str("{\"tower\": ")?;
    list(f, tower.levels(), |f, level| write!(f, "\"{level}\""))?;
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

//! Answers as a script for PARI/GP, whose value is a vector with a `Map` for each component.
//!
//! PARI ranks variables by when it first met them, keeps many names for its functions, and cannot
//! parse a long sum. So the script declares its variables, renames some, and brackets long sums.

use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

use cgcd::Error;

use crate::operation::Answer;
use crate::problem::Origin;
use crate::report::{Field, Row, list};

/// The most terms, or brackets of terms, in one sum.
const LONGEST_SUM: usize = 200;

pub struct Script {
    /// Highest first: our name, PARI's, and the typed number that it stands for.
    variables: Vec<(String, String, Option<String>)>,
    rows: Vec<Row<String>>,
}

impl Script {
    /// PARI has no exact roots, so typed numbers stay the levels of a tower.
    pub fn new(main: &[String], mut answers: Vec<Answer>, origin: &mut Origin) -> Result<Self, Error> {
        let mut roots = BTreeMap::new();
        if let Origin::Typed(numbers) = origin {
            for answer in std::mem::take(&mut answers) {
                if numbers.holds(&answer.tower)? {
                    let names = answer.tower.variables();
                    for name in &names[..names.len() - numbers.levels_of(&answer.tower)?.len()] {
                        roots.insert(name.clone(), numbers.value_of(&answer.tower.poly(name)?)?.to_string());
                    }
                    answers.push(answer);
                }
            }
        }
        // The components of a simplified quotient need not have the same roots.
        let mut levels: Vec<&String> = Vec::new();
        for names in answers.iter().map(|answer| answer.tower.variables()) {
            for (place, name) in names.iter().enumerate() {
                let above = levels.iter().rposition(|known| names[..place].contains(known)).map_or(0, |last| last + 1);
                if !levels.contains(&name) {
                    levels.insert(above, name);
                }
            }
        }
        let mut variables: Vec<(String, String, _)> = Vec::new();
        for name in main.iter().chain(levels.into_iter().rev()) {
            let mut theirs = safe_name(name);
            while variables.iter().any(|(_, taken, _)| *taken == theirs) {
                theirs.push('_');
            }
            variables.push((name.clone(), theirs, roots.remove(name)));
        }
        let names = variables.iter().map(|(ours, theirs, _)| (ours.as_str(), theirs.as_str())).collect();
        let rows = answers
            .into_iter()
            .map(|answer| answer.into_row().map(|poly| rewritten(&poly.to_string(), &names)))
            .collect();
        Ok(Self { variables, rows })
    }
}

/// No function of PARI's is a letter and digits, but for `I` and `O`; and none ends in `_`.
fn safe_name(name: &str) -> String {
    let is_plain =
        name.starts_with(|c: char| c.is_ascii_alphabetic()) && name.chars().skip(1).all(|c| c.is_ascii_digit());
    if is_plain && !matches!(name, "I" | "O") {
        return name.into();
    }
    let kept: String = name.chars().filter(|&c| c.is_ascii_alphanumeric() || c == '_').collect();
    let kept = kept.trim_start_matches('_');
    format!("{}{kept}_", if kept.starts_with(|c: char| c.is_ascii_alphabetic()) { "" } else { "v" })
}

/// A polynomial as the library prints it, whose brackets are one deep, with PARI's names.
fn rewritten(poly: &str, names: &BTreeMap<&str, &str>) -> String {
    let mut sums = vec![vec![String::new()]];
    for token in poly.split_inclusive([' ', '(', ')', '*', '^', '/', '-']) {
        let word = token.trim_end_matches([' ', '(', ')', '*', '^', '/', '-']);
        let (name, mark) = (names.get(word).unwrap_or(&word), &token[word.len()..]);
        let append = |sums: &mut Vec<Vec<String>>, text: &str| {
            sums.last_mut().and_then(|terms| terms.last_mut()).into_iter().for_each(|term| term.push_str(text));
        };
        append(&mut sums, name);
        match mark {
            "(" => sums.push(vec![String::new()]),
            ")" => {
                let inner = bracketed(sums.pop().unwrap_or_default());
                append(&mut sums, &format!("({inner})"));
            }
            " " if !matches!(word, "+" | "") => sums.last_mut().into_iter().for_each(|terms| terms.push(" ".into())),
            _ => append(&mut sums, mark),
        }
    }
    bracketed(sums.pop().unwrap_or_default())
}

/// The sum of terms that each carry their sign, but perhaps the first.
fn bracketed(mut terms: Vec<String>) -> String {
    while terms.len() > LONGEST_SUM {
        terms = terms.chunks(LONGEST_SUM).map(|chunk| format!(" + ({})", chunk.concat())).collect();
    }
    terms.concat()
}

impl Display for Script {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut above = None;
        for (ours, name, root) in &self.variables {
            match above.replace(name) {
                None => write!(f, "{name} = '{name};"),
                Some(above) => {
                    write!(f, "{name} = if(variable({above} + '{name}) == {above}, '{name}, varlower(\"{name}\"));")
                }
            }?;
            match root {
                Some(root) => writeln!(f, " \\\\ {root}"),
                None if ours != name => writeln!(f, " \\\\ {ours}"),
                None => writeln!(f),
            }?;
        }
        list(f, &self.rows, map)?;
        f.write_str("\n")
    }
}

fn map(f: &mut Formatter<'_>, Row { levels, fields }: &Row<String>) -> fmt::Result {
    f.write_str("Map(Mat([\"tower\", ")?;
    list(f, levels, |f, level| f.write_str(level))?;
    for (key, field) in fields.iter().filter(|(_, field)| !matches!(field, Field::Absent)) {
        write!(f, "; \"{key}\", ")?;
        match field {
            Field::Absent => Ok(()),
            Field::Poly(poly) => f.write_str(poly),
            Field::List(polys) => list(f, polys, |f, poly| f.write_str(poly)),
            Field::Factors(factors) => {
                list(f, factors, |f, (factor, multiplicity)| write!(f, "[{factor}, {multiplicity}]"))
            }
        }?;
    }
    f.write_str("]))")
}

//! A whole answer as a script for PARI/GP, whose value is a vector with a `Map` for each component.
//!
//! PARI ranks variables by when it first met them, and keeps many names for its functions. So the script declares
//! its variables, and renames some. It has no exact roots, so typed numbers become the levels of a tower.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::Polynomial;
use super::report::{Punctuation, Report, list};
use crate::numbers::Scope;
use crate::numbers::notation::Notation;
use crate::operations::Values;
use crate::{Algebraic, BigInt, Error, Numbers, Poly, Solver};

/// One of the script's variables.
struct Declaration {
    ours: String,
    theirs: String,
    /// The typed number that it stands for.
    root: Option<String>,
}

impl<I: BigInt> Report<I> {
    /// The script, for a problem in these main variables.
    ///
    /// # Errors
    ///
    /// [`Error::LimitExceeded`] or [`Error::Cancelled`], if the typed numbers need a tower.
    pub fn gp(&self, solver: &Solver, variables: &[&str]) -> Result<String, Error> {
        const GP: Punctuation = Punctuation { quote: "", factor: ["[", ", ", "]"], root: ["[", ", ", ", ", "]"] };
        // Each component's zero, and then its values.
        let rows: Vec<Vec<_>> = self
            .parts
            .iter()
            .map(|part| [part.ring.zero()].into_iter().chain(part.value.polys.iter().cloned()).collect())
            .collect();
        // A minimal polynomial has a variable of its own.
        let own = rows
            .iter()
            .flatten()
            .flat_map(Polynomial::variables)
            .find(|name| self.is_on_fields && !variables.contains(name));
        let variables = &own.into_iter().chain(variables.iter().copied()).collect::<Vec<_>>()[..];
        let mut numbers = Numbers::knowing(&rows.concat(), solver.clone());
        numbers.symbols(variables.iter().copied())?;
        let rows = rows.iter().map(|row| over_a_tower(&mut numbers, row, variables)).collect::<Result<Vec<_>, _>>()?;
        let generators = self.parts.first().map(|part| part.ring.generators()).unwrap_or_default();
        let declarations = declarations(&numbers, variables, &generators, &rows)?;
        let maps = rows.iter().zip(&self.parts).enumerate().map(|(place, (row, part))| {
            let renamed: Vec<_> = row
                .iter()
                .map(|poly| {
                    Algebraic::of_poly(poly, &|name| {
                        declarations.iter().find(|known| known.ours == *name).map_or(name, |known| &known.theirs)
                    })
                })
                .collect();
            let levels: Vec<_> = renamed[0].levels().map(|level| level.written(Notation::Gp)).collect();
            let polys = renamed[1..].iter().map(|value| value.written(Notation::Gp)).collect();
            let fields =
                self.fields(&levels, Values { polys, multiplicities: part.value.multiplicities.clone() }, place, &GP);
            let entries: Vec<_> =
                fields.into_iter().filter_map(|(key, text)| Some(format!("\"{key}\", {}", text?))).collect();
            format!("Map(Mat([{}]))", entries.join("; "))
        });
        let above = [None].into_iter().chain(declarations.iter().map(|declaration| Some(&declaration.theirs[..])));
        let lines: String =
            declarations.iter().zip(above).map(|(declaration, above)| declaration.line(above)).collect();
        Ok(format!("{lines}{}\n", list(maps)))
    }
}

fn over_a_tower<I: BigInt>(
    numbers: &mut Numbers<I>,
    row: &[Polynomial<I>],
    variables: &[&str],
) -> Result<Vec<Poly<I>>, Error> {
    if let Some(polys) = row.iter().map(Polynomial::to_poly).collect() {
        return Ok(polys);
    }
    let values = numbers.over_highest(row, variables)?;
    numbers.polys(&values)
}

/// Highest first.
fn declarations<I: BigInt>(
    numbers: &Numbers<I>,
    variables: &[&str],
    generators: &[&str],
    rows: &[Vec<Poly<I>>],
) -> Result<Vec<Declaration>, Error> {
    // The components need not have the same roots.
    let mut levels: Vec<&String> = Vec::new();
    for names in rows.iter().map(|row| row[0].tower().variables()) {
        for (place, name) in names.iter().enumerate() {
            let above = levels.iter().rposition(|known| names[..place].contains(known)).map_or(0, |last| last + 1);
            if !levels.contains(&name) {
                levels.insert(above, name);
            }
        }
    }
    let mut declarations: Vec<Declaration> = Vec::new();
    for ours in variables.iter().map(ToString::to_string).chain(levels.into_iter().rev().cloned()) {
        let mut theirs = safe_name(&ours);
        while declarations.iter().any(|known| known.theirs == theirs) {
            theirs.push('_');
        }
        let is_root = !variables.contains(&&ours[..]) && !generators.contains(&&ours[..]);
        let root = is_root.then(|| numbers.algebra.value_of_name(&ours)).transpose()?;
        declarations.push(Declaration {
            ours,
            theirs,
            root: root.map(|sum| numbers.value(sum, Scope::default()).to_string()),
        });
    }
    Ok(declarations)
}

impl Declaration {
    /// If PARI's variable of this name outranks the one `above`, another takes its place. The highest that an earlier
    /// script has made will do, so that answers stay comparable; a new one is lower than all.
    fn line(&self, above: Option<&str>) -> String {
        let Self { ours, theirs: name, root } = self;
        let mut line = format!("{name} = '{name};");
        if let Some(above) = above {
            let earlier =
                format!("[made | made <- variables(), Str(made) == \"{name}\" && variable({above} + made) == {above}]");
            line += &format!(" {name} = {earlier}; {name} = if(#{name}, {name}[1], varlower(\"{name}\"));");
        }
        match root.as_ref().or((ours != name).then_some(ours)) {
            Some(comment) => format!("{line} \\\\ {comment}\n"),
            None => line + "\n",
        }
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

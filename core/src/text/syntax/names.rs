//! Which names are the tower's, in which order, and which are main variables.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::excerpt;
use super::file::Declared;
use super::functions::{Function, angle_constant, looks_like_function, names_imaginary_unit};
use super::postfix::{Expression, Mention};
<<<<<<< HEAD
use crate::arithmetic::sorted_map::SortedSet;
use crate::arithmetic::sorting::sort_positions;
=======
use crate::arithmetic::sorting::sort_by;
>>>>>>> main
use crate::error::{TextError, TextFault};

type Names<'a> = SortedSet<&'a str>;

/// A polynomial of the tower, and the variable that it brings in.
#[derive(Debug)]
pub(crate) struct WrittenLevel<'a> {
    pub name: &'a str,
    pub polynomial: Expression<'a>,
}

/// Puts the levels lowest first. The written order stands if it is triangular; otherwise levels
/// that do not depend on each other go by name, so that the result is that of a tidy file.
///
/// With typed `numbers`, `I` is the imaginary unit unless a level brings it in.
pub(crate) fn order_levels(levels: Vec<Expression<'_>>, numbers: bool) -> Result<Vec<WrittenLevel<'_>>, TextError> {
    let mentions = || levels.iter().flat_map(|level| &level.names);
    let angles: Names<'_> = mentions().filter(|mention| mention.in_angle).map(|mention| mention.name).collect();
    let units = mentions().map(|mention| mention.name).filter(|name| numbers && names_imaginary_unit(name));
    let constants: Names<'_> = units.chain(angles.iter().copied()).collect();
    if constants.len() == angles.len() {
        return order_above(levels, &angles);
    }
    order_above(levels.clone(), &angles).or_else(|_| order_above(levels, &constants))
}

fn order_above<'a>(
    mut waiting: Vec<Expression<'a>>,
    constants: &Names<'a>,
) -> Result<Vec<WrittenLevel<'a>>, TextError> {
    let mut known = constants.clone();
    refuse_calls(&waiting.iter().collect::<Vec<_>>(), &known)?;
    let as_written = waiting.iter().enumerate().all(|(below, level)| {
        known.extend(level.names.iter().map(|mention| mention.name));
        known.len() == constants.len() + below + 1
    });
    known.clone_from(constants);
    let mut levels = Vec::new();
    while let Some(first) = waiting.first() {
        let mut ready = waiting.iter().enumerate().filter_map(|(index, level)| {
            let mut new = unknown(level, &known);
            new.next().filter(|_| new.next().is_none()).map(|mention| (index, mention.name))
        });
        let next = if as_written { ready.next() } else { ready.min_by_key(|&(_, name)| natural_order(name)) };
        let (index, name) = next.ok_or_else(|| not_triangular(first, &known))?;
        known.insert(name);
        levels.push(WrittenLevel { name, polynomial: waiting.remove(index) });
    }
    Ok(levels)
}

/// What names may mean that neither the tower nor `vars` has.
#[derive(Clone, Copy)]
pub(crate) struct Undeclared {
    /// `I`, and `pi` within an angle, are constants.
    pub has_constants: bool,
    /// Without `vars`, all the others are main variables, in alphabetical order. Otherwise a second is taken for a
    /// typo.
    pub may_be_several: bool,
    /// `x` comes first among those.
    pub x_leads: bool,
}

/// The main variables, highest first.
pub(crate) fn main_variables<'a>(
    tower: &[&'a str],
    declared: &[Declared<'a>],
    polynomials: &[&Expression<'a>],
    undeclared: Undeclared,
) -> Result<Vec<&'a str>, TextError> {
    let mut known: Names<'a> = tower.iter().copied().collect();
    if let Some(repeated) = declared.iter().find(|variable| !known.insert(variable.name)) {
        return Err(repeated.source.error(repeated.at, TextFault::RepeatedName(excerpt(repeated.name))));
    }
    let is_constant =
        |mention: &Mention<'_>| undeclared.has_constants && (mention.in_angle || names_imaginary_unit(mention.name));
    refuse_calls(polynomials, &known)?;
    let mut all = known.clone();
    let free: Vec<_> = polynomials
        .iter()
        .flat_map(|polynomial| polynomial.names.iter().map(|mention| (polynomial.source, mention)))
        .filter(|(_, mention)| !is_constant(mention) && all.insert(mention.name))
        .collect();
    let has_angle = polynomials.iter().flat_map(|polynomial| &polynomial.names).any(|mention| mention.in_angle);
    let alone = declared.is_empty() && free.len() == 1 && !has_angle;
    let may_be_typed = undeclared.has_constants || (undeclared.may_be_several && declared.is_empty() && free.len() > 1);
    let beside_pi = free.iter().any(|(_, mention)| angle_constant(mention.name) == Some(Function::Pi));
    for (source, mention) in &free {
        if may_be_typed && looks_like_function(mention.name, beside_pi) {
            return Err(source.error(mention.at, TextFault::MissingArgument(excerpt(mention.name))));
        }
        if may_be_typed && mention.name.contains('π') {
            all.extend(["π", "I", "i"]);
        }
        if let Some(cause) = misreading(mention.name, &all, alone) {
            return Err(source.error(mention.at, cause));
        }
    }
    match (declared, free.as_slice()) {
        (_, []) => Ok(declared.iter().map(|variable| variable.name).collect()),
        ([], [(_, only)]) => Ok(vec![only.name]),
        ([], _) if undeclared.may_be_several => {
            let key = |name| (!(undeclared.x_leads && name == "x"), natural_order(name));
            let mut names: Vec<_> = free.iter().map(|(_, mention)| mention.name).collect();
            sort_by(&mut names, |a, b| key(a).cmp(&key(b)));
            Ok(names)
        }
        ([], [_, (source, second), ..]) => {
            let names = free.iter().map(|(_, mention)| excerpt(mention.name)).collect();
            Err(source.error(second.at, TextFault::SeveralVariables(names)))
        }
        (_, [(source, first), ..]) => Err(source.error(first.at, TextFault::UnknownName(excerpt(first.name)))),
    }
}

fn unknown<'e, 'a>(level: &'e Expression<'a>, known: &'e Names<'a>) -> impl Iterator<Item = &'e Mention<'a>> {
    level.names.iter().filter(|mention| !known.contains(mention.name))
}

/// Sorts `z2` before `z10`.
pub(crate) fn natural_order(name: &str) -> (&str, usize, &str) {
    (name.trim_end_matches(char::is_numeric), name.len(), name)
}

fn not_triangular<'a>(level: &Expression<'a>, known: &Names<'a>) -> TextError {
    let mut all = known.clone();
    all.extend(level.names.iter().map(|mention| mention.name));
    for mention in unknown(level, known) {
        if let Some(cause) = misreading(mention.name, &all, false) {
            return level.source.error(mention.at, cause);
        }
    }
    let new = unknown(level, known).map(|mention| excerpt(mention.name)).collect();
    level.source.error(level.at, TextFault::NotTriangular(new))
}

/// `x(x + 1)` is a product only because something else shows `x` to be a variable.
fn refuse_calls<'a>(expressions: &[&Expression<'a>], known: &Names<'a>) -> Result<(), TextError> {
    let mentions = || expressions.iter().flat_map(|e| e.names.iter().map(|mention| (e.source, mention)));
    let mut variables = known.clone();
    variables.extend(
        mentions().filter(|(_, m)| !m.always_called || m.in_angle || names_imaginary_unit(m.name)).map(|(_, m)| m.name),
    );
    match mentions().find(|(_, mention)| !variables.contains(mention.name)) {
        Some((source, call)) => Err(source.error(call.at, TextFault::Function(excerpt(call.name)))),
        None => Ok(()),
    }
}

/// What an undeclared name probably means, if not a variable. A lone `i` may well be one.
fn misreading(name: &str, names: &Names<'_>, alone: bool) -> Option<TextFault> {
    if matches!(name, "I" | "im" | "ⅈ") || (name == "i" && !alone) {
        return Some(TextFault::ImaginaryUnit(name.into()));
    }
    as_product(name, names).map(|product| TextFault::JoinedNames { name: name.into(), product })
}

/// `z1*z2` for `z1z2`, if the name is other names run together.
fn as_product(name: &str, names: &Names<'_>) -> Option<String> {
    // The search is quadratic in the length.
    const LONGEST: usize = 64;
    if name.len() > LONGEST {
        return None;
    }
    // `stop[start]` is where the first factor of `name[start..]` ends, if that is a product.
    let mut stop = [None; LONGEST];
    for start in (0..name.len()).rev() {
        stop[start] = (start + 1..=name.len()).find(|&end| {
            (end == name.len() || stop[end].is_some())
                && name.get(start..end).is_some_and(|factor| factor != name && names.contains(factor))
        });
    }
    let (mut factors, mut start) = (Vec::new(), 0);
    while start < name.len() {
        let end = stop[start]?;
        factors.push(&name[start..end]);
        start = end;
    }
    Some(factors.join("*"))
}

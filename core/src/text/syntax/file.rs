//! The problem file: its keys, and the lists that `tower` and `vars` hold.

use alloc::vec::Vec;

use super::expression::{self, Expression, Role};
use super::lexer::{Bracket, Gap, Kind, Lexer};
use super::{Source, excerpt};
use crate::text::error::{TextError, TextFault};

const KEYS: [&str; 4] = ["tower", "vars", "a", "b"];

/// An entry of `vars`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Declared<'a> {
    pub name: &'a str,
    pub source: Source<'a>,
    pub at: usize,
}

/// A problem as written: names are not yet resolved, and nothing is evaluated.
#[derive(Debug)]
pub(crate) struct Statement<'a> {
    pub tower: Vec<Expression<'a>>,
    pub vars: Vec<Declared<'a>>,
    pub a: Option<Expression<'a>>,
    pub b: Option<Expression<'a>>,
}

/// Reads a whole file.
pub(crate) fn statement<'a>(source: Source<'a>, max_depth: usize) -> Result<Statement<'a>, TextError> {
    let lexer = &mut Lexer::new(source)?;
    let (mut tower, mut vars, mut a, mut b) = (Vec::new(), Vec::new(), None, None);
    let mut seen = Vec::new();
    while lexer.token.kind != Kind::End {
        if !at_key(lexer) && lexer.peek() != Some(Kind::Equals) {
            return Err(lexer.expected("a key: `tower:`, `vars:`, `a:` or `b:`"));
        }
        let text = lexer.token.text;
        let key = known_key(text).ok_or_else(|| lexer.error(TextFault::UnknownKey(excerpt(text))))?;
        if seen.contains(&key) {
            return Err(lexer.error(TextFault::RepeatedKey(key)));
        }
        seen.push(key);
        lexer.advance()?;
        lexer.advance()?;
        match key {
            "tower" => tower = levels(lexer, max_depth)?,
            "vars" => vars = names(lexer)?,
            "a" => a = Some(expression::parse(lexer, Role::Polynomial, max_depth)?),
            _ => b = Some(expression::parse(lexer, Role::Polynomial, max_depth)?),
        }
        end_value(lexer)?;
    }
    Ok(Statement { tower, vars, a, b })
}

/// Reads a text that is one polynomial.
pub(crate) fn polynomial(source: Source<'_>, max_depth: usize) -> Result<Expression<'_>, TextError> {
    whole(source, |lexer| expression::parse(lexer, Role::Polynomial, max_depth))
}

/// Reads a text that is the value of `tower`.
pub(crate) fn tower(source: Source<'_>, max_depth: usize) -> Result<Vec<Expression<'_>>, TextError> {
    whole(source, |lexer| levels(lexer, max_depth))
}

/// Reads a text that is the value of `vars`.
pub(crate) fn vars(source: Source<'_>) -> Result<Vec<Declared<'_>>, TextError> {
    whole(source, names)
}

fn whole<'a, T>(
    source: Source<'a>,
    value: impl FnOnce(&mut Lexer<'a>) -> Result<T, TextError>,
) -> Result<T, TextError> {
    let mut lexer = Lexer::new(source)?;
    let value = value(&mut lexer)?;
    end_value(&mut lexer)?;
    match lexer.token.kind {
        Kind::End => Ok(value),
        _ => Err(lexer.expected("nothing more")),
    }
}

fn known_key(text: &str) -> Option<&'static str> {
    KEYS.into_iter().find(|key| key.eq_ignore_ascii_case(text))
}

/// Whether a key, known or misspelt, stands here.
pub(super) fn at_key(lexer: &Lexer<'_>) -> bool {
    lexer.token.kind == Kind::Name
        && match lexer.peek() {
            Some(Kind::Colon | Kind::ColonEquals) => true,
            Some(Kind::Equals) => known_key(lexer.token.text).is_some(),
            _ => false,
        }
}

/// Whether the next entry begins here, although the one before is incomplete.
pub(super) fn at_known_key(lexer: &Lexer<'_>) -> bool {
    lexer.token.gap == Gap::Line
        && known_key(lexer.token.text).is_some()
        && matches!(lexer.peek(), Some(Kind::Colon | Kind::ColonEquals))
}

/// A value ends with its line, with `;`, or with Maple's `:`. A comma before the next key is idle.
fn end_value(lexer: &mut Lexer<'_>) -> Result<(), TextError> {
    let mut after = *lexer;
    if after.accept(Kind::Comma)? && (after.token.kind == Kind::End || at_key(&after)) {
        *lexer = after;
        return Ok(());
    }
    let mut ended = false;
    while lexer.accept(Kind::Semicolon)? || lexer.accept(Kind::Colon)? {
        ended = true;
    }
    match lexer.token.kind {
        _ if ended => Ok(()),
        Kind::End | Kind::Name => Ok(()),
        Kind::Close(_) => Err(lexer.error(TextFault::Unopened)),
        _ => Err(lexer.expected("an operator or the end of the value")),
    }
}

fn levels<'a>(lexer: &mut Lexer<'a>, max_depth: usize) -> Result<Vec<Expression<'a>>, TextError> {
    let bracketed = lexer.token.kind != Kind::Open(Bracket::Round) || opens_tuple(*lexer);
    list(lexer, bracketed, |lexer| expression::parse(lexer, Role::Level, max_depth))
}

fn names<'a>(lexer: &mut Lexer<'a>) -> Result<Vec<Declared<'a>>, TextError> {
    list(lexer, true, |lexer| {
        if lexer.token.kind != Kind::Name {
            return Err(lexer.expected("a name"));
        }
        let token = lexer.advance()?;
        Ok(Declared { name: token.text, source: lexer.source, at: token.at })
    })
}

/// Whether the parenthesis here encloses a list, and not the first factor of a level.
fn opens_tuple(mut lexer: Lexer<'_>) -> bool {
    let mut depth = 0_usize;
    while let Ok(token) = lexer.advance() {
        match token.kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(_) if depth > 1 => depth -= 1,
            Kind::Comma | Kind::Equals => return depth == 1,
            Kind::Close(_) | Kind::End => break,
            _ => {}
        }
    }
    false
}

/// Items, with or without commas between them, up to the closing bracket or the next key.
fn list<'a, T>(
    lexer: &mut Lexer<'a>,
    may_be_bracketed: bool,
    mut item: impl FnMut(&mut Lexer<'a>) -> Result<T, TextError>,
) -> Result<Vec<T>, TextError> {
    let opening = lexer.token;
    let closing = match opening.kind {
        Kind::Open(bracket) if may_be_bracketed => lexer.advance().map(|_| Some(Kind::Close(bracket)))?,
        _ => None,
    };
    let mut items = Vec::new();
    let mut after_comma = true;
    loop {
        // In `z^2 = 2, a = z` the `a` is a level, and in Maple's `vars := x:` the `x` is no key.
        let at_next_entry =
            at_known_key(lexer) || (lexer.token.gap == Gap::Line && !after_comma && closing.is_none() && at_key(lexer));
        if at_next_entry || matches!(lexer.token.kind, Kind::Close(_) | Kind::Semicolon | Kind::Colon | Kind::End) {
            break;
        }
        items.push(item(lexer)?);
        after_comma = lexer.accept(Kind::Comma)?;
    }
    match closing {
        Some(closing) if !lexer.accept(closing)? => Err(lexer.source.error(opening.at, TextFault::Unclosed)),
        _ => Ok(items),
    }
}

//! The problem file: its keys, and the lists that `tower` and `vars` hold.

use alloc::vec::Vec;

use super::expression::{self, Role};
use super::keys::{POLYNOMIAL_KEYS, at_key, at_key_after_polynomial, at_reserved_key, known_key};
use super::lexer::{Bracket, Gap, Kind, Lexer, Token};
use super::{Expression, Grammar, Source, excerpt};
use crate::error::{TextError, TextFault};

/// An entry of `vars`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Declared<'a> {
    pub name: &'a str,
    pub source: Source<'a>,
    pub at: usize,
}

impl<'a> Declared<'a> {
    /// Names that come from no text.
    pub(crate) fn all(names: &[&'a str]) -> Vec<Self> {
        names.iter().map(|&name| Self { name, source: Source { text: name, part: None }, at: 0 }).collect()
    }
}

/// A problem as written: names are not yet resolved, and nothing is evaluated.
#[derive(Debug)]
pub(crate) struct Statement<'a> {
    pub tower: Vec<Expression<'a>>,
    pub vars: Vec<Declared<'a>>,
    /// `a`, `b` and so on, or none if there is no `a`.
    pub polynomials: Vec<Expression<'a>>,
    /// Numbers that the field of a factorisation is to hold.
    pub over: Vec<Expression<'a>>,
}

/// Reads a whole file.
pub(crate) fn statement<'a>(source: Source<'a>, grammar: Grammar) -> Result<Statement<'a>, TextError> {
    let lexer = &mut Lexer::new(source)?;
    let (mut tower, mut vars, mut keyed) = (Vec::new(), Vec::new(), Vec::new());
    let (mut over, mut seen) = (Vec::new(), Vec::new());
    while lexer.token.kind != Kind::End {
        if !at_key(lexer) && lexer.peek() != Some(Kind::Equals) {
            return Err(lexer.expected("a key: `tower:`, `vars:`, `a:` or `b:`"));
        }
        let Token { text, at, .. } = lexer.token;
        let key = known_key(text).ok_or_else(|| lexer.error(TextFault::UnknownKey(excerpt(text))))?;
        if seen.contains(&key) {
            return Err(lexer.error(TextFault::RepeatedKey(key)));
        }
        seen.push(key);
        lexer.advance()?;
        lexer.advance()?;
        match key {
            "tower" => tower = levels(lexer, grammar)?,
            "over" => over = numbers(lexer, grammar)?,
            "vars" => vars = names(lexer)?,
            _ => keyed.push((key, at, expression::parse(lexer, Role::Polynomial, grammar)?)),
        }
        end_value(lexer)?;
    }
    let mut polynomials = Vec::new();
    for wanted in POLYNOMIAL_KEYS {
        let Some(index) = keyed.iter().position(|&(key, ..)| key == wanted) else { break };
        polynomials.push(keyed.remove(index).2);
    }
    // A letter after a gap is more likely a slip than a further polynomial.
    match keyed.iter().find(|&&(key, ..)| key != "b") {
        Some(&(key, at, _)) => Err(source.error(at, TextFault::UnknownKey(key.into()))),
        None => Ok(Statement { tower, vars, polynomials, over }),
    }
}

/// Reads a text that is one polynomial.
pub(crate) fn polynomial(source: Source<'_>, grammar: Grammar) -> Result<Expression<'_>, TextError> {
    whole(source, |lexer| expression::parse(lexer, Role::Polynomial, grammar))
}

/// Reads a text that is the value of `tower`.
pub(crate) fn tower(source: Source<'_>, grammar: Grammar) -> Result<Vec<Expression<'_>>, TextError> {
    whole(source, |lexer| levels(lexer, grammar))
}

/// Reads a text that is the value of `over`.
pub(crate) fn over(source: Source<'_>, grammar: Grammar) -> Result<Vec<Expression<'_>>, TextError> {
    whole(source, |lexer| numbers(lexer, grammar))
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

/// A value ends with its line, with `;`, or with Maple's `:`. A comma before the next key is idle.
fn end_value(lexer: &mut Lexer<'_>) -> Result<(), TextError> {
    let mut after = *lexer;
    if after.accept(Kind::Comma)? && (after.token.kind == Kind::End || at_key_after_polynomial(&after)) {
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

fn levels<'a>(lexer: &mut Lexer<'a>, grammar: Grammar) -> Result<Vec<Expression<'a>>, TextError> {
    let bracketed = lexer.token.kind != Kind::Open(Bracket::Round) || opens_tuple(*lexer);
    list(lexer, bracketed, |lexer| expression::parse(lexer, Role::Level, grammar))
}

fn numbers<'a>(lexer: &mut Lexer<'a>, grammar: Grammar) -> Result<Vec<Expression<'a>>, TextError> {
    let bracketed = lexer.token.kind != Kind::Open(Bracket::Round) || opens_tuple(*lexer);
    list(lexer, bracketed, |lexer| expression::parse(lexer, Role::Polynomial, grammar))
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
        let at_next_entry = at_reserved_key(lexer)
            || (lexer.token.gap == Gap::Line && !after_comma && closing.is_none() && at_key(lexer));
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

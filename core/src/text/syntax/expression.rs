//! From tokens to postfix form, by the shunting-yard method: nesting costs heap, never stack.

use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::lexer::{Bracket, Gap, Kind, Lexer, Token, superscript_digit};
use super::{Source, excerpt, file};
use crate::text::error::{TextError, TextFault};
use crate::{Error, Limit};

/// A number as it was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Literal<'a>(&'a str);

impl<'a> Literal<'a> {
    /// The values of the digits, highest first, the decimals among them.
    fn digits(self) -> impl Iterator<Item = u8> + 'a {
        self.0.chars().filter_map(|c| match c {
            '0'..='9' => Some(c as u8 - b'0'),
            _ => superscript_digit(c),
        })
    }

    /// The digits in ASCII.
    pub fn decimal(self) -> Cow<'a, str> {
        if self.0.bytes().all(|byte| byte.is_ascii_digit()) {
            return self.0.into();
        }
        self.digits().map(|digit| char::from(b'0' + digit)).collect()
    }

    /// How many digits follow the decimal point.
    pub fn decimals(self) -> usize {
        self.0.split_once('.').map_or(0, |(_, decimals)| Literal(decimals).digits().count())
    }
}

/// One instruction of a stack machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op<'a> {
    Number(Literal<'a>),
    /// An index into [`Expression::names`].
    Name(usize),
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

impl Op<'_> {
    fn precedence(self) -> u8 {
        match self {
            Op::Add | Op::Subtract => 1,
            Op::Multiply | Op::Divide => 2,
            Op::Negate => 3,
            Op::Power | Op::Number(_) | Op::Name(_) => 4,
        }
    }
}

/// An instruction and the offset of its token.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step<'a> {
    pub op: Op<'a>,
    pub at: usize,
}

/// A name and the offset of its first use.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mention<'a> {
    pub name: &'a str,
    pub at: usize,
    /// A parenthesis follows every use, so the name may be meant as a function.
    pub always_called: bool,
}

/// Well-formed postfix: running the steps leaves exactly one value.
#[derive(Clone, Debug)]
pub(crate) struct Expression<'a> {
    pub source: Source<'a>,
    pub at: usize,
    pub steps: Vec<Step<'a>>,
    pub names: Vec<Mention<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Polynomial,
    /// May be an equation, and may end with its line.
    Level,
}

enum Pending<'a> {
    Operator(Step<'a>),
    Group { bracket: Bracket, at: usize, caller: Option<Token<'a>> },
}

struct Parser<'a, 'l> {
    lexer: &'l mut Lexer<'a>,
    output: Expression<'a>,
    indices: BTreeMap<&'a str, usize>,
    pending: Vec<Pending<'a>>,
    /// The name just read, if a parenthesis follows it.
    caller: Option<Token<'a>>,
    depth: usize,
    max_depth: usize,
}

/// Reads one expression, and leaves the lexer at the first token that is no part of it.
pub(super) fn parse<'a>(lexer: &mut Lexer<'a>, role: Role, max_depth: usize) -> Result<Expression<'a>, TextError> {
    let output = Expression { source: lexer.source, at: lexer.token.at, steps: Vec::new(), names: Vec::new() };
    let mut parser =
        Parser { lexer, output, indices: BTreeMap::new(), pending: Vec::new(), caller: None, depth: 0, max_depth };
    parser.side(role)?;
    let at = parser.lexer.token.at;
    if role == Role::Level && parser.lexer.accept(Kind::Equals)? {
        parser.side(role)?;
        parser.emit(Op::Subtract, at);
    }
    Ok(parser.output)
}

impl<'a> Parser<'a, '_> {
    fn side(&mut self, role: Role) -> Result<(), TextError> {
        loop {
            self.operand()?;
            self.suffixes()?;
            if !self.infix(role)? {
                break;
            }
        }
        self.flush(0);
        let source = self.lexer.source;
        match (self.pending.last(), self.lexer.token.kind) {
            (Some(Pending::Group { caller: Some(name), .. }), Kind::Comma) => {
                Err(source.error(name.at, TextFault::Function(excerpt(name.text))))
            }
            (Some(_), Kind::Comma | Kind::Equals) => Err(self.lexer.expected("an operator or `)`")),
            (Some(&Pending::Group { at, .. }), _) => Err(source.error(at, TextFault::Unclosed)),
            _ => Ok(()),
        }
    }

    /// Signs and opening parentheses, then a number or a name.
    fn operand(&mut self) -> Result<(), TextError> {
        let mut after_caret = matches!(self.pending.last(), Some(Pending::Operator(Step { op: Op::Power, .. })));
        loop {
            let token = self.lexer.token;
            match token.kind {
                Kind::Plus => {}
                Kind::Minus => self.postpone(Op::Negate, token.at),
                Kind::Open(Bracket::Round) => self.open(Bracket::Round)?,
                Kind::Open(Bracket::Curly) if after_caret => self.open(Bracket::Curly)?,
                Kind::Number => {
                    self.emit(Op::Number(Literal(token.text)), token.at);
                    return self.lexer.advance().map(drop);
                }
                Kind::Name if !file::at_known_key(self.lexer) => return self.name(),
                _ => return Err(self.lexer.expected("a number, a name or `(`")),
            }
            after_caret = false;
            self.lexer.advance()?;
        }
    }

    fn open(&mut self, bracket: Bracket) -> Result<(), TextError> {
        if self.depth >= self.max_depth {
            let error = Error::LimitExceeded { limit: Limit::Nesting, allowed: self.max_depth as u64 };
            return Err(self.lexer.error(error.into()));
        }
        self.depth += 1;
        let (at, caller) = (self.lexer.token.at, self.caller.take());
        self.pending.push(Pending::Group { bracket, at, caller });
        Ok(())
    }

    fn name(&mut self) -> Result<(), TextError> {
        let token = self.lexer.advance()?;
        let next = self.lexer.token;
        let called = next.kind == Kind::Open(Bracket::Round) && next.gap != Gap::Line;
        let refuse = |cause| Err(self.lexer.source.error(token.at, cause));
        match next.kind {
            Kind::Open(_) | Kind::Number if next.gap != Gap::Line && takes_root(token.text) => {
                return refuse(TextFault::Root);
            }
            Kind::Open(Bracket::Square | Bracket::Curly) if next.gap == Gap::None => {
                return refuse(TextFault::Indexed(excerpt(token.text)));
            }
            _ => self.caller = called.then_some(token),
        }
        let names = &mut self.output.names;
        let index = *self.indices.entry(token.text).or_insert_with(|| {
            names.push(Mention { name: token.text, at: token.at, always_called: true });
            names.len() - 1
        });
        names[index].always_called &= called;
        self.emit(Op::Name(index), token.at);
        Ok(())
    }

    /// Closing parentheses and superscripts.
    fn suffixes(&mut self) -> Result<(), TextError> {
        loop {
            let token = self.lexer.token;
            match token.kind {
                Kind::Close(closing) if self.depth > 0 => {
                    self.flush(0);
                    match self.pending.pop() {
                        Some(Pending::Group { bracket, .. }) if bracket == closing => self.depth -= 1,
                        _ => return Err(self.lexer.expected("an operator or the matching bracket")),
                    }
                }
                Kind::Superscript => {
                    if matches!(self.lexer.peek(), Some(Kind::Superscript | Kind::Caret)) {
                        return Err(self.lexer.error(TextFault::AmbiguousPower));
                    }
                    self.emit(Op::Number(Literal(token.text)), token.at);
                    if token.text.starts_with('⁻') {
                        self.emit(Op::Negate, token.at);
                    }
                    self.emit(Op::Power, token.at);
                }
                _ => return Ok(()),
            }
            self.lexer.advance()?;
        }
    }

    /// A binary operator, written or implied. False at the end of the expression.
    fn infix(&mut self, role: Role) -> Result<bool, TextError> {
        let token = self.lexer.token;
        let op = match token.kind {
            Kind::Plus => Op::Add,
            Kind::Minus => Op::Subtract,
            Kind::Times => Op::Multiply,
            // Julia binds `//` tighter than `/`.
            Kind::DoubleSlash if self.in_divisor() => return Err(self.lexer.error(TextFault::AmbiguousDivision)),
            Kind::Slash | Kind::DoubleSlash => Op::Divide,
            Kind::Caret => Op::Power,
            Kind::Name | Kind::Number | Kind::Open(Bracket::Round) => return self.implied_product(role),
            _ => return Ok(false),
        };
        // A power groups to the right, and nothing binds tighter.
        if op != Op::Power {
            self.flush(op.precedence());
        }
        self.postpone(op, token.at);
        self.lexer.advance()?;
        Ok(true)
    }

    fn implied_product(&mut self, role: Role) -> Result<bool, TextError> {
        let token = self.lexer.token;
        if token.gap == Gap::Line {
            if file::at_key(self.lexer) || (self.depth == 0 && role == Role::Level) {
                return Ok(false);
            }
            if self.depth == 0 {
                return Err(self.lexer.error(TextFault::LineWithoutOperator));
            }
        }
        if token.kind == Kind::Number {
            return Err(self.lexer.error(TextFault::MissingOperator(excerpt(token.text))));
        }
        // Every system that reads `1/2 x` takes half of x. They disagree on `1/2x`.
        let spaced_fraction = token.gap != Gap::None
            && matches!(self.output.steps.last(), Some(Step { op: Op::Number(_), .. }))
            && matches!(self.pending.last(), Some(Pending::Operator(Step { op: Op::Divide, .. })));
        if self.in_divisor() && !spaced_fraction {
            return Err(self.lexer.error(TextFault::AmbiguousDivision));
        }
        self.flush(Op::Multiply.precedence());
        self.postpone(Op::Multiply, token.at);
        Ok(true)
    }

    /// Whether the operand just read ends the right side of a division.
    fn in_divisor(&self) -> bool {
        let tighter =
            |pending: &&Pending<'_>| matches!(pending, Pending::Operator(Step { op: Op::Negate | Op::Power, .. }));
        let enclosing = self.pending.iter().rev().find(|pending| !tighter(pending));
        matches!(enclosing, Some(Pending::Operator(Step { op: Op::Divide, .. })))
    }

    /// Emits the open group's waiting operators of at least this precedence.
    fn flush(&mut self, precedence: u8) {
        while let Some(&Pending::Operator(step)) = self.pending.last()
            && step.op.precedence() >= precedence
        {
            self.output.steps.push(step);
            self.pending.pop();
        }
    }

    fn postpone(&mut self, op: Op<'a>, at: usize) {
        self.pending.push(Pending::Operator(Step { op, at }));
    }

    fn emit(&mut self, op: Op<'a>, at: usize) {
        self.output.steps.push(Step { op, at });
    }
}

/// Whether other systems write roots with a function of this name.
fn takes_root(name: &str) -> bool {
    ["sqrt", "sqrtn", "cbrt", "CubeRoot", "surd", "root", "RootOf", "CRootOf"]
        .iter()
        .any(|root| root.eq_ignore_ascii_case(name))
}

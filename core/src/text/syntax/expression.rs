//! From tokens to postfix form, by the shunting-yard method: nesting costs heap, never stack.

use alloc::vec::Vec;

use super::functions::{Function, angle_constant, names_imaginary_unit, opens_arguments, takes_root};
use super::lexer::{Bracket, Gap, Kind, Lexer, Token};
use super::postfix::{Expression, Literal, Mention, Op, Step};
use super::{Grammar, excerpt, keys};
use crate::arithmetic::sorted_map::SortedMap;
use crate::error::{TextError, TextFault};
use crate::{Error, Limit};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Polynomial,
    /// May be an equation, and may end with its line.
    Level,
}

enum Pending<'a> {
    Operator(Step<'a>),
    /// A root sign, which binds tighter than any operator.
    Radical(Step<'a>),
    Group {
        bracket: Bracket,
        at: usize,
        caller: Option<Caller<'a>>,
    },
}

/// The name before a bracket.
#[derive(Clone, Copy)]
struct Caller<'a> {
    name: Token<'a>,
    /// `None` if the bracket is a factor.
    function: Option<Function>,
    commas: usize,
}

struct Parser<'a, 'l> {
    lexer: &'l mut Lexer<'a>,
    grammar: Grammar,
    output: Expression<'a>,
    indices: SortedMap<(&'a str, bool), usize>,
    /// The index last found for each hash of a name, which mostly saves the search.
    recent: [usize; 64],
    pending: Vec<Pending<'a>>,
    /// The name just read, if a bracket follows it.
    caller: Option<Caller<'a>>,
    depth: usize,
    /// How many of the open brackets hold an angle.
    angles: usize,
    /// For each `rootof` whose polynomial is being read, its variable once that has been met, and its own mention of `I`.
    unknowns: Vec<(Option<&'a str>, Option<usize>)>,
    after_number: bool,
}

/// Reads one expression, and leaves the lexer at the first token that is no part of it.
pub(super) fn parse<'a>(lexer: &mut Lexer<'a>, role: Role, grammar: Grammar) -> Result<Expression<'a>, TextError> {
    let mut parser = Parser {
        output: Expression::new(lexer.source, lexer.token.at),
        lexer,
        grammar,
        indices: SortedMap::new(),
        recent: [0; 64],
        pending: Vec::new(),
        caller: None,
        depth: 0,
        angles: 0,
        unknowns: Vec::new(),
        after_number: false,
    };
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
            (Some(Pending::Group { caller: Some(Caller { name, function: None, .. }), .. }), Kind::Comma) => {
                Err(source.error(name.at, TextFault::Function(excerpt(name.text))))
            }
            (Some(_), Kind::Comma | Kind::Equals) => Err(self.lexer.expected("an operator or `)`")),
            (Some(&Pending::Group { at, .. }), _) => Err(source.error(at, TextFault::Unclosed)),
            _ => Ok(()),
        }
    }

    /// Signs, functions and opening parentheses, then a number or a name.
    fn operand(&mut self) -> Result<(), TextError> {
        let mut after_caret = matches!(self.pending.last(), Some(Pending::Operator(Step { op: Op::Power, .. })));
        loop {
            self.check_waiting_operators()?;
            let token = self.lexer.token;
            let has_numbers = self.grammar.numbers.is_some();
            match token.kind {
                Kind::Plus | Kind::Minus if matches!(self.pending.last(), Some(Pending::Radical(_))) => {
                    return Err(self.lexer.expected("a number or `(` after the root sign"));
                }
                Kind::Plus => {}
                Kind::Minus => match self.pending.last() {
                    Some(Pending::Operator(Step { op: Op::Negate, .. })) => drop(self.pending.pop()),
                    _ => self.postpone(Op::Negate, token.at),
                },
                Kind::Open(Bracket::Round) => self.open(Bracket::Round)?,
                Kind::Open(Bracket::Curly) if after_caret => self.open(Bracket::Curly)?,
                Kind::Open(bracket) if self.caller.is_some() => self.open(bracket)?,
                Kind::Radical(root) if has_numbers => {
                    self.pending.push(Pending::Radical(Step { op: Op::Call(root), at: token.at }));
                }
                Kind::Radical(_) => return Err(self.lexer.error(TextFault::Root)),
                Kind::Constant(_) if !has_numbers => {
                    return Err(self.lexer.error(TextFault::Character(token.text.chars().next().unwrap_or('%'))));
                }
                Kind::Constant(Function::Pi | Function::Degree) if self.angles == 0 => {
                    return Err(self.lexer.error(Error::NotAlgebraic.into()));
                }
                Kind::Constant(constant) => return self.leaf(Op::Call(constant)),
                Kind::Number => return self.leaf(Op::Number(Literal(token.text))),
                Kind::Name if !keys::at_reserved_key(self.lexer) => {
                    self.lexer.advance()?;
                    let function = self.grammar.numbers.and_then(|vocabulary| vocabulary.function(token.text));
                    if function.is_none() || !opens_arguments(self.lexer) {
                        return self.name(token);
                    }
                    self.caller = Some(Caller { name: token, function, commas: 0 });
                    continue;
                }
                _ => return Err(self.lexer.expected("a number, a name or `(`")),
            }
            after_caret = false;
            self.lexer.advance()?;
        }
    }

    #[inline(always)]
    fn leaf(&mut self, op: Op<'a>) -> Result<(), TextError> {
        self.emit(op, self.lexer.token.at);
        self.lexer.advance().map(drop)
    }

    /// A tower of powers nests without brackets. A bracket holds back no more than five operators.
    fn check_waiting_operators(&self) -> Result<(), TextError> {
        const ALWAYS_ALLOWED: usize = 1 << 20;
        if self.pending.len() / 8 > self.grammar.max_depth.max(ALWAYS_ALLOWED / 8) {
            Err(self.too_deep())
        } else {
            Ok(())
        }
    }

    fn too_deep(&self) -> TextError {
        self.lexer.error(Error::LimitExceeded { limit: Limit::Nesting, allowed: self.grammar.max_depth as u64 }.into())
    }

    fn open(&mut self, bracket: Bracket) -> Result<(), TextError> {
        if self.depth >= self.grammar.max_depth {
            return Err(self.too_deep());
        }
        self.depth += 1;
        let (at, caller) = (self.lexer.token.at, self.caller.take());
        match caller.and_then(|caller| caller.function) {
            Some(Function::RootOf) => self.unknowns.push((None, None)),
            Some(function) => self.angles += usize::from(function.takes_angle()),
            None => {}
        }
        self.pending.push(Pending::Group { bracket, at, caller });
        Ok(())
    }

    fn close(&mut self, closing: Bracket) -> Result<(), TextError> {
        self.flush(0);
        let caller = match self.pending.pop() {
            Some(Pending::Group { bracket, caller, .. }) if bracket == closing => caller,
            _ => return Err(self.lexer.expected("an operator or the matching bracket")),
        };
        self.depth -= 1;
        if let Some(Caller { name, function: Some(function), commas }) = caller {
            if commas + 1 < function.arity() {
                return Err(self.lexer.expected("`,` and a second argument"));
            }
            self.angles -= usize::from(function.takes_angle());
            self.emit(Op::Call(function), name.at);
        }
        Ok(())
    }

    /// Moves past a comma if the innermost bracket is a function's that has room for another argument.
    fn next_argument(&mut self) -> Result<bool, TextError> {
        self.flush(0);
        match self.pending.last_mut() {
            Some(Pending::Group { caller: Some(Caller { function: Some(function), commas, .. }), .. })
                if *commas + 1 < function.arity() =>
            {
                *commas += 1;
                if *function == Function::RootOf
                    && let Some((None, Some(unit))) = self.unknowns.pop()
                {
                    self.output.names[unit].is_unknown = true;
                }
                self.lexer.advance().map(|_| true)
            }
            _ => Ok(false),
        }
    }

    /// A name that is no function, with the lexer just past it.
    fn name(&mut self, token: Token<'a>) -> Result<(), TextError> {
        let next = self.lexer.token;
        let called = next.kind == Kind::Open(Bracket::Round) && next.gap != Gap::Line;
        let refuse = |cause| Err(self.lexer.source.error(token.at, cause));
        match next.kind {
            Kind::Open(_) | Kind::Number if next.gap != Gap::Line && takes_root(token.text) => {
                let unclear = TextFault::AmbiguousRoot(token.text.into());
                return refuse(if self.grammar.numbers.is_some() { unclear } else { TextFault::Root });
            }
            Kind::Open(Bracket::Square | Bracket::Curly) if next.gap == Gap::None => {
                return refuse(TextFault::Indexed(excerpt(token.text)));
            }
            _ => self.caller = called.then_some(Caller { name: token, function: None, commas: 0 }),
        }
        let in_angle = self.angles > 0 && angle_constant(token.text).is_some();
        if let Some((unknown, unit)) = self.unknowns.last_mut().filter(|_| !in_angle) {
            if names_imaginary_unit(token.text) {
                let index = *unit.get_or_insert_with(|| {
                    self.output.names.push(Mention {
                        name: token.text,
                        at: token.at,
                        always_called: false,
                        in_angle,
                        is_unknown: false,
                    });
                    self.output.names.len() - 1
                });
                self.emit(Op::Name(index), token.at);
                return Ok(());
            }
            if *unknown.get_or_insert(token.text) != token.text {
                return refuse(Error::NoSuchRoot.into());
            }
            self.emit(Op::Call(Function::Unknown), token.at);
            return Ok(());
        }
        let names = &mut self.output.names;
        let hash = token.text.bytes().fold(0_u8, |hash, byte| hash.wrapping_mul(11).wrapping_add(byte));
        let recent = &mut self.recent[usize::from(hash) % 64];
        if !names
            .get(*recent)
            .is_some_and(|known| known.name.bytes().eq(token.text.bytes()) && known.in_angle == in_angle)
        {
            *recent = *self.indices.get_or_insert_with((token.text, in_angle), || {
                names.push(Mention {
                    name: token.text,
                    at: token.at,
                    always_called: true,
                    in_angle,
                    is_unknown: false,
                });
                names.len() - 1
            });
        }
        let index = *recent;
        names[index].always_called &= called;
        self.emit(Op::Name(index), token.at);
        Ok(())
    }

    /// Closing parentheses, superscripts and factorials.
    fn suffixes(&mut self) -> Result<(), TextError> {
        loop {
            if self.lexer.token.kind == Kind::Factorial {
                if self.lexer.peek() == Some(Kind::Factorial) {
                    return Err(self.lexer.error(TextFault::Factorial));
                }
                self.leaf(Op::Call(Function::Factorial))?;
            }
            while let Some(&Pending::Radical(Step { op, at })) = self.pending.last() {
                self.emit(op, at);
                self.pending.pop();
            }
            let token = self.lexer.token;
            match token.kind {
                Kind::Close(closing) if self.depth > 0 => self.close(closing)?,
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
            Kind::Name | Kind::Number | Kind::Open(Bracket::Round) | Kind::Radical(_) | Kind::Constant(_) => {
                return self.implied_product(role);
            }
            Kind::Comma => return self.next_argument(),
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
            let ends = role == Role::Level || keys::at_key_after_polynomial(self.lexer);
            if keys::at_key(self.lexer) || (self.depth == 0 && ends) {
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
            && self.after_number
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
    #[inline(always)]
    fn flush(&mut self, precedence: u8) {
        while let Some(&Pending::Operator(step)) = self.pending.last()
            && step.op.precedence() >= precedence
        {
            self.emit(step.op, step.at);
            self.pending.pop();
        }
    }

    #[inline(always)]
    fn postpone(&mut self, op: Op<'a>, at: usize) {
        self.pending.push(Pending::Operator(Step { op, at }));
    }

    #[inline(always)]
    fn emit(&mut self, op: Op<'a>, at: usize) {
        self.after_number = matches!(op, Op::Number(_));
        self.output.push(Step { op, at });
    }
}

//! Expressions as instructions for a stack machine, packed into about as many bytes as their text.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::Source;
use super::functions::Function;
use super::lexer::superscript_digit;
use crate::error::{Error, TextError, TextFault};

/// A number as it was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Literal<'a>(pub(super) &'a str);

impl<'a> Literal<'a> {
    /// The values of the digits, highest first, the decimals among them.
    fn digits(self) -> impl Iterator<Item = u8> + 'a {
        self.0.chars().filter_map(|c| match c {
            '0'..='9' => Some(c as u8 - b'0'),
            _ => superscript_digit(c),
        })
    }

    /// The digits in ASCII.
    #[inline]
    pub(crate) fn decimal(self) -> Cow<'a, str> {
        if self.0.bytes().all(|byte| byte.is_ascii_digit()) {
            return self.0.into();
        }
        self.digits().map(|digit| char::from(b'0' + digit)).collect()
    }

    /// How many digits follow the decimal point.
    pub(crate) fn decimals(self) -> usize {
        self.0.split_once('.').map_or(0, |(_, decimals)| Literal(decimals).digits().count())
    }
}

/// One instruction.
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
    /// Only the factorial, unless the grammar has typed numbers.
    Call(Function),
}

impl Op<'_> {
    pub(super) fn precedence(self) -> u8 {
        match self {
            Op::Add | Op::Subtract => 1,
            Op::Multiply | Op::Divide => 2,
            Op::Negate => 3,
            Op::Power | Op::Number(_) | Op::Name(_) | Op::Call(_) => 4,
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
    /// It is `Degree` or a name of π, within `exp` or a trigonometric function. Its uses elsewhere are another mention.
    pub in_angle: bool,
    /// It is `I` in the polynomial of a `rootof` that has no other name, and so its variable.
    pub is_unknown: bool,
}

/// Well-formed postfix: running the steps leaves exactly one value.
#[derive(Clone, Debug)]
pub(crate) struct Expression<'a> {
    pub source: Source<'a>,
    pub at: usize,
    pub names: Vec<Mention<'a>>,
    /// Two numbers for each step, seven bits to a byte: its kind with its operand, and its distance
    /// from the step before.
    code: Vec<u8>,
    last_at: usize,
}

const KIND_BITS: u32 = 4;

impl<'a> Expression<'a> {
    pub(super) fn new(source: Source<'a>, at: usize) -> Self {
        Self { source, at, names: Vec::new(), code: Vec::new(), last_at: at }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, Step { op, at }: Step<'a>) {
        let (kind, operand) = match op {
            Op::Number(literal) => (0, literal.0.len()),
            Op::Name(index) => (1, index),
            Op::Negate => (2, 0),
            Op::Add => (3, 0),
            Op::Subtract => (4, 0),
            Op::Multiply => (5, 0),
            Op::Divide => (6, 0),
            Op::Power => (7, 0),
            Op::Call(function) => (8, function as usize),
        };
        let distance = 2 * at.abs_diff(self.last_at) as u64 + u64::from(at < self.last_at);
        for mut number in [(operand as u64) << KIND_BITS | kind, distance] {
            while number >= 0x80 {
                self.code.push(number as u8 | 0x80);
                number >>= 7;
            }
            self.code.push(number as u8);
        }
        self.last_at = at;
    }

    /// Hands each step to `execute`, with its number, and gives a fault the step's place.
    #[inline]
    pub(crate) fn run<M>(
        &self,
        machine: &mut M,
        poll: impl Fn(&M) -> Result<(), Error>,
        mut execute: impl FnMut(&mut M, usize, Op<'a>) -> Result<(), TextFault>,
    ) -> Result<(), TextError> {
        const STEPS_PER_POLL: usize = 64;
        for (count, Step { op, at }) in self.steps().enumerate() {
            if count % STEPS_PER_POLL == 0 {
                poll(machine).map_err(|error| self.source.error(at, error.into()))?;
            }
            execute(machine, count, op).map_err(|fault| self.source.error(at, fault))?;
        }
        Ok(())
    }

    /// An error of the expression as a whole.
    pub(crate) fn error(&self, error: Error) -> TextError {
        self.source.error(self.at, error.into())
    }

    pub(crate) fn steps(&self) -> impl Iterator<Item = Step<'a>> + '_ {
        let (mut code, mut at) = (self.code.iter(), self.at);
        let mut number = move || {
            let (mut number, mut shift) = (0, 0);
            loop {
                let byte = code.next()?;
                number |= u64::from(byte & 0x7f) << shift;
                shift += 7;
                if byte & 0x80 == 0 {
                    return Some(number);
                }
            }
        };
        core::iter::from_fn(move || {
            let (head, distance) = (number()?, number()?);
            at = if distance % 2 == 0 { at + (distance / 2) as usize } else { at - (distance / 2) as usize };
            let operand = (head >> KIND_BITS) as usize;
            let op = match head % (1 << KIND_BITS) {
                0 => Op::Number(Literal(&self.source.text[at..at + operand])),
                1 => Op::Name(operand),
                2 => Op::Negate,
                3 => Op::Add,
                4 => Op::Subtract,
                5 => Op::Multiply,
                6 => Op::Divide,
                7 => Op::Power,
                _ => Op::Call(Function::ALL[operand]),
            };
            Some(Step { op, at })
        })
    }
}

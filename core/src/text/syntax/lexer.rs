//! From text to tokens. Every spelling of an operator is settled here.

use super::Source;
use super::functions::Function;
use crate::error::{TextError, TextFault};
use crate::exact::{continues_name, starts_name};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
    Angle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Digits, perhaps with a decimal point and with backslashes that continue the line.
    Number,
    /// Superscript digits, perhaps after a superscript minus.
    Superscript,
    Name,
    /// A root sign.
    Radical(Function),
    /// `%i`, `%pi` or `°`.
    Constant(Function),
    Plus,
    Minus,
    Times,
    Slash,
    DoubleSlash,
    Caret,
    Factorial,
    Open(Bracket),
    Close(Bracket),
    Comma,
    Equals,
    Colon,
    ColonEquals,
    Semicolon,
    End,
}

/// What lies between a token and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    Space,
    Line,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub at: usize,
    pub gap: Gap,
}

/// A cursor with one token of look-ahead. Copy it to look further.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lexer<'a> {
    pub source: Source<'a>,
    pub token: Token<'a>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(source: Source<'a>) -> Result<Self, TextError> {
        let token = Token { gap: Gap::Line, ..scan(source, 0)? };
        Ok(Self { source, token })
    }

    /// Returns the current token and moves to the next.
    #[inline(always)]
    pub(super) fn advance(&mut self) -> Result<Token<'a>, TextError> {
        let at = self.token.at + self.token.text.len();
        let next = match plain(&self.source.text.as_bytes()[at..]) {
            Some((kind, length)) => Token { kind, text: &self.source.text[at..at + length], at, gap: Gap::None },
            None => scan(self.source, at)?,
        };
        Ok(core::mem::replace(&mut self.token, next))
    }

    /// Moves past the current token if it is of this kind.
    pub(super) fn accept(&mut self, kind: Kind) -> Result<bool, TextError> {
        let found = self.token.kind == kind;
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    /// The kind of the token after the current one, if it can be read.
    pub(super) fn peek(mut self) -> Option<Kind> {
        self.advance().ok().map(|_| self.token.kind)
    }

    /// An error at the current token.
    pub(super) fn error(&self, cause: TextFault) -> TextError {
        self.source.error(self.token.at, cause)
    }

    /// The error that the current token is not the `expected` one.
    pub(super) fn expected(&self, expected: &'static str) -> TextError {
        let found = (self.token.kind != Kind::End).then(|| super::excerpt(self.token.text));
        self.error(TextFault::Expected { expected, found })
    }
}

/// A short cut past [`scan`] for the tokens of long polynomials, where the next byte leaves no doubt.
#[inline(always)]
fn plain(bytes: &[u8]) -> Option<(Kind, usize)> {
    let (kind, length) = match bytes {
        [b'^', ..] => return Some((Kind::Caret, 1)),
        [b'+', ..] => return Some((Kind::Plus, 1)),
        [b'*', next, ..] if *next != b'*' => return Some((Kind::Times, 1)),
        [b'0'..=b'9', ..] => (Kind::Number, bytes.iter().position(|byte| !byte.is_ascii_digit())?),
        [b'a'..=b'z', ..] => (Kind::Name, bytes.iter().position(|byte| !matches!(byte, b'a'..=b'z' | b'0'..=b'9'))?),
        _ => return None,
    };
    matches!(bytes[length], b' ' | b')' | b'*' | b'+' | b'-' | b'/' | b'^').then_some((kind, length))
}

fn scan(source: Source<'_>, from: usize) -> Result<Token<'_>, TextError> {
    let (rest, gap) = skip_blanks(&source.text[from..]);
    let at = source.text.len() - rest.len();
    let (kind, length) = classify(rest).map_err(|cause| source.error(at, cause))?;
    // The end is reported where the last token stops, not after the blank lines that follow.
    let at = if kind == Kind::End { from } else { at };
    Ok(Token { kind, text: &rest[..length], at, gap })
}

fn skip_blanks(mut rest: &str) -> (&str, Gap) {
    let mut gap = Gap::None;
    while let Some(c) = rest.chars().next() {
        let length = match c {
            '#' => rest.find(['\n', '\r']).unwrap_or(rest.len()),
            '\\' => continuation(rest.as_bytes()),
            '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}' | '\u{FEFF}' => c.len_utf8(),
            _ if c.is_whitespace() => c.len_utf8(),
            _ => 0,
        };
        if length == 0 {
            break;
        }
        let breaks_line = matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}');
        gap = gap.max(if breaks_line { Gap::Line } else { Gap::Space });
        rest = &rest[length..];
    }
    (rest, gap)
}

/// The length of a leading backslash that ends its line, with the indentation after it.
fn continuation(bytes: &[u8]) -> usize {
    let length = match bytes {
        [b'\\', b'\r', b'\n', ..] => 3,
        [b'\\', b'\r' | b'\n', ..] => 2,
        _ => return 0,
    };
    length + bytes[length..].iter().take_while(|b| matches!(b, b' ' | b'\t')).count()
}

/// The kind and the length of the token that `rest` begins with.
fn classify(rest: &str) -> Result<(Kind, usize), TextFault> {
    let Some(c) = rest.chars().next() else {
        return Ok((Kind::End, 0));
    };
    Ok(match rest.as_bytes() {
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (Kind::Number, number(rest)?),
        [b'*', b'*', ..] => (Kind::Caret, 2),
        [b'/', b'/', ..] => (Kind::DoubleSlash, 2),
        [b':', b'=', ..] => (Kind::ColonEquals, 2),
        [b'=', b'=', ..] => (Kind::Equals, 2),
        // To most systems this is no factorial.
        [b'!', b'=', ..] => return Err(stray(c)),
        [b'%', ..] => match &rest[..1 + span(&rest[1..], continues_name)] {
            "%i" => (Kind::Constant(Function::ImaginaryUnit), 2),
            "%pi" => (Kind::Constant(Function::Pi), 3),
            _ => return Err(stray(c)),
        },
        _ if starts_name(c) => (Kind::Name, span(rest, continues_name)),
        _ => match symbol(c) {
            Some(kind) => (kind, c.len_utf8()),
            None => (Kind::Superscript, superscript(rest).ok_or_else(|| stray(c))?),
        },
    })
}

fn symbol(c: char) -> Option<Kind> {
    Some(match c {
        '+' | '＋' => Kind::Plus,
        '-' | '−' | '\u{2010}'..='\u{2014}' | '﹣' | '－' => Kind::Minus,
        '*' | '·' | '⋅' | '∙' | '•' | '×' | '∗' | '＊' | '\u{2062}' => Kind::Times,
        '/' | '÷' | '∕' | '⁄' | '／' => Kind::Slash,
        '^' | 'ˆ' | '＾' => Kind::Caret,
        '(' | '（' => Kind::Open(Bracket::Round),
        ')' | '）' => Kind::Close(Bracket::Round),
        '[' => Kind::Open(Bracket::Square),
        ']' => Kind::Close(Bracket::Square),
        '{' => Kind::Open(Bracket::Curly),
        '}' => Kind::Close(Bracket::Curly),
        '<' | '⟨' | '\u{2329}' | '\u{3008}' => Kind::Open(Bracket::Angle),
        '>' | '⟩' | '\u{232A}' | '\u{3009}' => Kind::Close(Bracket::Angle),
        ',' | '，' => Kind::Comma,
        '=' | '＝' => Kind::Equals,
        ':' | '：' => Kind::Colon,
        '≔' => Kind::ColonEquals,
        ';' | '；' => Kind::Semicolon,
        '!' => Kind::Factorial,
        '°' => Kind::Constant(Function::Degree),
        '√' => Kind::Radical(Function::SquareRoot),
        '∛' => Kind::Radical(Function::CubeRoot),
        '∜' => Kind::Radical(Function::FourthRoot),
        _ => return None,
    })
}

fn stray(c: char) -> TextFault {
    match c {
        char::REPLACEMENT_CHARACTER => TextFault::Encoding,
        _ => TextFault::Character(c),
    }
}

fn span(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

/// The value of a superscript digit.
pub(super) fn superscript_digit(c: char) -> Option<u8> {
    (0..).zip("⁰¹²³⁴⁵⁶⁷⁸⁹".chars()).find_map(|(value, digit)| (digit == c).then_some(value))
}

fn superscript(rest: &str) -> Option<usize> {
    let digits = rest.strip_prefix('⁻').unwrap_or(rest);
    let length = span(digits, |c| superscript_digit(c).is_some());
    (length > 0).then_some(rest.len() - digits.len() + length)
}

/// Where the digits from `end` on stop. Maple and Mathematica break long ones with a backslash.
fn digits(bytes: &[u8], mut end: usize) -> usize {
    loop {
        end += bytes[end..].iter().take_while(|b| b.is_ascii_digit()).count();
        let resumed = end + continuation(&bytes[end..]);
        if !bytes.get(resumed).is_some_and(u8::is_ascii_digit) {
            return end;
        }
        end = resumed;
    }
}

fn number(rest: &str) -> Result<usize, TextFault> {
    let bytes = rest.as_bytes();
    let mut end = digits(bytes, 0);
    if bytes.get(end) == Some(&b'.') {
        end = digits(bytes, end + 1);
    }
    // Each of these is a number to some systems, and a product with a name to others.
    let suffix = match bytes[end..] {
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => 2,
        [b'e' | b'E' | b'_', b'0'..=b'9', ..] => 1,
        [b'x', digit, ..] if &rest[..end] == "0" && digit.is_ascii_hexdigit() => 1,
        _ => return Ok(end),
    };
    let end = end + suffix + span(&rest[end + suffix..], continues_name);
    Err(TextFault::AmbiguousNumber(super::excerpt(&rest[..end])))
}

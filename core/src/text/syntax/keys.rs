//! The keys of a problem file, and where one begins.

use super::lexer::{Gap, Kind, Lexer};

/// The keys of the polynomials, in order.
pub(crate) const POLYNOMIAL_KEYS: [&str; 26] = [
    "a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "m", "n", "o", "p", "q", "r", "s", "t", "u", "v", "w",
    "x", "y", "z",
];

pub(super) fn known_key(text: &str) -> Option<&'static str> {
    ["tower", "vars", "over"].into_iter().chain(POLYNOMIAL_KEYS).find(|key| key.eq_ignore_ascii_case(text))
}

/// The other letters are common as variables, so they are keys only where nothing else could stand.
fn is_reserved(text: &str) -> bool {
    ["tower", "vars", "a", "b"].iter().any(|key| key.eq_ignore_ascii_case(text))
}

/// Whether a key, known or misspelt, stands here.
pub(super) fn at_key(lexer: &Lexer<'_>) -> bool {
    lexer.token.kind == Kind::Name
        && match lexer.peek() {
            Some(Kind::Colon | Kind::ColonEquals) => true,
            Some(Kind::Equals) => is_reserved(lexer.token.text),
            _ => false,
        }
}

/// [`at_key`] after a polynomial, which no equation can continue.
pub(super) fn at_key_after_polynomial(lexer: &Lexer<'_>) -> bool {
    at_key(lexer) || (known_key(lexer.token.text).is_some() && lexer.peek() == Some(Kind::Equals))
}

/// Whether the next entry begins here, although the one before is incomplete.
pub(super) fn at_reserved_key(lexer: &Lexer<'_>) -> bool {
    lexer.token.gap == Gap::Line
        && is_reserved(lexer.token.text)
        && matches!(lexer.peek(), Some(Kind::Colon | Kind::ColonEquals))
}

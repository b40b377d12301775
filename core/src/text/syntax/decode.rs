//! From the bytes of a file to its text.

use alloc::borrow::Cow;
use alloc::string::String;

/// Decodes UTF-8, or UTF-16 of either byte order, with or without a byte-order mark.
///
/// What does not decode becomes U+FFFD. The lexer refuses that everywhere but in comments, which
/// may therefore be in any encoding.
pub(crate) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ if !bytes.contains(&0) => utf8(bytes),
        _ => {
            // In UTF-16 the high byte of every ASCII character is zero.
            let zeros = |first| bytes.iter().skip(first).step_by(2).filter(|&&b| b == 0).count();
            match (zeros(0), zeros(1)) {
                (even, odd) if even + odd < 2 => utf8(bytes),
                (even, odd) if even > odd => utf16(bytes, u16::from_be_bytes),
                _ => utf16(bytes, u16::from_le_bytes),
            }
        }
    }
}

fn utf8(bytes: &[u8]) -> Cow<'_, str> {
    // The strict decoder is the faster one on ASCII.
    str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::Borrowed)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Cow<'static, str> {
    let (pairs, odd_byte) = bytes.as_chunks();
    char::decode_utf16(pairs.iter().copied().map(unit))
        .map(Result::ok)
        .chain(odd_byte.iter().map(|_| None))
        .map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

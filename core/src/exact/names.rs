//! What a variable may be called: whatever reads back as one name.

pub(crate) fn starts_name(c: char) -> bool {
    // Unicode counts raised letters as alphabetic, but `xⁿ` is a power and no name.
    let raised = matches!(c, 'ª' | 'º' | 'ⁱ' | 'ⁿ' | '\u{2B0}'..='\u{2FF}' | '\u{1D2C}'..='\u{1D61}');
    c == '_' || (c.is_alphabetic() && !raised)
}

pub(crate) fn continues_name(c: char) -> bool {
    matches!(c, '0'..='9' | '₀'..='₉' | '\u{300}'..='\u{36F}') || starts_name(c)
}

/// Whether all of `text` reads as one name.
pub(super) fn is_name(text: &str) -> bool {
    text.starts_with(starts_name) && text.chars().all(continues_name)
}

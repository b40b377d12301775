//! Powers by repeated squaring, in anything that multiplies.

use core::convert::Infallible;

/// `base^exponent`, for a positive exponent. `multiply` is also told the exponent that its product reaches.
#[inline]
pub(crate) fn by_squaring<T: Clone, E>(
    base: &T,
    exponent: u64,
    mut multiply: impl FnMut(&T, &T, u64) -> Result<T, E>,
) -> Result<T, E> {
    debug_assert!(exponent > 0);
    (0..exponent.checked_ilog2().unwrap_or(0)).rev().try_fold(base.clone(), |power, bit| {
        let reached = exponent >> bit;
        let square = multiply(&power, &power, reached & !1)?;
        if reached & 1 == 1 { multiply(&square, base, reached) } else { Ok(square) }
    })
}

/// [`by_squaring`] for a product that cannot fail. `None` stands for 1, the power to 0.
#[inline]
pub(crate) fn power<T: Clone>(base: &T, exponent: u64, mut multiply: impl FnMut(&T, &T) -> T) -> Option<T> {
    (exponent > 0).then(|| {
        let Ok(power) = by_squaring(base, exponent, |a, b, _| Ok::<_, Infallible>(multiply(a, b)));
        power
    })
}

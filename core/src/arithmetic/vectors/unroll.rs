//! Loops that are always unrolled, so that the arrays they index stay in registers. Left to itself,
//! the compiler gives up on the larger ones.

/// `for $index in 0..$count $body`, for a constant count of at most 4, 8 or 15. With `down` it runs in reverse.
///
/// The compiler checks the body as often as that bound says, so nested loops should state the least.
macro_rules! unrolled {
    ($index:ident < $count:expr, at most 4 => $body:block) => {
        unrolled!(@each $index, $count, 4, $body, 0 1 2 3)
    };
    ($index:ident < $count:expr, at most 8 => $body:block) => {
        unrolled!(@each $index, $count, 8, $body, 0 1 2 3 4 5 6 7)
    };
    ($index:ident < $count:expr, at most 15 => $body:block) => {
        unrolled!(@each $index, $count, 15, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14)
    };
    (down $index:ident < $count:expr, at most 8 => $body:block) => {
        unrolled!(@each $index, $count, 8, $body, 7 6 5 4 3 2 1 0)
    };
    (@each $index:ident, $count:expr, $most:literal, $body:block, $($value:literal)+) => {
        const { assert!($count <= $most) };
        $(if const { $value < $count } {
            let $index: usize = core::convert::identity($value);
            $body
        })+
    };
}
pub(crate) use unrolled;

//! Loops that are always unrolled, so that the arrays they index stay in registers. Left to itself,
//! the compiler gives up on the larger ones.

/// `for $index in 0..$count $body`, for a constant count of at most 15. With `down` it runs in
/// reverse, and the count is at most 8.
macro_rules! unrolled {
    ($index:ident < $count:expr => $body:block) => {
        unrolled!(@each $index, $count, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14)
    };
    (down $index:ident < $count:expr => $body:block) => {
        unrolled!(@each $index, $count, $body, 7 6 5 4 3 2 1 0)
    };
    (@each $index:ident, $count:expr, $body:block, $($value:literal)+) => {$(
        if const { $value < $count } {
            let $index: usize = core::convert::identity($value);
            $body
        }
    )+};
}
pub(crate) use unrolled;

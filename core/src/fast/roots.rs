//! Roots of unity and square roots modulo one odd prime below 2^26.

#[inline(never)]
pub(crate) fn power(base: u64, exponent: u64, p: u64) -> u64 {
    debug_assert!(base < p && p >> 32 == 0);
    crate::arithmetic::power::power(&base, exponent, |a, b| a * b % p).unwrap_or(1)
}

/// There are roots of unity of order 2 to this power.
pub(crate) fn depth(p: u64) -> u32 {
    (p - 1).trailing_zeros()
}

/// Whether `c` is a nonzero square, by quadratic reciprocity. That takes few steps if `c` is small.
fn is_square(c: u64, p: u64) -> bool {
    let (mut above, mut below, mut is_flipped) = (c as u32, p as u32, false);
    while above != 0 {
        let twos = above.trailing_zeros();
        above >>= twos;
        is_flipped ^= (twos % 2 == 1 && matches!(below % 8, 3 | 5)) != (above & below & 2 != 0);
        (above, below) = (below % above, above);
    }
    below == 1 && !is_flipped
}

/// Whether `z^degree - c` has `degree` distinct roots, for an even degree. `c` is reduced.
#[inline(never)]
pub(crate) fn has_all_roots(degree: u64, c: u64, p: u64) -> bool {
    is_square(c, p) && (degree == 2 || ((p - 1).is_multiple_of(degree) && power(c, (p - 1) / degree, p) == 1))
}

/// A root of unity whose order is the largest power of two.
#[inline(never)]
pub(super) fn deepest_root(p: u64) -> u64 {
    let non_square = (2..p).find(|&n| !has_all_roots(2, n, p)).unwrap_or(1);
    power(non_square, (p - 1) >> depth(p), p)
}

/// A square root of the nonzero square `c`, by the method of Tonelli and Shanks.
#[inline(never)]
pub(super) fn square_root(c: u64, deepest_root: u64, p: u64) -> u64 {
    let odd = (p - 1) >> depth(p);
    // root^2 = c * error, and each step halves the bound on the order of the error.
    let (mut root, mut error, mut unity) = (power(c, odd.div_ceil(2), p), power(c, odd, p), deepest_root);
    for order in (1..depth(p)).rev() {
        let square = unity * unity % p;
        if power(error, 1 << (order - 1), p) != 1 {
            (root, error) = (root * unity % p, error * square % p);
        }
        unity = square;
    }
    root
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_square_has_its_root_and_nothing_else_has() {
        for p in [3, 5, 7, 17, 41, 97, 257, 7681] {
            let unity = deepest_root(p);
            assert_eq!(power(unity, 1 << (depth(p) - 1), p), p - 1);
            for c in (1..p).map(|n| n * n % p) {
                assert!(has_all_roots(2, c, p));
                assert!(!has_all_roots(2, c * unity % p, p));
                assert_eq!(square_root(c, unity, p).pow(2) % p, c);
            }
        }
    }
}

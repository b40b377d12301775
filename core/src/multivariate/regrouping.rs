//! Which terms fall together when some variables get values.

use alloc::vec;
use alloc::vec::Vec;

use crate::exact::Support;

/// The distinct monomials in the `kept` variables, and the number of the one that each term goes to.
#[inline(never)]
pub(super) fn regroup(support: &Support, kept: &[usize]) -> (Support, Vec<u32>) {
    let mut exponents = vec![0; support.len() * kept.len()];
    for (image, monomial) in exponents.chunks_exact_mut(kept.len()).zip(support.iter()) {
        image.iter_mut().zip(kept).for_each(|(exponent, &variable)| *exponent = monomial[variable]);
    }
    let (mut targets, mut count) = (vec![0; support.len()], 0);
    let images = Support::sorted(kept.len(), &exponents, |term, is_new| {
        count += usize::from(is_new);
        targets[term] = (count - 1) as u32;
    });
    (images, targets)
}

//! The laws of a [`Field`].

use core::array;

use super::{Law, Violation, scattered_words, towers};
use crate::Field;

/// Checks the axioms of a field, its accumulator, and every method that has a default.
///
/// The laws are tried on images of integers, on their inverses, and on `samples`. Give the elements
/// that those miss, such as the generator of an extension or the largest representation; there may
/// be none. The time is cubic in their number.
///
/// # Errors
///
/// The first law found broken.
pub fn check_field<F: Field>(field: &F, samples: &[F::Elem]) -> Result<(), Violation> {
    let (zero, one) = (field.zero(), field.one());
    Law::Constants.requires("is_zero(0)", field.is_zero(&zero))?;
    Law::Constants.requires("!is_zero(1)", !field.is_zero(&one))?;
    let mut words = scattered_words();
    let own: [F::Elem; 12] = array::from_fn(|i| {
        let integer = field.element(if i < 6 { i as u64 / 2 } else { words.next().unwrap_or(0) });
        let element = if i >= 9 { field.inverse(&integer).unwrap_or(integer) } else { integer };
        if i % 2 == 1 { field.neg(&element) } else { element }
    });
    let all = || own.iter().chain(samples);
    for a in all() {
        Law::Negation.requires("a + -a = 0", field.is_zero(&field.add(a, &field.neg(a))))?;
        Law::Addition.requires("a + 0 = a", equal(field, &field.add(a, &zero), a))?;
        Law::Multiplication.requires("a * 1 = a", equal(field, &field.mul(a, &one), a))?;
    }
    for a in all() {
        all().try_for_each(|b| all().try_for_each(|c| check_ring_axioms(field, a, b, c)))?;
    }
    check_integers(field)?;
    for a in all() {
        match field.inverse(a) {
            Some(inverse) => Law::Inverse.requires("a * (1 / a) = 1", equal(field, &field.mul(a, &inverse), &one))?,
            None => Law::Inverse.requires("only 0 has no inverse", field.is_zero(a))?,
        }
    }
    check_sums(field, all().cycle())?;
    all().try_for_each(|a| check_long_sums(field, a))?;
    towers::check(field, all().cycle())
}

pub(super) fn equal<F: Field>(field: &F, a: &F::Elem, b: &F::Elem) -> bool {
    field.is_zero(&field.add(a, &field.neg(b)))
}

fn check_ring_axioms<F: Field>(field: &F, a: &F::Elem, b: &F::Elem, c: &F::Elem) -> Result<(), Violation> {
    let add = |a: &F::Elem, b: &F::Elem| field.add(a, b);
    let mul = |a: &F::Elem, b: &F::Elem| field.mul(a, b);
    let same = |a: F::Elem, b: F::Elem| equal(field, &a, &b);
    Law::Addition.requires("a + b = b + a", same(add(a, b), add(b, a)))?;
    Law::Addition.requires("(a + b) + c = a + (b + c)", same(add(&add(a, b), c), add(a, &add(b, c))))?;
    Law::Negation.requires("(a - b) + b = a", same(add(&field.sub(a, b), b), a.clone()))?;
    Law::Multiplication.requires("a * b = b * a", same(mul(a, b), mul(b, a)))?;
    Law::Multiplication.requires("(a * b) * c = a * (b * c)", same(mul(&mul(a, b), c), mul(a, &mul(b, c))))?;
    Law::Multiplication.requires("a * (b + c) = a * b + a * c", same(mul(a, &add(b, c)), add(&mul(a, b), &mul(a, c))))
}

fn check_integers<F: Field>(field: &F) -> Result<(), Violation> {
    for word in scattered_words().take(4).chain([u64::MAX]) {
        let mut expected = field.zero();
        for n in (0..u64::BITS).rev().map(|shift| word >> shift) {
            expected = field.add(&expected, &expected);
            if n % 2 == 1 {
                expected = field.add(&expected, &field.one());
            }
            Law::FromInteger.requires("element(n) = 1 + ... + 1", equal(field, &field.element(n), &expected))?;
        }
    }
    Ok(())
}

/// Every short length, since unrolled loops go wrong in their remainders.
fn check_sums<'a, F: Field<Elem: 'a>>(
    field: &F,
    mut samples: impl Iterator<Item = &'a F::Elem>,
) -> Result<(), Violation> {
    const LONGEST: usize = 35;
    let [a, b]: [[F::Elem; LONGEST]; 2] = array::from_fn(|_| draw(field, &mut samples));
    for len in 0..=LONGEST {
        let (mut expected, mut singly) = (field.zero(), field.zero_acc());
        for (x, y) in a[..len].iter().zip(b[..len].iter().rev()) {
            expected = field.add(&expected, &field.mul(x, y));
            field.mul_add(&mut singly, x, y);
        }
        Law::Accumulation.requires("mul_add adds a product", equal(field, &field.reduce(singly.clone()), &expected))?;
        // On top of the same sum, to see that `dot` keeps what it finds.
        field.dot(&mut singly, &a[..len], &b[..len]);
        let twice = field.add(&expected, &expected);
        Law::Dot
            .requires("dot adds a[0] * b[n-1] + ... + a[n-1] * b[0]", equal(field, &field.reduce(singly), &twice))?;
    }
    Ok(())
}

/// A 64-bit accumulator takes only 256 products of 28-bit residues unless it is folded.
fn check_long_sums<F: Field>(field: &F, a: &F::Elem) -> Result<(), Violation> {
    const ROW: usize = 300;
    const ROWS: usize = 16;
    let row: [F::Elem; ROW] = array::from_fn(|_| a.clone());
    let expected = field.mul(&field.mul(a, a), &field.element((ROW * ROWS) as u64));
    let (mut singly, mut by_rows) = (field.zero_acc(), field.zero_acc());
    (0..ROW * ROWS).for_each(|_| field.mul_add(&mut singly, a, a));
    Law::Accumulation.requires("mul_add never overflows", equal(field, &field.reduce(singly), &expected))?;
    (0..ROWS).for_each(|_| field.dot(&mut by_rows, &row, &row));
    Law::Accumulation.requires("dot never overflows", equal(field, &field.reduce(by_rows), &expected))
}

/// The next samples. Each has its place added, so that the array neither starts with 0 nor repeats.
pub(super) fn draw<'a, F: Field<Elem: 'a>, const N: usize>(
    field: &F,
    samples: &mut impl Iterator<Item = &'a F::Elem>,
) -> [F::Elem; N] {
    array::from_fn(|i| samples.next().map_or_else(|| field.zero(), |a| field.add(a, &field.element(i as u64 + 1))))
}

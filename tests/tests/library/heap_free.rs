//! The layer that needs no heap: it allocates nothing, and its scratch is exactly what it says.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ops::ControlFlow::{Break, Continue};

use cgcd::in_place::{Error, Outcome, Ring, Scratch, Shape, Task};
use cgcd::{Field, Zp, Zp32};
use cgcd_tests::Choices;
use cgcd_tests::reference::{Poly, Residue, Tower};
use cgcd_tests::targets::assert_in_place;

thread_local! {
    static ALLOCATED: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        // SAFETY: the caller's promises are passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promises are passed on.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The result of `work`, and the bytes that it allocated on this thread.
pub fn allocating<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let before = ALLOCATED.get();
    (work(), ALLOCATED.get() - before)
}

#[test]
fn no_operation_allocates() {
    assert_eq!(allocating(|| std::hint::black_box(vec![0u8; 5])).1, 5);
    let (components, bytes) = allocating(|| {
        // x - z1 and x - z2, modulo z1^2 - 1, z2^2 - 1 and 7
        let (field, shape) = (Zp::new(7).unwrap(), Shape::new(&[2, 2]).unwrap());
        let ring = Ring::new(&field, &shape, &[6, 0, 6, 0, 0, 0]).unwrap();
        let (a, b) = ([0, 6, 0, 0, 1, 0, 0, 0], [0, 0, 6, 0, 1, 0, 0, 0]);
        let (mut elements, mut sums, mut out, mut components) = ([0; 400], [field.zero_acc(); 9], [0; 4], 0);
        let scratch = &mut Scratch::new(&mut elements, &mut sums);
        ring.mul(&mut out, &a[..4], &b[..4], scratch).unwrap();
        assert_eq!(out, [0, 0, 0, 1]);
        assert_eq!(ring.inverse(&mut out, &b[..4], scratch), Ok(Outcome::Value(())));
        assert_eq!(ring.is_radical(scratch), Ok(Outcome::Value(true)));
        assert!(matches!(ring.div_rem(&mut { a }, &b, scratch), Ok(Outcome::Value(([1, 0, 0, 0], [0, 6, 1, 0])))));
        assert!(matches!(ring.gcd(&mut { a }, &mut { b }, scratch), Ok(Outcome::ZeroDivisor(_))));
        let (mut s, mut t) = (a, a);
        assert!(matches!(ring.extended_gcd(&mut { a }, &mut { a }, &mut s, &mut t, scratch), Ok(Outcome::Value(_))));
        let mut count = || {
            components += 1;
            Continue(())
        };
        ring.component_gcds(&a, &b, scratch, |_, _| count()).unwrap();
        ring.component_inverses(&[0, 6, 1, 0], scratch, |_, _| count()).unwrap();
        components
    });
    assert_eq!((components, bytes), (4, 0));
}

#[test]
fn the_stated_scratch_is_enough_and_one_less_is_an_error_on_many_shapes() {
    let mut shapes = vec![vec![], vec![40], vec![2; 6], vec![9, 3], vec![2, 17], vec![1; 64], vec![1, 1, 7, 1, 1, 2]];
    for levels in 1..=3 {
        shapes.extend((0..4usize.pow(levels)).map(|n| (0..levels).map(|i| 1 + (n >> (2 * i)) % 4).collect()));
    }
    let (mut choices, mut splits) = (Choices::seeded(5), 0);
    for degrees in &shapes {
        splits += assert_in_place(&Zp32::new(7).unwrap(), degrees, &mut choices);
        splits += assert_in_place(&Zp::new((1 << 63) - 25).unwrap(), degrees, &mut choices);
    }
    assert!(splits > 200, "{splits}");
}

#[test]
fn misuse_is_an_error() {
    assert_eq!(Shape::new(&[2, 0]), Err(Error::ZeroDegree));
    for degrees in [&[1; 65][..], &[usize::MAX], &[9; 30], &[1 << 20, usize::MAX]] {
        assert_eq!(Shape::new(degrees), Err(Error::ShapeTooLarge));
    }
    let (field, shape) = (Zp::new(7).unwrap(), Shape::new(&[2]).unwrap());
    assert_eq!(shape.scratch(Task::ComponentGcds(usize::MAX, 1)).elements, usize::MAX);
    assert_eq!(Ring::new(&field, &shape, &[1]).err(), Some(Error::WrongLength));

    let ring = Ring::new(&field, &shape, &[6, 0]).unwrap();
    let (mut elements, mut sums) = ([0; 200], [field.zero_acc(); 3]);
    let scratch = &mut Scratch::new(&mut elements, &mut sums);
    assert_eq!(ring.mul(&mut [0; 2], &[1; 3], &[1; 2], scratch), Err(Error::WrongLength));
    assert_eq!(ring.gcd(&mut [1; 3], &mut [1; 2], scratch), Err(Error::WrongLength));
    assert_eq!(ring.extended_gcd(&mut [1; 4], &mut [], &mut [], &mut [0; 4], scratch), Err(Error::WrongLength));
    assert_eq!(ring.inverse(&mut [0; 2], &[0; 2], scratch), Err(Error::DivisionByZero));
    assert_eq!(ring.div_rem(&mut [1; 2], &[0; 4], scratch), Err(Error::DivisionByZero));
    assert_eq!(ring.component_inverses(&[1, 1], scratch, |_, _| Break(())), Err(Error::Cancelled));
}

#[test]
fn words_that_are_not_residues_cause_no_panic() {
    let mut choices = Choices::seeded(9);
    for _ in 0..3000 {
        let p = choices.pick(&[2, 7, (1 << 63) - 25]);
        let degrees: Vec<_> = (0..choices.below(3)).map(|_| choices.between(1, 6)).collect();
        let (field, shape) = (Zp::new(p).unwrap(), Shape::new(&degrees).unwrap());
        let [tower, a, b] = [shape.tower_len(), 4 * shape.element_len(), 3 * shape.element_len()]
            .map(|len| (0..len).map(|_| choices.pick(&[0, 1, 1, p - 1, p, 2 * p, u64::MAX])).collect::<Vec<_>>());
        let size = shape.scratch(Task::ComponentGcds(4, 3));
        let (mut elements, mut sums) = (vec![0; size.elements], vec![field.zero_acc(); size.accumulators]);
        let scratch = &mut Scratch::new(&mut elements, &mut sums);
        let result = Ring::new(&field, &shape, &tower).unwrap().component_gcds(&a, &b, scratch, |_, _| Continue(()));
        assert!(matches!(result, Ok(()) | Err(Error::NotAField | Error::NotRadical { .. })), "{result:?}");
    }
}

/// A long divisor and a short quotient go by a matrix, whose sums of pairs fill the word.
#[test]
fn long_division_leaves_the_planted_remainder_up_to_the_largest_prime() {
    const LONG: usize = 50;
    let mut choices = Choices::seeded(17);
    for p in [2, 65_537, (1 << 62) - 57, (1 << 62) + 135, (1 << 63) - 25] {
        for (d, short) in [(8, 1), (9, 2), (9, 3), (16, 2), (18, 3), (34, 1)] {
            let mut residues = |len| -> Vec<u64> {
                (0..len).map(|_| if choices.one_in(8) { choices.word() % p } else { p - 1 }).collect()
            };
            let [tail, mut quotient, mut divisor, mut remainder] =
                [1, short, LONG + 1, LONG].map(|len| residues(len * d));
            divisor[LONG * d..].fill(0);
            (divisor[LONG * d], quotient[short * d - 1], remainder[LONG * d - 1]) = (1, 1, 1);

            let poly = |words: &[u64]| {
                let residues: Vec<_> = words.iter().map(|&word| Residue::new(word.into(), p)).collect();
                Poly::from_dense(&[d, words.len() / d], &residues)
            };
            let ground = Tower::field(Residue::new(1, p));
            let tower = ground.clone().with(&(poly(&tail) + &ground.one().shifted(0, d)));
            let planted = tower.mul(&poly(&quotient), &poly(&divisor)) + &poly(&remainder);
            let mut dividend: Vec<_> =
                planted.to_dense(&[d, LONG + short], &Residue::new(0, p)).iter().map(|residue| residue.value).collect();

            let (field, shape) = (Zp::new(p).unwrap(), Shape::new(&[d]).unwrap());
            let (mut elements, mut sums) = (vec![0; 40 * d], vec![field.zero_acc(); 2 * d]);
            let scratch = &mut Scratch::new(&mut elements, &mut sums);
            let found = Ring::new(&field, &shape, &tail).unwrap().div_rem(&mut dividend, &divisor, scratch);
            assert_eq!(found, Ok(Outcome::Value((&quotient[..], &remainder[..]))), "{p}, {d}, {short}");
        }
    }
}

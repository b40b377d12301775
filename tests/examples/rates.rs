//! Products per nanosecond in multiplication modulo a tower, beside a bare multiply-accumulate loop
//! on the same kernel. Prints one line of JSON for each kernel and shape.

use std::hint::black_box;

use cgcd::backend::{Lane8, Lanes, Octet};
use cgcd::in_place::{Ring, Scratch, Shape, Task};
use cgcd::{Field, Kernel};

mod support;
use support::{median_milliseconds, random_elements};

/// M(n) of Proposition 3.
fn products(degrees: &[usize]) -> usize {
    let (size, reduction) =
        degrees.iter().fold((1, 0), |(size, below), d| (size * d, (2 * d - 1) * below + d * (d - 1) * size * size));
    size * size + reduction
}

fn per_nanosecond(products: usize, mut work: impl FnMut()) -> f64 {
    const REPEATS: usize = 50;
    let milliseconds = median_milliseconds(|| (0..REPEATS).for_each(|_| work()));
    (products * Octet::WIDTH * REPEATS) as f64 / (milliseconds * 1e6)
}

fn report(kernel: Kernel, degrees: &[usize]) -> Option<()> {
    let field = Octet::from_primes(&cgcd::default_primes().take(Octet::WIDTH).collect::<Vec<_>>(), kernel)?;
    let shape = Shape::new(degrees).ok()?;
    let [tower, a, b, row] = [(shape.tower_len(), 1), (shape.element_len(), 2), (shape.element_len(), 3), (256, 4)]
        .map(|(len, seed)| random_elements(&field, len, seed));
    let ring = Ring::new(&field, &shape, &tower).ok()?;
    let size = shape.scratch(Task::Mul);
    let (mut elements, mut accumulators) =
        (vec![field.zero(); size.elements], vec![field.zero_acc(); size.accumulators]);
    let (mut scratch, mut out) = (Scratch::new(&mut elements, &mut accumulators), a.clone());
    let rate = per_nanosecond(products(degrees), || {
        ring.mul(black_box(&mut out), &a, &b, &mut scratch).expect("the lengths fit")
    });
    let (mut sum, held) = (Lane8::default(), *row.first_chunk()?);
    let bare = per_nanosecond(8 * row.len(), || kernel.bare_products(black_box(&mut sum), &held, &row));
    println!(
        r#"{{"kernel": "{}", "shape": {degrees:?}, "products_per_ns": {rate:.3}, "bare_products_per_ns": {bare:.3}}}"#,
        kernel.name()
    );
    Some(())
}

fn main() {
    for kernel in cgcd::kernels() {
        for degrees in [&[64][..], &[8, 8], &[4, 4, 4]] {
            report(kernel, degrees).expect("the primes and the shape are valid");
        }
    }
}

//! Times the heap-free gcd modulo one prime, on dense random input over a simple extension:
//! `modp P DELTA DEGREE_OF_GCD DEGREE_OF_COFACTORS`. A prime below 2^31 runs on vectors. Prints JSON.

use std::error::Error;

use cgcd::in_place::{Outcome, Ring, Scratch, Shape, Task};
use cgcd::{Field, VectorZp32, Zp, Zp32};

mod support;
use support::{median_milliseconds, random_elements};

fn product<F: Field>(
    ring: &Ring<'_, F>,
    a: &[F::Elem],
    b: &[F::Elem],
    scratch: &mut Scratch<'_, F>,
) -> Result<Vec<F::Elem>, Box<dyn Error>> {
    let (size, field) = (ring.shape().element_len(), ring.field());
    let (mut sum, mut term) = (vec![field.zero(); a.len() + b.len() - size], vec![field.zero(); size]);
    for (i, x) in a.chunks(size).enumerate() {
        for (j, y) in b.chunks(size).enumerate() {
            ring.mul(&mut term, x, y, scratch)?;
            sum[(i + j) * size..].iter_mut().zip(&term).for_each(|(sum, term)| *sum = field.add(sum, term));
        }
    }
    Ok(sum)
}

fn milliseconds<F: Field>(field: &F, [size, gcd_degree, cofactor_degree]: [u64; 3]) -> Result<f64, Box<dyn Error>> {
    let shape = Shape::new(&[size as usize])?;
    let poly = |degree: u64, seed| random_elements(field, ((degree + 1) * size) as usize, seed);
    let (tower, gcd) = (poly(0, 1), poly(gcd_degree, 2));
    let ring = Ring::new(field, &shape, &tower)?;
    let needed = ring.scratch(Task::Gcd);
    let (mut elements, mut sums) = (vec![field.zero(); needed.elements], vec![field.zero_acc(); needed.accumulators]);
    let mut scratch = Scratch::new(&mut elements, &mut sums);
    let a = product(&ring, &gcd, &poly(cofactor_degree, 3), &mut scratch)?;
    let b = product(&ring, &gcd, &poly(cofactor_degree, 4), &mut scratch)?;
    Ok(median_milliseconds(|| {
        let (mut a, mut b) = (a.clone(), b.clone());
        assert!(
            matches!(ring.gcd(&mut a, &mut b, &mut scratch), Ok(Outcome::Value(found)) if found.len() == gcd.len())
        );
    }))
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<u64> = std::env::args().skip(1).map(|argument| argument.parse()).collect::<Result<_, _>>()?;
    let [p, size, gcd_degree, cofactor_degree] = arguments[..] else {
        return Err("usage: modp P DELTA DEGREE_OF_GCD DEGREE_OF_COFACTORS".into());
    };
    let sizes = [size, gcd_degree, cofactor_degree];
    let milliseconds = match p >> 31 {
        0 => milliseconds(&VectorZp32::new(Zp32::new(p as u32)?, cgcd::kernel()), sizes)?,
        _ => milliseconds(&Zp::new(p)?, sizes)?,
    };
    println!(r#"{{"milliseconds": {milliseconds}}}"#);
    Ok(())
}

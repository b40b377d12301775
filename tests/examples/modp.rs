//! Times the heap-free gcd modulo one prime, on dense random input over a simple extension:
//! `modp P DELTA DEGREE_OF_GCD DEGREE_OF_COFACTORS`. Prints JSON.

use std::error::Error;

use cgcd::in_place::{Outcome, Ring, Scratch, Shape, Task};
use cgcd::{Field, Zp};

mod support;
use support::{median_milliseconds, random_elements};

fn product(
    ring: &Ring<'_, Zp>,
    a: &[u64],
    b: &[u64],
    scratch: &mut Scratch<'_, Zp>,
) -> Result<Vec<u64>, Box<dyn Error>> {
    let size = ring.shape().element_len();
    let (mut sum, mut term) = (vec![0; a.len() + b.len() - size], vec![0; size]);
    for (i, x) in a.chunks(size).enumerate() {
        for (j, y) in b.chunks(size).enumerate() {
            ring.mul(&mut term, x, y, scratch)?;
            sum[(i + j) * size..].iter_mut().zip(&term).for_each(|(sum, term)| *sum = ring.field().add(sum, term));
        }
    }
    Ok(sum)
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<u64> = std::env::args().skip(1).map(|argument| argument.parse()).collect::<Result<_, _>>()?;
    let [p, size, gcd_degree, cofactor_degree] = arguments[..] else {
        return Err("usage: modp P DELTA DEGREE_OF_GCD DEGREE_OF_COFACTORS".into());
    };
    let (field, shape) = (Zp::new(p)?, Shape::new(&[size as usize])?);
    let poly = |degree: u64, seed| random_elements(&field, ((degree + 1) * size) as usize, seed);
    let (tower, gcd) = (poly(0, 1), poly(gcd_degree, 2));
    let ring = Ring::new(&field, &shape, &tower)?;
    let needed = shape.scratch(Task::Gcd);
    let (mut elements, mut accumulators) = (vec![0; needed.elements], vec![field.zero_acc(); needed.accumulators]);
    let mut scratch = Scratch::new(&mut elements, &mut accumulators);
    let a = product(&ring, &gcd, &poly(cofactor_degree, 3), &mut scratch)?;
    let b = product(&ring, &gcd, &poly(cofactor_degree, 4), &mut scratch)?;
    let milliseconds = median_milliseconds(|| {
        let (mut a, mut b) = (a.clone(), b.clone());
        assert!(
            matches!(ring.gcd(&mut a, &mut b, &mut scratch), Ok(Outcome::Value(found)) if found.len() == gcd.len())
        );
    });
    println!(r#"{{"milliseconds": {milliseconds}}}"#);
    Ok(())
}

//! The outsider's arithmetic conforms, and computes c-gcds that split.

use std::ops::ControlFlow;

use cgcd::in_place::{Ring, Scratch, Shape, Task};
use cgcd::{BigInt, Field, Poly, PrimeField, Tower, conformance};
use cgcd_outsider::{Integer, Montgomery};

#[test]
fn both_conform() {
    assert_eq!(conformance::check_prime_field::<Montgomery>(), Ok(()));
    assert_eq!(conformance::check_big_int::<Integer>(), Ok(()));
}

/// Over `z^2 = 2` and `w^2 = 2c^2`, both inputs have the factor `x - cz`; and `x - w` is a second
/// common factor where `w = -cz`. `c` is too long for one prime, so the split has to be lifted.
#[test]
fn a_gcd_over_q_splits() -> Result<(), cgcd::Error> {
    let q = Tower::<Integer>::rationals();
    let lower = q.extend(&Poly::from_coefficients(&q, "z", [-2, 0, 1], 1)?)?;
    let c = Integer::from_decimal("123456789012345678901234567890123456789").unwrap();
    let cz = Poly::element(&lower, [0.into(), c], 7)?;
    let w = Poly::from_coefficients(&lower, "w", [0, 0, 1, 0], 1)?;
    let tower = lower.extend(&((&w - &cz)? * (&w + &cz)?)?)?;

    let x = Poly::from_coefficients(&tower, "x", [0, 0, 0, 0, 1, 0, 0, 0], 1)?;
    let (root, generator) = (cz.project(&tower)?, Poly::element(&tower, [0, 0, 1, 0], 1)?);
    let common = (&x - &root)?;
    let (a, b) = ((&common * (&x - &generator)?)?, (&common * (&x + &root)?)?);
    let components = cgcd::solver().field::<Montgomery>().gcd(&a, &b)?;

    assert_eq!(components.len(), 2);
    for (level, gcd) in [((&w - &cz)?, common), ((&w + &cz)?, b)] {
        let expected = lower.extend(&level)?;
        let component = components.iter().find(|component| component.tower == expected).unwrap();
        assert_eq!(component.value, gcd.project(&expected)?);
    }
    Ok(())
}

/// gcd(x - z, x - 1) over Z/101[z]/(z^2 - 1).
#[test]
fn a_gcd_modulo_a_prime_splits() -> Result<(), cgcd::in_place::Error> {
    let (field, shape) = (Montgomery::from_prime(101).unwrap(), Shape::new(&[2])?);
    let tower = [100, 0].map(|n| field.element(n));
    let [a, b] = [[0, 100, 1, 0], [100, 0, 1, 0]].map(|poly| poly.map(|n| field.element(n)));
    let size = shape.scratch(Task::ComponentGcds(2, 2));
    let (mut elements, mut accumulators) = (vec![0; size.elements], vec![0; size.accumulators]);
    let mut scratch = Scratch::new(&mut elements, &mut accumulators);

    let mut found = Vec::new();
    Ring::new(&field, &shape, &tower)?.component_gcds(&a, &b, &mut scratch, |component, gcd| {
        found.push([component.tower(), gcd].map(|poly| poly.iter().map(|a| field.residue(a)).collect::<Vec<_>>()));
        ControlFlow::Continue(())
    })?;
    found.sort();
    assert_eq!(found, [[vec![1], vec![1]], [vec![100], vec![100, 1]]]);
    Ok(())
}

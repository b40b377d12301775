//! The README's gcd over a tower, on the vector kernels, for a program that has its polynomials as coefficients.

use cgcd::ibig::{Poly, Tower};

fn main() -> Result<(), cgcd::Error> {
    let solver = cgcd::solver();
    // z1^2 + 1, z2^2 + 1
    let below = solver.extend(&Poly::from_coefficients(&Tower::rationals(), "z1", [1, 0, 1], 1)?)?;
    let tower = solver.extend(&Poly::from_coefficients(&below, "z2", [1, 0, 0, 0, 1, 0], 1)?)?;
    // (x - z1)*(x + 3) and (x - z2)*(x + 3), each coefficient on 1, z1, z2 and z1*z2
    let a = Poly::from_coefficients(&tower, "x", [0, -3, 0, 0, 3, -1, 0, 0, 1, 0, 0, 0], 1)?;
    let b = Poly::from_coefficients(&tower, "x", [0, 0, -3, 0, 3, 0, -1, 0, 1, 0, 0, 0], 1)?;
    for component in solver.univariate_gcd(&a, &b)? {
        println!("{} modulo {}", component.value, component.tower);
    }
    Ok(())
}

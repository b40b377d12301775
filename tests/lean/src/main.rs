//! The README's gcd over a tower, on the vector kernels.

use cgcd::ibig::Tower;

fn main() -> Result<(), cgcd::Error> {
    let tower = Tower::parse("z1^2 + 1, z2^2 + 1")?;
    let (a, b) = (tower.poly("(x - z1)*(x + 3)")?, tower.poly("(x - z2)*(x + 3)")?);
    for component in cgcd::solver().univariate_gcd(&a, &b)? {
        println!("{} modulo {}", component.value, component.tower);
    }
    Ok(())
}

//! The example in the README of release 0.1.1, whose size is held.

use cgcd::ibig::Tower;

fn main() -> Result<(), cgcd::Error> {
    let tower = Tower::parse("z1^2 + 1, z2^2 + 1")?;
    let (a, b) = (tower.poly("(x - z1)*(x + 3)")?, tower.poly("(x - z2)*(x + 3)")?);
    for component in cgcd::gcd(&a, &b)? {
        println!("{} modulo {}", component.value, component.tower);
    }

    let mut numbers = cgcd::ibig::numbers();
    let (a, b) = (numbers.parse("x^2 - 2")?, numbers.parse("x - sqrt(2)")?);
    println!("{}", numbers.gcd([&a, &b])?);
    Ok(())
}

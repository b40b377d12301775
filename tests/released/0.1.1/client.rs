//! A program against what 0.1.1 added to the Rust interface.

use std::sync::atomic::AtomicBool;

use cgcd::ibig::{Int, Numbers, Tower, numbers};
use cgcd::in_place::{Ring, Scratch, Shape, Task};
use cgcd::{Atom, Enclosure, Error, ProblemText, Quotient, VectorZp32, Zp32, Zp32Sum};

#[test]
fn operations() -> Result<(), Error> {
    let (tower, flag) = (Tower::parse("z^2 - 2")?, AtomicBool::new(false));
    let solver = cgcd::solver().cancel_flag(&flag);
    let problem = solver.read::<Int>(&ProblemText::parts("z^2 - 2", "x", ["x^2 - 2", "x - z", "x^2 - z*x"]))?;
    let [square, linear, _] = problem.polys() else { panic!("three polynomials") };
    assert_eq!(&solver.gcd_all(problem.polys())?[0].value, linear);
    assert_eq!(solver.cofactors_all(problem.polys())?[0].value.1[2], tower.poly("x")?);
    assert_eq!(solver.lcm_all(problem.polys())?[0].value, tower.poly("x^3 - 2*x")?);
    assert_eq!(&solver.univariate_gcd(square, linear)?[0].value, linear);
    assert_eq!(solver.discriminant(square)?[0].value, tower.constant(8u8)?);
    assert_eq!(solver.discriminant_in(square, "x")?[0].value, tower.constant((16, 2))?);
    assert!(solver.resultant_in(square, linear, "x")?[0].value.is_zero());
    assert_eq!(&solver.project(square, &tower)?, square);
    assert_eq!(solver.modulus(3).gcd(square, linear)?[0].value.to_string(), "x + 2*z");

    assert_eq!(square.evaluate([3])?, tower.constant(7)?);
    assert!(square.substitute(&[("x", &tower.poly("z")?)])?.is_zero());
    let p = linear.checked();
    assert_eq!((&p * &p + &p * &p).result()?, tower.poly("2*(x - z)^2")?);
    assert!("-5".parse::<Int>().is_ok_and(|n| n < Int::from(0)));
    Ok(())
}

#[test]
fn globs_do_not_collide() {
    use cgcd::{ibig::*, *};
    assert_eq!(ibig::Int::from(native::IBig::from(7)), Int::from(7));
    assert_eq!(Shape::MAX_LEVELS, in_place::Shape::MAX_LEVELS);
}

#[test]
fn typed_numbers() -> Result<(), Error> {
    let mut numbers: Numbers = numbers();
    let (two, x) = (numbers.integer(2), numbers.variable("x")?);
    let root = numbers.root(&two, 2)?;
    let (linear, square) = (numbers.sub(&x, &root)?, numbers.parse("x^2 - 2")?);
    assert_eq!(numbers.gcd([&linear, &square])?.to_string(), "x - sqrt(2)");
    let Quotient { numerator, denominator, .. } = numbers.simplify("(x^2 - 2)/(x + sqrt(2))")?;
    let difference = numbers.sub(&numerator, &linear)?;
    assert!(numbers.is_zero(&difference)? && denominator.to_string() == "1");
    assert!(numbers.compare(&root, &two)?.is_lt() && numbers.is_real(&root)?);
    let Enclosure { re, .. } = numbers.enclose(&root, 10)?;
    assert!((Int::from(1448)..=Int::from(1449)).contains(&re));
    assert!(root.terms().all(|term| matches!(term.factors[..], [(Atom::Root(_, 2), 1)])));
    assert_eq!(numbers.poly(&linear)?.tower().degree(), 2);
    Ok(())
}

#[test]
fn vectors_without_a_heap() -> Result<(), Box<dyn std::error::Error>> {
    let (field, shape) = (VectorZp32::new(Zp32::new(13)?, cgcd::kernel()), Shape::new(&[4])?);
    let ring = Ring::new(&field, &shape, &[1, 0, 0, 0])?;
    let size = ring.scratch(Task::Mul);
    let (mut elements, mut sums, mut out) = (vec![0; size.elements], vec![Zp32Sum::ZERO; size.accumulators], [0; 4]);
    ring.mul(&mut out, &[0, 0, 0, 2], &[0, 0, 1, 0], &mut Scratch::new(&mut elements, &mut sums))?;
    assert_eq!(out, [0, 11, 0, 0]);
    Ok(())
}

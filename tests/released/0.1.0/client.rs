//! A program against the Rust interface of 0.1.0. `tests/outsider` is one that implements its traits.

use std::ops::ControlFlow::{Break, Continue};
use std::time::Duration;

use cgcd::ibig::{Int, Poly, Tower};
use cgcd::in_place::{Outcome, Ring, Scratch, ScratchSize, Shape, Task};
use cgcd::*;

type Answer<V> = Result<Components<Int, V>, Error>;
type Binary<V> = fn(&Solver, &Poly, &Poly) -> Answer<V>;

fn first<V>(answer: Answer<V>) -> V {
    let Component { value, .. } = answer.unwrap().remove(0);
    value
}

fn generic<I: BigInt, E: Engine>(solver: &Solver<E>, a: &cgcd::Poly<I>) -> Result<bool, Error> {
    solver.is_unit(a)
}

fn shareable<T: Clone + Send + Sync + std::fmt::Debug + 'static>(value: T) -> T {
    value
}

#[test]
fn operations() -> Result<(), Error> {
    let stats = Stats::with_clock(|| Duration::ZERO);
    let solver: Solver<Auto> = Solver::portable().kernel(Kernel::PORTABLE).merge(true).stats(&stats).single_threaded();
    let solver =
        shareable(solver.limits(Limits::default().with(Limit::Degree, 99)).on_progress(|_: &Counts| Continue(())));
    let tower: Tower = shareable("z^2 - 2".parse()?);
    let (a, b) = (shareable(tower.poly("x^2 - 2")?), tower.poly_in(&["x"], "x - z")?);
    let operations: [Binary<Poly>; 3] = [Solver::gcd, Solver::lcm, Solver::resultant];
    assert_eq!(operations.map(|operation| first(operation(&solver, &a, &b)).to_string()), ["x - z", "x^2 - 2", "0"]);
    let Cofactors { gcd, cofactors: [other, one], .. } = first(solver.cofactors(&a, &b));
    assert!(gcd == first(cgcd::gcd(&a, &b)) && one.is_one() && generic(&solver, &one)?);
    let Bezout { s, t, .. } = first(solver.bezout(&a, &b));
    assert_eq!((&s * &a + (t * &b)?)?, gcd);
    let Some(Division { quotient, remainder, .. }) = first(solver.div_rem(&a, &b)) else { panic!() };
    assert!(remainder.is_zero() && first(solver.zero_test(&remainder)) && first(solver.inverse(&remainder)).is_none());
    assert_eq!([Some(quotient), first(solver.divide_exact(&a, &b))], [Some(other.clone()), Some(other)]);
    let SquareFree { unit, factors, .. } = first(solver.square_free(&solver.mul(&b.pow(1)?, &solver.pow(&b, 2)?)?));
    assert_eq!((unit, factors), (one, vec![(b.clone(), 3u32)]));
    assert_eq!((solver.radical(&tower)?, solver.recombine([&b])?), (vec![tower.clone()], b.project(&tower)?));
    assert_eq!(first(cgcd::solver().primes([13, 17]).gcd_modulo(&a, &b, 5)).to_string(), "x + 4*z");
    assert_eq!(first(cgcd::solver().inverse_modulo(&tower.poly("z")?, 5)), Some(Tower::parse("z^2 + 3")?.poly("3*z")?));
    assert!(stats.counts().primes > 0 && stats.phases().count() > 0 && default_primes().next().is_some());
    assert_eq!(cgcd::solver().on_progress(|_| Break(())).gcd(&a, &b), Err(Error::Cancelled));
    assert_eq!(kernels().last().map(|kernel| kernel.name()), Some("portable"));
    Ok(())
}

#[test]
fn values_and_text() -> Result<(), Error> {
    let rationals = Tower::rationals();
    let tower = rationals.extend(&Poly::from_coefficients(&rationals, "z", [-5_000_000_000, 0, 1], 1)?)?;
    assert_eq!((tower.degree(), tower.degrees().len(), tower.levels().len(), tower.variables().len()), (2, 1, 1, 1));
    let poly = Poly::from_terms(&tower, &["x", "y"], [([2, 1], [0, 1 << 40])], 3)?;
    assert_eq!(poly.leading_coefficient(), Poly::element(&tower, [0, 1 << 40], 3)?);
    assert_eq!((poly.degree(), poly.derivative("x").degree_in("x")), (Some(3u64), Some(1u32)));
    assert_eq!((poly.terms().next().map(|(_, c)| c), poly.denominator()), (poly.coefficient(&[2, 1]), &Int::from(3)));
    assert_eq!(Rational::new(Int::from(2), Int::from(-4)).map(|q| q.denominator()), Some(2.into()));

    let (solver, file) = (cgcd::solver(), "tower: z^2\na: x\nb: 1");
    let problem: Problem<Int> = solver.parse_problem(file)?;
    assert_eq!(Problem::from_parts("z^2", "", "x", Some("1"))?.b(), Problem::<Int>::parse(file)?.b());
    assert_eq!(solver.parse_problem_tower::<Int>(file)?, solver.parse_tower("z^2")?);
    assert_eq!(solver.parse_parts("z^2", "x", "x", None)?.a(), &solver.parse_poly(problem.tower(), &["x"], "x")?);
    let refusal = problem.locate(solver.gcd(problem.a(), problem.a()).unwrap_err());
    assert!(matches!(refusal.underlying(), Error::NotRadical { level: 0, .. }));
    let Err(Error::Text(error)) = tower.poly("x + (") else { panic!() };
    assert!(matches!((error.cause(), error.place()), (TextFault::Expected { .. }, Place { line: 1, column: 6, .. })));
    Ok(())
}

#[test]
fn without_a_heap() -> Result<(), Box<dyn std::error::Error>> {
    let (field, shape) = (Zp::new(7)?, Shape::new(&[2])?);
    let ring = Ring::new(&field, &shape, &[6, 0])?;
    let ScratchSize { elements, accumulators, .. } = shape.scratch(Task::ComponentGcds(2, 2));
    let (mut elements, mut accumulators) = (vec![0u64; elements], vec![field.zero_acc(); accumulators]);
    let (mut scratch, mut product) = (Scratch::new(&mut elements, &mut accumulators), [0; 2]);
    ring.mul(&mut product, &[0, 1], &[0, 1], &mut scratch)?;
    assert_eq!(product, [1, 0]);
    assert!(matches!(ring.gcd(&mut [0, 6, 1, 0], &mut [6, 0, 1, 0], &mut scratch)?, Outcome::ZeroDivisor(_)));
    assert_eq!(Zp32::from_prime(7).map(|field| field.residue(&field.element(9))), Some(2));
    Ok(())
}

//! The operations around the gcd, in one variable and in several.

use std::fmt::Debug;

use cgcd::{Components, Counts, Error, Solver, Stats};

pub use super::modulo_prime::{modulo_prime, several_variables_modulo_prime, square_free_modulo_prime};
use crate::convert::{from_poly, from_tower, main_variables, to_poly, to_tower};
use crate::oracle::{self, Posed};
use crate::problem::{Generator, Problem};
use crate::reference::Poly;
use crate::{Choices, Int};

/// Generates a problem in this many main variables, and checks one operation on it.
pub type Check = fn(&mut Generator<'_>, &Solver, usize);

/// The checks that take any number of main variables.
const MULTIVARIATE: [Check; 10] = [
    cofactors,
    lcm,
    divide_exact,
    square_free,
    zero_test,
    recombine,
    operators,
    resultant,
    discriminant,
    several_variables_modulo_prime,
];
/// The checks that take one.
const UNIVARIATE: [Check; 7] = [bezout, div_rem, square_free_modulo_prime, inverse, radical, extend, modulo_prime];

/// Checks one operation against its defining identity.
pub fn operations(bytes: &[u8]) -> Counts {
    let mut choices = Choices::new(bytes);
    let (check, variables) = match choices.below(4) {
        0 => (choices.pick(&UNIVARIATE), 1),
        1 => (choices.pick(&MULTIVARIATE), 1),
        2 => (choices.pick(&MULTIVARIATE), choices.between(2, 5)),
        _ => (cofactors as Check, choices.between(2, 5)),
    };
    run(check, variables, choices)
}

/// Runs one check on the problem that `choices` stand for.
pub fn run(check: Check, variables: usize, choices: Choices<'_>) -> Counts {
    let (mut generator, stats) = (Generator::new(choices), Stats::new());
    let solver = generator.options.solver(&stats);
    check(&mut generator, &solver, variables);
    stats.counts()
}

/// Judges an answer. Sometimes it is merged, and then must be equiprojectable for `form` and the
/// same whatever the primes and whatever splits came before.
fn judge<V: PartialEq + Debug, Form: PartialEq>(
    generator: &mut Generator<'_>,
    solver: &Solver,
    problem: &Problem,
    solve: impl Fn(&Solver, &cgcd::Poly<Int>, &cgcd::Poly<Int>) -> Result<Components<Int, V>, Error>,
    assert: impl Fn(&Posed, &Components<Int, V>),
    form: impl Fn(&V, &cgcd::Tower<Int>) -> Form,
) {
    let merge = generator.choices.one_in(3);
    let Some(answer) = problem.accept(solve(&solver.clone().merge(merge), &problem.a, &problem.b)) else { return };
    assert(&problem.posed, &answer);
    if merge {
        let forms = answer.iter().map(|part| (from_tower(&part.tower), form(&part.value, &part.tower)));
        oracle::assert_equiprojectable(&forms.collect::<Vec<_>>());
        let other = solve(&Solver::portable().merge(true), &problem.a, &problem.b);
        assert_eq!(Ok(answer), other, "the merged answer depends on the primes");
    }
}

fn leading_monomial(poly: &cgcd::Poly<Int>) -> Option<Vec<u32>> {
    poly.terms().next_back().map(|(exponents, _)| exponents.to_vec())
}

/// The gcd with its cofactors.
pub fn cofactors(generator: &mut Generator<'_>, solver: &Solver, variables: usize) {
    let problem = generator.problem(variables);
    judge(generator, solver, &problem, Solver::cofactors, Posed::assert_cofactors, |v, _| leading_monomial(&v.gcd));
}

/// Bezout coefficients of least degree.
pub fn bezout(generator: &mut Generator<'_>, solver: &Solver, variables: usize) {
    let problem = generator.problem_within(variables, 4);
    judge(generator, solver, &problem, Solver::bezout, Posed::assert_bezout, |v, _| leading_monomial(&v.gcd));
}

/// The lcm.
pub fn lcm(generator: &mut Generator<'_>, solver: &Solver, variables: usize) {
    let problem = generator.problem(variables);
    judge(generator, solver, &problem, Solver::lcm, Posed::assert_lcm, |v, _| leading_monomial(v));
}

/// Division with remainder.
pub fn div_rem(generator: &mut Generator<'_>, solver: &Solver, variables: usize) {
    let problem = generator.problem_within(variables, 6);
    if problem.b.is_zero() {
        return assert_eq!(solver.div_rem(&problem.a, &problem.b), Err(Error::DivisionByZero));
    }
    let form = |_: &_, tower: &_| leading_monomial(&problem.b.project(tower).expect("a component"));
    judge(generator, solver, &problem, Solver::div_rem, Posed::assert_div_rem, form);
}

/// Exact division, which succeeds on some components.
pub fn divide_exact(generator: &mut Generator<'_>, solver: &Solver, variables: usize) {
    let [a, b] = generator.problem(variables).posed.inputs;
    let error = if generator.choices.one_in(2) { &a * &generator.zero_divisor() } else { Poly::Zero };
    let multiple = &generator.poly(variables, 2) * &b + &error;
    let mut inputs = [generator.tower.reduce(&multiple), b];
    generator.disguise(&mut inputs);
    let problem = generator.pose(inputs, variables);
    if problem.b.is_zero() {
        return assert_eq!(solver.divide_exact(&problem.a, &problem.b), Err(Error::DivisionByZero));
    }
    judge(generator, solver, &problem, Solver::divide_exact, Posed::assert_divide_exact, |v, _| v.is_some());
}

/// The resultant.
pub fn resultant(generator: &mut Generator<'_>, solver: &Solver, variables: usize) {
    let height = generator.choices.below(4);
    generator.grow(height, if variables == 1 { 8 } else { 4 }, false);
    let mut inputs =
        if variables == 1 { generator.inputs(1) } else { [3, 2].map(|degree| generator.poly(variables, degree)) };
    if !generator.choices.one_in(4) {
        inputs[0] = generator.element() + &inputs[0];
    }
    generator.disguise(&mut inputs);
    let problem = generator.pose(inputs, variables);
    judge(
        generator,
        solver,
        &problem,
        |solver, a, b| solver.resultant_in(a, b, "x1"),
        Posed::assert_resultant,
        |_, _| (),
    );
}

/// The discriminant.
pub fn discriminant(generator: &mut Generator<'_>, solver: &Solver, variables: usize) {
    let (height, degree) = (generator.choices.below(3), generator.choices.between(1, 4));
    generator.grow(height, 4, false);
    let mut inputs = [generator.poly(variables, degree), Poly::Zero];
    generator.disguise(&mut inputs);
    let problem = generator.pose(inputs, variables);
    judge(generator, solver, &problem, |solver, a, _| solver.discriminant(a), Posed::assert_discriminant, |_, _| ());
}

/// The square-free decomposition, of powers that run together on some components.
pub fn square_free(generator: &mut Generator<'_>, solver: &Solver, variables: usize) {
    let height = generator.choices.below(3);
    generator.grow(height, 6, false);
    let (mut product, mut factor) = (generator.element(), generator.poly(variables, 1));
    for _ in 0..generator.choices.below(4) {
        let exponent = generator.choices.between(1, if variables == 1 { 3 } else { 2 }) as u32;
        product = generator.tower.mul(&product, &generator.tower.pow(&factor, exponent));
        let other = generator.poly(variables, 1);
        factor = if generator.choices.one_in(2) { other } else { &other * &generator.zero_divisor() + &factor };
    }
    let mut inputs = [product, Poly::Zero];
    generator.disguise(&mut inputs);
    let problem = generator.pose(inputs, variables);
    let form = |value: &cgcd::SquareFree<Int>, _: &_| {
        let factors = value.factors.iter().map(|(factor, power)| (leading_monomial(factor), *power));
        (value.unit.is_zero(), factors.collect::<Vec<_>>())
    };
    judge(generator, solver, &problem, |solver, a, _| solver.square_free(a), Posed::assert_square_free, form);
}

/// The inverse of an element.
pub fn inverse(generator: &mut Generator<'_>, solver: &Solver, _: usize) {
    let height = generator.choices.below(5);
    generator.grow(height, 12, false);
    let element = &generator.element() * &generator.element();
    let mut inputs = [generator.tower.reduce(&element), Poly::Zero];
    generator.disguise(&mut inputs);
    let problem = generator.pose(inputs, 0);
    judge(generator, solver, &problem, |solver, a, _| solver.inverse(a), Posed::assert_inverse, |v, _| v.is_some());
}

/// The zero test, and the test for units.
pub fn zero_test(generator: &mut Generator<'_>, solver: &Solver, variables: usize) {
    let [mut a, b] = generator.problem(variables).posed.inputs;
    if generator.choices.one_in(2) {
        a = generator.element();
    }
    let problem = generator.pose([a.clone(), b], variables);
    judge(generator, solver, &problem, |solver, a, _| solver.zero_test(a), Posed::assert_zero_test, |v, _| *v);
    if let Some(is_unit) = problem.accept(solver.is_unit(&problem.a)) {
        let tower = &generator.tower;
        assert_eq!(is_unit, a.variable() < Some(tower.height()) && tower.image().is_nowhere_zero(&a.image()));
    }
}

/// The radical: disjoint radical towers with as many points as the reference finds.
pub fn radical(generator: &mut Generator<'_>, solver: &Solver, _: usize) {
    let (height, merge) = (generator.choices.below(4), generator.choices.one_in(2));
    generator.grow(height, 8, true);
    // These two run together where the zero-divisor vanishes.
    let factor = generator.monic(1);
    let other = generator.zero_divisor() + &factor;
    generator.push_level(vec![factor, other], true);
    generator.disguise(&mut [Poly::Zero, Poly::Zero]);
    let answer = solver.clone().merge(merge).radical(&to_tower(&generator.tower)).expect("every tower has a radical");
    let towers: Vec<_> = answer.iter().map(from_tower).collect();
    assert!(towers.iter().all(|tower| tower.image().radical().1.is_empty()), "a component is not radical");
    oracle::assert_disjoint(&generator.tower, &towers);
    let points: usize = generator.tower.image().radical().0.iter().map(|tower| tower.degree()).sum();
    assert_eq!(towers.iter().map(|tower| tower.degree()).sum::<usize>(), points);
    if merge {
        oracle::assert_equiprojectable(&towers.into_iter().map(|tower| (tower, ())).collect::<Vec<_>>());
    }
}

/// A level times a unit gives that level, and times anything else an error, over any base.
pub fn extend(generator: &mut Generator<'_>, solver: &Solver, _: usize) {
    let (height, repeats) = (generator.choices.between(1, 3), generator.choices.one_in(2));
    generator.grow(height, 9, repeats);
    let (lead, monic) = (generator.element(), generator.monic(2));
    let base = &generator.tower;
    let result = solver.extend(&to_poly(&base.mul(&lead, &monic), &to_tower(base), &main_variables(1)));
    let is_unit = base.image().radical().0.iter().all(|part| part.is_nowhere_zero(&lead.image()));
    match result {
        Ok(tower) => assert!(is_unit && from_tower(&tower) == base.clone().with(&monic), "a wrong level"),
        Err(Error::NotTriangular { level, .. }) => assert!(lead.is_zero() && level == height),
        Err(Error::LeadingCoefficientNotUnit { level, .. }) => assert!(!is_unit && level == height),
        Err(error) => panic!("refused: {error}"),
    }
}

/// Recombining gives a polynomial over the whole tower that projects to each part.
pub fn recombine(generator: &mut Generator<'_>, solver: &Solver, variables: usize) {
    let problem = generator.problem(variables);
    let Some(answer) = problem.accept(solver.gcd(&problem.a, &problem.b)) else { return };
    let mut parts: Vec<_> = answer.iter().map(|component| &component.value).collect();
    parts.rotate_left(generator.choices.below(answer.len()));
    let whole = solver.recombine(parts.iter().copied()).expect("the components partition the tower");
    assert_eq!(from_tower(whole.tower()), problem.posed.tower);
    for part in &parts {
        assert_eq!(from_tower(part.tower()).reduce(&from_poly(&whole)), from_poly(part));
        assert_eq!(whole.project(part.tower()).as_ref(), Ok(*part));
    }
    let extra = if generator.choices.one_in(2) { &whole } else { parts[0] };
    assert_eq!(solver.recombine(parts.into_iter().chain([extra])), Err(Error::NotAPartition));
}

/// Ring arithmetic, derivatives and reading back.
pub fn operators(generator: &mut Generator<'_>, _: &Solver, variables: usize) {
    let Problem { posed: Posed { tower, inputs: [x, y] }, a, b, .. } = generator.problem(variables);
    let read = |result: Result<cgcd::Poly<Int>, Error>| from_poly(&result.expect("one tower, small sizes"));
    assert_eq!((from_tower(a.tower()), from_poly(&a)), (tower.clone(), x.clone()));
    assert_eq!(read(&a + &b), x.clone() + &y);
    assert_eq!(read(&a * &b - &a), tower.mul(&x, &y) - &x);
    assert_eq!(from_poly(&-&a), -&x);
    assert_eq!(from_poly(&a.leading_coefficient()), *x.lead(tower.height()));
    assert_eq!(from_poly(&a.derivative("x1")), x.derivative(tower.height() + variables - 1));
    assert_eq!((a == b, a.is_zero(), a.is_one()), (x == y, x.is_zero(), x == tower.one()));
    assert_eq!(&a + &b - &b, Ok(a.clone()));
    let (base, exponent) = (generator.poly(variables, 1), generator.choices.below(6) as u32);
    assert_eq!(read(to_poly(&base, a.tower(), a.variables()).pow(exponent)), tower.pow(&base, exponent));
}

//! The operations modulo a prime, from inputs over Q.

use cgcd::{Components, Error, Solver};

use crate::Int;
use crate::convert::{from_poly, poly_modulo, tower_modulo};
use crate::oracle::{self, identities};
use crate::problem::{Generator, Problem};
use crate::reference::{Poly, Q, Residue, Tower};

type Given = cgcd::Poly<Int>;
type Reader<'a> = &'a dyn Fn(&Given) -> Poly<Residue>;

/// Each way to find points: tables, polynomials of degree 2, and the prime's own.
const PRIMES: [u64; 9] = [2, 3, 5, 2, 13, 101, 1499, 2053, (1 << 63) - 25];

/// A problem, and a solver that has a modulus and perhaps merges.
struct Modular {
    p: u64,
    solver: Solver,
    merge: bool,
    problem: Problem,
}

impl Modular {
    fn new(generator: &mut Generator<'_>, solver: &Solver, p: u64, inputs: [Poly<Q>; 2], variables: usize) -> Self {
        let merge = generator.choices.one_in(3);
        Self { p, solver: solver.clone().modulus(p).merge(merge), merge, problem: generator.pose(inputs, variables) }
    }

    fn read(&self, poly: &Given) -> Poly<Residue> {
        let poly = from_poly(poly);
        assert!(poly.all(&|q| Residue::of(q, self.p).is_some_and(|r| Q::from(r.value) == *q)), "not in 0..p");
        poly_modulo(&poly, self.p).expect("integers")
    }

    fn read_tower(&self, tower: &cgcd::Tower<Int>) -> Tower<Residue> {
        tower.levels().fold(Tower::field(Residue::new(1, self.p)), |base, level| base.with(&self.read(&level)))
    }

    /// Checks a refusal, or the partition and each component. A merged answer must be equiprojectable for `form`.
    fn judge<V, Form: PartialEq>(
        &self,
        solve: impl Fn(&Solver, &Given, &Given) -> Result<Components<Int, V>, Error>,
        check: impl Fn(&Tower<Residue>, &[Poly<Residue>; 2], &V, Reader<'_>),
        form: impl Fn(&V, &[Poly<Residue>; 2]) -> Form,
    ) {
        let Problem { posed, a, b, .. } = &self.problem;
        let result = solve(&self.solver, a, b);
        let inputs = posed.inputs.each_ref().map(|input| poly_modulo(input, self.p));
        let (Some(tower), [Some(a), Some(b)]) = (tower_modulo(&posed.tower, self.p), inputs) else {
            return assert!(matches!(result, Err(Error::BadPrime { modulus, .. }) if modulus == self.p));
        };
        let repeated = tower.radical().1;
        let answer = match result {
            Err(Error::DivisionByZero) if b.is_zero() => return,
            Err(Error::NotRadical { level, .. }) if repeated.contains(&level) => return,
            result => result.expect("a radical tower and a good prime"),
        };
        assert!(repeated.is_empty(), "a tower that is not radical was accepted");
        let mut forms = Vec::new();
        for part in &answer {
            let component = self.read_tower(&part.tower);
            let inputs = [component.reduce(&a), component.reduce(&b)];
            check(&component, &inputs, &part.value, &|poly| self.read(poly));
            forms.push((component, form(&part.value, &inputs)));
        }
        oracle::assert_partition(&tower, &forms.iter().map(|(component, _)| component.clone()).collect::<Vec<_>>());
        if self.merge {
            oracle::assert_equiprojectable(&forms);
        }
    }

    fn judge_square_free(
        &self,
        assert: impl Fn(&Tower<Residue>, &Poly<Residue>, &Poly<Residue>, &[(Poly<Residue>, u32)]),
    ) {
        self.judge(
            |solver, a, _| solver.square_free(a),
            |tower, [a, _], value, read| {
                let factors: Vec<_> = value.factors.iter().map(|(factor, power)| (read(factor), *power)).collect();
                assert(tower, a, &read(&value.unit), &factors);
            },
            |value, _| {
                (value.unit.is_zero(), value.factors.iter().map(|(f, power)| (lead(f), *power)).collect::<Vec<_>>())
            },
        );
    }
}

fn lead(poly: &Given) -> Option<Vec<u32>> {
    poly.terms().next_back().map(|(exponents, _)| exponents.to_vec())
}

/// Any operation in one variable.
pub fn modulo_prime(generator: &mut Generator<'_>, solver: &Solver, _: usize) {
    let (p, operation) = (generator.choices.pick(&PRIMES), generator.choices.below(8));
    let mut inputs = generator.problem_within(1, 6).posed.inputs;
    match operation {
        1 => inputs = [generator.element(), Poly::Zero],
        7 => inputs[1] = Poly::Zero,
        _ => {}
    }
    let (modular, x) = (Modular::new(generator, solver, p, inputs, 1), generator.tower.height());
    match operation {
        0 => modular.judge(
            |solver, a, b| solver.gcd_modulo(a, b, p),
            |tower, inputs, gcd, read| drop(identities::assert_gcd(tower, inputs, &read(gcd))),
            |gcd, _| lead(gcd),
        ),
        1 => modular.judge(
            |solver, a, _| solver.inverse_modulo(a, p),
            |tower, [a, _], inverse, read| identities::assert_inverse(tower, a, inverse.as_ref().map(read).as_ref()),
            |inverse, _| inverse.is_some(),
        ),
        2 => modular.judge(
            Solver::bezout,
            |tower, inputs, value, read| {
                identities::assert_bezout(tower, inputs, &read(&value.gcd), &[read(&value.s), read(&value.t)]);
                assert_eq!(value.cofactors.each_ref().map(|u| tower.mul(&read(u), &read(&value.gcd))), *inputs);
            },
            |value, _| lead(&value.gcd),
        ),
        3 => modular.judge(
            Solver::lcm,
            |tower, inputs, lcm, read| identities::assert_lcm(tower, inputs, &read(lcm)),
            |lcm, _| lead(lcm),
        ),
        4 => modular.judge(
            Solver::div_rem,
            |tower, inputs, value, read| {
                identities::assert_division(
                    tower,
                    inputs,
                    value.as_ref().map(|d| [read(&d.quotient), read(&d.remainder)]),
                );
            },
            |_, [_, b]| b.degree(x),
        ),
        5 => modular.judge(
            Solver::divide_exact,
            |tower, inputs, value, read| {
                identities::assert_exact_division(tower, inputs, value.as_ref().map(read).as_ref())
            },
            |value, _| value.is_some(),
        ),
        6 => modular.judge(
            Solver::resultant,
            |tower, inputs, value, read| identities::assert_resultant(tower, inputs, x, &read(value)),
            |_, _| (),
        ),
        _ => modular.judge(
            |solver, a, _| solver.discriminant(a),
            |tower, [a, _], value, read| identities::assert_discriminant(tower, a, x, &read(value)),
            |_, _| (),
        ),
    }
}

/// The square-free decomposition in one variable, with multiplicities on both sides of the prime.
pub fn square_free_modulo_prime(generator: &mut Generator<'_>, solver: &Solver, _: usize) {
    let (p, height) = (generator.choices.pick(&[2, 3, 5, 3, 7]), generator.choices.below(3));
    generator.grow(height, 4, false);
    let mut product = generator.tower.one();
    for _ in 0..generator.choices.between(1, 3) {
        let (factor, exponent) = (generator.poly(1, 1), generator.choices.between(1, 9) as u32);
        product = generator.tower.mul(&product, &generator.tower.pow(&factor, exponent));
    }
    Modular::new(generator, solver, p, [product, Poly::Zero], 1).judge_square_free(identities::assert_square_free);
}

/// The gcd, the lcm or the resultant in several variables. A small field has too few points for the usual test
/// of coprimality, so the cofactors are coprime by design: `u` has the constant term 1, and `v` is a
/// multiple of it plus a monomial.
pub fn several_variables_modulo_prime(generator: &mut Generator<'_>, solver: &Solver, variables: usize) {
    let (p, operation, height) =
        (generator.choices.pick(&PRIMES), generator.choices.below(4), generator.choices.below(3));
    generator.grow(height, 4, false);
    let [gcd, u, w] = [2, 1, 1].map(|degree| generator.poly(variables, degree));
    let [x, y] = [(); 2].map(|()| generator.tower.height() + generator.choices.below(variables));
    let tower = generator.tower.clone();
    let u = &u * &tower.one().shifted(x, 1) + &tower.one();
    let v = &u * &w + &tower.one().shifted(y, generator.choices.below(3));
    if operation == 3 {
        let (inputs, first) = ([tower.reduce(&gcd), tower.reduce(&v)], tower.height() + variables - 1);
        return Modular::new(generator, solver, p, inputs, variables).judge(
            |solver, a, b| solver.resultant_in(a, b, "x1"),
            |tower, inputs, value, read| identities::assert_resultant(tower, inputs, first, &read(value)),
            |_, _| (),
        );
    }
    let modular = Modular::new(generator, solver, p, [tower.mul(&gcd, &u), tower.mul(&gcd, &v)], variables);
    let [Some(gcd), Some(u), Some(v)] = [gcd, u, v].map(|poly| poly_modulo(&poly, p)) else { return };
    let assert_monic_form = |tower: &Tower<Residue>, expected: &Poly<Residue>, found: Poly<Residue>| {
        assert!(tower.always(|part| Ok(part.monic(expected)? == part.reduce(&found))), "not the planted one");
    };
    if operation == 0 {
        let lcm = &(&gcd * &u) * &v;
        return modular.judge(
            Solver::lcm,
            |tower, _, value, read| assert_monic_form(tower, &lcm, read(value)),
            |lcm, _| lead(lcm),
        );
    }
    modular.judge(
        Solver::cofactors,
        |tower, inputs, value, read| {
            assert_monic_form(tower, &gcd, read(&value.gcd));
            assert_eq!(value.cofactors.each_ref().map(|u| tower.mul(&read(u), &read(&value.gcd))), *inputs);
        },
        |value, _| lead(&value.gcd),
    );
}

//! The modular c-gcd against two plain Euclids with splitting over Q.

use std::ops::ControlFlow::Continue;

use cgcd::in_place::{Ring, Scratch, Shape, Task};
use cgcd::{Field, Rational, Rationals, Stats};
use cgcd_tests::convert::{from_int, from_poly, from_tower, to_int};
use cgcd_tests::oracle::{Posed, assert_partition};
use cgcd_tests::problem::Generator;
use cgcd_tests::reference::{Poly, Q, Tower};
use cgcd_tests::{Choices, Int};

use crate::property;

type Answer = Vec<(Tower<Q>, Poly<Q>)>;

/// `Ring::component_gcds` over `Rationals`.
fn in_place_gcds(Posed { tower, inputs }: &Posed) -> Answer {
    let (field, degrees) = (Rationals::<Int>::new(), tower.degrees());
    let write = |poly: &Poly<Q>, extents: &[usize]| -> Vec<_> {
        let rational = |q: &Q| Rational::new(to_int(q.numerator()), to_int(&q.denominator().clone().into())).unwrap();
        poly.to_dense(extents, &Q::ZERO).iter().map(rational).collect()
    };
    let read = |base: &Tower<Q>, values: &[Rational<Int>]| {
        let fraction = |q: &Rational<Int>| Q::from_parts_signed(from_int(q.numerator()), from_int(&q.denominator()));
        let extents = [base.degrees(), vec![values.len() / base.degree()]].concat();
        Poly::from_dense(&extents, &values.iter().map(fraction).collect::<Vec<_>>())
    };
    let tails: Vec<_> = tower.levels.iter().enumerate().flat_map(|(i, level)| write(level, &degrees[..=i])).collect();
    let lengths = inputs.each_ref().map(|input| input.coefficients(tower.height()).len());
    let [a, b] = [0, 1].map(|i| write(&inputs[i], &[&degrees[..], &[lengths[i]]].concat()));
    let shape = Shape::new(&degrees).unwrap();
    let size = shape.scratch(Task::ComponentGcds(lengths[0], lengths[1]));
    let (mut elements, mut sums) = (vec![field.zero(); size.elements], vec![field.zero_acc(); size.accumulators]);
    let (ring, mut answer) = (Ring::new(&field, &shape, &tails).unwrap(), Vec::new());
    let result = ring.component_gcds(&a, &b, &mut Scratch::new(&mut elements, &mut sums), |ring, gcd| {
        let mut rest = ring.tower();
        let component = ring.shape().degrees().fold(Tower::field(Q::ONE), |base, degree| {
            let tail = read(&base, rest.split_off(..degree * base.degree()).unwrap());
            let level = base.one().shifted(base.height(), degree) + &tail;
            base.with(&level)
        });
        answer.push((component.clone(), read(&component, gcd)));
        Continue(())
    });
    result.map(|()| answer).unwrap()
}

#[test]
fn the_modular_gcd_equals_plain_euclid_at_every_point() {
    let shares = property(600, |bytes| {
        let (mut generator, stats) = (Generator::new(Choices::new(bytes)), Stats::new());
        generator.large_left = 0;
        let problem = generator.problem_within(1, 4);
        let solver = generator.options.solver(&stats);
        let Some(answer) = problem.accept(solver.gcd(&problem.a, &problem.b)) else { return stats.counts() };
        let counts = stats.counts();
        let whole = solver.recombine(answer.iter().map(|component| &component.value)).unwrap();
        let Posed { tower, inputs: [a, b] } = &problem.posed;
        assert_eq!(from_tower(whole.tower()), *tower);
        for plain in [in_place_gcds(&problem.posed), tower.everywhere(|part| part.gcd(a, b, tower.height()))] {
            assert!(plain.iter().all(|(part, gcd)| part.reduce(&from_poly(&whole)) == *gcd));
            assert_partition(tower, &plain.into_iter().map(|(part, _)| part).collect::<Vec<_>>());
        }
        counts
    });
    assert!(shares.split > 100 && shares.unlucky > 10 && shares.failed_lift > 30, "{shares}");
}

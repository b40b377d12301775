//! Hensel lifting and rational reconstruction, reached by planting what they must find.

use cgcd::{Counts, Stats};

use crate::Choices;
use crate::convert::{from_poly, from_tower};
use crate::problem::Generator;
use crate::reference::{Poly, Q};

/// Plants a factor of the top level and a gcd, both with large fractions, and expects them back.
pub fn lifting(bytes: &[u8]) -> Counts {
    let (mut generator, stats) = (Generator::new(Choices::new(bytes)), Stats::new());
    let height = generator.choices.below(3);
    generator.grow(height, 4, false);
    let factors = vec![tall_monic(&mut generator), tall_monic(&mut generator)];
    let planted = factors[0].clone();
    generator.push_level(factors, false);

    // The gcd is `common` where the planted factor is a unit, and `common * x` where it vanishes.
    let (tower, common) = (generator.tower.clone(), tall_monic(&mut generator));
    let x = tower.one().shifted(tower.height(), 1);
    let mut inputs = [tower.mul(&common, &x), tower.mul(&common, &(x + &planted))];
    let plain = (tower, inputs.clone());
    generator.disguise(&mut inputs);
    let problem = generator.pose(inputs, 1);
    let Some(answer) = problem.accept(generator.options.solver(&stats).gcd(&problem.a, &problem.b)) else {
        return stats.counts();
    };
    problem.posed.assert_gcd(&answer);
    if (&problem.posed.tower, &problem.posed.inputs) == (&plain.0, &plain.1) {
        for component in &answer {
            let tower = from_tower(&component.tower);
            let expected = if tower.reduce(&planted).is_zero() { &plain.1[0] } else { &common };
            assert_eq!(from_poly(&component.value), tower.reduce(expected), "not the planted gcd");
        }
    }
    stats.counts()
}

/// Its numerators and denominators have sizes of their own, so that reconstruction is unbalanced.
fn tall_monic(generator: &mut Generator<'_>) -> Poly<Q> {
    let degree = generator.choices.between(1, 2);
    let mut poly = generator.monic(degree);
    for exponent in 0..degree {
        let [numerator, denominator] = [(); 2].map(|()| {
            let bits = generator.choices.pick(&[1, 1, 1, 8, 30, 62, 100, 220, 700]) + generator.choices.below(4);
            generator.large(bits)
        });
        let term = &generator.element() * &Poly::Constant(numerator / denominator);
        poly = poly + &term.shifted(generator.tower.height(), exponent);
    }
    poly
}

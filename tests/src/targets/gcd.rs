//! The c-gcd over Q.

use cgcd::{Counts, Stats};

use crate::problem::Generator;
use crate::{Choices, OtherField};

/// The components partition the tower, and on each the gcd is monic, divides and is greatest.
pub fn gcd(bytes: &[u8]) -> Counts {
    let (mut generator, stats) = (Generator::new(Choices::new(bytes)), Stats::new());
    let in_other_field = generator.choices.one_in(8);
    let problem = generator.problem(1);
    let (solver, a, b) = (generator.options.solver(&stats), &problem.a, &problem.b);
    let result = if in_other_field { solver.field::<OtherField>().gcd(a, b) } else { solver.gcd(a, b) };
    if let Some(answer) = problem.accept(result) {
        problem.posed.assert_gcd(&answer);
    }
    stats.counts()
}

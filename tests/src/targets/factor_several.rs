//! Factoring in several variables, reached by multiplying polynomials that are known to be irreducible.

use std::collections::HashMap;

use cgcd::{Counts, Stats};

use crate::problem::Options;
use crate::{Choices, Int};

type BaseRing = cgcd::BaseRing<Int>;
type Polynomial = cgcd::Polynomial<Int>;

const VARIABLES: [&str; 6] = ["u", "v", "w", "x", "y", "z"];

/// A ring: its levels, its prime or 0, some elements that are not zero in any of its fields, and one that is a square in none.
type Ring = (&'static str, u64, &'static [&'static str], Option<&'static str>);

const RINGS: [Ring; 13] = [
    ("", 0, &["1", "-1", "2", "-3", "5/7", "2^70 + 1"], Some("-1")),
    ("", 0, &["1", "-1"], Some("2")),
    // Its integers have no unique factorisation.
    ("a^2 + 5", 0, &["1", "2", "3", "1 + a", "1 - a", "a/2"], Some("-1")),
    ("a^2 - 2, b^2 - 3", 0, &["1", "a", "b - a", "a*b/3 + 7"], Some("-1")),
    ("(a^2 - 2)*(a^3 - 3), b^2 - a^2", 0, &["1", "a", "b + 2", "3*a*b - 1"], Some("-1")),
    ("", 2, &["1"], None),
    ("a^2 + a + 1", 2, &["1", "a", "a + 1"], None),
    ("", 3, &["1", "2"], Some("2")),
    ("a^2 - 1", 3, &["1", "a"], Some("2")),
    ("", 7, &["1", "2", "3", "6"], Some("3")),
    ("a^3 - 2", 7, &["1", "a", "a^2 + 3"], Some("3")),
    ("", 32003, &["1", "-1", "77"], Some("-1")),
    ("", (1 << 63) - 25, &["1", "-1", "3^39"], Some("-1")),
];

/// With contents, repeated factors, powers whose exponent is the prime, and factors that split at every point.
pub fn in_several_variables(mut choices: Choices<'_>) -> Counts {
    let (options, stats, (levels, prime, units, non_square)) =
        (Options::choose(&mut choices), Stats::new(), choices.pick(&RINGS));
    let ring: BaseRing = levels.parse().unwrap();
    let ring = if prime > 0 { ring.modulo(prime).unwrap() } else { ring };
    let mut make = Planter { width: choices.between(2, VARIABLES.len()), choices, prime, units, non_square };
    let small_prime = if prime <= 3 { prime.max(1) as u32 } else { 1 };
    let powers: Vec<_> = (0..make.choices.between(1, 3))
        .map(|_| (make.irreducible(), make.choices.pick(&[1, 1, 1, 1, 2, small_prime])))
        .collect();
    let text = powers.iter().map(|(factor, power)| format!("({factor})^{power}")).collect::<Vec<_>>().join("*");
    let (read, problem) =
        (|ring: &BaseRing, text: &str| ring.poly_in(&VARIABLES, text).unwrap(), format!("{text} over {ring:?}"));
    let solver = options.solver(&stats);
    for part in read(&ring, &text).using(&solver).factor().unwrap_or_else(|error| panic!("{error}: {problem}")) {
        let monic = |value: Polynomial| (&value / &value.terms()[0].1).unwrap().to_string();
        let mut expected = HashMap::new();
        powers
            .iter()
            .for_each(|(factor, power)| *expected.entry(monic(read(&part.ring, factor))).or_default() += power);
        let found: HashMap<_, _> =
            part.value.factors.iter().map(|(factor, power)| (factor.to_string(), *power)).collect();
        assert_eq!((part.value.factors.len(), found), (expected.len(), expected), "{problem}");
        assert_eq!(part.value.unit, read(&part.ring, &text).terms()[0].1, "{problem}");
    }
    stats.counts()
}

struct Planter<'a> {
    choices: Choices<'a>,
    width: usize,
    prime: u64,
    units: &'static [&'static str],
    non_square: Option<&'static str>,
}

impl Planter<'_> {
    fn irreducible(&mut self) -> String {
        let mut variables = VARIABLES[VARIABLES.len() - self.width..].to_vec();
        variables.rotate_left(self.choices.below(self.width));
        let (x, y, rest) = (variables[0], variables[1], &variables[1..]);
        match (self.choices.below(6), self.non_square) {
            (0, _) => x.into(),
            // The norm of a linear polynomial from a quadratic extension.
            (1, Some(non_square)) => format!("({x} + {})^2 - ({non_square})*({y} + 1)^2", self.sum(rest)),
            // Its roots are `±sqrt(y) ± sqrt(y + 1)`, so over a finite field it splits at every point.
            (2, _) if self.prime != 2 => format!("{x}^4 - 2*(2*{y} + 1)*{x}^2 + 1"),
            // Linear in `x`, with a monomial and a polynomial that no variable divides.
            (3, _) => format!("{x}*({} + {y}*({})) + {}", self.unit(), self.sum(rest), self.term(rest)),
            // Eisenstein's at `y`, with a leading coefficient that factors. The last term leaves it no content.
            _ => {
                let degree = self.choices.pick(&[1, 2, 3, 4, 6]);
                let lead = format!("({} + {y}*{})*({} + {y}^2)", self.unit(), self.term(rest), self.unit());
                let lead = if self.choices.one_in(2) { lead } else { self.unit() };
                let middle = if degree > 1 && self.choices.one_in(2) { self.sum(rest) } else { "0".into() };
                format!("{lead}*{x}^{degree} + {y}*({middle})*{x} + {}*{y}", self.unit())
            }
        }
    }

    fn unit(&mut self) -> String {
        format!("({})", self.choices.pick(self.units))
    }

    fn term(&mut self, variables: &[&str]) -> String {
        let powers: String =
            variables.iter().map(|name| format!("*{name}^{}", self.choices.pick(&[0, 0, 0, 1, 1, 2]))).collect();
        self.unit() + &powers
    }

    fn sum(&mut self, variables: &[&str]) -> String {
        (0..self.choices.between(1, 3)).map(|_| self.term(variables)).collect::<Vec<_>>().join(" + ")
    }
}

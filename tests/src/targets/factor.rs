//! Factoring, reached by multiplying polynomials that are known to be irreducible.

use std::collections::HashMap;

use cgcd::{Counts, Solver, Stats};

use super::factor_several::in_several_variables;
use crate::irreducibles::{TinyField, cyclotomic, swinnerton_dyer, written};
use crate::problem::Options;
use crate::{Choices, Int};

type BaseRing = cgcd::BaseRing<Int>;

/// Plants irreducible factors over a number field or a finite one, and expects them back.
pub fn factor(bytes: &[u8]) -> Counts {
    let mut choices = Choices::new(bytes);
    match choices.below(6) {
        0 => over_finite_fields(choices),
        1 | 2 => in_several_variables(choices),
        _ => over_number_fields(choices),
    }
}

/// The ring's components are these fields, in any order. On each, the product of the unit and the powers has just those
/// factors, which are monic and may be listed more than once. Gives the answer as text.
pub fn assert_factors(
    solver: &Solver,
    (ring, fields): (&BaseRing, &[BaseRing]),
    unit: &str,
    powers: &[(String, u32)],
) -> Vec<String> {
    let text = powers.iter().fold(format!("({unit})"), |text, (factor, power)| format!("{text}*({factor})^{power}"));
    let problem = format!("{text} over {ring:?}");
    let answer = ring.poly(&text).unwrap().using(solver).factor().unwrap_or_else(|error| panic!("{error}: {problem}"));
    assert_eq!(answer.len(), fields.len(), "{problem}");
    for field in fields {
        let part = answer.iter().find(|part| part.ring == *field).unwrap_or_else(|| panic!("no {field}: {problem}"));
        let mut expected = HashMap::new();
        for (factor, power) in powers {
            *expected.entry(field.poly(factor).unwrap().to_string()).or_default() += power;
        }
        let factors = &part.value.factors;
        let found: HashMap<_, _> = factors.iter().map(|(factor, power)| (factor.to_string(), *power)).collect();
        assert_eq!((found, factors.len()), (expected.clone(), expected.len()), "{problem}");
        assert_eq!(part.value.unit.to_string(), field.poly(unit).unwrap().to_string(), "{problem}");
        assert!(factors.is_sorted_by_key(|(factor, _)| factor.degree_in("x")), "{problem}");
    }
    answer.iter().map(|part| format!("{}: {}", part.ring, part.value)).collect()
}

/// Over a tiny field, with multiplicities that the characteristic divides, and at times with a level that splits.
pub fn over_finite_fields(mut choices: Choices<'_>) -> Counts {
    let (options, stats, p) = (Options::choose(&mut choices), Stats::new(), choices.pick(&[2, 2, 3, 5, 7]));
    let mut field = TinyField::new(p);
    for _ in 0..choices.below(4) {
        let degree = choices.between(1, 3);
        if field.order().pow(degree as u32) <= 27 {
            field.extend(degree, &mut choices);
        }
    }
    let (most, p) = (2 * 32u64.ilog(field.order()) as usize + 1, p as u32);
    let mut powers = Vec::new();
    for _ in 0..choices.between(1, 6) {
        let degree = choices.between(1, most);
        powers.push((field.irreducible(degree, &mut choices), choices.pick(&[1, 1, 1, 2, p, p + 1, 2 * p, p * p])));
    }
    let mut tops = vec![String::from("w")];
    if choices.one_in(3) {
        tops.push("w + 1".into());
        powers.iter_mut().step_by(2).for_each(|(factor, _)| *factor = factor.replace('x', "(x + w)"));
    }
    let (ring, fields) = rings(&field.levels, &tops);
    let modulo = |ring: &BaseRing| ring.modulo(p.into()).unwrap();
    let fields: Vec<_> = fields.iter().map(modulo).collect();
    assert_factors(&options.solver(&stats), (&modulo(&ring), &fields), "-1", &powers);
    stats.counts()
}

/// Over a field of real roots of 7, 13, 17 and 19, in disguise. Two square roots leave it no inert prime.
pub fn over_number_fields(mut choices: Choices<'_>) -> Counts {
    let (options, stats) = (Options::choose(&mut choices), Stats::new());
    let mut field = Radicals { choices, levels: Vec::new(), roots: Vec::new() };
    for prime in [13, 17, 7].into_iter().take(field.choices.below(4)) {
        field.extend(prime);
    }
    let mut tops = Vec::new();
    if field.degree() <= 4 && field.choices.one_in(3) {
        let root = field.integer(3);
        tops.extend([format!("w - {root}"), format!("w - {root} - 1/3"), "w^2 - 19".into()]);
    }
    // Without shifts, the product is often a polynomial in a power of `x`.
    let (stride, mut powers) = (field.choices.pick(&[1, 1, 1, 2, 3, 4]), Vec::new());
    for _ in 0..field.choices.between(1, 4) {
        let (mut shift, power) = (field.integer(70), field.choices.pick(&[1, 1, 1, 1, 2, 3]));
        shift += field.choices.pick(&["", "", "/2", "/4099", "/521/3^30"]);
        shift += if !tops.is_empty() && field.choices.one_in(2) { " + w" } else { "" };
        let is_shifted = stride == 1 && !field.choices.one_in(3);
        for factor in field.irreducibles(stride) {
            powers.push((if is_shifted { factor.replace('x', &format!("(x + {shift})")) } else { factor }, power));
        }
    }
    let ((ring, fields), unit) = (rings(&field.levels, &tops), field.choices.pick(&["1", "-6/35", "2^70"]));
    assert_factors(&options.solver(&stats), (&ring, &fields), unit, &powers);
    stats.counts()
}

/// The ring whose last level is the product of `tops`, if there are any, and the one for each of those.
fn rings(levels: &[String], tops: &[String]) -> (BaseRing, Vec<BaseRing>) {
    let ring = |top: &[String]| [levels, top].concat().join(", ").parse::<BaseRing>().unwrap();
    if tops.is_empty() {
        return (ring(&[]), vec![ring(&[])]);
    }
    (ring(&[format!("({})", tops.join(")*("))]), tops.chunks(1).map(ring).collect())
}

/// Each level is Eisenstein's at its own prime. The field meets no cyclotomic field of 2, 3 and 5, and 101 is unramified.
struct Radicals<'a> {
    choices: Choices<'a>,
    levels: Vec<String>,
    /// Each in the generators, with its index.
    roots: Vec<(String, usize)>,
}

impl Radicals<'_> {
    fn degree(&self) -> usize {
        self.roots.iter().map(|(_, index)| index).product()
    }

    /// The generator is a multiple of the root, plus an element from below.
    fn extend(&mut self, prime: u32) {
        let index = Some(self.choices.pick(&[2, 2, 2, 1, 3, 4, 5])).filter(|index| index * self.degree() <= 10);
        let (index, scale) = (index.unwrap_or(1), self.choices.pick(&["1", "1", "6", "1/10", "4099/3", "2^40"]));
        let shift = if self.choices.one_in(3) { self.integer(8) } else { "0".into() };
        let multiple = format!("(z{} - {shift})", self.levels.len() + 1);
        self.levels.push(format!("{multiple}^{index} - {prime}*({scale})^{index}"));
        self.roots.push((format!("({multiple}/({scale}))"), index));
    }

    /// An algebraic integer.
    fn integer(&mut self, most_bits: u32) -> String {
        let bits = self.choices.pick(&[2, 2, 8, 30, 70]).min(most_bits);
        let mut terms = Vec::new();
        for _ in 0..self.choices.between(1, 3) {
            let number =
                (i128::from(self.choices.word() as i64) << 64 | i128::from(self.choices.word())) >> (127 - bits);
            let powers = self.roots.iter().map(|(root, index)| format!("*{root}^{}", self.choices.below(*index)));
            terms.push(format!("({number}){}", powers.collect::<String>()));
        }
        format!("({})", terms.join(" + "))
    }

    /// One or more, whose product is simpler than they are.
    fn irreducibles(&mut self, stride: usize) -> Vec<String> {
        let divisors = |n: usize| (1..=n).filter(move |&d| n.is_multiple_of(d));
        let root = (!self.roots.is_empty()).then(|| self.choices.pick(&self.roots));
        match (self.choices.below(7), root) {
            // The factors of `x^n - root^n`.
            (0, root) => {
                let (root, index) = root.unwrap_or(("1".into(), 1));
                let n = if self.choices.one_in(2) { index } else { stride * self.choices.between(1, 3) };
                let scaled = |poly: Vec<i64>| {
                    let each = |(c, power): (&i64, usize)| format!("{c}*{root}^{power}");
                    written(&poly.iter().zip((0..poly.len()).rev()).map(each).collect::<Vec<_>>())
                };
                divisors(n).map(cyclotomic).map(scaled).collect()
            }
            (1, Some((root, _))) => ["+", "-"].map(|sign| format!("x - (1 {sign} {root})/2")).into(),
            (2, Some((root, _))) => {
                let poly = written(&swinnerton_dyer(&[2, 3]));
                ["+", "-"].map(|sign| poly.replace('x', &format!("(x {sign} {root})"))).into()
            }
            (3, _) => vec![written(&swinnerton_dyer(&[2, 3, 5][..self.choices.between(1, 3)]))],
            (4, _) => vec![written(&cyclotomic(self.choices.pick(&[1, 2, 3, 5, 8, 9, 12, 15, 24])))],
            // Eisenstein's at 101.
            _ => {
                let degree = self.choices.between(1, 4 / stride.min(2));
                let mut coefficients: Vec<_> = (0..degree).map(|_| format!("101*{}", self.integer(70))).collect();
                coefficients[0] = format!("101 + 101*{}", coefficients[0]);
                coefficients.push("1".into());
                vec![written(&coefficients).replace('x', &format!("(x^{stride})"))]
            }
        }
    }
}

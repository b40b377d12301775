//! The examples and the operation count of "Resolving zero-divisors using Hensel lifting".

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use cgcd::in_place::{Outcome, Ring, Scratch, Shape, Task};
use cgcd::{Field, Zp};
use cgcd_tests::Choices;

use crate::{Poly, Tower, assert_answer, case, checked_gcd};

fn pair(name: &str) -> [Poly; 2] {
    let problem = case(name);
    [problem.a().clone(), problem.b().unwrap().clone()]
}

#[test]
fn the_referees_example_has_four_components_and_three_when_merged() {
    let inputs = pair("gcd/four-components");
    let expected = [
        ("x^2 - 1, y", "z^2 + (3*x - 2)*z - 2*x + 2"),
        ("x^2 - 1, y - 3/2*x - 1/2", "z + 1/2*x - 3/2"),
        ("x, y + 2", "z + 5"),
        ("x, y - 1", "1"),
    ];
    assert_answer(&checked_gcd(cgcd::solver(), &inputs).0, &expected);
    assert_eq!(checked_gcd(cgcd::solver().merge(true), &inputs).0.len(), 3);
}

#[test]
fn the_introduction_meets_one_factor_modulo_13_and_the_other_modulo_17() {
    for (p, sign) in [(13, -1), (17, 1)] {
        let (field, shape) = (Zp::new(p).unwrap(), Shape::new(&[2, 2]).unwrap());
        let residues = |values: &[i64]| values.iter().map(|n| n.rem_euclid(p as i64) as u64).collect::<Vec<_>>();
        let mut a = residues(&[323, 0, 0, 0, 324, 0, 0, 0, 0, 3, -1, 0, 0, 1, 18, 0, 1, 0, 0, 0]);
        let mut b = residues(&[324, 0, 0, 0, 0, 2, -19, 0, 0, 1, 18, 0, 1, 0, 0, 0]);
        let size = shape.scratch(Task::Gcd);
        let (mut elements, mut sums) = (vec![0; size.elements], vec![field.zero_acc(); size.accumulators]);
        let mut scratch = Scratch::new(&mut elements, &mut sums);
        let ring = Ring::new(&field, &shape, &[1, 0, 1, 0, 0, 0]).unwrap();
        let Ok(Outcome::ZeroDivisor(found)) = ring.gcd(&mut a, &mut b, &mut scratch) else { panic!("none met") };
        assert_eq!((found.level, found.degree, found.tail), (1, 1, &residues(&[0, sign])[..]));
    }
}

#[test]
fn both_factors_of_the_introduction_lift() {
    for (p, found) in [(13, "z1^2 + 1, z2 - z1"), (17, "z1^2 + 1, z2 + z1")] {
        let (answer, counts) = checked_gcd(cgcd::solver().primes([p]), &pair("gcd/intro"));
        assert_answer(&answer, &[("z1^2 + 1, z2 - z1", "1"), ("z1^2 + 1, z2 + z1", "1")]);
        assert_eq!(answer[0].tower, Tower::parse(found).unwrap());
        assert_eq!((counts.lifts, counts.failed_lifts, counts.splits), (1, 0, 1));
    }
    assert_answer(&checked_gcd(cgcd::solver().merge(true), &pair("gcd/intro")).0, &[("z1^2 + 1, z2^2 + 1", "1")]);
}

/// Has the required methods alone, so every product passes through `mul_add`.
struct Counting(Zp, AtomicUsize);

impl Field for Counting {
    type Elem = u64;
    type Acc = <Zp as Field>::Acc;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.0.add(a, b)
    }

    fn neg(&self, a: &u64) -> u64 {
        self.0.neg(a)
    }

    fn inverse(&self, a: &u64) -> Option<u64> {
        self.0.inverse(a)
    }

    fn zero_acc(&self) -> Self::Acc {
        self.0.zero_acc()
    }

    fn mul_add(&self, acc: &mut Self::Acc, a: &u64, b: &u64) {
        self.1.fetch_add(1, Relaxed);
        self.0.mul_add(acc, a, b);
    }

    fn reduce(&self, acc: Self::Acc) -> u64 {
        self.0.reduce(acc)
    }
}

#[test]
fn a_dense_product_takes_exactly_the_multiplications_of_proposition_3() {
    let mut shapes = vec![vec![], vec![64], vec![8, 8], vec![2; 7], vec![17, 3], vec![3, 17]];
    for levels in 1..=4 {
        shapes.extend((0..4usize.pow(levels)).map(|n| (0..levels).map(|i| 1 + (n >> (2 * i)) % 4).collect()));
    }
    let mut choices = Choices::seeded(3);
    for degrees in shapes {
        // M(n) = δ² + D(n), where D(n) = (2d - 1) D(n - 1) + d (d - 1) δ(n - 1)².
        let step =
            |(size, count): (usize, usize), &d: &usize| (size * d, (2 * d - 1) * count + d * (d - 1) * size * size);
        let (size, reduction) = degrees.iter().fold((1, 0), step);

        let (field, shape) = (Counting(Zp::new((1 << 61) - 1).unwrap(), 0.into()), Shape::new(&degrees).unwrap());
        let [tower, a, b, mut out] =
            [shape.tower_len(), size, size, size].map(|len| (0..len).map(|_| choices.word() >> 4).collect::<Vec<_>>());
        let needed = shape.scratch(Task::Mul);
        let (mut elements, mut sums) = (vec![0; needed.elements], vec![field.zero_acc(); needed.accumulators]);
        let ring = Ring::new(&field, &shape, &tower).unwrap();
        ring.mul(&mut out, &a, &b, &mut Scratch::new(&mut elements, &mut sums)).unwrap();
        let count = field.1.load(Relaxed);
        assert_eq!(count, size * size + reduction, "{degrees:?}");
        assert!(count <= 3 * size * size, "{degrees:?}");
    }
}

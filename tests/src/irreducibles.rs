//! Polynomials that are irreducible by a classical argument or by brute force, as text in `x`.

use dashu_int::IBig;

use crate::Choices;
use crate::reference::{Poly, Residue, Tower};

/// The polynomial with these coefficients, the lowest first.
pub fn written(coefficients: &[impl std::fmt::Display]) -> String {
    let terms: Vec<_> = coefficients.iter().enumerate().map(|(power, c)| format!("({c})*x^{power}")).collect();
    format!("({})", terms.join(" + "))
}

/// The coefficients of the n-th cyclotomic polynomial: `x^n - 1` over those of the other divisors of `n`.
pub fn cyclotomic(n: usize) -> Vec<i64> {
    let mut poly = vec![0; n + 1];
    (poly[0], poly[n]) = (-1, 1);
    for divisor in (1..n).filter(|&d| n.is_multiple_of(d)).map(cyclotomic) {
        let degree = divisor.len() - 1;
        for top in (degree..poly.len()).rev() {
            (0..degree).for_each(|i| poly[top - degree + i] -= poly[top] * divisor[i]);
        }
        poly.drain(..degree);
    }
    poly
}

/// The coefficients of the product of `x ± sqrt(p) ± ...` over all signs. Modulo any prime, its factors have degree 2 at most.
pub fn swinnerton_dyer(primes: &[u32]) -> Vec<IBig> {
    primes.iter().fold(vec![IBig::ZERO, IBig::ONE], |poly, &p| {
        // `poly(x + sqrt(p))` is `a + b * sqrt(p)`.
        let (mut a, mut b) = (vec![IBig::ZERO; poly.len()], vec![IBig::ZERO; poly.len()]);
        for coefficient in poly.iter().rev() {
            for i in (0..poly.len()).rev() {
                let (low_a, low_b) = if i > 0 { (&a[i - 1], &b[i - 1]) } else { (coefficient, &IBig::ZERO) };
                (a[i], b[i]) = (low_a + &b[i] * p, low_b + &a[i]);
            }
        }
        let mut norm = vec![IBig::ZERO; 2 * poly.len() - 1];
        for i in 0..poly.len() {
            (0..poly.len()).for_each(|j| norm[i + j] += &a[i] * &a[j] - &b[i] * &b[j] * p);
        }
        norm
    })
}

/// A finite field so small that every divisor can be tried.
#[derive(Debug)]
pub struct TinyField {
    p: u64,
    tower: Tower<Residue>,
    /// Its levels, in `z1, z2, ...`.
    pub levels: Vec<String>,
}

impl TinyField {
    /// Z/p.
    pub fn new(p: u64) -> Self {
        Self { p, tower: Tower::field(Residue::new(1, p)), levels: Vec::new() }
    }

    /// The number of its elements.
    pub fn order(&self) -> u64 {
        self.p.pow(self.tower.degree() as u32)
    }

    /// Adds a level.
    pub fn extend(&mut self, degree: usize, choices: &mut Choices<'_>) {
        let number = self.search(degree, choices);
        self.levels.push(self.text(degree, number).replace('x', &format!("z{}", self.levels.len() + 1)));
        self.tower = self.tower.clone().with(&self.monic(degree, number));
    }

    /// A monic irreducible polynomial.
    pub fn irreducible(&self, degree: usize, choices: &mut Choices<'_>) -> String {
        self.text(degree, self.search(degree, choices))
    }

    /// The number of one, which has no monic divisor of up to half its degree.
    fn search(&self, degree: usize, choices: &mut Choices<'_>) -> u64 {
        let count = |degree: usize| self.order().pow(degree as u32);
        loop {
            let number = choices.word() % count(degree);
            let poly = self.monic(degree, number);
            let mut divisors = (1..=degree / 2).flat_map(|low| (0..count(low)).map(move |n| self.monic(low, n)));
            if divisors.all(|divisor| !self.tower.div_rem(&poly, &divisor, self.tower.height()).1.is_zero()) {
                return number;
            }
        }
    }

    /// The coordinates of a monic polynomial, whose tail has the digits of `number`.
    fn digits(&self, degree: usize, number: u64) -> impl Iterator<Item = u64> {
        let tail = (0..degree * self.tower.degree()).map(move |place| number / self.p.pow(place as u32) % self.p);
        tail.chain((0..self.tower.degree()).map(|place| u64::from(place == 0)))
    }

    fn monic(&self, degree: usize, number: u64) -> Poly<Residue> {
        let numbers: Vec<_> = self.digits(degree, number).map(|digit| Residue::new(digit.into(), self.p)).collect();
        Poly::from_dense(&[self.tower.degrees(), vec![degree + 1]].concat(), &numbers)
    }

    fn text(&self, degree: usize, number: u64) -> String {
        let term = |(mut place, digit): (usize, u64)| {
            let mut term = digit.to_string();
            for (level, degree) in (1..).zip(self.tower.degrees()) {
                term += &format!("*z{level}^{}", place % degree);
                place /= degree;
            }
            format!("{term}*x^{place}")
        };
        format!("({})", self.digits(degree, number).enumerate().map(term).collect::<Vec<_>>().join(" + "))
    }
}

//! Problems that reach the hard parts.
//!
//! Levels are products of planted factors, which then serve as zero-divisors in the inputs. Numbers
//! are often built on the product of the first primes that the solver will use, so that those primes
//! are bad or unlucky, or agree on a wrong answer that only the proof can reject.

use std::ops::ControlFlow::{Break, Continue};

use cgcd::{Solver, Stats};
use dashu_int::UBig;

use crate::convert::{main_variables, to_poly, to_tower};
use crate::oracle::Posed;
use crate::reference::{Poly, Q, Tower};
use crate::{Choices, Int};

/// The primes that are small enough to be unlucky by chance.
pub const TINY_PRIMES: [u64; 32] = [
    2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97, 101, 103, 107, 109,
    113, 127, 131,
];

/// Small enough to be unlucky too, and with the roots of unity that transforms need.
const ROOTED_PRIMES: [u64; 16] = [17, 97, 113, 193, 241, 257, 337, 353, 401, 433, 449, 577, 593, 641, 673, 769];

/// How a solver is set up.
#[derive(Clone, Debug)]
pub struct Options {
    /// The primes to try first.
    pub primes: Vec<u64>,
    /// Whether they run eight at a time.
    pub in_lanes: bool,
    /// Whether the methods for large problems are used on small ones.
    pub low_crossovers: bool,
    /// The kernel.
    pub kernel: cgcd::Kernel,
}

impl Options {
    /// The library's own primes, or tiny ones: one at a time, or in lanes.
    pub fn choose(choices: &mut Choices<'_>) -> Self {
        let mode = choices.below(3);
        let in_lanes = mode == 2;
        let mut primes = TINY_PRIMES[usize::from(in_lanes)..].to_vec();
        let start = choices.below(8);
        primes.rotate_left(start);
        primes.truncate(if mode == 0 { 0 } else { choices.between(1, 32) });
        let low_crossovers = mode != 1 && start >= 4;
        if in_lanes && start >= 6 {
            primes = ROOTED_PRIMES.to_vec();
        }
        Self { primes, in_lanes, low_crossovers, kernel: choices.pick(&cgcd::kernels().collect::<Vec<_>>()) }
    }

    /// A solver on one thread. It gives up after far more primes than a generated problem needs, so
    /// that a loop which would never end fails at once.
    pub fn solver(&self, stats: &Stats) -> Solver {
        let solver = Solver::portable().kernel(self.kernel).primes(self.primes.clone()).primes_in_lanes(self.in_lanes);
        let solver = solver.low_crossovers(self.low_crossovers);
        solver.stats(stats).on_progress(|counts| if counts.primes < 100_000 { Continue(()) } else { Break(()) })
    }

    /// The product of the first `count` primes that the solver will use.
    pub fn product(&self, count: usize) -> Q {
        let primes = self.primes.iter().copied().chain(cgcd::default_primes());
        primes.take(count).fold(Q::ONE, |product, p| product * Q::from(p))
    }
}

/// Builds a tower level by level, and polynomials over it.
#[derive(Debug)]
pub struct Generator<'a> {
    /// The source of decisions.
    pub choices: Choices<'a>,
    /// The solver that the numbers are aimed at.
    pub options: Options,
    /// The tower so far.
    pub tower: Tower<Q>,
    /// The factors planted in it.
    zero_divisors: Vec<Poly<Q>>,
    /// A product of the solver's first primes.
    modulus: Q,
    /// One number in this many is not a small integer.
    rarity: usize,
    /// How many more may be large. Answers grow with each, and the reference is slow.
    pub large_left: usize,
}

impl<'a> Generator<'a> {
    /// A generator over Q.
    pub fn new(mut choices: Choices<'a>) -> Self {
        let options = Options::choose(&mut choices);
        let modulus = options.product(choices.pick(&[1, 2, 4, 8, 8, 8, 16, 24]));
        let rarity = choices.pick(&[256, 32, 12, 4]);
        let large_left = choices.below(4);
        Self { choices, options, tower: Tower::field(Q::ONE), zero_divisors: Vec::new(), modulus, rarity, large_left }
    }

    /// An integer of exactly `bits` bits, at least one.
    pub fn large(&mut self, bits: usize) -> Q {
        let bytes: Vec<u8> = (0..bits.div_ceil(8)).map(|_| self.choices.word() as u8).collect();
        let top = UBig::ONE << (bits - 1);
        (UBig::from_le_bytes(&bytes) % &top + top).into()
    }

    /// Mostly a small integer.
    pub fn number(&mut self) -> Q {
        let small = Q::from(self.choices.pick(&[0, 1, -1, 0, 2, -2, 3, 1, 0, -3, 4, 5, -6, 7, 0, 12]));
        if !self.choices.one_in(self.rarity) {
            return small;
        }
        let kind = if self.large_left == 0 { 0 } else { self.choices.below(8) };
        self.large_left -= usize::from(kind > 2);
        match kind {
            0..=2 => small / Q::from(self.choices.between(2, 15)),
            3 => small * &self.modulus,
            4 | 5 => small + &self.modulus,
            6 => small / &self.modulus,
            _ => {
                let bits = self.choices.between(1, 200);
                small * self.large(bits)
            }
        }
    }

    /// A number, a general element, or a multiple of a zero-divisor.
    pub fn element(&mut self) -> Poly<Q> {
        match self.choices.below(6) {
            0 | 1 => Poly::constant(self.number()),
            2 | 3 if !self.zero_divisors.is_empty() => self.zero_divisor().map(&|q| q * Q::from(2)),
            _ => {
                let numbers: Vec<_> = (0..self.tower.degree()).map(|_| self.number()).collect();
                Poly::from_dense(&self.tower.degrees(), &numbers)
            }
        }
    }

    /// A planted factor of a level, if there is one, and otherwise 1.
    pub fn zero_divisor(&mut self) -> Poly<Q> {
        if self.zero_divisors.is_empty() { self.tower.one() } else { self.choices.pick(&self.zero_divisors) }
    }

    /// A monic polynomial in the lowest main variable.
    pub fn monic(&mut self, degree: usize) -> Poly<Q> {
        let mut coefficients: Vec<_> = (0..degree).map(|_| self.element()).collect();
        coefficients.push(self.tower.one());
        Poly::new(self.tower.height(), coefficients)
    }

    /// A polynomial of at most this degree in each variable: dense in one, and sparse in several.
    pub fn poly(&mut self, variables: usize, degree: usize) -> Poly<Q> {
        let first = self.tower.height();
        if variables == 1 {
            let lead = if self.choices.one_in(2) { self.element() } else { self.tower.one() };
            let coefficients = (0..degree).map(|_| self.element()).chain([lead]).collect();
            return Poly::new(first, coefficients);
        }
        (0..self.choices.between(1, 2 + 2 * degree)).fold(Poly::Zero, |sum, _| {
            let element = self.element();
            let power = |term: Poly<Q>, variable| {
                term.shifted(
                    variable,
                    if self.choices.below(variables) < 2 { self.choices.below(degree + 1) } else { 0 },
                )
            };
            sum + &(first..first + variables).fold(element, power)
        })
    }

    /// Adds up to `height` levels, keeping δ within `largest`. Unless `repeats`, the tower is radical.
    pub fn grow(&mut self, height: usize, largest: usize, repeats: bool) {
        for _ in 0..height {
            let mut room = (largest / self.tower.degree()).min(self.choices.pick(&[2, 3, 2, 4, 1, 3, 2, 6]));
            let mut factors: Vec<Poly<Q>> = Vec::new();
            while room > 0 {
                let degree = self.choices.between(1, room);
                let repeat = factors.iter().find(|f| repeats && f.degree(self.tower.height()) == Some(degree)).cloned();
                factors.push(repeat.unwrap_or_else(|| self.monic(degree)));
                room -= degree;
            }
            self.push_level(factors, repeats);
        }
    }

    /// Adds the product of monic `factors` as a level. Unless `repeats`, their constants are first
    /// moved until it has no repeated factor.
    pub fn push_level(&mut self, mut factors: Vec<Poly<Q>>, repeats: bool) {
        self.tower = loop {
            let level = factors.iter().fold(self.tower.one(), |product, factor| self.tower.mul(&product, factor));
            let tower = self.tower.clone().with(&level);
            if repeats || tower.image().radical().1.is_empty() {
                break tower;
            }
            factors = (1..).zip(factors).map(|(i, factor)| factor + &Poly::Constant(Q::from(i))).collect();
        };
        if factors.len() > 1 {
            self.zero_divisors.extend(factors);
        }
    }

    /// Two inputs with a planted gcd that differs between components.
    pub fn inputs(&mut self, variables: usize) -> [Poly<Q>; 2] {
        let degree = self.choices.below(3);
        let common = self.poly(variables, degree);
        let mut inputs = [common.clone(), common];
        for _ in 0..self.choices.below(3) {
            // These two factors agree where the zero-divisor vanishes.
            let (factor, difference) = (self.poly(variables, 1), self.poly(variables, 1));
            let other = &difference * &self.zero_divisor() + &factor;
            inputs = [self.tower.mul(&inputs[0], &factor), self.tower.mul(&inputs[1], &other)];
        }
        inputs.map(|input| {
            let factor = match self.choices.below(16) {
                0..=3 => self.tower.one(),
                4 => Poly::Zero,
                5 => return self.element(),
                6 | 7 => self.element(),
                kind => self.poly(variables, 1 + kind % 2),
            };
            self.tower.mul(&input, &factor)
        })
    }

    /// Sometimes changes an input or a level in a way that the first primes cannot see.
    pub fn disguise(&mut self, inputs: &mut [Poly<Q>; 2]) {
        let (kind, modulus) = (self.choices.below(8), self.modulus.clone());
        // The fraction is small, and only its denominator gives it away.
        let change = if self.choices.one_in(3) { &modulus / (&modulus + Q::ONE) } else { modulus };
        let change = Poly::Constant(change);
        match kind {
            5 | 6 => inputs[kind - 5] = &self.element() * &change + &inputs[kind - 5],
            7 if self.tower.height() > 0 => {
                let level = self.choices.below(self.tower.height());
                self.tower.levels[level] = change + &self.tower.levels[level];
            }
            _ => {}
        }
    }

    /// Inputs whose gcd and cofactors are all one polynomial modulo some primes and differ modulo
    /// the others, so that a wrong guess can divide them.
    fn lookalikes(&mut self, variables: usize) -> [Poly<Q>; 2] {
        let (base, count) = (self.poly(variables, 1), self.choices.pick(&[1, 4, 8, 8, 16]));
        let first = self.options.product(count);
        let next = self.options.product(count + self.choices.pick(&[1, 4, 8, 8])) / &first;
        let [gcd, a, b] = [first, next.clone(), next].map(|shift| &self.element() * &Poly::Constant(shift) + &base);
        [a, b].map(|cofactor| self.tower.mul(&gcd, &cofactor))
    }

    /// The problem of these inputs over the tower.
    pub fn pose(&self, inputs: [Poly<Q>; 2], variables: usize) -> Problem {
        let tower = to_tower(&self.tower);
        let [a, b] = inputs.each_ref().map(|input| to_poly(input, &tower, &main_variables(variables)));
        let repeated_levels = self.tower.image().radical().1;
        Problem { posed: Posed { tower: self.tower.clone(), inputs }, a, b, repeated_levels }
    }

    /// A whole problem: a tower, which is rarely not radical, and two inputs.
    pub fn problem(&mut self, variables: usize) -> Problem {
        self.problem_within(variables, if variables == 1 { 12 } else { 6 })
    }

    /// The same, with δ at most `largest`.
    pub fn problem_within(&mut self, variables: usize, largest: usize) -> Problem {
        let (height, repeats) = (self.choices.pick(&[1, 2, 2, 3, 1, 2, 4, 0]), self.choices.one_in(32));
        self.grow(height, largest, repeats);
        let is_large = self.large_left > 0 && self.choices.one_in(16);
        let mut inputs = if is_large { self.lookalikes(variables) } else { self.inputs(variables) };
        self.disguise(&mut inputs);
        self.pose(inputs, variables)
    }
}

/// A problem, for the reference and for the library.
#[derive(Debug)]
pub struct Problem {
    /// For the reference.
    pub posed: Posed,
    /// The first input.
    pub a: cgcd::Poly<Int>,
    /// The second input.
    pub b: cgcd::Poly<Int>,
    /// Empty if the tower is radical.
    pub repeated_levels: Vec<usize>,
}

impl Problem {
    /// The answer if the tower is radical. If it is not, checks the refusal.
    pub fn accept<T>(&self, result: Result<T, cgcd::Error>) -> Option<T> {
        match result {
            Ok(_) if !self.repeated_levels.is_empty() => panic!("a tower that is not radical was accepted"),
            Ok(answer) => Some(answer),
            Err(cgcd::Error::NotRadical { level, .. }) if self.repeated_levels.contains(&level) => None,
            Err(error) => panic!("refused: {error}"),
        }
    }
}

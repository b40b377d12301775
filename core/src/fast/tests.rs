//! Each method against its base case, on the same ring without shortcuts.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::{Accelerated, Crossovers, Plan, one_prime_shortcuts, roots};
use crate::arithmetic::lanes::{Lane8, Lanes, Octet};
use crate::arithmetic::{Addend, Window, is_prime};
use crate::in_place::shortcuts::Shortcuts;
use crate::in_place::{Divisor, Ring, Shape, Stop, Work};
use crate::{Field, Kernel, Zp};

/// Eight primes, or one.
trait Tested: Lanes<Elem: Copy> {
    fn of_lanes(residue: impl FnMut(usize) -> u64) -> Self::Elem;
    fn fast(ring: &Ring<'_, Self>, plan: &Plan) -> Option<Box<dyn Shortcuts<Self>>>;
}

impl Tested for Octet {
    fn of_lanes(residue: impl FnMut(usize) -> u64) -> Lane8 {
        Lane8(core::array::from_fn(residue))
    }

    fn fast(ring: &Ring<'_, Self>, plan: &Plan) -> Option<Box<dyn Shortcuts<Self>>> {
        Self::shortcuts(ring, plan, false).unwrap()
    }
}

impl Tested for Zp {
    fn of_lanes(mut residue: impl FnMut(usize) -> u64) -> u64 {
        residue(0)
    }

    fn fast(ring: &Ring<'_, Self>, plan: &Plan) -> Option<Box<dyn Shortcuts<Self>>> {
        Some(one_prime_shortcuts(ring, (plan.words, u64::MAX), (Kernel::PORTABLE, plan.crossovers), false).unwrap())
    }
}

struct Bench<F: Tested = Octet> {
    primes: Vec<u64>,
    shape: Shape,
    tower: Vec<F::Elem>,
    plan: Plan,
    noise: u64,
}

impl Bench {
    /// A random tower, modulo primes of exactly this depth.
    fn new(degrees: &[usize], depth: u32, crossovers: &'static Crossovers) -> Self {
        let candidates = (0..1 << (25 - depth)).rev().map(|k: u64| (2 * k + 1) << depth | 1);
        let primes = candidates.filter(|&n| is_prime(n)).take(8).collect();
        let (shape, plan) =
            (Shape::new(degrees).unwrap(), Plan { crossovers, depth, at_points: false, products: 0, words: 0 });
        let mut bench = Self { primes, shape, tower: Vec::new(), plan, noise: 1 };
        bench.tower = bench.random(bench.shape.tower_len());
        bench
    }

    /// Levels `z^d - c`, where each `c` is a `d`th power.
    fn split(degrees: &[usize], crossovers: &'static Crossovers) -> Self {
        let mut bench = Self::new(degrees, 9, crossovers);
        for level in bench.shape.levels() {
            let tail = &mut bench.tower[level.tail()];
            let power = |lane: usize| roots::power(tail[0].0[lane], level.degree() as u64, bench.primes[lane]);
            let field = Octet::from_primes(&bench.primes, Kernel::PORTABLE).unwrap();
            let constant = field.neg(&field.with_residues(core::array::from_fn(power)));
            tail.fill(field.zero());
            tail[0] = constant;
        }
        bench.plan.at_points = true;
        bench
    }
}

impl Bench<Zp> {
    /// A random tower, with tables for polynomials of up to `longest` coefficients.
    fn modulo(p: u64, degrees: &[usize], longest: usize, crossovers: &'static Crossovers) -> Self {
        let plan = Plan { crossovers, depth: 0, at_points: false, products: 0, words: longest };
        let mut bench =
            Self { primes: vec![p], shape: Shape::new(degrees).unwrap(), tower: Vec::new(), plan, noise: p };
        bench.tower = bench.random(bench.shape.tower_len());
        bench
    }
}

impl<F: Tested> Bench<F> {
    fn random(&mut self, len: usize) -> Vec<F::Elem> {
        let mut word = |lane: usize| {
            self.noise = self.noise.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            self.noise.rotate_right(33) % self.primes[lane]
        };
        (0..len).map(|_| F::of_lanes(&mut word)).collect()
    }

    /// Its leading coefficient is not zero, however small the prime.
    fn poly(&mut self, len: usize) -> Vec<F::Elem> {
        let mut poly = self.random(len * self.shape.element_len());
        let field = F::from_primes(&self.primes, Kernel::PORTABLE).unwrap();
        poly.last_mut().into_iter().filter(|top| field.is_zero(top)).for_each(|top| *top = field.one());
        poly
    }

    /// The residues of the result or of the zero-divisor, in each live lane.
    fn run(&self, is_fast: bool, task: &TestedTask<'_, F>) -> (Option<Stop>, Vec<(usize, Vec<u64>)>) {
        let field = F::from_primes(&self.primes, Kernel::PORTABLE).unwrap();
        let ring = Ring::new(&field, &self.shape, &self.tower).unwrap();
        let shortcuts = F::fast(&ring, &self.plan).filter(|_| is_fast);
        let zeros = |len: usize| vec![field.zero(); len];
        let (wide, factor) = (&mut vec![field.zero_acc(); self.shape.wide_len()], &mut zeros(ring.size()));
        let mut work = Work { wide, factor, stack: &mut zeros(self.shape.euclid_elements() + 10_000) };
        let result = task(&ring.with_shortcuts(shortcuts.as_deref()), &mut work);
        let values = result.as_deref().unwrap_or(work.factor);
        let lane = |lane| (lane, values.iter().map(|x| field.read(x, lane)).collect());
        (result.as_ref().err().copied(), field.live_lanes().map(lane).collect())
    }

    fn assert_same(&self, task: &TestedTask<'_, F>) -> Option<Stop> {
        let [expected, found] = [false, true].map(|is_fast| self.run(is_fast, task));
        // The base case inverts multiples of the leading coefficients, and each inversion can meet a zero-divisor of its own.
        let may_differ = self.meets_zero_divisors() && expected.0.or(found.0).is_some();
        assert!(found == expected || may_differ, "{:?} modulo {:?}", self.shape, self.primes);
        expected.0
    }

    fn assert_windows(&mut self, [a, b]: [usize; 2]) {
        let (size, total) = (self.shape.element_len(), a + b - 1);
        let (a, b, scale) = (self.poly(a), self.poly(b), self.poly(1));
        for (start, len, addend) in [
            (0, total + 2, Addend::Zero),
            (total / 3, total / 2 + 1, Addend::Kept),
            (total / 2, total, Addend::Scaled(&scale[..])),
            (total + 1, 4, Addend::Zero),
        ] {
            let old = self.poly(len);
            self.assert_same(&|ring, work| {
                let mut out = old.clone();
                ring.product_window(&mut out, Window { addend, start: start * size, a: &a, b: &b }, work).map(|()| out)
            });
        }
    }

    fn assert_division(&mut self, [quotient, divisor]: [usize; 2]) {
        let (a, b) = (self.poly(quotient + divisor - 1), self.poly(divisor));
        let stop = self.assert_same(&|ring, work| {
            let (mut a, mut inverse) = (a.clone(), b[..ring.size()].to_vec());
            ring.invert(&mut inverse, &b[b.len() - ring.size()..], work)?;
            ring.divide(&mut a, Divisor::new(&b, &inverse), work).map(|()| a)
        });
        assert!(stop.is_none() || self.meets_zero_divisors());
    }

    /// The inputs on which Euclid has these quotients, the last first, and comes to `pair`.
    fn inputs(&self, pair: [Vec<F::Elem>; 2], quotients: &[Vec<F::Elem>]) -> [Vec<F::Elem>; 2] {
        let field = F::from_primes(&self.primes, Kernel::PORTABLE).unwrap();
        let ring = Ring::new(&field, &self.shape, &self.tower).unwrap();
        let zeros = |len: usize| vec![field.zero(); len];
        let mut work = Work {
            wide: &mut vec![field.zero_acc(); self.shape.wide_len()],
            factor: &mut [],
            stack: &mut zeros(ring.size()),
        };
        quotients.iter().fold(pair, |[divisor, mut sum], quotient| {
            sum.resize(quotient.len() + divisor.len() - ring.size(), field.zero());
            ring.product_window(&mut sum, Window::of(Addend::Kept, quotient, &divisor), &mut work).unwrap();
            [sum, divisor]
        })
    }

    fn assert_bezout(&self, [a, b]: &[Vec<F::Elem>; 2]) -> Option<Stop> {
        self.assert_same(&|ring, work| {
            let [mut x, mut y, mut s, mut t] = [a, b, b, a].map(Vec::clone);
            let gcd = ring.bezout((&mut x, &mut y), &mut s, &mut t, work)?;
            Ok([gcd, &s[..], &t[..]].concat())
        })
    }

    /// One quotient in `rarity` has a degree above 1.
    fn assert_euclid(&mut self, gcd: usize, steps: usize, rarity: usize) {
        let quotients: Vec<_> =
            (1..=steps).map(|i| self.poly(if i % rarity == 0 { 3 + i * i % 11 } else { 2 })).collect();
        let gcd = self.poly(gcd);
        let inputs = self.inputs([gcd, Vec::new()], &quotients);
        assert!(self.assert_bezout(&inputs).is_none() || self.meets_zero_divisors());
        self.assert_same(&|ring, work| {
            let [mut a, mut b] = inputs.clone();
            ring.monic_gcd(&mut a, &mut b, work).map(|gcd| gcd.to_vec())
        });
        self.assert_same(&|ring, work| crate::operations::dense_resultant(ring, inputs.clone(), work));
    }

    fn meets_zero_divisors(&self) -> bool {
        self.primes[0] < 1 << 20 && self.shape.element_len() > 1
    }
}

type TestedTask<'a, F> = dyn Fn(&Ring<'_, F>, &mut Work<'_, F>) -> Result<Vec<<F as Field>::Elem>, Stop> + 'a;

#[test]
fn small_problems_with_the_lowest_crossovers_and_any_supply_of_roots() {
    let towers: [&[usize]; 7] = [&[], &[2], &[5], &[3, 1, 2], &[1, 4, 4], &[2, 5], &[4, 2, 2, 1]];
    let plain =
        towers.iter().flat_map(|degrees| [1, 2, 4, 9].map(|depth| Bench::new(degrees, depth, &Crossovers::LOWEST)));
    for mut bench in
        plain.chain([&[2, 1, 4][..], &[16], &[2; 3]].map(|degrees| Bench::split(degrees, &Crossovers::LOWEST)))
    {
        for lengths in [[1, 1], [2, 5], [3, 3], [4, 40], [9, 8], [17, 16], [30, 4]] {
            bench.assert_windows(lengths);
            bench.assert_division(lengths);
        }
        for (gcd, steps, rarity) in [(1, 1, 9), (1, 14, 99), (6, 9, 2), (20, 3, 1)] {
            bench.assert_euclid(gcd, steps, rarity);
        }
    }
}

#[test]
fn long_polynomials_on_both_sides_of_the_measured_crossovers() {
    let crossovers = &Crossovers::MEASURED;
    for size in [1, 2] {
        let (mut bench, product) = (Bench::new(&[size], 12, crossovers), crossovers.product.at(size));
        for offset in 0..4 {
            bench.assert_windows([product + offset - 2, 9 * product]);
            bench.assert_division([crossovers.newton * product + offset - 1; 2]);
            bench.assert_euclid(crossovers.leap.at(size) + offset - 61, 60, 99);
        }
        bench.assert_euclid(1, crossovers.leap.at(size), 90);
    }
}

#[test]
fn large_elements_on_both_sides_of_the_measured_crossovers() {
    let crossovers = &Crossovers::MEASURED;
    let (kronecker, newton) = (2 * crossovers.kronecker, crossovers.newton * crossovers.product.at(1));
    let towers: [&[usize]; 7] =
        [&[kronecker - 1], &[kronecker], &[newton - 1], &[newton], &[32, 28], &[32, 29], &[8, 120]];
    let plain = towers.into_iter().map(|degrees| Bench::new(degrees, 12, crossovers));
    let split = [&[crossovers.at_points / 2][..], &[2, crossovers.at_points / 2]]
        .map(|degrees| Bench::split(degrees, crossovers));
    for mut bench in plain.chain(split) {
        bench.assert_windows([2, 2]);
        bench.assert_division([2, 2]);
    }
}

#[test]
fn the_largest_residues_overflow_no_sum() {
    let mut bench = Bench::new(&[], 16, &Crossovers::MEASURED);
    let largest = Lane8(core::array::from_fn(|lane| bench.primes[lane] - 1));
    let a = vec![largest; 3000];
    bench.assert_same(&|ring, work| {
        let mut out = vec![largest; 2 * a.len()];
        ring.product_window(&mut out, Window::of(Addend::Kept, &a, &a), work).map(|()| out)
    });
    let field = Octet::from_primes(&bench.primes, Kernel::PORTABLE).unwrap();
    // Modulo x^7 - 1, every coefficient sums 7 products of each term.
    let (mut sum, terms) = (bench.poly(7), vec![(&a[..7], &a[..7]); 1000]);
    assert!(field.leaf_products(&mut sum, &terms, 7, &[field.one()]));
    assert_eq!(sum, [field.mul(&field.mul(&largest, &largest), &field.element(7000)); 7]);
}

#[test]
fn a_leap_meets_the_zero_divisor_and_drops_the_lanes_that_euclid_does() {
    for (crossovers, gcd) in [(&Crossovers::LOWEST, 2), (&Crossovers::MEASURED, Crossovers::MEASURED.leap.at(2))] {
        // z^2 - 1
        let mut bench = Bench::new(&[2], 12, crossovers);
        let field = Octet::from_primes(&bench.primes, Kernel::PORTABLE).unwrap();
        bench.tower = vec![field.neg(&field.one()), field.zero()];
        let quotients: Vec<_> = (0..50).map(|_| bench.poly(2)).collect();
        // A remainder whose leading coefficient is a multiple of z + 1.
        let [divisor, mut remainder] = [bench.poly(gcd + 1), bench.poly(gcd)];
        remainder[2 * gcd - 1] = remainder[2 * gcd - 2];
        let [a, mut b] = bench.inputs([divisor, remainder], &quotients);
        assert!(matches!(bench.assert_bezout(&[a.clone(), b.clone()]), Some(Stop::ZeroDivisor(_))));
        let top = b.len() - 2;
        (b[top].0[3], b[top + 1].0[3]) = (0, 0);
        bench.assert_bezout(&[a, b]);
    }
}

#[test]
fn a_split_tower_finds_its_zero_divisors() {
    let bench = Bench::split(&[4, 16], &Crossovers::MEASURED);
    // Before it was raised to its power, the constant of the first level was this root of it.
    let root = Bench::new(&[4, 16], 9, &Crossovers::MEASURED).tower[0];
    let stop = bench.assert_same(&|ring, work| {
        let mut a = vec![ring.field.zero(); 64];
        (a[4], a[5]) = (ring.field.neg(&ring.field.with_residues(root.0)), ring.field.one());
        let mut inverse = a.clone();
        ring.invert(&mut inverse, &a, work).map(|()| inverse)
    });
    assert!(matches!(stop, Some(Stop::ZeroDivisor(factor)) if (factor.level, factor.degree) == (0, 1)));
}

/// On each side of every change of method or of carrier. From 2^31 - 1 on, few have any root of unity of order 4.
const PRIMES: [u64; 9] =
    [2, 17, 65_521, (1 << 31) - 1, (1 << 31) + 11, (1 << 32) + 15, (1 << 45) - 55, (1 << 61) - 1, (1 << 63) - 25];

#[test]
fn one_prime_with_the_lowest_crossovers() {
    let towers: [&[usize]; 5] = [&[], &[2], &[5], &[3, 1, 2], &[2, 2, 2, 2]];
    for (p, degrees) in PRIMES.into_iter().flat_map(|p| towers.map(|degrees| (p, degrees))) {
        // Tables for a shorter length than the inputs have must still serve.
        let mut bench = Bench::modulo(p, degrees, if p % 4 == 1 { 8 } else { 80 }, &Crossovers::LOWEST);
        for lengths in [[1, 1], [2, 5], [3, 3], [4, 40], [17, 16], [30, 4]] {
            bench.assert_windows(lengths);
            bench.assert_division(lengths);
        }
        for (gcd, steps, rarity) in [(1, 1, 9), (1, 14, 99), (6, 9, 2), (1, 5, 1)] {
            bench.assert_euclid(gcd, steps, rarity);
        }
    }
}

#[test]
fn one_prime_on_both_sides_of_the_measured_crossovers() {
    for (p, size) in [2, (1 << 31) - 1, (1 << 63) - 25].into_iter().flat_map(|p| [(p, 1), (p, 3)]) {
        let (mut bench, crossovers) =
            (Bench::modulo(p, &[size], 2100, &Crossovers::MEASURED), Crossovers::MEASURED.for_prime(p));
        let (product, halving) = (crossovers.product.at(size), crossovers.halving.at(size));
        for offset in 0..3 {
            bench.assert_windows([product + offset - 1, 5 * product]);
            bench.assert_windows([2, crossovers.small_window / 3 / size + offset]);
            bench.assert_division([crossovers.newton * product + offset; 2]);
            bench.assert_euclid(crossovers.leap.at(size) + offset - 20, 20, 99);
            bench.assert_euclid(1, 2 * halving + offset - 1, 9999);
        }
        for offset in (0..2).filter(|_| size == 1) {
            bench.assert_euclid(crossovers.scaled_steps + offset - 60, 60, 99);
        }
    }
}

#[test]
fn the_largest_residues_overflow_no_carrier() {
    for p in PRIMES.into_iter().chain([127, 251, 1021, (1 << 20) - 3, (1 << 46) - 21]) {
        let bench = Bench::modulo(p, &[], 5000, &Crossovers::MEASURED);
        for len in [200, 256, 1024, 4096] {
            let (a, field) = (vec![p - 1; len], Zp::new(p).unwrap());
            let (_, lanes) = bench.run(true, &|ring, work| {
                let mut out = vec![p - 1; 2 * len - 1];
                ring.product_window(&mut out, Window::of(Addend::Kept, &a, &a), work).map(|()| out)
            });
            // Each product is 1, and the addend is -1.
            let expected = (0..2 * len - 1).map(|place| field.element(place.min(2 * len - 2 - place) as u64));
            assert!(lanes[0].1.iter().copied().eq(expected), "{len} modulo {p}");
        }
    }
}

use std::cell::Cell;

use cgcd::backend::Loops;
use cgcd::conformance::{Law, check_prime_field};
use cgcd::{Field, PrimeField};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fault {
    OneIsZero,
    SumStaysAtP,
    NegationIsOffByOne,
    SubtractionIsReversed,
    ProductIsTruncated,
    ZeroHasAnInverse,
    LargeElementsHaveNoInverse,
    IntegerIsTruncated,
    AccumulatorWraps,
    DotIsNotReversed,
    DotDropsItsRemainder,
    SliceIsNotNegated,
    RefusesLargePrimes,
    ResidueIsInternal,
}

thread_local!(static FAULT: Cell<Option<Fault>> = const { Cell::new(None) });

fn has(fault: Fault) -> bool {
    FAULT.get() == Some(fault)
}

struct Faulty(u64);

impl Field for Faulty {
    type Elem = u64;
    type Acc = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        (!has(Fault::OneIsZero)).into()
    }

    fn is_zero(&self, a: &u64) -> bool {
        a.is_multiple_of(self.0)
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        if has(Fault::SumStaysAtP) && a + b == self.0 { self.0 } else { (a + b) % self.0 }
    }

    fn neg(&self, a: &u64) -> u64 {
        (self.0 - a + u64::from(has(Fault::NegationIsOffByOne))) % self.0
    }

    fn sub(&self, a: &u64, b: &u64) -> u64 {
        if has(Fault::SubtractionIsReversed) { self.add(b, &self.neg(a)) } else { self.add(a, &self.neg(b)) }
    }

    fn inverse(&self, a: &u64) -> Option<u64> {
        if self.is_zero(a) || (has(Fault::LargeElementsHaveNoInverse) && *a > 1 << 20) {
            return has(Fault::ZeroHasAnInverse).then_some(0);
        }
        let step = |x: u64, bit: u32| x * x % self.0 * a.pow(((self.0 - 2) >> bit & 1) as u32) % self.0;
        Some((0..32).rev().fold(1, step))
    }

    fn zero_acc(&self) -> u64 {
        0
    }

    fn mul_add(&self, acc: &mut u64, a: &u64, b: &u64) {
        let product = if has(Fault::ProductIsTruncated) { a * b % (1 << 48) } else { a * b };
        *acc = product.wrapping_add(if has(Fault::AccumulatorWraps) { *acc } else { *acc % self.0 });
    }

    fn reduce(&self, acc: u64) -> u64 {
        acc % self.0
    }

    fn element(&self, n: u64) -> u64 {
        (if has(Fault::IntegerIsTruncated) { n % (1 << 63) } else { n }) % self.0
    }

    fn dot(&self, acc: &mut u64, a: &[u64], b: &[u64]) {
        let dropped = usize::from(has(Fault::DotDropsItsRemainder) && a.len() % 16 == 15);
        for (i, x) in a.iter().enumerate().skip(dropped) {
            self.mul_add(acc, x, &b[if has(Fault::DotIsNotReversed) { i } else { b.len() - 1 - i }]);
        }
    }

    fn loops(&self) -> impl Loops<Self> {
        self
    }
}

impl Loops<Faulty> for &Faulty {
    fn neg_slice(&self, a: &mut [u64]) {
        a.iter_mut().filter(|_| !has(Fault::SliceIsNotNegated)).for_each(|x| *x = self.neg(x));
    }
}

impl PrimeField for Faulty {
    fn from_prime(p: u64) -> Option<Self> {
        (p < 1 << if has(Fault::RefusesLargePrimes) { 27 } else { 28 }).then_some(Self(p))
    }

    fn modulus(&self) -> u64 {
        self.0
    }

    fn residue(&self, a: &u64) -> u64 {
        if has(Fault::ResidueIsInternal) { (a << 32) % self.0 } else { *a }
    }
}

#[test]
fn each_fault_breaks_its_law() {
    assert_eq!(check_prime_field::<Faulty>(), Ok(()));
    for (fault, law) in [
        (Fault::OneIsZero, Law::Constants),
        (Fault::SumStaysAtP, Law::Residue),
        (Fault::NegationIsOffByOne, Law::Negation),
        (Fault::SubtractionIsReversed, Law::Negation),
        (Fault::ProductIsTruncated, Law::Multiplication),
        (Fault::ZeroHasAnInverse, Law::Inverse),
        (Fault::LargeElementsHaveNoInverse, Law::Inverse),
        (Fault::IntegerIsTruncated, Law::FromInteger),
        (Fault::AccumulatorWraps, Law::Accumulation),
        (Fault::DotIsNotReversed, Law::Dot),
        (Fault::DotDropsItsRemainder, Law::Dot),
        (Fault::SliceIsNotNegated, Law::Towers),
        (Fault::RefusesLargePrimes, Law::Modulus),
        (Fault::ResidueIsInternal, Law::Residue),
    ] {
        FAULT.set(Some(fault));
        assert_eq!(check_prime_field::<Faulty>().map_err(|violation| violation.law), Err(law), "{fault:?}");
    }
}

#[test]
fn the_message_names_the_law_and_the_prime() {
    FAULT.set(Some(Fault::ZeroHasAnInverse));
    let message = check_prime_field::<Faulty>().unwrap_err().to_string();
    assert_eq!(message, "the law Inverse is broken: `a * (1 / a) = 1` fails modulo 3");
}

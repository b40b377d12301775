use std::cell::Cell;

use cgcd::BigInt;
use cgcd::conformance::{Law, check_big_int};
use cgcd::ibig::Int;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fault {
    ZeroHasAWord,
    AppendOverwrites,
    ZeroIsNegative,
    EqualityIgnoresSigns,
    MinusOneIsOne,
    LeastI64Saturates,
    LongSumsLoseACarry,
    LongProductsAreWrong,
    AddProductOverwrites,
    DivisionRoundsDown,
    DivisionByZeroSucceeds,
    GcdKeepsTheSign,
    ReadsAPlusSign,
}

thread_local!(static FAULT: Cell<Option<Fault>> = const { Cell::new(None) });

fn has(fault: Fault) -> bool {
    FAULT.get() == Some(fault)
}

#[derive(Clone, Debug)]
struct Faulty(Int);

impl PartialEq for Faulty {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0 || (has(Fault::EqualityIgnoresSigns) && self.0 == other.0.times(&(-1).into()))
    }
}

impl Eq for Faulty {}

impl BigInt for Faulty {
    fn from_words(negative: bool, magnitude: &[u64]) -> Self {
        Self(Int::from_words(negative, magnitude))
    }

    fn append_words(&self, magnitude: &mut Vec<u64>) {
        if has(Fault::AppendOverwrites) {
            magnitude.clear();
        }
        self.0.append_words(magnitude);
        magnitude.extend((has(Fault::ZeroHasAWord) && self.0.is_zero()).then_some(0));
    }

    fn is_negative(&self) -> bool {
        self.0.is_negative() || (has(Fault::ZeroIsNegative) && self.0.is_zero())
    }

    fn negate(&mut self) {
        self.0.negate();
    }

    fn add_in_place(&mut self, other: &Self) {
        self.0.add_in_place(&other.0);
        if has(Fault::LongSumsLoseACarry) && self.bit_len() == 193 {
            self.0.add_in_place(&Int::from_words(true, &[0, 0, 0, 1]));
        }
    }

    fn times(&self, other: &Self) -> Self {
        let wrong = has(Fault::LongProductsAreWrong) && self.bit_len().min(other.bit_len()) > 10_000;
        Self(self.0.times(if wrong { &self.0 } else { &other.0 }))
    }

    fn divide(&self, divisor: &Self) -> Option<(Self, Self)> {
        let Some((mut quotient, mut remainder)) = self.0.divide(&divisor.0) else {
            return has(Fault::DivisionByZeroSucceeds).then(|| (divisor.clone(), self.clone()));
        };
        if has(Fault::DivisionRoundsDown) && remainder.is_negative() && !divisor.is_negative() {
            quotient.add_in_place(&(-1).into());
            remainder.add_in_place(&divisor.0);
        }
        Some((Self(quotient), Self(remainder)))
    }

    fn from_i64(n: i64) -> Self {
        Self(if has(Fault::LeastI64Saturates) { n.max(-i64::MAX) } else { n }.into())
    }

    fn is_one(&self) -> bool {
        self.bit_len() == 1 && (has(Fault::MinusOneIsOne) || !self.is_negative())
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        if has(Fault::AddProductOverwrites) {
            self.0 = 0.into();
        }
        self.0.add_product(&a.0, &b.0);
    }

    fn gcd(&self, other: &Self) -> Self {
        if has(Fault::GcdKeepsTheSign) && other.is_zero() { self.clone() } else { Self(self.0.gcd(&other.0)) }
    }

    fn from_decimal(digits: &str) -> Option<Self> {
        Int::from_decimal(digits.strip_prefix('+').filter(|_| has(Fault::ReadsAPlusSign)).unwrap_or(digits)).map(Self)
    }
}

#[test]
fn each_fault_breaks_its_law() {
    assert_eq!(check_big_int::<Faulty>(), Ok(()));
    for (fault, law) in [
        (Fault::ZeroHasAWord, Law::Words),
        (Fault::AppendOverwrites, Law::Words),
        (Fault::ZeroIsNegative, Law::Words),
        (Fault::EqualityIgnoresSigns, Law::Equality),
        (Fault::MinusOneIsOne, Law::Size),
        (Fault::LeastI64Saturates, Law::FromInteger),
        (Fault::LongSumsLoseACarry, Law::Addition),
        (Fault::LongProductsAreWrong, Law::Multiplication),
        (Fault::AddProductOverwrites, Law::Accumulation),
        (Fault::DivisionRoundsDown, Law::Division),
        (Fault::DivisionByZeroSucceeds, Law::Division),
        (Fault::GcdKeepsTheSign, Law::Gcd),
        (Fault::ReadsAPlusSign, Law::Decimal),
    ] {
        FAULT.set(Some(fault));
        assert_eq!(check_big_int::<Faulty>().map_err(|violation| violation.law), Err(law), "{fault:?}");
    }
}

//! Word-size fields against 128-bit arithmetic, and the default integer methods against `dashu`.

use cgcd::{BigInt, InvalidModulus, PrimeField, Zp, Zp32};
use cgcd_tests::Choices;
use cgcd_tests::convert::{from_int, to_int};
use cgcd_tests::reference::{Number, Residue};
use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::Tower;

fn assert_field<F: PrimeField>(p: u64) {
    let (field, mut choices) = (F::from_prime(p).unwrap(), Choices::seeded(p));
    let mut words = vec![0, 1, 2, p / 2, p - 2, p - 1, p, p + 1, 1 << 32, u64::MAX];
    words.extend((0..30).map(|_| choices.word()));
    let pairs: Vec<_> = words.iter().map(|&word| (field.element(word), Residue::new(word.into(), p))).collect();
    for (a, x) in &pairs {
        assert_eq!((field.residue(a), field.is_zero(a)), (x.value, x.vanishes()));
        assert_eq!(field.residue(&field.neg(a)), x.negated().value);
        assert_eq!(field.inverse(a).map(|a| field.residue(&a)), (!x.vanishes()).then(|| x.inverted().value));
        for (b, y) in &pairs {
            let results = [field.add(a, b), field.sub(a, b), field.mul(a, b)].map(|result| field.residue(&result));
            assert_eq!(results, [x.plus(y), x.plus(&y.negated()), x.times(y)].map(|result| result.value));
        }
    }
    for len in (0..20).chain([255, 256, 257, 70_000]) {
        // Each product of the largest residue with itself is 1.
        let (largest, mut sum) = (vec![field.element(p - 1); len], field.zero_acc());
        field.dot(&mut sum, &largest, &largest);
        largest.iter().for_each(|a| field.mul_add(&mut sum, a, a));
        field.dot(&mut sum, &largest, &largest);
        assert_eq!(field.residue(&field.reduce(sum)), 3 * len as u64 % p);

        let (a, x): (Vec<_>, Vec<_>) = (0..2 * len).map(|_| choices.pick(&pairs)).unzip();
        let products = x[..len].iter().zip(x[len..].iter().rev()).map(|(x, y)| x.times(y));
        let mut sum = field.zero_acc();
        field.dot(&mut sum, &a[..len], &a[len..]);
        assert_eq!(field.residue(&field.reduce(sum)), products.fold(Residue::new(0, p), |s, x| s.plus(&x)).value);
    }
}

#[test]
fn word_size_fields_agree_with_wide_arithmetic() {
    for p in [2, 3, 5, 251, 65_537, (1 << 28) - 57, (1 << 31) - 1] {
        assert_field::<Zp32>(p);
        assert_field::<Zp>(p);
    }
    for p in [(1 << 32) - 5, (1 << 32) + 15, (1 << 61) - 1, (1 << 62) - 57, (1 << 62) + 135, (1 << 63) - 25] {
        assert_field::<Zp>(p);
    }
}

#[test]
fn exactly_the_primes_are_accepted() {
    for n in (0..20_000).chain((1 << 31) - 500..1 << 31) {
        let is_prime = n > 1 && (2..).take_while(|d| d * d <= n).all(|d: u64| n % d != 0);
        assert_eq!((Zp::new(n).is_ok(), Zp32::new(n as u32).is_ok()), (is_prime, is_prime), "{n}");
    }
    // Strong pseudoprimes to the first 2, 3, 4, 5, 6, 8 and 11 primes, and the square of a prime.
    for factors in [
        &[829u64, 1657][..],
        &[2251, 11_251],
        &[151, 751, 28_351],
        &[6763, 10_627, 29_947],
        &[1303, 16_927, 157_543],
        &[10_670_053, 32_010_157],
        &[149_491, 747_451, 34_233_211],
        &[(1 << 31) - 1; 2],
    ] {
        assert_eq!(Zp::new(factors.iter().product()), Err(InvalidModulus::NotPrime));
    }
    assert!(Zp::new((1 << 63) - 25).is_ok());
    assert_eq!(Zp::new(u64::MAX - 58), Err(InvalidModulus::TooLarge));
    assert_eq!(Zp32::new(u32::MAX - 4), Err(InvalidModulus::TooLarge));
}

/// Has the required methods alone.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Bare(cgcd_tests::Int);

impl BigInt for Bare {
    fn from_words(negative: bool, magnitude: &[u64]) -> Self {
        Self(BigInt::from_words(negative, magnitude))
    }

    fn append_words(&self, magnitude: &mut Vec<u64>) {
        self.0.append_words(magnitude);
    }

    fn is_negative(&self) -> bool {
        self.0.is_negative()
    }

    fn negate(&mut self) {
        self.0.negate();
    }

    fn add_in_place(&mut self, other: &Self) {
        self.0.add_in_place(&other.0);
    }

    fn times(&self, other: &Self) -> Self {
        Self(self.0.times(&other.0))
    }

    fn divide(&self, divisor: &Self) -> Option<(Self, Self)> {
        self.0.divide(&divisor.0).map(|(quotient, remainder)| (Self(quotient), Self(remainder)))
    }
}

/// Rich in the words at which carries happen.
fn integer(choices: &mut Choices<'_>) -> IBig {
    let words = choices.pick(&[0, 1, 1, 2, 2, 3, 5, 12, 40]);
    let magnitude = (0..words).fold(IBig::ZERO, |n, _| {
        let (word, shift) = (choices.word(), choices.below(64));
        (n << 64) + choices.pick(&[0, 1, u64::MAX, 1 << 63, word, word, word, word >> shift])
    });
    if choices.one_in(2) { -magnitude } else { magnitude }
}

fn assert_integers<I: BigInt>() {
    let mut choices = Choices::seeded(7);
    for _ in 0..3000 {
        let [x, y, z] = [(); 3].map(|()| integer(&mut choices));
        let [a, b, c] = [&x, &y, &z].map(to_int::<I>);
        assert_eq!(a.bit_len(), (&x).unsigned_abs().bit_len() as u64);
        assert_eq!((a.is_zero(), a.is_one()), (x == IBig::ZERO, x == IBig::ONE));
        let mut sum = c.clone();
        sum.add_product(&a, &b);
        assert_eq!(from_int(&sum), &x * &y + &z);
        let division = a.divide(&b).map(|(quotient, remainder)| (from_int(&quotient), from_int(&remainder)));
        assert_eq!(division, (y != IBig::ZERO).then(|| (&x / &y, &x % &y)));

        let (u, v) = (&x * &z, &y * &z);
        let gcd = if v == IBig::ZERO { (&u).unsigned_abs() } else { (&u).gcd(&v) };
        assert_eq!(from_int(&a.times(&c).gcd(&b.times(&c))), gcd.into(), "gcd({u}, {v})");

        let mut text = String::from("=");
        a.append_decimal(&mut text);
        assert_eq!(text, format!("={x}"));
        let digits = format!("00{}", (&x).unsigned_abs());
        assert_eq!(I::from_decimal(&digits).map(|n| from_int(&n)), Some(x.unsigned_abs().into()));
    }
    for text in ["", "-1", "+1", "1_0", "1 ", "1a", "\u{663}"] {
        assert_eq!(I::from_decimal(text), None, "{text:?}");
    }
    assert_eq!(from_int(&I::from_i64(i64::MIN)), IBig::from(i64::MIN));
}

#[test]
fn the_default_integer_methods_agree_with_another_crate() {
    assert_integers::<Bare>();
}

#[test]
fn the_integers_in_use_agree_with_another_crate() {
    assert_integers::<cgcd_tests::Int>();
}

/// Building the pair from its quotients makes the gcd known, and reaches every kind of step.
#[test]
fn lehmers_gcd_takes_any_sequence_of_quotients() {
    let mut choices = Choices::seeded(11);
    for _ in 0..1000 {
        let gcd = integer(&mut choices).unsigned_abs() + UBig::ONE;
        let (mut a, mut b) = (gcd.clone(), UBig::ZERO);
        let bits = [0, choices.pick(&[0, 2, 16, 31, 32, 33, 63, 64, 65, 200])];
        for _ in 0..choices.below(200) {
            let quotient = (UBig::ONE << choices.pick(&bits)) + UBig::from(choices.below(2));
            (a, b) = (quotient * &a + b, a);
        }
        assert_eq!(from_int(&to_int::<Bare>(&a.into()).gcd(&to_int(&b.into()))), gcd.into());
    }
}

/// The remainder is planted, so the sums in the reduction cancel down to it.
#[test]
fn projection_leaves_the_planted_remainder() {
    let mut choices = Choices::seeded(13);
    for _ in 0..300 {
        let [a, b, c, d, e, f, g, h, i, j] = [(); 10].map(|()| format!("({})", integer(&mut choices)));
        let (low, high) = (format!("(y^2 + {a}*y + {b})"), format!("(z^2 + {c}*y*z + {d})"));
        let whole = Tower::parse(&format!("{low}*(y^2 - y + {e}), {high}*(z + {f})")).unwrap();
        let component = Tower::parse(&format!("{low}, {high}")).unwrap();
        let remainder = format!("({g}*y*z + {h}*z - y)*x/3 + {i}");
        let poly = whole.poly(&format!("{remainder} + {low}*({j}*y*z^2 + x) + {high}*({g}*y + {j}*x^2)")).unwrap();
        assert_eq!(poly.project(&component), component.poly(&remainder));
    }
}

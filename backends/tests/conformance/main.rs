//! Every field and integer backend passes the conformance suite, and faulty ones do not.

mod faulty_fields;
mod faulty_integers;
mod stored;

use cgcd::backend::{Lanes, Octet};
use cgcd::conformance::{check_big_int, check_field, check_prime_field};
use cgcd::{BigInt, Rationals, Zp, Zp32};

#[test]
fn word_size_fields_conform() {
    assert_eq!(check_prime_field::<Zp>(), Ok(()));
    assert_eq!(check_prime_field::<Zp32>(), Ok(()));
}

#[test]
fn every_kernel_conforms() {
    let primes: Vec<u64> = cgcd::default_primes().take(8).collect();
    for kernel in cgcd::kernels() {
        assert_eq!(check_field(&Octet::from_primes(&primes, kernel).unwrap(), &[]), Ok(()), "{}", kernel.name());
    }
}

macro_rules! backend {
    ($name:ident, $native:ty) => {
        mod $name {
            use cgcd::$name::Int;

            use super::*;

            #[test]
            fn integers_and_their_fractions_conform() {
                assert_eq!(check_big_int::<Int>(), Ok(()));
                assert_eq!(check_field(&Rationals::<Int>::new(), &[]), Ok(()));
            }

            #[test]
            fn converts_both_ways() {
                let two_to_128 = Int::from_words(true, &[0, 0, 1]);
                for (text, n) in
                    [("0", 0.into()), ("7", 7.into()), ("-340282366920938463463374607431768211456", two_to_128)]
                {
                    let native: $native = text.parse().unwrap();
                    assert_eq!(Int::from(native.clone()), n);
                    assert_eq!(n.to_string(), text);
                    assert_eq!(<$native>::from(n), native);
                }
            }

            #[test]
            fn parses_orders_and_serves_as_a_coefficient() {
                let texts = ["-100000000000000000000", "-7", "-3", "0", "+2", "100000000000000000000"];
                let integers = texts.map(|text| text.parse::<Int>().unwrap());
                assert!(integers.windows(2).all(|pair| pair[0] < pair[1] && pair[1] > pair[0]));
                assert!(["", "-", "--1", "1_0", " 1", "1.0"].iter().all(|text| text.parse::<Int>().is_err()));
                let [three, four] = ["3", "-4"].map(|text| text.parse::<$native>().unwrap());
                let poly = cgcd::$name::Tower::rationals().univariate("x", [(&three, &four), (&four, &four)]);
                assert_eq!(poly.unwrap().to_string(), "x - 3/4");
                assert_eq!(Int::from(5_000_000_000).to_string(), "5000000000");
            }

            #[test]
            fn prints_with_flags() {
                assert_eq!(format!("{:05} {:+} {:>3?}", Int::from(-12), Int::from(3), Int::from(4)), "-0012 +3   4");
            }
        }
    };
}

backend!(ibig, cgcd::ibig::native::IBig);
#[cfg(feature = "dashu")]
backend!(dashu, cgcd::dashu::native::IBig);
#[cfg(feature = "num-bigint")]
backend!(num_bigint, cgcd::num_bigint::native::BigInt);
#[cfg(feature = "num-bigint-04")]
backend!(num_bigint_04, cgcd::num_bigint_04::native::BigInt);
#[cfg(feature = "gmp")]
backend!(gmp, cgcd::gmp::native::Integer);

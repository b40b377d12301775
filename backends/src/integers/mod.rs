//! A [`BigInt`](crate::BigInt) for each supported crate, behind the feature of its name.

/// What every backend's module has beside its `Int`.
macro_rules! companions {
    ($native:ty) => {
        /// A polynomial over any ring, with these integers.
        #[cfg(feature = "alloc")]
        pub type Polynomial = crate::Polynomial<Int>;
        /// The ring of a [`Polynomial`]'s coefficients.
        #[cfg(feature = "alloc")]
        pub type BaseRing = crate::BaseRing<Int>;
        /// A tower over these integers.
        pub type Tower = crate::Tower<Int>;
        /// A polynomial over a [`Tower`].
        pub type Poly = crate::Poly<Int>;

        /// Typed numbers over these integers.
        #[cfg(feature = "alloc")]
        pub type Numbers = crate::Numbers<Int>;
        /// A value of [`Numbers`].
        #[cfg(feature = "alloc")]
        pub type Algebraic = crate::Algebraic<Int>;

        /// A new context for typed numbers, on [`solver()`](crate::solver).
        #[cfg(feature = "alloc")]
        #[must_use]
        pub fn numbers() -> Numbers {
            Numbers::new(crate::solver())
        }

        // A second primitive here would make literals `i32`. `Coefficient` takes them all.
        impl From<i64> for Int {
            fn from(n: i64) -> Self {
                Self::from_i64(n)
            }
        }

        impl From<&Int> for Int {
            fn from(n: &Self) -> Self {
                n.clone()
            }
        }

        impl From<&$native> for Int {
            fn from(n: &$native) -> Self {
                n.clone().into()
            }
        }

        impl crate::Coefficient<Int> for $native {
            fn into_fraction(self) -> (Int, Int) {
                (self.into(), 1.into())
            }
        }

        impl crate::Coefficient<Int> for &$native {
            fn into_fraction(self) -> (Int, Int) {
                (self.into(), 1.into())
            }
        }

        impl core::str::FromStr for Int {
            type Err = crate::ParseIntError;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                crate::backend::from_signed_decimal(text).ok_or(crate::ParseIntError)
            }
        }

        #[cfg(feature = "serde")]
        impl serde::Serialize for Int {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        #[cfg(feature = "serde")]
        impl<'de> serde::Deserialize<'de> for Int {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                serde::Deserialize::deserialize(deserializer).map(|crate::backend::Decimal(n)| n)
            }
        }

        impl core::fmt::Display for Int {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                let mut text = alloc::string::String::new();
                self.append_decimal(&mut text);
                f.pad_integral(!self.is_negative(), "", text.trim_start_matches('-'))
            }
        }

        impl core::fmt::Debug for Int {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                core::fmt::Display::fmt(self, f)
            }
        }
    };
}

/// Compiles the library here, so that programs need not. Firmware does that itself, for size.
#[cfg(any(feature = "dashu", feature = "gmp", feature = "ibig", feature = "num-bigint", feature = "num-bigint-04"))]
macro_rules! precompiled {
    () => {
        #[cfg(not(target_os = "none"))]
        #[doc(hidden)]
        #[inline(never)]
        pub fn precompiled(solver: &crate::Solver, poly: &Poly, numbers: &mut Numbers, value: &Algebraic) {
            crate::backend::mention_all(solver, poly, numbers, value);
        }
    };
}

/// The conversions of an `Int` that wraps a crate's own integer.
#[cfg(any(feature = "dashu", feature = "gmp", feature = "num-bigint", feature = "num-bigint-04"))]
macro_rules! wraps {
    ($native:ty) => {
        impl From<$native> for Int {
            fn from(n: $native) -> Self {
                Self(n)
            }
        }

        impl From<Int> for $native {
            fn from(n: Int) -> Self {
                n.0
            }
        }

        impl AsRef<$native> for Int {
            fn as_ref(&self) -> &$native {
                &self.0
            }
        }
    };
}

#[cfg(feature = "dashu")]
pub mod dashu;
#[cfg(feature = "gmp")]
pub mod gmp;
#[cfg(feature = "ibig-lean")]
pub mod ibig;
/// The integers of the `num-bigint` crate, version 0.5: pure Rust.
#[cfg(feature = "num-bigint")]
pub mod num_bigint {
    pub use ::num_bigint as native;
    include!("num_bigint.rs");
}
/// The integers of the `num-bigint` crate, version 0.4: pure Rust.
#[cfg(feature = "num-bigint-04")]
pub mod num_bigint_04 {
    pub use ::num_bigint_04 as native;
    include!("num_bigint.rs");
}

/// A text is not an integer: ASCII digits after an optional sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseIntError;

impl core::fmt::Display for ParseIntError {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("expected an integer: digits after an optional sign")
    }
}

impl core::error::Error for ParseIntError {}

/// `text`, if it has only digits. The crates' parsers also take signs, underscores or spaces.
#[cfg(any(feature = "dashu", feature = "gmp", feature = "ibig-lean"))]
fn only_digits(text: &str) -> Option<&str> {
    text.bytes().all(|byte| byte.is_ascii_digit()).then_some(text)
}

fn append(text: &mut alloc::string::String, n: impl core::fmt::Display) {
    // Writing to a `String` cannot fail.
    let _ = core::fmt::write(text, format_args!("{n}"));
}

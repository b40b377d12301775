//! A [`BigInt`](crate::BigInt) for each supported crate, behind the feature of its name.

/// What every backend's module has beside its `Int`.
macro_rules! companions {
    () => {
        /// A tower over these integers.
        pub type Tower = crate::Tower<Int>;
        /// A polynomial over these integers.
        pub type Poly = crate::Poly<Int>;

        /// Typed numbers over these integers.
        pub type Numbers = crate::Numbers<Int>;
        /// A value of [`Numbers`].
        pub type Algebraic = crate::Algebraic<Int>;

        /// A new context for typed numbers, on [`solver()`](crate::solver).
        #[must_use]
        pub fn numbers() -> Numbers {
            Numbers::new(crate::solver())
        }

        impl From<i64> for Int {
            fn from(n: i64) -> Self {
                Self::from_i64(n)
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

/// The conversions of an `Int` that wraps a crate's own integer.
#[cfg(any(feature = "dashu", feature = "gmp", feature = "num-bigint"))]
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
#[cfg(feature = "ibig")]
pub mod ibig;
#[cfg(feature = "num-bigint")]
pub mod num_bigint;

/// `text`, if it has only digits. The crates' parsers also take signs, underscores or spaces.
#[cfg(any(feature = "dashu", feature = "gmp", feature = "ibig"))]
fn only_digits(text: &str) -> Option<&str> {
    text.bytes().all(|byte| byte.is_ascii_digit()).then_some(text)
}

fn append(text: &mut alloc::string::String, n: impl core::fmt::Display) {
    // Writing to a `String` cannot fail.
    let _ = core::fmt::write(text, format_args!("{n}"));
}

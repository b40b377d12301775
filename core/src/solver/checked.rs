//! Expressions with one `?`.

use core::ops::{Add, Mul, Neg, Sub};

use crate::{BigInt, Error, Poly};

/// A polynomial, or the first error on the way to it. `+`, `-` and `*` take two of these and give one,
/// so that expressions nest at will; Rust allows no such operators between two `Result`s.
///
/// ```
/// let tower = cgcd::ibig::Tower::parse("z^2 - 2")?;
/// let p = &tower.poly("x + z")?.checked();
/// assert_eq!(((p * p) + (p * p)).result()?.to_string(), "2*x^2 + 4*z*x + 4");
/// # Ok::<(), cgcd::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Checked<I: BigInt>(Result<Poly<I>, Error>);

impl<I: BigInt> Poly<I> {
    /// This polynomial as an operand of expressions that nest.
    pub fn checked(&self) -> Checked<I> {
        Checked(Ok(self.clone()))
    }
}

impl<I: BigInt> Checked<I> {
    /// A power.
    pub fn pow(&self, exponent: u32) -> Self {
        Self(self.0.clone().and_then(|base| base.pow(exponent)))
    }

    /// The value.
    ///
    /// # Errors
    ///
    /// [`Error::TowerMismatch`] or [`Error::LimitExceeded`], or the error that it was made from.
    pub fn result(self) -> Result<Poly<I>, Error> {
        self.0
    }
}

impl<I: BigInt> From<Result<Poly<I>, Error>> for Checked<I> {
    fn from(result: Result<Poly<I>, Error>) -> Self {
        Self(result)
    }
}

/// Implements the operators with a value or a reference on the left, and either on the right.
macro_rules! operators {
    ($left:ty) => {
        operators!(@binary $left, Add add, Sub sub, Mul mul);

        impl<I: BigInt> Neg for $left {
            type Output = Checked<I>;

            fn neg(self) -> Checked<I> {
                Checked(self.0.clone().map(Neg::neg))
            }
        }
    };
    (@binary $left:ty, $($name:ident $method:ident),*) => {$(
        impl<I: BigInt, R: core::borrow::Borrow<Checked<I>>> $name<R> for $left {
            type Output = Checked<I>;

            fn $method(self, right: R) -> Checked<I> {
                Checked(self.0.clone().and_then(|left| left.$method(right.borrow().0.clone())))
            }
        }
    )*};
}

operators!(Checked<I>);
operators!(&Checked<I>);

//! The coefficient field that every routine modulo a tower is generic over.

use core::fmt::Debug;

use super::ProductMethod;
use super::loops::{DefaultLoops, Loops};
use super::power::power;

/// A field, as a value: its modulus, if it has one, is chosen at run time.
///
/// Sums of products are gathered in a wide accumulator and reduced once. An accumulator must take
/// any number of products, so [`mul_add`](Self::mul_add) folds it when it would overflow.
///
/// To go fast, override [`dot`](Self::dot): nearly every product passes through it.
pub trait Field: Sync {
    /// An element.
    type Elem: Clone + Debug + Send + Sync;
    /// A sum of products that is not yet reduced.
    type Acc: Clone + Send;

    #[doc(hidden)]
    const PRODUCT_METHOD: ProductMethod = ProductMethod::MatrixRows;

    /// The element 0.
    fn zero(&self) -> Self::Elem;
    /// The element 1.
    fn one(&self) -> Self::Elem;
    /// Whether `a` is 0.
    fn is_zero(&self, a: &Self::Elem) -> bool;
    /// `a + b`.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `-a`.
    fn neg(&self, a: &Self::Elem) -> Self::Elem;
    /// `1 / a`, or `None` if `a` is 0.
    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem>;
    /// The empty sum.
    fn zero_acc(&self) -> Self::Acc;
    /// `acc += a * b`.
    fn mul_add(&self, acc: &mut Self::Acc, a: &Self::Elem, b: &Self::Elem);
    /// The element that `acc` stands for.
    fn reduce(&self, acc: Self::Acc) -> Self::Elem;

    /// `a - b`.
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.add(a, &self.neg(b))
    }

    /// `a * b`.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut acc = self.zero_acc();
        self.mul_add(&mut acc, a, b);
        self.reduce(acc)
    }

    /// The image of the integer `n`.
    fn element(&self, n: u64) -> Self::Elem {
        power(&self.one(), n, |a, b| self.add(a, b)).unwrap_or_else(|| self.zero())
    }

    /// `acc += a[0] * b[n-1] + a[1] * b[n-2] + ... + a[n-1] * b[0]` for slices of one length `n`:
    /// a coefficient of a product of polynomials.
    fn dot(&self, acc: &mut Self::Acc, a: &[Self::Elem], b: &[Self::Elem]) {
        for (x, y) in a.iter().zip(b.iter().rev()) {
            self.mul_add(acc, x, y);
        }
    }

    /// Roughly how many [`mul_add`](Self::mul_add)s one inversion is worth.
    ///
    /// Above 0, Euclid trades inversions for multiplications. Leave it at 0 where elements grow
    /// with every product, as over Q.
    fn inverse_cost(&self) -> usize {
        0
    }

    /// The seam at which the library's own fields bring faster loops.
    #[doc(hidden)]
    #[inline(always)]
    fn loops(&self) -> impl Loops<Self> {
        DefaultLoops(self)
    }
}

/// Z/p for a word-size prime: a field that the modular algorithms can run on.
pub trait PrimeField: Field + Send + Sized {
    /// The field of `p` elements, or `None` if `p` is too large for this type. `p` is prime.
    ///
    /// The library's own primes are below 2^28.
    fn from_prime(p: u64) -> Option<Self>;
    /// The prime.
    fn modulus(&self) -> u64;
    /// The representative of `a` in `0..p`.
    fn residue(&self, a: &Self::Elem) -> u64;
}

/// Defines each method as that of [`Field`], on `self` or on one of its fields.
macro_rules! forward {
    (to $(.$member:tt)?; $name:ident($($parameter:ident: $type:ty),*) $(-> $result:ty)?; $($rest:tt)*) => {
        #[inline(always)]
        fn $name(&self $(, $parameter: $type)*) $(-> $result)? {
            Field::$name(&(*self)$(.$member)? $(, $parameter)*)
        }
        forward!(to $(.$member)?; $($rest)*);
    };
    (to $(.$member:tt)?;) => {};
}
pub(crate) use forward;

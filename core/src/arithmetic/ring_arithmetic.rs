//! What products, and division by monic polynomials, ask of their coefficients. That is less than a field.

use core::fmt::Debug;

use super::Field;
use super::field::forward;
use super::loops::{DefaultLoops, Loops};

/// Sums and products, without inverses. Every [`Field`] has them, and each method here is its namesake there.
///
/// So have the integers, those modulo a prime power, and the upper bounds of a proof by heights. A ring over one of
/// these has no Euclid.
pub trait RingArithmetic: Sync {
    type Elem: Clone + Debug + Send + Sync;
    type Acc: Clone + Send;

    const PRODUCT_METHOD: ProductMethod = ProductMethod::Coefficients;

    fn zero(&self) -> Self::Elem;
    fn one(&self) -> Self::Elem;
    fn is_zero(&self, a: &Self::Elem) -> bool;
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn neg(&self, a: &Self::Elem) -> Self::Elem;
    fn zero_acc(&self) -> Self::Acc;
    fn mul_add(&self, acc: &mut Self::Acc, a: &Self::Elem, b: &Self::Elem);
    fn reduce(&self, acc: Self::Acc) -> Self::Elem;

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.add(a, &self.neg(b))
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut acc = self.zero_acc();
        self.mul_add(&mut acc, a, b);
        self.reduce(acc)
    }

    fn dot(&self, acc: &mut Self::Acc, a: &[Self::Elem], b: &[Self::Elem]) {
        a.iter().zip(b.iter().rev()).for_each(|(x, y)| self.mul_add(acc, x, y));
    }

    /// Whether a product can be longer than its factors.
    fn elements_grow(&self) -> bool {
        true
    }

    #[inline(always)]
    fn loops(&self) -> impl Loops<Self> {
        DefaultLoops(self)
    }
}

/// What may replace Proposition 3 in a product of polynomials modulo a tower. It is a constant of the coefficients'
/// type, so that the other methods are not compiled for that type.
#[derive(Clone, Copy, Debug)]
pub enum ProductMethod {
    /// Nothing: each coefficient of the product is one sum, reduced once.
    Coefficients,
    /// A multiplier's matrix, one row at a time, unless elements grow.
    MatrixRows,
    /// Baby steps on [`Loops::matrix_product`], or else as `MatrixRows`.
    BabySteps,
    /// The kernels for eight primes, and the transforms above them.
    Lanes,
    /// There is never a tower.
    NoTower,
}

impl<F: Field + ?Sized> RingArithmetic for F {
    type Elem = F::Elem;
    type Acc = F::Acc;

    const PRODUCT_METHOD: ProductMethod = <F as Field>::PRODUCT_METHOD;

    forward! {
        to;
        zero() -> F::Elem;
        one() -> F::Elem;
        is_zero(a: &F::Elem) -> bool;
        add(a: &F::Elem, b: &F::Elem) -> F::Elem;
        neg(a: &F::Elem) -> F::Elem;
        zero_acc() -> F::Acc;
        mul_add(acc: &mut F::Acc, a: &F::Elem, b: &F::Elem);
        reduce(acc: F::Acc) -> F::Elem;
        sub(a: &F::Elem, b: &F::Elem) -> F::Elem;
        mul(a: &F::Elem, b: &F::Elem) -> F::Elem;
        dot(acc: &mut F::Acc, a: &[F::Elem], b: &[F::Elem]);
        loops() -> impl Loops<Self>;
    }

    #[inline(always)]
    fn elements_grow(&self) -> bool {
        self.inverse_cost() == 0
    }
}

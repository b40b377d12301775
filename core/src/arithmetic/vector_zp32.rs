//! Z/p in a 32-bit word, with one prime across the lanes of a vector.

use super::field::forward;
use super::matrix_product::{MatrixProduct, MatrixRoutine, Montgomery};
use super::{Field, Kernel, Loops, PrimeField, ProductMethod, Zp32, Zp32Sum};

/// [`Zp32`], with the same elements, whose products modulo a tower run on a vector [`Kernel`].
///
/// It needs no allocator, but more scratch than other fields do: ask
/// [`Ring::scratch`](crate::in_place::Ring::scratch). With less, or modulo 2, it computes as `Zp32` does.
///
/// ```
/// use cgcd::in_place::{Outcome, Ring, Scratch, Shape, Task};
/// use cgcd::{VectorZp32, Zp32, Zp32Sum};
///
/// let field = VectorZp32::new(Zp32::new(2_147_483_647)?, cgcd::kernel());
/// let shape = Shape::new(&[4])?;
/// let ring = Ring::new(&field, &shape, &[1, 0, 0, 0])?; // z^4 + 1
/// let (mut elements, mut accumulators) = ([0; 1024], [Zp32Sum::ZERO; 7]);
/// assert!(ring.scratch(Task::Gcd).elements <= elements.len());
///
/// // gcd(z*x^2 + z^2*x, x + z)
/// let (mut a, mut b) = ([0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0], [0, 1, 0, 0, 1, 0, 0, 0]);
/// let mut scratch = Scratch::new(&mut elements, &mut accumulators);
/// assert_eq!(ring.gcd(&mut a, &mut b, &mut scratch)?, Outcome::Value(&[0, 1, 0, 0, 1, 0, 0, 0][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct VectorZp32 {
    scalar: Zp32,
    montgomery: Option<Montgomery>,
    routine: MatrixRoutine,
}

impl VectorZp32 {
    /// The same field on this kernel.
    #[must_use]
    pub fn new(field: Zp32, kernel: Kernel) -> Self {
        Self { scalar: field, montgomery: Montgomery::new(field.modulus() as u32), routine: kernel.matrix_product }
    }
}

impl Field for VectorZp32 {
    type Elem = u32;
    type Acc = Zp32Sum;

    const PRODUCT_METHOD: ProductMethod = ProductMethod::BabySteps;

    forward! {
        to .scalar;
        zero() -> u32;
        one() -> u32;
        is_zero(a: &u32) -> bool;
        add(a: &u32, b: &u32) -> u32;
        neg(a: &u32) -> u32;
        inverse(a: &u32) -> Option<u32>;
        zero_acc() -> Zp32Sum;
        mul_add(acc: &mut Zp32Sum, a: &u32, b: &u32);
        reduce(acc: Zp32Sum) -> u32;
        element(n: u64) -> u32;
    }

    /// Products have become cheap, and the steps of an inversion have not.
    #[inline]
    fn inverse_cost(&self) -> usize {
        30_000
    }

    #[inline(always)]
    fn loops(&self) -> impl Loops<Self> {
        self
    }
}

impl Loops<VectorZp32> for &VectorZp32 {
    #[inline]
    fn matrix_radix(&self) -> Option<[u32; 2]> {
        self.montgomery.map(|modulus| [modulus.radix, modulus.radix_squared])
    }

    #[inline]
    fn matrix_product(&self, out: &mut [u32], product: &MatrixProduct<'_, u32>) {
        if let Some(modulus) = &self.montgomery {
            (self.routine)(modulus, out, product);
        }
    }
}

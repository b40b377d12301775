//! Every operation's images modulo one prime in `Zp`. A solver gets them with its primes or its modulus, so a program
//! that sets neither links none.

use core::any::Any;

use super::{bezout, coordinates, dense_gcd, division, inverse, modulo_prime, monic, resultant, several_variables};
use crate::Zp;
use crate::modular::{BatchesOfOnePrime, Imaging, OnePrimeImaging, Settings};

/// Has a line for each operation that is given to the driver.
pub(super) trait AllImages:
    ImagesOf<bezout::BezoutCoefficients>
    + ImagesOf<coordinates::Coordinates>
    + ImagesOf<dense_gcd::Gcd>
    + ImagesOf<division::DivRem>
    + ImagesOf<inverse::InvertLead>
    + for<'a> ImagesOf<modulo_prime::SparseGcdModulo<'a>>
    + ImagesOf<monic::Monic>
    + ImagesOf<resultant::Resultant>
    + ImagesOf<several_variables::SparseGcd>
    + ImagesOf<several_variables::SparseQuotient<false>>
    + ImagesOf<several_variables::SparseQuotient<true>>
    + Sync
{
}

pub(super) trait ImagesOf<O> {
    fn of<'a>(&self, operation: &'a O) -> &'a dyn Imaging<Zp>;
}

struct Linked;

impl<O: Imaging<Zp>> ImagesOf<O> for Linked {
    fn of<'a>(&self, operation: &'a O) -> &'a dyn Imaging<Zp> {
        operation
    }
}

impl AllImages for Linked {}

struct OnePrimeCode(BatchesOfOnePrime, &'static dyn AllImages);

/// The value of [`Settings::one_prime`]. It is generic so that it is compiled only where it is called, and like the
/// entry points it is compiled in advance for a backend's feature.
#[inline(never)]
#[expect(clippy::extra_unused_type_parameters, reason = "see above")]
pub(crate) fn one_prime_code<E>() -> &'static (dyn Any + Send + Sync) {
    &OnePrimeCode(BatchesOfOnePrime::NEW, &Linked)
}

pub(super) fn imaging<'a, O>(settings: &Settings, operation: &'a O) -> Option<OnePrimeImaging<'a>>
where
    dyn AllImages: ImagesOf<O>,
{
    let &OnePrimeCode(batches, images) = settings.one_prime?.downcast_ref()?;
    Some((batches, images.of(operation)))
}

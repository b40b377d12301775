//! What an operation supplies to the driver: its image modulo primes, and its proof.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec::Vec;

use super::height::{Growth, Height};
use crate::arithmetic::lanes::Lanes;
use crate::exact::{Characteristic, Support};
use crate::in_place::shortcuts::Shortcuts;
use crate::in_place::{Ring, Stop, Work};
use crate::limits::Budget;
use crate::{BigInt, Error, Field, Limits, Poly, Zp};

/// An operation whose answer is a list of polynomials, its *parts*, that identities define.
pub(crate) trait Operation<I: BigInt>: Sync {
    /// Checks the sizes, and estimates the ring products in one image.
    fn cost(&self, inputs: &[Poly<I>], limits: &Limits) -> Result<u64, Error>;

    /// Ring elements of stack, beyond those of one Euclid.
    fn extra_stack(&self, _inputs: &[Poly<I>]) -> usize {
        0
    }

    /// The identities hold over Q if they hold modulo a number of at least 2 to this power.
    fn proof_bits(&self, growth: &Growth, inputs: &[Height<'_>], parts: &[Height<'_>]) -> u64;

    /// [`proof_bits`](Self::proof_bits) where [`Image::stand_in`] has taken the first part's place.
    fn stand_in_bits(&self, _: &Growth, _inputs: &[Height<'_>], _parts: &[Height<'_>]) -> u64 {
        u64::MAX
    }

    /// This many batches are known to be too few, so reconstruction waits for more.
    fn too_few_batches(&self) -> usize {
        0
    }

    /// Whether the caller wants this part, or only the proof does.
    fn wants(&self, _part: usize) -> bool {
        true
    }

    /// Whether the first part is all that the caller wants, and is right if it divides every input.
    fn wants_only_a_divisor(&self) -> bool {
        false
    }

    /// Whether the first part is the gcd of two inputs in one variable, and a guess at it replaces Euclid.
    fn is_euclids_gcd(&self) -> bool {
        false
    }

    /// Whether some primes give images that are not the answer's.
    fn can_be_unlucky(&self) -> bool {
        false
    }
}

/// The half of an operation that runs modulo primes. The driver calls both through `dyn`, so it is
/// compiled once for all operations.
pub(crate) trait Imaging<F: Lanes>: Sync {
    /// The parts modulo the job's primes. They satisfy the identities in every live lane.
    fn image(&self, job: &mut Job<'_, F>) -> Result<Image<F::Elem>, Halt>;
}

/// One batch of primes on one component.
pub(crate) struct Job<'a, F: Field> {
    pub(crate) ring: Ring<'a, F>,
    pub(crate) work: Work<'a, F>,
    pub(crate) limits: &'a Limits,
    pub(crate) inputs: Vec<Residues<'a, F::Elem>>,
    /// The parts reconstructed so far, which may be wrong. Checking one is often cheaper than
    /// computing it. Empty before the first image.
    pub(crate) guesses: Vec<Option<Residues<'a, F::Elem>>>,
    /// The supports of the parts in the images so far.
    pub(crate) earlier: Vec<&'a Support>,
    pub(crate) shortcuts: MakeShortcuts<'a, F>,
    /// Under a modulus the image is the answer, and may leave out last parts that only a proof would want.
    pub(crate) is_answer: bool,
}

/// Sets up the faster methods that a job's ring has, for the same tower modulo some of its primes.
pub(crate) type MakeShortcuts<'a, F> = &'a dyn Fn(&Ring<'_, F>) -> Result<Option<Box<dyn Shortcuts<F>>>, Stop>;

pub(crate) struct Image<E> {
    /// Lucky primes share the least rank.
    pub(crate) rank: Vec<i64>,
    /// An image with no parts proves the answer by itself.
    pub(crate) parts: Vec<Residues<'static, E>>,
    /// The part whose guess the inputs were divided by, if that is how the image was found. It is
    /// then the true image only if that guess is right.
    pub(crate) divided_by: Option<usize>,
    /// Whether the last part is only a *stand-in*: a multiple of the first by a unit, whose integers may be far smaller.
    /// The driver reconstructs both and proves whichever comes first. It forgets the stand-in once an image lacks it.
    pub(crate) stand_in: bool,
}

impl<E: Clone> Image<E> {
    pub(crate) fn conclusive() -> Self {
        Self::unranked(Vec::new())
    }

    /// For operations whose every image is lucky.
    pub(crate) fn unranked(parts: Vec<Residues<'static, E>>) -> Self {
        Self { rank: Vec::new(), parts, divided_by: None, stand_in: false }
    }
}

/// A polynomial modulo primes. Its terms may be zero.
#[derive(Clone)]
pub(crate) struct Residues<'a, E> {
    pub(crate) support: Cow<'a, Support>,
    pub(crate) values: Vec<E>,
}

impl<E: Clone> Residues<'_, E> {
    pub(crate) fn new(support: Support, values: Vec<E>) -> Self {
        Self { support: Cow::Owned(support), values }
    }

    pub(crate) fn from_dense<F: Field<Elem = E>>(ring: &Ring<'_, F>, values: Vec<E>) -> Self {
        Self::new(Support::dense(values.len() / ring.size()), values)
    }

    /// Every coefficient of a polynomial in one variable, up to its degree over Q.
    pub(crate) fn dense<F: Field<Elem = E>>(&self, ring: &Ring<'_, F>) -> Cow<'_, [E]> {
        if self.support.len() == self.support.dense_len() {
            return Cow::Borrowed(&self.values);
        }
        let (size, terms) = (ring.size(), self.support.iter().zip(self.values.chunks_exact(ring.size())));
        let mut dense = alloc::vec![ring.field.zero(); self.support.dense_len() * size];
        match size {
            1 => terms.for_each(|(monomial, value)| dense[monomial[0] as usize] = value[0].clone()),
            _ => {
                terms.for_each(|(monomial, value)| dense[monomial[0] as usize * size..][..size].clone_from_slice(value))
            }
        }
        Cow::Owned(dense)
    }
}

/// Why a batch of primes gave no image.
pub(crate) enum Halt {
    Stop(Stop),
    /// These primes are no good, and others will be.
    Retry,
    Error(Error),
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// A monic polynomial that is the gcd if it divides both inputs and has these degrees.
pub(crate) type Proposal = (Residues<'static, u64>, Vec<u32>);

/// Takes the ring, two inputs, the number of the attempt, the budget, and room for a factor of a level.
pub(crate) type ProposeGcd =
    fn(&Ring<'_, Zp>, [&Residues<'_, u64>; 2], u32, Budget<'_>, &mut [u64]) -> Result<Proposal, Halt>;

#[derive(Clone, Copy)]
pub(crate) struct Modulus {
    pub(crate) prime: u64,
    /// `None` if that is no prime.
    pub(crate) field: Option<Characteristic>,
    /// It is named here so that only programs that set a modulus link it.
    pub(crate) propose_gcd: ProposeGcd,
}

impl Modulus {
    pub(crate) fn characteristic(&self) -> Result<Characteristic, Error> {
        self.field.ok_or(Error::InvalidPrime { modulus: self.prime })
    }
}

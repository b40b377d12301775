//! What one call shares between its components and threads: settings, counters and cancellation.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::any::Any;
use core::marker::PhantomData;
use core::ops::{ControlFlow, Deref};
use core::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

use super::lent::Lent;
use super::operation::Modulus;
use super::stats::{Counters, Counts, Event, Phase, Stats};
use crate::arithmetic::lanes::Octet;
use crate::fast::{Accelerated, Crossovers, Long};
use crate::in_place::ring::Control;
use crate::limits::Budget;
use crate::{Kernel, Limits, PrimeField};

/// The library's own choice of arithmetic modulo primes: several primes at once on a vector
/// [`Kernel`], or one at a time in [`Zp`](crate::Zp) if the caller supplies primes.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Auto;

/// The arithmetic that a [`Solver`](crate::Solver) uses modulo primes: [`Auto`], or any
/// [`PrimeField`]. It cannot be implemented in another way.
pub trait Engine: sealed::Fields {}

impl Engine for Auto {}
impl<F: PrimeField> Engine for F {}

pub(super) mod sealed {
    use super::{Accelerated, Auto, Octet, PrimeField};

    pub trait Fields {
        /// For the library's primes. One that is no vector takes the caller's primes too.
        type Usual: Accelerated;
        /// Whether it has transforms, the scout and the gcd in words. Code under a test of this is not compiled otherwise.
        const HAS_SHORTCUTS: bool = false;
    }

    impl Fields for Auto {
        type Usual = Octet;
        const HAS_SHORTCUTS: bool = cfg!(feature = "alloc");
    }

    impl<F: PrimeField> Fields for F {
        type Usual = F;
    }
}

pub(crate) type Usual<E> = <E as sealed::Fields>::Usual;

pub(crate) type Callback = dyn Fn(&Counts) -> ControlFlow<()> + Send + Sync;

#[derive(Clone)]
pub(crate) struct Settings {
    pub(crate) limits: Limits,
    /// `None` is the portable one. Naming it here would link it into programs that use no lanes.
    pub(crate) kernel: Option<Kernel>,
    /// Distinct, and not yet known to be prime.
    pub(crate) primes: Vec<u64>,
    pub(crate) primes_in_lanes: bool,
    /// For tests of the faster methods on small problems.
    pub(crate) low_crossovers: bool,
    pub(crate) merge: bool,
    pub(crate) modulus: Option<Modulus>,
    /// The code for one prime at a time in `Zp`, whose type a later layer knows. Setting primes or a modulus names it,
    /// so other programs do not link it.
    pub(crate) one_prime: Option<&'static (dyn Any + Send + Sync)>,
    pub(crate) stats: Option<Stats>,
    pub(crate) progress: Option<Arc<Callback>>,
}

/// One call of a solver. The operations are its methods.
pub(crate) struct Run<'a, E> {
    context: Context<'a>,
    engine: PhantomData<fn() -> E>,
}

/// The part of a [`Run`] that does not depend on the field.
pub(crate) struct Context<'a> {
    pub(crate) settings: &'a Settings,
    lent: Lent<'a>,
    counters: Counters,
    /// Once the callback has said stop, every thread stops.
    cancelled: AtomicBool,
    /// The products so far that threads could have shared, up to [`WORTH_A_POOL`].
    shareable: AtomicU32,
}

/// Work is counted in field products. Below this many, about 100 microseconds' worth, a second thread costs more
/// than it saves.
pub(super) const WORTH_A_THREAD: u64 = 1 << 18;
/// Below this, waking threads that have gone to sleep costs more than it saves.
const WORTH_WAKING: u64 = 1 << 20;
/// A run stays on its own thread until it has met this many products, some milliseconds' worth.
const WORTH_A_POOL: u32 = 1 << 25;

impl<'a, E> Run<'a, E> {
    pub(crate) fn new(settings: &'a Settings, lent: Lent<'a>) -> Self {
        let context =
            Context { settings, lent, counters: Counters::default(), cancelled: false.into(), shareable: 0.into() };
        Self { context, engine: PhantomData }
    }
}

impl<'a, E> Deref for Run<'a, E> {
    type Target = Context<'a>;

    #[inline]
    fn deref(&self) -> &Context<'a> {
        &self.context
    }
}

impl Context<'_> {
    #[inline]
    pub(crate) fn budget(&self) -> Budget<'_> {
        Budget { limits: &self.settings.limits, control: self }
    }

    #[inline(never)]
    pub(crate) fn count(&self, event: Event, count: usize) {
        if self.settings.progress.is_some() {
            self.counters.add(event, count);
        }
        if let Some(stats) = &self.settings.stats {
            stats.counters().add(event, count);
        }
    }

    #[inline]
    pub(crate) fn timed<T>(&self, phase: Phase, work: impl FnOnce() -> T) -> T {
        let start = self.settings.stats.as_ref().and_then(|stats| Some((stats, stats.now()?)));
        let result = work();
        if let Some((stats, start)) = start {
            stats.add_time_since(start, phase);
        }
        result
    }

    #[inline]
    pub(crate) fn crossovers(&self) -> &'static Crossovers {
        if self.settings.low_crossovers { &Crossovers::LOWEST } else { &Crossovers::MEASURED }
    }

    /// Only code for vectors calls this, so other programs do not link the portable kernel.
    pub(super) fn kernel(&self) -> Kernel {
        self.settings.kernel.unwrap_or(Kernel::PORTABLE)
    }

    /// What the methods for large problems are set up with.
    pub(crate) fn machine(&self) -> (Kernel, &'static Crossovers) {
        (self.kernel(), self.crossovers())
    }

    /// The methods for integers of `bits`, if those are long.
    pub(super) fn long(&self, bits: u64) -> Option<Long<'_>> {
        if bits < self.crossovers().long_bits {
            return None;
        }
        Long::new(bits, self.machine(), self, self.threads_for(bits.saturating_mul(64)) > 1)
    }

    /// The threads worth using on `products` field products.
    pub(crate) fn threads_for(&self, products: u64) -> usize {
        match self.lent.threads {
            Some(threads) if products >= WORTH_WAKING && self.has_earned_pool(products) => {
                threads.count().clamp(1, (products / WORTH_A_THREAD).min(1 << 10) as usize)
            }
            _ => 1,
        }
    }

    fn has_earned_pool(&self, products: u64) -> bool {
        let total = self.shareable.load(Relaxed) + products.min(WORTH_A_POOL.into()) as u32;
        self.shareable.fetch_max(total.min(WORTH_A_POOL), Relaxed);
        total >= WORTH_A_POOL
    }

    /// `items.map(task)`, in order. `products` estimates the work on all of them together.
    #[inline(never)]
    pub(crate) fn map<T: Send, U: Send>(
        &self,
        mut items: Vec<T>,
        products: u64,
        task: &(dyn Fn(T) -> U + Sync),
    ) -> Vec<U> {
        if items.len() < 2 || products < WORTH_A_THREAD || self.threads_for(products.saturating_mul(2)) < 2 {
            return items.into_iter().map(task).collect();
        }
        let mut halves = (Some(items.split_off(items.len() / 2)), Some(items));
        let (mut first, mut second) = (Vec::new(), Vec::new());
        let half = |items: &mut Option<Vec<T>>| self.map(items.take().unwrap_or_default(), products / 2, task);
        self.join(&mut || first = half(&mut halves.1), &mut || second = half(&mut halves.0));
        first.append(&mut second);
        first
    }
}

impl Control for Context<'_> {
    fn interrupted(&self) -> bool {
        if self.lent.flag.is_some_and(|flag| flag.load(Relaxed)) {
            self.cancelled.store(true, Relaxed);
        }
        let Some(progress) = &self.settings.progress else { return self.cancelled.load(Relaxed) };
        if !self.cancelled.load(Relaxed) && progress(&self.counters.read()).is_break() {
            self.cancelled.store(true, Relaxed);
        }
        self.cancelled.load(Relaxed)
    }

    fn join(&self, left: &mut (dyn FnMut() + Send), right: &mut (dyn FnMut() + Send)) {
        match self.lent.threads {
            Some(threads) => threads.join(left, right),
            None => {
                left();
                right();
            }
        }
    }
}

//! A solver's options.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use core::ops::ControlFlow;
use core::sync::atomic::AtomicBool;

use crate::arithmetic::Machine;
use crate::arithmetic::sorted_map::SortedSet;
use crate::exact::Characteristic;
use crate::modular::{Lent, Modulus, Run, Settings, Threads};
use crate::multivariate::propose_gcd;
use crate::operations::one_prime_code;
use crate::{Auto, Counts, Kernel, Limits, PrimeField, Stats};

/// Runs operations, under options that are set once. It holds no state of any problem, and can be
/// shared between threads.
///
/// Get one from `cgcd::solver()`, which picks the fastest kernel and the thread pool.
///
/// Every answer is proved. Every operation can fail with [`NotRadical`](crate::Error::NotRadical),
/// [`LimitExceeded`](crate::Error::LimitExceeded) or [`Cancelled`](crate::Error::Cancelled), and one
/// with two operands with [`TowerMismatch`](crate::Error::TowerMismatch); these are called *the
/// usual errors* below. Operands may list different main variables: those of the first come first.
///
/// The second parameter only carries the lifetime of a [flag](Self::cancel_flag) or of
/// [threads](Self::threads) that it borrows.
pub struct Solver<E = Auto, L = Lent<'static>> {
    pub(crate) settings: Settings,
    lent: L,
    engine: PhantomData<fn() -> E>,
}

impl Solver {
    /// A solver with the default limits, on the portable kernel and one thread.
    #[must_use]
    pub fn portable() -> Self {
        let settings = Settings {
            limits: Limits::default(),
            kernel: None,
            primes: Vec::new(),
            primes_in_lanes: false,
            low_crossovers: false,
            merge: false,
            modulus: None,
            one_prime: None,
            stats: None,
            progress: None,
        };
        Self { settings, lent: Lent::default(), engine: PhantomData }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn on(Machine { kernel, threads }: Machine) -> Self {
        let mut solver = Self::portable();
        (solver.settings.kernel, solver.lent.threads) = (kernel, threads);
        solver
    }
}

impl<'a, E> Solver<E, Lent<'a>> {
    pub(crate) fn run(&self) -> Run<'_, E> {
        Run::new(&self.settings, self.lent)
    }

    /// Whether anything can cancel it.
    pub(crate) fn is_watched(&self) -> bool {
        self.settings.progress.is_some() || self.lent.flag.is_some()
    }

    /// Refuses inputs and answers beyond these limits.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.settings.limits = limits;
        self
    }

    /// Joins the components on which an answer has the same form, such as the same leading monomial
    /// of a gcd, into the equiprojectable decomposition. That depends on the problem alone.
    ///
    /// ```
    /// # use cgcd::ibig::Tower;
    /// let tower = Tower::parse("z1^2 + 1, z2^2 + 1")?;
    /// let (a, b) = (tower.poly("(z1 - z2)*x + 1")?, tower.poly("x^2")?);
    /// assert_eq!(cgcd::solver().gcd(&a, &b)?.len(), 2);
    /// assert_eq!(cgcd::solver().merge(true).gcd(&a, &b)?.len(), 1);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    #[must_use]
    pub fn merge(mut self, merge: bool) -> Self {
        self.settings.merge = merge;
        self
    }

    /// Solves over `Z/p[z1..zn]/T`, for any prime `p` below 2^63. The tower must be radical modulo `p`. The
    /// towers and the polynomials of an answer have coefficients in `0..p`, and mean nothing over Q.
    ///
    /// This holds for every operation that gives components, and for [`is_unit`](Solver::is_unit),
    /// [`radical`](Solver::radical) and [`recombine`](Solver::recombine). They fail with
    /// [`InvalidPrime`](crate::Error::InvalidPrime) for another `p`, and with
    /// [`BadPrime`](crate::Error::BadPrime) if it divides a denominator. Reading, arithmetic and
    /// [`Numbers`](crate::Numbers) stay over Q.
    ///
    /// ```
    /// # use cgcd::{Single, ibig::Tower};
    /// let poly = |text| Tower::rationals().poly_in(&["x", "y"], text);
    /// let solver = cgcd::solver().modulus(2);
    /// assert_eq!(solver.gcd(&poly("x^2 + y^2")?, &poly("x - y")?)?.single()?, poly("x + y")?);
    /// assert_eq!(solver.square_free(&poly("x^4 + 1")?)?.single()?.factors, [(poly("x + 1")?, 4)]);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    #[must_use]
    pub fn modulus(mut self, p: u64) -> Self {
        set_modulus::<Auto>(&mut self.settings, p);
        self
    }

    pub(crate) fn over_rationals(mut self) -> Self {
        self.settings.modulus = None;
        self
    }

    /// Calls `callback` often, from any thread that works on an operation, with that operation's
    /// counts so far. If it breaks, the operation fails with [`Cancelled`](crate::Error::Cancelled).
    ///
    /// ```
    /// # use cgcd::ibig::Tower;
    /// let x = Tower::rationals().poly("x")?;
    /// let solver = cgcd::solver().on_progress(|_| core::ops::ControlFlow::Break(()));
    /// assert_eq!(solver.gcd(&x, &x), Err(cgcd::Error::Cancelled));
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    #[must_use]
    pub fn on_progress(mut self, callback: impl Fn(&Counts) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        self.settings.progress = Some(Arc::new(callback));
        self
    }

    /// Fails operations with [`Cancelled`](crate::Error::Cancelled) while `flag` is set. They read it often.
    ///
    /// ```
    /// # use core::sync::atomic::{AtomicBool, Ordering};
    /// let (x, flag) = (cgcd::ibig::Tower::rationals().poly("x")?, AtomicBool::new(false));
    /// let solver = cgcd::solver().cancel_flag(&flag);
    /// assert!(solver.gcd(&x, &x).is_ok());
    /// flag.store(true, Ordering::Relaxed);
    /// assert_eq!(solver.gcd(&x, &x), Err(cgcd::Error::Cancelled));
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    #[must_use]
    pub fn cancel_flag(mut self, flag: &'a AtomicBool) -> Self {
        self.lent.flag = Some(flag);
        self
    }

    /// Adds what every operation does to `stats`.
    #[must_use]
    pub fn stats(mut self, stats: &Stats) -> Self {
        self.settings.stats = Some(stats.clone());
        self
    }

    /// Runs on this kernel.
    #[must_use]
    pub fn kernel(mut self, kernel: Kernel) -> Self {
        self.settings.kernel = Some(kernel);
        self
    }

    /// Shares large jobs among these threads of yours, in place of any others.
    #[must_use]
    pub fn threads(mut self, threads: &'a dyn Threads) -> Self {
        self.lent.threads = Some(threads);
        self
    }

    /// Keeps all work on the calling thread.
    #[must_use]
    pub fn single_threaded(mut self) -> Self {
        self.lent.threads = None;
        self
    }

    /// Tries these primes first, one at a time and in this order, and then the library's own.
    ///
    /// They change how an answer is found, and perhaps into which components it is split. Operations
    /// fail with [`InvalidPrime`](crate::Error::InvalidPrime) if one is not a prime below 2^63.
    #[must_use]
    pub fn primes(mut self, primes: impl IntoIterator<Item = u64>) -> Self {
        let mut seen = SortedSet::new();
        self.settings.primes = primes.into_iter().filter(|&p| seen.insert(p)).collect();
        self.settings.one_prime = Some(one_prime_code::<Auto>());
        self
    }

    /// Computes modulo primes in the field `F`, one prime at a time, and leaves the kernel unused.
    #[must_use]
    pub fn field<F: PrimeField>(self) -> Solver<F, Lent<'a>> {
        self.with_engine()
    }

    pub(super) fn with_engine<F>(self) -> Solver<F, Lent<'a>> {
        Solver { settings: self.settings, lent: self.lent, engine: PhantomData }
    }

    /// For tests of the lanes: runs the supplied primes, odd and below 2^26, eight at a time.
    #[doc(hidden)]
    #[must_use]
    pub fn primes_in_lanes(mut self, in_lanes: bool) -> Self {
        self.settings.primes_in_lanes = in_lanes;
        self
    }

    /// For tests of the methods for large problems: uses them from the smallest sizes on.
    #[doc(hidden)]
    #[must_use]
    pub fn low_crossovers(mut self, low: bool) -> Self {
        self.settings.low_crossovers = low;
        self
    }
}

impl<E> Clone for Solver<E, Lent<'_>> {
    fn clone(&self) -> Self {
        Self { settings: self.settings.clone(), lent: self.lent, engine: PhantomData }
    }
}

impl<E> fmt::Debug for Solver<E, Lent<'_>> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Settings { limits, kernel, primes, merge, modulus, .. } = &self.settings;
        f.debug_struct("Solver")
            .field("limits", limits)
            .field("kernel", &kernel.unwrap_or(Kernel::PORTABLE))
            .field("primes", primes)
            .field("merge", merge)
            .field("modulus", &modulus.map(|modulus| modulus.prime))
            .finish_non_exhaustive()
    }
}

/// It is generic so that the code which it names is compiled only where it is called.
#[inline(never)]
pub(crate) fn set_modulus<E>(settings: &mut Settings, p: u64) {
    settings.modulus = Some(Modulus { prime: p, characteristic: Characteristic::new, propose_gcd });
    settings.one_prime = Some(one_prime_code::<E>());
}

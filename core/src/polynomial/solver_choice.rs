//! Which solver a method of `Polynomial` or `BaseRing` runs on.

use crate::{Auto, BigInt, Engine, Lent, Limits, Solver};

/// The default limits, on the fastest kernel and the threads of `cgcd::solver()`. With integers of your own it is
/// [`Solver::portable`].
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct UsualSolver;

/// [`UsualSolver`], or the reference to a [`Solver`] that [`using`](crate::Polynomial::using) was given.
pub trait SolverChoice: sealed::Choice {}

impl<S: sealed::Choice> SolverChoice for S {}

pub(super) mod sealed {
    use super::{BigInt, Engine, Lent, Solver};

    pub trait Choice {
        type Engine: Engine;

        fn solver<I: BigInt>(&self) -> Solver<Self::Engine, Lent<'_>>;
    }
}

impl sealed::Choice for UsualSolver {
    type Engine = Auto;

    fn solver<I: BigInt>(&self) -> Solver<Auto, Lent<'_>> {
        Solver::on(I::machine())
    }
}

impl<E: Engine> sealed::Choice for &Solver<E, Lent<'_>> {
    type Engine = E;

    fn solver<I: BigInt>(&self) -> Solver<E, Lent<'_>> {
        (*self).clone()
    }
}

/// For looking at a value that exists, which no limit may forbid.
pub(super) fn unlimited<I: BigInt>() -> Solver {
    Solver::on(I::machine()).limits(Limits::highest())
}

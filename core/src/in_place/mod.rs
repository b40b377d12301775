//! Arithmetic modulo a tower over any [`Field`](crate::Field), without a heap.
//!
//! A [`Shape`] holds the degrees and says how values are laid out, a [`Ring`] borrows the tower's
//! coefficients, and every operation works in the caller's slices and [`Scratch`].
//!
//! ```
//! use cgcd_core::{Field, Zp};
//! use cgcd_core::in_place::{Ring, Scratch, Shape, Task};
//! use core::ops::ControlFlow;
//!
//! // gcd(x - z, x - 1) over Z/7[z]/(z^2 - 1)
//! let (field, shape) = (Zp::new(7)?, Shape::new(&[2])?);
//! let ring = Ring::new(&field, &shape, &[6, 0])?;
//! let (a, b) = ([0, 6, 1, 0], [6, 0, 1, 0]);
//!
//! let (mut elements, mut accumulators) = ([0; 100], [field.zero_acc(); 3]);
//! assert!(shape.scratch(Task::ComponentGcds(2, 2)).elements <= elements.len());
//! let mut scratch = Scratch::new(&mut elements, &mut accumulators);
//! ring.component_gcds(&a, &b, &mut scratch, |component, gcd| {
//!     match component.tower() {
//!         [6] => assert_eq!(gcd, [6, 1]), // x - 1 where z - 1 = 0
//!         _ => assert_eq!(gcd, [1]),
//!     }
//!     ControlFlow::Continue(())
//! })?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub(crate) mod baby_steps;
mod checked;
mod error;
pub(crate) mod euclid;
mod inverse;
mod matrix;
pub(crate) mod multiply;
pub(crate) mod polynomial;
mod project;
pub(crate) mod ring;
mod scratch;
pub(crate) mod shape;
pub(crate) mod shortcuts;
mod split;

pub use checked::{Outcome, ZeroDivisor};
pub use error::Error;
pub(crate) use error::{LevelFactor, Stop};
pub(crate) use polynomial::Divisor;
pub use ring::Ring;
pub(crate) use scratch::Work;
pub use scratch::{Scratch, ScratchSize, Task};
pub use shape::Shape;

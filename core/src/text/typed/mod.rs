//! Reading typed numbers. `read` is what users call.

mod evaluate;
mod functions;
mod ratio;
mod read;

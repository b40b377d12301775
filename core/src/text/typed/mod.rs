//! Typed numbers as text: `read` is what users call, and `print` is the way back.

mod evaluate;
mod functions;
mod print;
mod ratio;
mod read;

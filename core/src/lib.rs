//! Algorithms.
#![no_std]

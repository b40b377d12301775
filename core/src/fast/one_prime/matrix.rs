//! A matrix modulo one prime, laid out to multiply many rows.

use alloc::vec;
use alloc::vec::Vec;

use crate::arithmetic::Loops;
use crate::arithmetic::matrix_product::{MARGIN, MatrixProduct, MatrixTerm};
use crate::{Field, Kernel, PrimeField, VectorZp32, Zp, Zp32};

pub(crate) struct ResidueMatrix {
    width: usize,
    depth: usize,
    entries: Entries,
}

enum Entries {
    /// Row by row, times the radix.
    AcrossLanes(VectorZp32, Vec<u32>),
    /// Column by column, each from the last row up.
    InWords(Zp, Vec<u64>),
}

impl ResidueMatrix {
    /// From one or more rows of `width` residues.
    pub(crate) fn new(field: &Zp, kernel: Kernel, rows: &[u64], width: usize) -> Self {
        let (depth, len) = (rows.len() / width, rows.len());
        let Some(short) = Zp32::from_prime(field.modulus()).map(|short| VectorZp32::new(short, kernel)) else {
            let columns = (0..width).flat_map(|column| rows[column..].iter().step_by(width).rev().copied());
            return Self { width, depth, entries: Entries::InWords(*field, columns.collect()) };
        };
        let plain: Vec<_> = rows.iter().map(|&x| x as u32).chain([0; MARGIN]).collect();
        let (mut scaled, radix) = (vec![0; len + MARGIN], short.loops().matrix_radix().unwrap_or_default());
        let terms = &[MatrixTerm { left: &radix[1..], right: &plain, depth: 1 }];
        let product = MatrixProduct { rows: 1, width: len, addend: &[], skipped: len, terms, stride: len };
        short.loops().matrix_product(&mut scaled, &product);
        Self { width, depth, entries: Entries::AcrossLanes(short, scaled) }
    }

    /// The products by the rows of `left`, which start `stride` apart. The last may be cut short.
    pub(crate) fn times(&self, left: &[u64], stride: usize) -> Vec<u64> {
        let (width, depth, rows) = (self.width, self.depth, left.len().div_ceil(stride));
        let left = left.chunks(stride).map(|row| &row[..depth.min(row.len())]);
        match &self.entries {
            Entries::InWords(field, columns) => {
                let entry = |row: &[u64], column: &[u64]| {
                    let mut sum = field.zero_acc();
                    field.dot(&mut sum, row, &column[depth - row.len()..]);
                    field.reduce(sum)
                };
                left.flat_map(|row| columns.chunks(depth).map(move |column| entry(row, column))).collect()
            }
            Entries::AcrossLanes(field, entries) => {
                // The kernel takes a left factor as wide as the product, so a wider one is cut into terms.
                let (size, count) = (rows * width, depth.div_ceil(width));
                let mut buffer = vec![0; (count + 1) * size + MARGIN];
                let (cut, out) = buffer.split_at_mut(count * size);
                for (place, row) in left.enumerate() {
                    for (term, run) in row.chunks(width).enumerate() {
                        cut[term * size + place * width..].iter_mut().zip(run).for_each(|(x, &y)| *x = y as u32);
                    }
                }
                let term = |term: usize| MatrixTerm {
                    left: &cut[term * size..],
                    right: &entries[term * width * width..],
                    depth: width.min(depth - term * width),
                };
                let terms = &(0..count).map(term).collect::<Vec<_>>();
                field.loops().matrix_product(
                    out,
                    &MatrixProduct { rows, width, addend: &[], skipped: width, terms, stride: width },
                );
                out[..size].iter().map(|&x| x.into()).collect()
            }
        }
    }
}

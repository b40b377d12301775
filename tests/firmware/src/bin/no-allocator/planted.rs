//! A problem interpolated from what it is at each of its tower's 16 points, and the check of an
//! answer at those points. None of this uses the library.

pub const P: u32 = (1 << 31) - 1;
pub const LEVEL_DEGREE: usize = 4;
const POINTS: usize = LEVEL_DEGREE * LEVEL_DEGREE;
const DEGREE: usize = 10;

/// Constant first, and padded with zeros.
type Univariate = [u32; DEGREE + 1];

pub struct Problem {
    pub tower: [u32; LEVEL_DEGREE + POINTS],
    pub a: [u32; (DEGREE + 1) * POINTS],
    pub b: [u32; (DEGREE + 1) * POINTS],
}

impl Problem {
    pub const EMPTY: Self = Self { tower: [0; _], a: [0; _], b: [0; _] };

    pub fn plant(&mut self) {
        let (lower, upper) = self.tower.split_at_mut(LEVEL_DEGREE);
        let z1_roots = || (0..POINTS).step_by(LEVEL_DEGREE).map(z1);
        lower.copy_from_slice(&with_roots(z1_roots())[..LEVEL_DEGREE]);
        for k in 0..POINTS {
            let first = k - k % LEVEL_DEGREE;
            let z2_roots = || (first..first + LEVEL_DEGREE).map(z2);
            let (on_z1, on_z2) = (indicator(z1_roots(), z1(k)), indicator(z2_roots(), z2(k)));
            let (on_z1, on_z2) = (&on_z1[..LEVEL_DEGREE], &on_z2[..LEVEL_DEGREE]);
            if k == first {
                add_outer_product(upper, &with_roots(z2_roots()), on_z1);
            }
            let mut on_point = [0; POINTS];
            add_outer_product(&mut on_point, on_z2, on_z1);
            // The inputs share exactly the first `gcd_degree` roots.
            let b_roots = (0..DEGREE).map(|i| x_root(k, if i < gcd_degree(k) { i } else { DEGREE + i }));
            add_outer_product(&mut self.a, &with_roots((0..DEGREE).map(|i| x_root(k, i))), &on_point);
            add_outer_product(&mut self.b, &with_roots(b_roots), &on_point);
        }
    }
}

/// The points on a component, one bit each, if `gcd` is right at every one of them.
pub fn points_of(lower_degree: usize, tower: &[u32], gcd: &[u32]) -> Result<u16, &'static str> {
    let (lower, upper) = tower.split_at(lower_degree);
    let mut points = 0u16;
    for k in 0..POINTS {
        let at_z1 = |coefficients: &[u32]| evaluate(coefficients.iter().copied(), z1(k));
        let lower_value = evaluate(lower.iter().copied().chain([1]), z1(k));
        let upper_value = evaluate(upper.chunks(lower_degree).map(at_z1).chain([1]), z2(k));
        if lower_value == 0 && upper_value == 0 {
            let found = gcd.chunks(upper.len()).map(|element| evaluate(element.chunks(lower_degree).map(at_z1), z2(k)));
            let expected = with_roots((0..gcd_degree(k)).map(|i| x_root(k, i)));
            if !found.eq(expected.into_iter().take(gcd_degree(k) + 1)) {
                return Err("a gcd is not the planted one");
            }
            points |= 1 << k;
        }
    }
    (points.count_ones() as usize == upper.len()).then_some(points).ok_or("a component has a stray point")
}

fn gcd_degree(point: usize) -> usize {
    point % 7
}

// Distinct powers of a primitive root.
fn z1(point: usize) -> u32 {
    power(7, 1_000 + (point / LEVEL_DEGREE) as u32)
}

fn z2(point: usize) -> u32 {
    power(7, 2_000 + (point * point) as u32)
}

fn x_root(point: usize, index: usize) -> u32 {
    power(7, 3_000 + ((point + 1) * index * (index + 1)) as u32)
}

fn mul_add(a: u32, b: u32, c: u32) -> u32 {
    ((u64::from(a) * u64::from(b) + u64::from(c)) % u64::from(P)) as u32
}

fn power(base: u32, exponent: u32) -> u32 {
    (0..u32::BITS).rev().fold(1, |x, bit| mul_add(mul_add(x, x, 0), base.pow(exponent >> bit & 1), 0))
}

fn evaluate(coefficients: impl DoubleEndedIterator<Item = u32>, x: u32) -> u32 {
    coefficients.rev().fold(0, |sum, coefficient| mul_add(sum, x, coefficient))
}

fn with_roots(roots: impl Iterator<Item = u32>) -> Univariate {
    let mut poly = [0; _];
    poly[0] = 1;
    for root in roots {
        let mut below = 0;
        for coefficient in &mut poly {
            below = core::mem::replace(coefficient, mul_add(*coefficient, P - root, below));
        }
    }
    poly
}

/// Lagrange's polynomial: 1 at `node`, and 0 at the other nodes.
fn indicator(nodes: impl Iterator<Item = u32>, node: u32) -> Univariate {
    let poly = with_roots(nodes.filter(|&other| other != node));
    let scale = power(evaluate(poly.into_iter(), node), P - 2);
    poly.map(|coefficient| mul_add(coefficient, scale, 0))
}

/// `sum += outer * inner`, for polynomials in different variables, as far as `sum` reaches.
fn add_outer_product(sum: &mut [u32], outer: &[u32], inner: &[u32]) {
    for (row, &x) in sum.chunks_mut(inner.len()).zip(outer) {
        row.iter_mut().zip(inner).for_each(|(slot, &y)| *slot = mul_add(x, y, *slot));
    }
}

use alloc::vec;
use alloc::vec::Vec;

use super::field::PointField;
use super::polynomials::SmallDegree;
use super::zech::ZechField;
use crate::arithmetic::random::Random;
use crate::arithmetic::{Loops, for_each_row_pair};
use crate::limits::Budget;
use crate::multivariate::vectors::power;
use crate::{Field, Limits, Zp};

/// Each representation, with its prime and its degree.
fn fields() -> Vec<(PointField, u64, u32)> {
    let (random, limits, base) = (&mut Random::numbered(1), Limits::default(), |p| Zp::new(p).unwrap());
    let mut fields = vec![(PointField::new(base((1 << 61) - 1)), (1 << 61) - 1, 1)];
    for p in [2, 3, 17] {
        fields.push((PointField::new(ZechField::new(&base(p), 4, random, Budget::of(&limits)).unwrap()), p, 4));
    }
    for p in [3, 257, 65_537] {
        fields.push((PointField::new(SmallDegree::<2>::new(&base(p), random)), p, 2));
        fields.push((PointField::new(SmallDegree::<3>::new(&base(p), random)), p, 3));
    }
    fields.push((PointField::new(SmallDegree::<2>::new(&base(8_388_593), random)), 8_388_593, 2));
    fields
}

/// The laws of a field of `p^degree` elements, whose prime field is what the `p`th power fixes.
#[test]
fn every_representation_is_a_field() {
    for (field, p, degree) in &fields() {
        let (mut random, mut outside) = (Random::numbered(*p), 0);
        for n in 0..200 {
            let [a, b, c] = field.points(&mut random, 3)[..] else { unreachable!() };
            assert_eq!(field.mul(&a, &field.sub(&b, &c)), field.sub(&field.mul(&a, &b), &field.mul(&a, &c)));
            assert_eq!(field.inverse(&a).map(|inverse| field.mul(&a, &inverse)), Some(field.one()));
            assert_eq!(power(field, &a, p.pow(*degree)), a);
            assert_eq!(field.restrict(&[a]).is_some(), power(field, &a, *p) == a);
            assert_eq!(field.restrict(&[field.add(&field.element(n), &field.one())]), Some(vec![(n + 1) % p]));
            outside += usize::from(field.restrict(&[a]).is_none());
        }
        assert!(outside > 50 || *degree == 1);
    }
}

#[test]
fn long_sums_do_not_overflow() {
    for (field, ..) in &fields() {
        let (x, len, mut sum) = (field.neg(&field.points(&mut Random::numbered(2), 1)[0]), 1 << 21, field.zero());
        field.dot(&mut sum, &vec![x; len], &vec![x; len]);
        assert_eq!(sum, field.mul(&field.element(len as u64), &field.mul(&x, &x)));
    }
}

#[test]
fn blocks_multiply_as_polynomials_in_two_variables() {
    for (field, ..) in &fields() {
        for (width, rows, count) in [(1, 1, 5), (3, 1, 1), (2, 3, 4)] {
            let random = &mut Random::numbered(3);
            let [a, b] = [(); 2].map(|()| field.points(random, width * rows * count));
            let mut wide = field.points(random, (2 * width - 1) * (2 * rows - 1) + 9);
            let mut expected = wide.clone();
            for_each_row_pair(&mut expected, &a, &b, (width, rows), |sums, a, b| {
                (0..width * width)
                    .for_each(|k| field.mul_add(&mut sums[k / width + k % width], &a[k / width], &b[k % width]));
            });
            field.loops().dot_blocks(&mut wide, &a, &b, width, rows);
            assert_eq!(wide, expected);
        }
    }
}

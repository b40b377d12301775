//! Every vector kernel against scalar Z/p, lane by lane. `tests/kernels` compiles this without `std`.

use alloc::vec;
use alloc::vec::Vec;

use cgcd::backend::{Lane8, Lanes, Octet};
use cgcd::in_place::{Error, Outcome, Ring, Scratch, Shape, Task};
use cgcd::{Counts, Field, VectorZp32, Zp, Zp32};

use crate::Choices;

/// The words that fill the lanes, in the kernels' own representation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operands {
    /// `p - 1` everywhere, and 1 in the tower and the divisor, which are subtracted.
    Largest,
    /// Within 16 of `p`.
    NearlyLargest,
    /// Uniform.
    Random,
    /// Zero in all lanes half of the time.
    Sparse,
}

impl Operands {
    /// Every kind.
    pub const ALL: [Self; 4] = [Self::Largest, Self::NearlyLargest, Self::Random, Self::Sparse];
}

/// Compares a sum of products, a product, a division and a gcd. It counts nothing.
pub fn kernels(bytes: &[u8]) -> Counts {
    let mut choices = Choices::new(bytes);
    let mut primes: Vec<_> = cgcd::default_primes().skip(choices.below(64)).take(8).collect();
    for (lane, prime) in primes.iter_mut().enumerate().take(choices.pick(&[0, 0, 1, 4, 8])) {
        let mut tiny = (3..).filter(|n| (2..*n).all(|divisor| n % divisor != 0));
        *prime = tiny.nth(lane + 8 * choices.below(3)).expect("primes have no end");
    }
    let mut degrees = Vec::new();
    for _ in 0..choices.below(5) {
        let most = choices.pick(&[2, 4, 9, 20, 70]);
        degrees.push(choices.between(1, most).min(72 / degrees.iter().product::<usize>()));
    }
    // Unless it is folded, an accumulator overflows after 4,096 products.
    let most = if degrees.len() < 2 && choices.one_in(64) { 5000 } else { 400 };
    let longest = (most / degrees.iter().product::<usize>()).min(choices.pick(&[4, 12, most]));
    let lengths = [(); 2].map(|()| 1 + choices.below(256) * longest / 256);
    assert_kernels(&primes, &degrees, lengths, choices.pick(&Operands::ALL), &mut choices);
    let prime = choices.pick(&[(1 << 31) - 1, 1_431_655_751, (1 << 26) - 5, 65_537, 3, 2]);
    assert_one_prime(prime, &degrees, lengths, choices.pick(&Operands::ALL), &mut choices);
    Counts::default()
}

/// As [`assert_kernels`], for one prime across the lanes.
pub fn assert_one_prime(
    prime: u32,
    degrees: &[usize],
    [quotient_len, divisor_len]: [usize; 2],
    operands: Operands,
    choices: &mut Choices<'_>,
) {
    let (shape, p) = (Shape::new(degrees).expect("a small shape"), u64::from(prime));
    let size = shape.element_len();
    let mut word = |_| match operands {
        Operands::Largest => p - 1,
        Operands::NearlyLargest => p - 1 - choices.word() % p.min(16),
        Operands::Sparse if choices.word().is_multiple_of(2) => 0,
        _ => choices.word() % p,
    };
    let [tails, a, b] = [shape.tower_len(), (quotient_len + divisor_len - 1) * size, divisor_len * size]
        .map(|len| (0..len).map(&mut word).collect::<Vec<_>>());
    let narrow = |words: &[u64]| words.iter().map(|&word| word as u32).collect::<Vec<_>>();
    for call in Call::ALL {
        let expected = call.run(&Zp::new(p).expect("a prime"), &shape, &tails, &a, &b);
        let expected = expected.map(|parts| parts.map(|part| narrow(&part)));
        for kernel in cgcd::kernels() {
            let field = VectorZp32::new(Zp32::new(prime).expect("a prime"), kernel);
            let values = call.run(&field, &shape, &narrow(&tails), &narrow(&a), &narrow(&b));
            if values.is_some() == expected.is_some() || !call.may_fail_alone(degrees, p) {
                assert_eq!(values, expected, "{call:?} on {kernel:?}");
            }
        }
    }
}

/// Compares all kernels with `Zp` on a tower of these degrees, with a quotient and a divisor of these
/// lengths. Returns the lanes that were still live after the division.
pub fn assert_kernels(
    primes: &[u64],
    degrees: &[usize],
    [quotient_len, divisor_len]: [usize; 2],
    operands: Operands,
    choices: &mut Choices<'_>,
) -> usize {
    let shape = Shape::new(degrees).expect("a small shape");
    let (size, negates) = (shape.element_len(), choices.one_in(2));
    let mut fill = |len: usize, is_subtracted: bool| -> Vec<Lane8> {
        let vector = |_| {
            let is_zero = operands == Operands::Sparse && choices.word().is_multiple_of(2);
            Lane8(core::array::from_fn(|lane| match operands {
                Operands::Largest if is_subtracted && negates => 1,
                Operands::Largest => primes[lane] - 1,
                Operands::NearlyLargest => primes[lane] - 1 - choices.word() % primes[lane].min(16),
                _ if is_zero => 0,
                _ => choices.word() % primes[lane],
            }))
        };
        (0..len).map(vector).collect()
    };
    let a = fill((quotient_len + divisor_len - 1) * size, false);
    let (tails, b) = (fill(shape.tower_len(), true), fill(divisor_len * size, true));

    let octet = |kernel| Octet::from_primes(primes, kernel).expect("odd primes below 2^26");
    let reader = octet(cgcd::Kernel::PORTABLE);
    let lane = |values: &[Lane8], lane| values.iter().map(|x| reader.residue_in(x, lane)).collect::<Vec<_>>();
    let fields: Vec<_> = primes.iter().map(|&p| Zp::new(p).expect("a prime")).collect();
    let lengths: Vec<_> = (0..8).map(|i| [&a, &b].map(|input| trimmed(lane(input, i)).len().div_ceil(size))).collect();
    let mut live = 0;
    for call in Call::ALL {
        let mut results = cgcd::kernels().map(|kernel| {
            let field = octet(kernel);
            let values = call.run(&field, &shape, &tails, &a, &b)?;
            Some(field.live_lanes().map(|i| (i, values.each_ref().map(|part| lane(part, i)))).collect::<Vec<_>>())
        });
        let first = results.next().expect("the portable kernel");
        assert!(results.all(|result| result == first), "the kernels differ on {call:?}");
        assert!(matches!(call, Call::DivRem | Call::ExtendedGcd) || first.as_ref().is_some_and(|all| all.len() == 8));
        if matches!(call, Call::DivRem) {
            live = first.as_ref().map_or(0, Vec::len);
        }
        // Where an input's degree is lower, Euclid alone may begin with the other as its divisor.
        let keeps_degrees =
            |i: usize| lengths.iter().all(|other| lengths[i][0] >= other[0] && lengths[i][1] >= other[1]);
        let is_comparable = |i| !matches!(call, Call::ExtendedGcd) || keeps_degrees(i);
        for (i, values) in first.unwrap_or_default().into_iter().filter(|(i, _)| is_comparable(*i)) {
            let expected = call.run(&fields[i], &shape, &lane(&tails, i), &lane(&a, i), &lane(&b, i));
            if expected.is_none() && call.may_fail_alone(degrees, primes[i]) {
                continue;
            }
            assert_eq!(Some(values.map(trimmed)), expected.map(|parts| parts.map(trimmed)), "{call:?} in lane {i}");
        }
    }
    live
}

/// A lane's degree can be lower than the vector's.
fn trimmed(mut values: Vec<u64>) -> Vec<u64> {
    values.truncate(values.iter().rposition(|&value| value != 0).map_or(0, |top| top + 1));
    values
}

#[derive(Clone, Copy, Debug)]
enum Call {
    Dot,
    Mul,
    DivRem,
    ExtendedGcd,
}

impl Call {
    const ALL: [Self; 4] = [Self::Dot, Self::Mul, Self::DivRem, Self::ExtendedGcd];

    /// Two fields put off different inversions, and inverting a unit can still meet a zero-divisor in a lower level.
    fn may_fail_alone(self, degrees: &[usize], prime: u64) -> bool {
        let has_lower_level = degrees.iter().filter(|&&degree| degree > 1).count() > 1;
        matches!(self, Self::ExtendedGcd) && has_lower_level && prime < 1 << 16
    }

    /// `None` if something that had to be inverted is no unit.
    fn run<F: Field>(
        self,
        field: &F,
        shape: &Shape,
        tails: &[F::Elem],
        a: &[F::Elem],
        b: &[F::Elem],
    ) -> Option<[Vec<F::Elem>; 3]> {
        let (ring, size) = (Ring::new(field, shape, tails).expect("the tails fit"), shape.element_len());
        let needed = ring.scratch(Task::ExtendedGcd(a.len() / size, b.len() / size));
        // With accumulators to spare, long rows are multiplied by Karatsuba's method.
        let (mut elements, mut sums) =
            (vec![field.neg(&field.one()); needed.elements], vec![field.zero_acc(); 3 * needed.accumulators]);
        let scratch = &mut Scratch::new(&mut elements, &mut sums);
        let (mut x, mut y) = (a.to_vec(), b.to_vec());
        match self {
            Self::Dot => {
                let mut sum = field.zero_acc();
                field.dot(&mut sum, a, a);
                a.iter().zip(b).for_each(|(x, y)| field.mul_add(&mut sum, x, y));
                let words = [u64::MAX, 1 << 32, a.len() as u64].map(|word| field.element(word));
                Some([vec![field.reduce(sum)], words.into(), a.iter().zip(b).map(|(x, y)| field.sub(x, y)).collect()])
            }
            Self::Mul => {
                ring.mul(&mut x[..size], &a[..size], &a[a.len() - size..], scratch).expect("enough scratch");
                Some([x[..size].to_vec(), Vec::new(), Vec::new()])
            }
            Self::DivRem => {
                let (quotient, remainder) = value(ring.div_rem(&mut x, b, scratch))?;
                Some([quotient.to_vec(), remainder.to_vec(), Vec::new()])
            }
            Self::ExtendedGcd => {
                let (mut s, mut t) = (b.to_vec(), a.to_vec());
                let gcd = value(ring.extended_gcd(&mut x, &mut y, &mut s, &mut t, scratch))?;
                Some([gcd.to_vec(), s, t])
            }
        }
    }
}

fn value<T, E>(result: Result<Outcome<'_, T, E>, Error>) -> Option<T> {
    match result {
        Ok(Outcome::Value(value)) => Some(value),
        // An element can vanish in all the lanes that are left.
        Ok(Outcome::ZeroDivisor(_)) | Err(Error::DivisionByZero | Error::NotAField) => None,
        Err(error) => panic!("refused: {error}"),
    }
}

//! Random expressions in typed numbers, each with its value by the reference.

use dashu_int::IBig;

use crate::Choices;
use crate::reference::Complex;

/// A text and its value.
#[derive(Clone, Debug)]
pub struct Typed {
    /// Safe to use as a factor.
    pub text: String,
    /// By the reference.
    pub value: Complex,
}

impl Typed {
    fn new(text: impl Into<String>, value: Complex) -> Self {
        Self { text: text.into(), value }
    }

    /// A rational number.
    pub fn fraction(numerator: i64, denominator: i64) -> Self {
        Self::new(format!("({numerator}/{denominator})"), Complex::fraction(numerator, denominator))
    }

    fn turn(k: i64, n: u32) -> Self {
        Self::new(format!("exp(2*pi*I*{k}/{n})"), Complex::turn(k, n))
    }

    /// The sum.
    pub fn plus(&self, other: &Self) -> Self {
        Self::new(format!("({} + {})", self.text, other.text), &self.value + &other.value)
    }

    /// The difference.
    pub fn minus(&self, other: &Self) -> Self {
        Self::new(format!("({} - {})", self.text, other.text), &self.value - &other.value)
    }

    fn times(&self, other: &Self) -> Self {
        Self::new(format!("({}*{})", self.text, other.text), &self.value * &other.value)
    }

    /// The quotient, or `self` if the divisor is zero.
    fn over(&self, other: &Self) -> Self {
        if other.value.is_zero() {
            return self.clone();
        }
        Self::new(format!("({}/{})", self.text, other.text), self.value.over(&other.value))
    }

    fn power(&self, exponent: u32) -> Self {
        Self::new(format!("({}^{exponent})", self.text), self.value.power(exponent))
    }

    fn conjugate(&self) -> Self {
        Self::new(format!("conjugate({})", self.text), self.value.conjugate())
    }

    fn abs(&self) -> Self {
        Self::new(format!("abs({})", self.text), (&self.value * &self.value.conjugate()).root(2))
    }

    fn re(&self) -> Self {
        Self::new(format!("re({})", self.text), self.value.real())
    }

    fn im(&self) -> Self {
        Self::new(format!("im({})", self.text), self.value.imaginary())
    }
}

/// Makes expressions from choices.
#[derive(Debug)]
pub struct Expressions<'a> {
    /// What decides.
    pub choices: Choices<'a>,
    /// The roots that may still be taken, so that towers stay small.
    roots_left: usize,
}

impl<'a> Expressions<'a> {
    /// A generator with a few roots to spend.
    pub fn new(mut choices: Choices<'a>) -> Self {
        Self { roots_left: choices.between(1, 4), choices }
    }

    /// Any number, of at most this depth.
    pub fn number(&mut self, depth: usize) -> Typed {
        let kind = if depth == 0 { 0 } else { self.choices.below(12) };
        if kind == 0 {
            return self.atom();
        }
        let a = self.number(depth - 1);
        match kind {
            1 | 2 => a.plus(&self.number(depth - 1)),
            3 => a.minus(&self.number(depth - 1)),
            4 => a.times(&self.number(depth - 1)),
            5 => a.over(&self.number(depth - 1)),
            6 => self.choices.pick(&[Typed::conjugate as fn(&Typed) -> Typed, Typed::re, Typed::im])(&a),
            _ if !self.spend() => a.power(self.choices.between(0, 3) as u32),
            7 => a.abs(),
            // A radicand exactly on the negative axis, or exactly zero.
            8 => self.root_of_any_index(&Typed::fraction(0, 1).minus(&a.times(&a.conjugate()))),
            _ => self.root_of_any_index(&a),
        }
    }

    /// The same value, written so that no normal form need show it.
    pub fn disguised(&mut self, number: &Typed) -> Typed {
        match self.choices.below(6) {
            0 => number.re().plus(&number.im().times(&Typed::new("I", Complex::turn(1, 4)))),
            1 if !number.value.is_zero() => number.abs().power(2).over(&number.conjugate()),
            2 => {
                let factor = self.number(1);
                if factor.value.is_zero() { number.plus(&factor) } else { number.times(&factor).over(&factor) }
            }
            3 => {
                let index = self.choices.between(2, 3) as u32;
                self.root(number, index).power(index)
            }
            _ => {
                let index = self.choices.between(2, 3) as u32;
                let root = self.root(&number.power(index), index);
                let branches = (0..index).map(|k| root.times(&Typed::turn(k.into(), index)));
                branches
                    .into_iter()
                    .find(|branch| (&branch.value - &number.value).is_zero())
                    .expect("one branch is the number")
            }
        }
    }

    /// A root whose radicand is zero at another point of its tower, unless `number` is zero.
    pub fn root_vanishing_on_a_conjugate(&mut self, number: &Typed) -> Typed {
        let cube_root = self.root(&number.power(3), 3);
        let mut conjugates = (0..3).map(|k| number.times(&Typed::turn(k, 3)));
        let other = conjugates.find(|conjugate| !(&conjugate.value - &cube_root.value).is_zero());
        self.root(&cube_root.minus(other.as_ref().unwrap_or(number)), 2)
    }

    /// A nonzero number below 10^-300.
    pub fn near_miss(&mut self) -> Typed {
        let exponent = self.choices.between(101, 130);
        let ten =
            |exponent: usize| Typed::new(format!("(10^{exponent})"), Complex::integer(IBig::from(10).pow(exponent)));
        let one = Typed::fraction(1, 1);
        let tiny = if self.choices.one_in(2) {
            one.over(&ten(3 * exponent))
        } else {
            let series = ten(exponent).plus(&Typed::fraction(1, 2).over(&ten(exponent)));
            self.root(&ten(2 * exponent).plus(&one), 2).minus(&series)
        };
        tiny.times(&Typed::turn(self.choices.below(4) as i64, 4))
    }

    /// A principal root, in any of its spellings.
    pub fn root(&mut self, radicand: &Typed, index: u32) -> Typed {
        let text = &radicand.text;
        let text = match (index, self.choices.below(4)) {
            (2, 0) => format!("sqrt({text})"),
            (2, 1) => format!("Sqrt[{text}]"),
            (2, 2) => format!("(√({text}))"),
            (3, 0) => format!("cbrt({text})"),
            (_, 1) => format!("root({text}, {index})"),
            _ => format!("({text}^(1/{index}))"),
        };
        Typed::new(text, radicand.value.root(index))
    }

    fn root_of_any_index(&mut self, radicand: &Typed) -> Typed {
        let index = self.choices.pick(&[2, 2, 2, 2, 3, 3, 4]);
        self.root(radicand, index)
    }

    fn spend(&mut self) -> bool {
        self.roots_left.checked_sub(1).map(|left| self.roots_left = left).is_some()
    }

    fn atom(&mut self) -> Typed {
        let small = Typed::fraction(self.choices.below(25) as i64 - 6, self.choices.pick(&[1, 1, 1, 2, 3, 12]));
        let (k, n) = (self.choices.below(40) as i64 - 10, self.choices.pick(&[3, 4, 5, 6, 7, 8, 9, 10, 12, 16]));
        match self.choices.below(10) {
            0 | 1 => small,
            2 => Typed::new(self.choices.pick(&["I", "%i"]), Complex::turn(1, 4)),
            3 | 4 => {
                let radicand = Typed::fraction(self.choices.pick(&[2, 3, 6, 8, 12, -2]), self.choices.pick(&[1, 1, 3]));
                self.root(&radicand, 2)
            }
            _ if !self.spend() => small,
            5 => self.root_of_any_index(&small),
            6 => Typed::turn(k, n),
            7 => Typed::new(format!("E({n})"), Complex::turn(1, n)),
            8 => {
                let point = Complex::turn(k, 2 * n);
                match self.choices.below(3) {
                    0 => Typed::new(format!("sin({k}*Pi/{n})"), point.imaginary()),
                    1 if !point.real().is_zero() => {
                        Typed::new(format!("tan(π*{k}/{n})"), point.imaginary().over(&point.real()))
                    }
                    _ => Typed::new(format!("cos({k}/{n}*%pi)"), point.real()),
                }
            }
            _ => self.root_of_polynomial(),
        }
    }

    fn root_of_polynomial(&mut self) -> Typed {
        // Among them are reducible ones, and ones whose roots share real parts.
        const POLYNOMIALS: [&[i64]; 9] = [
            &[-1, -1, 0, 1],
            &[-2, 0, 0, 1],
            &[1, -3, 0, 1],
            &[3, 1, 2],
            &[0, -2, 0, 1],
            &[1, 0, 3, 0, 1],
            &[10, -14, 11, -4, 1],
            &[1, 0, -10, 0, 1],
            &[-1, 2, 0, 3],
        ];
        let coefficients = self.choices.pick(&POLYNOMIALS);
        let index = self.choices.below(coefficients.len() - 1);
        let terms: Vec<_> = coefficients.iter().enumerate().map(|(degree, c)| format!("({c})*t^{degree}")).collect();
        let roots = Complex::roots_of(&coefficients.iter().map(|&c| c.into()).collect::<Vec<_>>());
        Typed::new(format!("rootof({}, {index})", terms.join(" + ")), roots[index].clone())
    }
}

//! Plain printing.

use alloc::string::String;
use core::fmt;

use super::Poly;
use crate::BigInt;

impl<I: BigInt> fmt::Display for Poly<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::from("(0");
        for (exponents, numerators) in self.terms() {
            for (mut index, numerator) in numerators.iter().enumerate().filter(|(_, n)| !n.is_zero()) {
                text.push_str(" + (");
                numerator.append_decimal(&mut text);
                text.push(')');
                for (name, degree) in self.tower().variables().iter().zip(self.tower().degrees()) {
                    text.push_str(&alloc::format!("*{name}^{}", index % degree));
                    index /= degree;
                }
                for (name, exponent) in self.variables().iter().zip(exponents) {
                    text.push_str(&alloc::format!("*{name}^{exponent}"));
                }
            }
        }
        text.push_str(")/");
        self.denominator().append_decimal(&mut text);
        f.write_str(&text)
    }
}

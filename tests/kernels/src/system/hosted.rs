//! This machine.

pub fn print(text: &str) {
    print!("{text}");
}

pub fn note(text: &str) {
    eprint!("{text}");
}

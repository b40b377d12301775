//! Why the command fails, and with which exit status.

use std::fmt;

use cgcd::Error;

use crate::options::LIMIT_FLAGS;

#[derive(Debug)]
pub enum Failure {
    /// The command line or the problem is at fault.
    BadInput(String),
    Other(String),
}

impl Failure {
    pub fn usage(message: impl fmt::Display) -> Self {
        Self::BadInput(format!("{message}\nTry `cgcd --help`."))
    }

    pub fn status(&self) -> u8 {
        match self {
            Self::BadInput(_) => 2,
            Self::Other(_) => 1,
        }
    }

    /// A library error, from a problem that may have been read from a file.
    pub fn of(error: &Error, file: Option<&str>) -> Self {
        let mut message = match (error, file) {
            (Error::Text(_), Some(file)) => format!("{file}, {error}"),
            _ => error.to_string(),
        };
        match error.underlying() {
            Error::Cancelled | Error::PrimesExhausted | Error::BrokenArithmetic => return Self::Other(message),
            Error::LimitExceeded { limit, .. } => {
                let flag = LIMIT_FLAGS.iter().find(|(_, raised)| raised == limit);
                message.extend(flag.map(|(flag, _)| format!("; raise it with --{flag}")));
            }
            _ => {}
        }
        Self::BadInput(message)
    }
}

impl From<lexopt::Error> for Failure {
    fn from(error: lexopt::Error) -> Self {
        Self::usage(error)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self::BadInput(message) | Self::Other(message)) = self;
        write!(f, "cgcd: {message}")
    }
}

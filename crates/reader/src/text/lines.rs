//! Numbered lines, and ranges of them.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// A range of lines or of columns, counted from 1, with both of its ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Span {
    pub first: usize,
    pub last: usize,
}

impl Span {
    pub fn at(number: usize) -> Self {
        Self {
            first: number,
            last: number,
        }
    }

    pub fn contains(self, number: usize) -> bool {
        (self.first..=self.last).contains(&number)
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{}", self.first, self.last)
    }
}

impl FromStr for Span {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (first, last) = text.split_once(['-', '–']).unwrap_or((text, text));
        match (first.trim().parse(), last.trim().parse()) {
            (Ok(first @ 1..), Ok(last)) if first <= last => Ok(Self { first, last }),
            _ => Err("Write a range as 3-8: counted from 1, with the smaller number first.".into()),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
}

/// The lines that are left of a text, whatever ends them. A copy is a bookmark.
#[derive(Clone, Debug)]
pub struct Lines<'a> {
    rest: &'a str,
    next_number: usize,
}

impl<'a> Lines<'a> {
    pub fn of(text: &'a str) -> Self {
        Self::numbered(text.trim_start_matches('\u{feff}'), 1)
    }

    /// A part of a longer text, in which it starts on the line `first`.
    pub fn numbered(text: &'a str, first: usize) -> Self {
        Self {
            rest: text,
            next_number: first,
        }
    }

    /// Only the lines of `span`, with the numbers that they have in the whole text.
    pub fn within(mut self, span: Span) -> Self {
        self.skip_to(span.first);
        let mut beyond = self.clone();
        beyond.skip_to(span.last.saturating_add(1));
        self.rest = &self.rest[..self.rest.len() - beyond.rest.len()];
        self
    }

    pub fn skip_to(&mut self, number: usize) {
        while self.next_number < number && self.next().is_some() {}
    }

    pub fn as_str(&self) -> &'a str {
        self.rest
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    fn next(&mut self) -> Option<Line<'a>> {
        if self.rest.is_empty() {
            return None;
        }
        let length = memchr::memchr2(b'\n', b'\r', self.rest.as_bytes()).unwrap_or(self.rest.len());
        let (text, rest) = self.rest.split_at(length);
        // A file that was converted for Windows twice ends its lines with the first of these.
        self.rest = ["\r\r\n", "\r\n", "\r", "\n"]
            .iter()
            .find_map(|end| rest.strip_prefix(end))
            .unwrap_or(rest);
        self.next_number += 1;
        Some(Line {
            number: self.next_number - 1,
            text,
        })
    }
}

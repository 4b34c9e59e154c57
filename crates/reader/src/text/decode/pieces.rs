//! A text that is decoded a piece at a time, as [`decode`] would decode the whole.

use std::io::Read;

use super::{decode, utf_8_or_windows, utf_16, utf_16_byte_order, utf_32};

/// The bytes that are read at once: a whole number of code units in any encoding.
const PIECE: usize = 1 << 17;

#[derive(Clone, Copy)]
enum Encoding {
    Bytes,
    Utf16(fn([u8; 2]) -> u16),
    Utf32(fn([u8; 4]) -> u32),
}

impl Encoding {
    fn of(start: &[u8]) -> Result<Self, String> {
        // This refuses a binary file.
        decode(start.to_vec())?;
        Ok(match start {
            [0xFF, 0xFE, 0, 0, ..] => Self::Utf32(u32::from_le_bytes),
            [0, 0, 0xFE, 0xFF, ..] => Self::Utf32(u32::from_be_bytes),
            _ => utf_16_byte_order(start).map_or(Self::Bytes, Self::Utf16),
        })
    }

    /// How many of the last bytes may be the start of a character.
    fn unfinished(self, bytes: &[u8]) -> usize {
        let is_lead_surrogate = |unit: u16| (0xD800..0xDC00).contains(&unit);
        match (self, bytes) {
            (Self::Bytes, _) => {
                let mut last = bytes.iter().rev().take(3);
                last.position(|&byte| byte >= 0xC0).map_or(0, |at| at + 1)
            }
            (Self::Utf16(code_unit), &[.., a, b]) if is_lead_surrogate(code_unit([a, b])) => 2,
            _ => 0,
        }
    }

    fn text(self, bytes: &[u8]) -> String {
        match self {
            Self::Bytes => utf_8_or_windows(bytes),
            Self::Utf16(code_unit) => utf_16(bytes, code_unit),
            Self::Utf32(code_point) => utf_32(bytes, code_point),
        }
    }
}

pub struct Pieces<R> {
    source: R,
    encoding: Option<Encoding>,
    /// Read, and not yet decoded.
    bytes: Vec<u8>,
}

impl<R: Read> Pieces<R> {
    pub fn new(source: R) -> Self {
        Self {
            source,
            encoding: None,
            bytes: Vec::new(),
        }
    }

    /// `None` at the end.
    pub fn read(&mut self) -> Result<Option<String>, String> {
        let mut piece = self.source.by_ref().take(PIECE as u64);
        let count = piece
            .read_to_end(&mut self.bytes)
            .map_err(|error| error.to_string())?;
        if self.bytes.is_empty() {
            return Ok(None);
        }
        let encoding = match self.encoding {
            Some(known) => known,
            None => *self.encoding.insert(Encoding::of(&self.bytes)?),
        };
        let unfinished = if count == PIECE {
            encoding.unfinished(&self.bytes)
        } else {
            0
        };
        let rest = self.bytes.split_off(self.bytes.len() - unfinished);
        let finished = std::mem::replace(&mut self.bytes, rest);
        Ok(Some(encoding.text(&finished)))
    }
}

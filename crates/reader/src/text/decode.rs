//! From the bytes of a file to text.

mod npy;
#[cfg(not(target_arch = "wasm32"))]
pub mod pieces;
#[cfg(not(target_arch = "wasm32"))]
pub mod stack;

// `encoding_rs` would bring the tables of every East Asian encoding into the page.
use yore::code_pages::CP1252;

/// The most bytes that are read.
pub const MAX_BYTES: u64 = 500_000_000;

/// The bytes looked at to tell UTF-16 without a byte-order mark.
const SAMPLE: usize = 400;

/// The bytes looked at to tell a binary file.
const BINARY_SAMPLE: usize = 65_536;

pub fn check_size(bytes: u64) -> Result<(), String> {
    if bytes > MAX_BYTES {
        Err(format!(
            "The text is longer than {} MB, which is the limit.",
            MAX_BYTES / 1_000_000
        ))
    } else {
        Ok(())
    }
}

/// UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Bytes that are not UTF-8 are taken
/// as Windows-1252. A NumPy array is written out as text.
pub fn decode(bytes: Vec<u8>) -> Result<String, String> {
    check_size(bytes.len() as u64)?;
    if bytes.starts_with(npy::MAGIC) {
        return npy::text(&bytes);
    }
    if let Some(kind) = binary_kind(&bytes) {
        return Err(not_text(kind));
    }
    let text = match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] => utf_32(&bytes, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] => utf_32(&bytes, u32::from_be_bytes),
        _ => match utf_16_byte_order(&bytes) {
            Some(code_unit) => utf_16(&bytes, code_unit),
            None => {
                String::from_utf8(bytes).unwrap_or_else(|error| utf_8_or_windows(error.as_bytes()))
            }
        },
    };
    if is_binary(&text) {
        return Err(not_text("a binary file"));
    }
    Ok(text)
}

fn not_text(kind: &str) -> String {
    format!("This is {kind}, not text. Copy the constants from it, or save them as text or CSV.")
}

/// A log may have a stray control character, or a long run of NULs where a program died. Binary
/// data has them throughout, so each run counts once.
fn is_binary(text: &str) -> bool {
    const MOST_STRAYS: usize = 3;
    const CHARACTERS_PER_STRAY: usize = 25;
    let is_foreign = |c: &char| matches!(c, '\0'..='\x06' | '\x0e'..='\x1a' | '\x1c'..='\x1f');
    let sample: Vec<char> = super::head(text, BINARY_SAMPLE).chars().collect();
    let runs = sample
        .chunk_by(|a, b| is_foreign(a) == is_foreign(b))
        .filter(|run| is_foreign(&run[0]))
        .count();
    let others = sample.iter().filter(|c| !is_foreign(c)).count();
    let has_digits = sample.iter().any(char::is_ascii_digit);
    let is_riddled = runs > MOST_STRAYS && runs * CHARACTERS_PER_STRAY > others;
    // Doubles that hold round numbers are mostly zeros, and pass for UTF-16 with no digit in it.
    is_riddled || (runs > 0 && !has_digits && text.len() <= BINARY_SAMPLE)
}

fn binary_kind(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            Some("a workbook, a document or an archive")
        }
        [b'%', b'P', b'D', b'F', ..] => Some("a PDF file"),
        [0x1F, 0x8B, ..] => Some("a compressed file"),
        [0x89, b'H', b'D', b'F', ..] => Some("a binary HDF5 file"),
        [b'C', b'D', b'F', 1 | 2 | 5, ..] => Some("a binary NetCDF file"),
        [0x80, 2..=5, ..] => Some("a binary Python pickle"),
        [0x89, b'P', b'N', b'G', ..]
        | [0xFF, 0xD8, 0xFF, ..]
        | [b'G', b'I', b'F', b'8', b'7' | b'9', b'a', ..]
        | [b'I', b'I', b'*', 0, ..]
        | [b'M', b'M', 0, b'*', ..] => Some("a binary image"),
        _ if bytes.starts_with(b"MATLAB 5.0 MAT-file")
            || bytes.starts_with(b"MATLAB 7.3 MAT-file") =>
        {
            Some("a binary MATLAB .mat file")
        }
        _ => None,
    }
}

/// Without a mark, UTF-16 shows by the zero byte of each ASCII character.
fn utf_16_byte_order(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let has_zeros_at = |parity: usize| {
        let zeros = sample
            .iter()
            .skip(parity)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count();
        zeros * 4 > sample.len()
    };
    match bytes {
        [0xFF, 0xFE, ..] => Some(u16::from_le_bytes),
        [0xFE, 0xFF, ..] => Some(u16::from_be_bytes),
        _ if has_zeros_at(1) => Some(u16::from_le_bytes),
        _ if has_zeros_at(0) => Some(u16::from_be_bytes),
        _ => None,
    }
}

fn utf_16(bytes: &[u8], code_unit: fn([u8; 2]) -> u16) -> String {
    const MARK: u16 = 0xFEFF;
    let units = bytes
        .as_chunks()
        .0
        .iter()
        .copied()
        .map(code_unit)
        .skip_while(|&unit| unit == MARK);
    char::decode_utf16(units)
        .map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

fn utf_32(bytes: &[u8], code_point: fn([u8; 4]) -> u32) -> String {
    let character =
        |&unit: &[u8; 4]| char::from_u32(code_point(unit)).unwrap_or(char::REPLACEMENT_CHARACTER);
    bytes.as_chunks().0.iter().map(character).collect()
}

/// Logs that were joined from several sources hold both.
fn utf_8_or_windows(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&CP1252.decode(chunk.invalid()));
    }
    text
}

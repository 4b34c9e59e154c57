//! A NumPy `.npy` file, written out as the text of its numbers.

use std::fmt::Debug;
use std::ops::Range;

use npyz::{DType, Deserialize, NpyFile, NpyHeader, Order, TypeChar};

pub const MAGIC: &[u8] = b"\x93NUMPY";

/// The header of an array of plain numbers is far smaller. These bound the parser's memory and
/// depth, and keep the product of the shape within 64 bits.
const MAX_HEADER: usize = 4096;
const MAX_BRACKETS: usize = 6;
const MAX_SIZE: f64 = 1e15;

const MAX_TENSORS: u64 = 10_000;

const CUT: &str = "This .npy file is cut off. Save it again.";
const TOO_LARGE: &str = "The header of this .npy file claims an array that is too large.";
pub const NOT_NUMBERS: &str = "This .npy file does not hold float32, float64 or integer numbers.";

pub fn text(bytes: &[u8]) -> Result<String, String> {
    let (array, data) = Array::open(bytes)?;
    let count = array.count;
    if count > MAX_TENSORS {
        return Err(format!(
            "This .npy file claims {count} tensors, and the limit is {MAX_TENSORS}. The command \
             reads any number with --all-blocks."
        ));
    }
    Ok(array.blocks(data, 0..count)?.join("\n"))
}

/// What the header of a file says.
#[derive(Clone)]
pub struct Array {
    pub header: NpyHeader,
    pub count: u64,
    /// The shape of one tensor.
    pub tensor: Vec<u64>,
}

impl Array {
    /// With the bytes after the header.
    pub fn open(bytes: &[u8]) -> Result<(Self, &[u8]), String> {
        check_header(bytes)?;
        let mut data = bytes;
        let header = NpyHeader::from_reader(&mut data)
            .map_err(|_| "The header of this .npy file is damaged.")?;
        let shape = header.shape();
        let (count, tensor) = match *shape {
            [6, 6] | [3, 3, 3, 3] | [36 | 21] => (1, shape.to_vec()),
            [count, 6, 6] | [count, 3, 3, 3, 3] if count > 0 => (count, shape[1..].to_vec()),
            _ => {
                return Err(format!(
                    "This .npy file has the shape {shape:?}. It must be 6×6, 3×3×3×3, a stack of \
                     either, or 36 or 21 numbers."
                ));
            }
        };
        let array = Self {
            header,
            count,
            tensor,
        };
        Ok((array, data))
    }

    /// The text of each of these tensors. `data` holds them as a stack of only them would.
    pub fn blocks(&self, data: &[u8], indices: Range<u64>) -> Result<Vec<String>, String> {
        let count = indices.end - indices.start;
        let file = NpyFile::with_header(self.header.clone(), data);
        let numbers = in_c_order(file, &[&[count], &self.tensor[..]].concat())?;
        let block = |(at, own): (u64, &[String])| {
            let title = if self.count > 1 {
                format!("Index {at}\n")
            } else {
                String::new()
            };
            let body = match self.tensor[..] {
                [21] => own.join(" "),
                [3, ..] if self.count > 1 => named(own),
                [3, ..] => nested(own),
                _ => rows(own, 6),
            };
            format!("{title}{body}\n")
        };
        let tensors = numbers.chunks(numbers.len() / count as usize);
        Ok(indices.zip(tensors).map(block).collect())
    }
}

/// The parser allocates what a header claims, so that is checked first.
fn check_header(bytes: &[u8]) -> Result<(), String> {
    let (length, rest) = match bytes[MAGIC.len()..] {
        [1, _, a, b, ref rest @ ..] => (usize::from(u16::from_le_bytes([a, b])), rest),
        [_, _, a, b, c, d, ref rest @ ..] => (u32::from_le_bytes([a, b, c, d]) as usize, rest),
        _ => return Err(CUT.into()),
    };
    if length > MAX_HEADER {
        return Err(TOO_LARGE.into());
    }
    let header = String::from_utf8_lossy(rest.get(..length).ok_or(CUT)?);
    if header.contains('[') || header.matches(['(', '{']).count() > MAX_BRACKETS {
        return Err(NOT_NUMBERS.into());
    }
    // Python's other ways to write an integer would hide its size.
    let words = header.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let size: f64 = words
        .filter(|word| word.starts_with(|c: char| c.is_ascii_digit()))
        .map(|word| word.parse().unwrap_or(f64::INFINITY).max(1.0))
        .product();
    if size > MAX_SIZE {
        return Err(TOO_LARGE.into());
    }
    Ok(())
}

/// Each float is the shortest decimal that gives it, at its own width.
fn written<T: Deserialize + Debug>(
    file: NpyFile<&[u8]>,
    count: usize,
) -> Result<Vec<String>, String> {
    let numbers = file.data::<T>().map_err(|_| NOT_NUMBERS)?;
    numbers
        .take(count)
        .map(|number| Ok(format!("{:?}", number.map_err(|_| CUT)?)))
        .collect()
}

fn in_c_order(file: NpyFile<&[u8]>, shape: &[u64]) -> Result<Vec<String>, String> {
    let DType::Plain(dtype) = file.dtype() else {
        return Err(NOT_NUMBERS.into());
    };
    let (order, count) = (file.order(), shape.iter().product::<u64>() as usize);
    let stored = match (dtype.type_char(), dtype.size_field()) {
        (TypeChar::Float, 8) => written::<f64>(file, count),
        (TypeChar::Float, 4) => written::<f32>(file, count),
        (TypeChar::Int, 8) => written::<i64>(file, count),
        (TypeChar::Int, 4) => written::<i32>(file, count),
        (TypeChar::Int, 2) => written::<i16>(file, count),
        (TypeChar::Int, 1) => written::<i8>(file, count),
        (TypeChar::Uint, 8) => written::<u64>(file, count),
        (TypeChar::Uint, 4) => written::<u32>(file, count),
        (TypeChar::Uint, 2) => written::<u16>(file, count),
        (TypeChar::Uint, 1) => written::<u8>(file, count),
        _ => Err(NOT_NUMBERS.into()),
    }?;
    if order == Order::C {
        return Ok(stored);
    }
    // In Fortran order the first index runs fastest.
    let stored_at = |mut position: usize| {
        let mut offset = 0;
        for &length in shape.iter().rev() {
            offset = offset * length as usize + position % length as usize;
            position /= length as usize;
        }
        stored[offset].clone()
    };
    Ok((0..stored.len()).map(stored_at).collect())
}

fn rows(numbers: &[String], length: usize) -> String {
    let rows: Vec<String> = numbers.chunks(length).map(|row| row.join(" ")).collect();
    rows.join("\n")
}

/// As Python prints a list of lists of three.
fn nested(numbers: &[String]) -> String {
    if let [number] = numbers {
        return number.clone();
    }
    let thirds: Vec<String> = numbers.chunks(numbers.len() / 3).map(nested).collect();
    format!("[{}]", thirds.join(", "))
}

/// Every component by its name, such as C1123, which keeps the tensors of a stack apart.
fn named(tensor: &[String]) -> String {
    let component = |(n, number): (usize, &String)| {
        let [i, j, k, l] = [27, 9, 3, 1].map(|stride| n / stride % 3 + 1);
        format!("C{i}{j}{k}{l} = {number}")
    };
    let components: Vec<String> = tensor.iter().enumerate().map(component).collect();
    rows(&components, 9)
}

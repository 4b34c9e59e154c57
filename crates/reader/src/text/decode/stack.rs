//! The tensors of a `.npy` stack, a few at a time.

use std::io::{Read, Seek, SeekFrom};
use std::ops::Range;

use npyz::Order;

use super::npy::{Array, MAGIC, NOT_NUMBERS};

#[derive(Clone)]
pub struct Stack {
    array: Array,
    /// Where the numbers start in the file, and the bytes of each.
    offset: u64,
    width: u64,
}

impl Stack {
    pub fn is_npy(start: &[u8]) -> bool {
        start.starts_with(MAGIC)
    }

    /// Of a file of `size` bytes that opens with `start`. `None` unless it has several tensors.
    pub fn open(start: &[u8], size: u64) -> Result<Option<Self>, String> {
        if !Self::is_npy(start) {
            return Ok(None);
        }
        let (array, data) = Array::open(start)?;
        if array.count == 1 {
            return Ok(None);
        }
        let width = array.header.dtype().num_bytes();
        let stack = Self {
            offset: (start.len() - data.len()) as u64,
            width: width
                .filter(|width| (1..=8).contains(width))
                .ok_or(NOT_NUMBERS)? as u64,
            array,
        };
        let room = size.saturating_sub(stack.offset) / (stack.width * stack.entries());
        if room < stack.count() {
            return Err(format!(
                "This .npy file is cut off: it claims {} tensors, and its size sets the limit at \
                 {room}. Save it again.",
                stack.count()
            ));
        }
        Ok(Some(stack))
    }

    pub fn count(&self) -> u64 {
        self.array.count
    }

    /// Of one tensor.
    fn entries(&self) -> u64 {
        self.array.tensor.iter().product()
    }

    /// The text of each of these tensors.
    pub fn blocks(
        &self,
        file: &mut (impl Read + Seek),
        indices: Range<u64>,
    ) -> Result<Vec<String>, String> {
        // In Fortran order the first index runs fastest, so each entry has a run of its own.
        let (runs, per_tensor) = match self.array.header.order() {
            Order::C => (1, self.entries()),
            Order::Fortran => (self.entries(), 1),
        };
        let length = (indices.end - indices.start) * per_tensor * self.width;
        let mut data = vec![0; (runs * length) as usize];
        for (run, bytes) in (0..).zip(data.chunks_mut(length as usize)) {
            let first = run * self.count() + indices.start * per_tensor;
            file.seek(SeekFrom::Start(self.offset + first * self.width))
                .and_then(|_| file.read_exact(bytes))
                .map_err(|error| error.to_string())?;
        }
        self.array.blocks(&data, indices)
    }
}

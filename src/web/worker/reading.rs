//! Decoding and reading a text, in the worker.

use js_sys::Uint8Array;
use reader::errors::Errors;
use reader::form::cells_of;
use reader::read::{Account, Reading, check_size, decode, read};
use web_sys::{Blob, FileReaderSync};

use crate::web::protocol::{ReadReply, ReadRequest};
use crate::web::text::{MAX_SHOWN, with_plain_line_ends};

pub fn answer(request: &ReadRequest) -> ReadReply {
    let text = match text_of(&request.source) {
        Ok(text) => text,
        Err(message) => {
            return ReadReply {
                text: None,
                cells: Err(message.into()),
                errors: Errors::default(),
                account: Account::default(),
            };
        }
    };
    let is_shown = text.len() <= MAX_SHOWN;
    let text = if is_shown {
        with_plain_line_ends(&text)
    } else {
        text
    };

    let Reading {
        tensor,
        errors,
        account,
    } = read(&text, request.role, request.choices);
    ReadReply {
        text: is_shown.then_some(text),
        cells: tensor.map(|tensor| cells_of(&tensor)),
        errors,
        account,
    }
}

pub fn text_of(source: &Blob) -> Result<String, String> {
    check_size(source.size() as u64)?;
    let buffer = FileReaderSync::new()
        .and_then(|reader| reader.read_as_array_buffer(source))
        .map_err(|_| {
            "The file could not be opened. If it has changed or moved, open it again.".to_owned()
        })?;
    decode(Uint8Array::new(&buffer).to_vec())
}

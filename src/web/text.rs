//! A text that was pasted, typed or opened, and where it is kept.

use std::rc::Rc;

use js_sys::{Array, JsString};
use reader::link;
use reader::read::Span;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, File};

/// A text of more bytes than this is read, but not shown.
pub const MAX_SHOWN: usize = 300_000;

#[derive(Clone, Debug, PartialEq)]
pub enum Text {
    /// In the paste box.
    Shown(Rc<str>),
    /// With the browser, outside the page's memory: a long text, or a file that has not been
    /// decoded.
    Held(Blob),
}

impl Default for Text {
    fn default() -> Self {
        Self::Shown(Rc::default())
    }
}

impl From<JsString> for Text {
    fn from(text: JsString) -> Self {
        if text.length() as usize > MAX_SHOWN {
            Self::Held(blob_of(&text))
        } else {
            Self::Shown(with_plain_line_ends(&String::from(text)).into())
        }
    }
}

impl From<File> for Text {
    fn from(file: File) -> Self {
        Self::Held(file.into())
    }
}

impl Text {
    pub fn shown(&self) -> Option<&Rc<str>> {
        match self {
            Self::Shown(text) => Some(text),
            Self::Held(_) => None,
        }
    }

    /// The text, if it is a link to a problem.
    pub fn link(&self) -> Option<&str> {
        self.shown()
            .map(|text| text.trim())
            .filter(|text| link::is_link(text))
    }

    pub fn is_blank(&self) -> bool {
        self.shown().is_some_and(|text| text.trim().is_empty())
    }

    pub fn is_too_long_to_show(&self) -> bool {
        matches!(self, Self::Held(blob) if blob.size() > MAX_SHOWN as f64)
    }

    pub fn line_count(&self) -> Option<usize> {
        self.shown().map(|text| text.lines().count())
    }

    pub fn file_name(&self) -> Option<String> {
        match self {
            Self::Shown(_) => None,
            Self::Held(blob) => blob.dyn_ref().map(File::name),
        }
    }

    /// The form in which a worker is sent it. Posting a blob copies none of its bytes.
    pub fn blob(&self) -> Blob {
        match self {
            Self::Shown(text) => blob_of(&JsString::from(&**text)),
            Self::Held(blob) => blob.clone(),
        }
    }
}

fn blob_of(text: &JsString) -> Blob {
    Blob::new_with_str_sequence(&Array::of1(text)).unwrap_throw()
}

/// A text area ends every line with `\n`. A text is given that form first, so that it and the
/// reader number lines alike.
pub fn with_plain_line_ends(text: &str) -> String {
    let lines: Vec<&str> = text
        .split('\n')
        .map(|line| line.trim_end_matches('\r'))
        .collect();
    lines.join("\n").replace('\r', "\n")
}

/// What a selection in the paste box points at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Selection {
    /// Less than a line, as when a number is about to be corrected.
    Fragment,
    Lines(Span),
    Everything,
}

impl Selection {
    /// `start` and `end` count UTF-16 units, as browsers do.
    pub fn of(text: &str, start: usize, end: usize) -> Self {
        let (before, rest) = split_at_unit(text, start);
        let (selected, after) = split_at_unit(rest, end.saturating_sub(start));

        // A line of which only the end or the indent is selected does not count.
        let content = selected.trim();
        let leading_space = &selected[..selected.len() - selected.trim_start().len()];
        let first = 1 + line_ends(before) + line_ends(leading_space);
        let last = first + line_ends(content);

        let is_blank = |text: &str| text.trim().is_empty();
        let starts_a_line =
            line_ends(leading_space) > 0 || before.rsplit('\n').next().is_none_or(is_blank);
        let trailing_space = &selected[selected.trim_end().len()..];
        let ends_a_line =
            line_ends(trailing_space) > 0 || after.split('\n').next().is_none_or(is_blank);

        if is_blank(text) {
            Self::Everything
        } else if content.is_empty() || (first == last && !(starts_a_line && ends_a_line)) {
            Self::Fragment
        } else if is_blank(before) && is_blank(after) {
            Self::Everything
        } else {
            Self::Lines(Span { first, last })
        }
    }
}

fn line_ends(text: &str) -> usize {
    text.matches('\n').count()
}

fn split_at_unit(text: &str, units: usize) -> (&str, &str) {
    let mut counted = 0;
    for (index, character) in text.char_indices() {
        if counted >= units {
            return text.split_at(index);
        }
        counted += character.len_utf16();
    }
    (text, "")
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The selection is written between ⟨ and ⟩.
    fn selection(marked: &str) -> Selection {
        let units_before = |mark| marked.split(mark).next().unwrap().encode_utf16().count();
        Selection::of(
            &marked.replace(['⟨', '⟩'], ""),
            units_before('⟨'),
            units_before('⟩') - 1,
        )
    }

    fn lines(first: usize, last: usize) -> Selection {
        Selection::Lines(Span { first, last })
    }

    #[test]
    fn a_selection_takes_the_lines_whose_text_it_touches() {
        assert_eq!(selection("a\nb ⟨b\nc⟩ c\nd"), lines(2, 3));
        assert_eq!(selection("a⟨\nb\nc\n ⟩d"), lines(2, 3));
        assert_eq!(selection("a\n  ⟨b b⟩\nc"), lines(2, 2));
        assert_eq!(selection("𝐶𝐶𝐶\n⟨b\n⟩c"), lines(2, 2));
    }

    #[test]
    fn less_than_a_line_is_a_fragment() {
        for marked in ["a\nb ⟨b⟩\nc", "a\n⟨b⟩ b\nc", "a⟨\n⟩b", "a⟨⟩"] {
            assert_eq!(selection(marked), Selection::Fragment, "{marked}");
        }
    }

    #[test]
    fn blank_lines_need_not_be_selected_to_select_everything() {
        assert_eq!(selection("\n⟨a\nb⟩\n"), Selection::Everything);
        assert_eq!(selection("\n⟨⟩"), Selection::Everything);
    }

    #[test]
    fn every_kind_of_line_end_becomes_one_newline() {
        assert_eq!(with_plain_line_ends("a\r\nb\rc\r\r\nd\n"), "a\nb\nc\nd\n");
    }
}

//! Lines cut into pieces, at brackets and wherever else a row ends.

use super::row::Row;
use crate::text::lines::Span;
use crate::text::tokens::{Lexeme, Token, split_comment, tokens};
use crate::text::words::Phrase;

/// The deepest nesting of brackets.
const MAX_NESTING: usize = 100;

/// A row with more numbers is no tensor, and the rest of it is not kept.
const MAX_CELLS: usize = 400;

/// How many of the keys around a row are part of its heading.
const KEYS: usize = 3;

#[derive(Clone, Copy, Debug)]
pub struct PlainLine<'a> {
    pub number: usize,
    /// As it was written.
    pub raw: &'a str,
    /// In plain characters: its code, and then its comment.
    pub whole: &'a str,
    pub code: &'a str,
    /// With its mark.
    pub comment: &'a str,
}

impl<'a> PlainLine<'a> {
    pub fn new(number: usize, raw: &'a str, whole: &'a str) -> Self {
        let (code, comment) = split_comment(whole);
        Self {
            number,
            raw,
            whole,
            code,
            comment,
        }
    }

    /// Whether it is blank, or a ruled line.
    pub fn is_empty(self) -> bool {
        !self
            .code
            .contains(|c: char| c.is_alphanumeric() || "[]{}".contains(c))
    }

    /// What a comment that has the line to itself says.
    pub fn remark(self) -> &'a str {
        if self.is_empty() {
            self.comment.trim_start_matches(['#', '%', '!', '/', '*'])
        } else {
            ""
        }
    }
}

#[derive(Debug)]
pub enum PieceKind<'a> {
    /// A blank line, a rule, or the end of a nested list.
    Gap,
    Comment,
    Words,
    /// With the keys of the brackets around it, from the outermost.
    Row(Row<'a>, Vec<Phrase<'a>>),
}

#[derive(Debug)]
pub struct Piece<'a> {
    pub phrase: Phrase<'a>,
    pub kind: PieceKind<'a>,
    /// Whether a bracket closes just before it, on its line.
    pub follows_bracket: bool,
}

impl<'a> Piece<'a> {
    pub fn row(&self) -> Option<&Row<'a>> {
        if let PieceKind::Row(row, _) = &self.kind {
            Some(row)
        } else {
            None
        }
    }
}

pub fn split<'a>(lines: &[PlainLine<'a>], columns: Option<Span>) -> Result<Vec<Piece<'a>>, String> {
    let mut splitter = Splitter::default();
    for &line in lines {
        splitter.take_line(line)?;
    }
    let mut pieces = splitter.pieces;
    set_labels_aside(&mut pieces);
    for piece in &mut pieces {
        if let (PieceKind::Row(row, _), Some(columns)) = (&mut piece.kind, columns) {
            row.narrow(columns);
        }
    }
    Ok(pieces)
}

#[derive(Default)]
struct Splitter<'a> {
    pieces: Vec<Piece<'a>>,
    /// For each open bracket, the key before it.
    brackets: Vec<Option<Phrase<'a>>>,
    /// The lexeme of the last token, if that was a bracket.
    last_bracket: Option<Lexeme>,
    /// Whether the last bracket opened a row of a nested list, which runs on over the ends of
    /// lines.
    in_inner_list: bool,
    /// The piece whose row runs on.
    unfinished: Option<usize>,
}

/// The tokens of the piece that is being read, and where it starts.
#[derive(Default)]
struct Part<'a> {
    tokens: Vec<Token<'a>>,
    start: usize,
    follows_bracket: bool,
}

impl<'a> Splitter<'a> {
    fn take_line(&mut self, line: PlainLine<'a>) -> Result<(), String> {
        if !line.is_empty() {
            self.take_code(line)?;
        } else if line.comment.is_empty() {
            self.push(line.number, "", PieceKind::Gap);
            self.brackets
                .truncate(if self.in_inner_list { MAX_NESTING } else { 0 });
        }
        if !line.comment.is_empty() {
            self.push(line.number, line.comment, PieceKind::Comment);
        }
        Ok(())
    }

    fn take_code(&mut self, line: PlainLine<'a>) -> Result<(), String> {
        let (mut part, mut numbers) = (Part::default(), 0);
        for token in tokens(line.code) {
            let is_bracket = matches!(token.lexeme, Lexeme::Open | Lexeme::Close);
            let last_bracket =
                std::mem::replace(&mut self.last_bracket, is_bracket.then_some(token.lexeme));
            match token.lexeme {
                // A semicolon parts cells, or rows of several cells.
                Lexeme::Semicolon if self.brackets.is_empty() && numbers < 2 => numbers = 0,
                Lexeme::Open | Lexeme::Close | Lexeme::Semicolon | Lexeme::RowEnd => {
                    let has_key = part
                        .tokens
                        .last()
                        .is_some_and(|last| last.lexeme == Lexeme::Equals);
                    let key = Phrase {
                        line: line.number,
                        text: &line.code[part.start..token.start],
                    };
                    self.end_part(&part, line, token.start);
                    part = Part {
                        start: token.end(),
                        follows_bracket: token.lexeme == Lexeme::Close,
                        tokens: Vec::new(),
                    };
                    (numbers, self.unfinished) = (0, None);
                    self.take_bracket(
                        token.lexeme,
                        has_key.then_some(key),
                        last_bracket.is_some(),
                        line.number,
                    )?;
                }
                Lexeme::Equals if let Some(start) = next_key(&part, line.code, token) => {
                    let key_tokens = part
                        .tokens
                        .split_off(part.tokens.partition_point(|token| token.start < start));
                    self.end_part(&part, line, start);
                    part = Part {
                        tokens: [key_tokens, vec![token]].concat(),
                        start,
                        follows_bracket: false,
                    };
                }
                _ if part.tokens.len() >= MAX_CELLS => {}
                _ => {
                    numbers += usize::from(token.lexeme == Lexeme::Number);
                    part.tokens.push(token);
                }
            }
        }
        // MATLAB continues a line with three points.
        let is_continued = part.tokens.pop_if(|token| token.text == "...").is_some();
        if !line.code.contains(['[', ']', '{', '}', ':', '=', ','])
            && !self.in_inner_list
            && numbers == 0
        {
            // Prose: a bracket that a log left open holds no further.
            self.brackets.clear();
        }
        let row = self.end_part(&part, line, line.code.len());
        self.unfinished = row.filter(|_| is_continued || self.in_inner_list);
        Ok(())
    }

    fn take_bracket(
        &mut self,
        lexeme: Lexeme,
        key: Option<Phrase<'a>>,
        follows_one: bool,
        line: usize,
    ) -> Result<(), String> {
        match lexeme {
            Lexeme::Open if self.brackets.len() == MAX_NESTING => {
                return Err(format!(
                    "On line {line}, brackets are nested more than {MAX_NESTING} deep, which is \
                     the limit."
                ));
            }
            Lexeme::Open => {
                self.brackets.push(key);
                self.in_inner_list = follows_one;
            }
            Lexeme::Close => {
                self.brackets.pop();
                self.in_inner_list = false;
                if follows_one {
                    self.push(line, "", PieceKind::Gap);
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Returns the index of the piece that took its numbers, if it is nothing but numbers.
    fn end_part(&mut self, part: &Part<'a>, line: PlainLine<'a>, end: usize) -> Option<usize> {
        if part.tokens.is_empty() {
            return None;
        }
        let text = line.code[part.start..end].trim();
        let row = Row::find(&part.tokens, line.code, part.start..end, line.number)
            .filter(|row| !is_factor(text, row));
        let is_numbers = row.as_ref().is_some_and(|row| !row.has_words());
        let kind = match (row, self.unfinished) {
            (Some(row), Some(index))
                if is_numbers && let PieceKind::Row(start, _) = &mut self.pieces[index].kind =>
            {
                start.cells.extend(
                    row.cells
                        .into_iter()
                        .take(MAX_CELLS.saturating_sub(start.cells.len())),
                );
                return Some(index);
            }
            (Some(row), _) => {
                let keys: Vec<Phrase<'a>> = self.brackets.iter().flatten().copied().collect();
                PieceKind::Row(row, keys[keys.len().saturating_sub(KEYS)..].to_vec())
            }
            (None, _)
                if part
                    .tokens
                    .iter()
                    .all(|token| token.lexeme == Lexeme::Blank) =>
            {
                PieceKind::Gap
            }
            (None, _) => PieceKind::Words,
        };
        self.in_inner_list &= is_numbers;
        self.pieces.push(Piece {
            phrase: Phrase {
                line: line.number,
                text,
            },
            kind,
            follows_bracket: part.follows_bracket,
        });
        is_numbers.then(|| self.pieces.len() - 1)
    }

    fn push(&mut self, line: usize, text: &'a str, kind: PieceKind<'a>) {
        let repeats_gap = matches!(
            (&kind, self.pieces.last()),
            (
                PieceKind::Gap,
                Some(Piece {
                    kind: PieceKind::Gap,
                    ..
                })
            )
        );
        if !repeats_gap {
            self.pieces.push(Piece {
                phrase: Phrase { line, text },
                kind,
                follows_bracket: false,
            });
        }
    }
}

/// Where each row has brackets of its own, a label or a factor beside a middle row ends no matrix.
fn set_labels_aside(pieces: &mut [Piece<'_>]) {
    let is_row = |piece: &Piece<'_>| {
        piece
            .row()
            .is_some_and(|row| row.cells.len() == 6 && !row.has_words())
    };
    let mut lines: Vec<&mut [Piece<'_>]> = pieces
        .chunk_by_mut(|a, b| a.phrase.line == b.phrase.line)
        .collect();
    for middle in 1..lines.len().saturating_sub(1) {
        let is_bare_row = |line: &[Piece<'_>]| matches!(line, [piece] if is_row(piece));
        let has_one_row = lines[middle].iter().filter(|piece| is_row(piece)).count() == 1;
        let has_gap = lines[middle]
            .iter()
            .any(|piece| matches!(piece.kind, PieceKind::Gap));
        if has_one_row
            && !has_gap
            && is_bare_row(lines[middle - 1])
            && is_bare_row(lines[middle + 1])
        {
            for piece in lines[middle].iter_mut().filter(|piece| !is_row(piece)) {
                piece.kind = PieceKind::Comment;
            }
        }
    }
}

/// Where the quoted key before `colon` starts, if another key and its value come before it in the
/// part.
fn next_key(part: &Part<'_>, code: &str, colon: Token<'_>) -> Option<usize> {
    let key = code[part.start..colon.start]
        .trim_end()
        .strip_suffix(['"', '\''])?;
    let start = part.start + key.rfind(['"', '\''])?;
    part.tokens
        .iter()
        .any(|token| token.lexeme == Lexeme::Equals && token.start < start)
        .then_some(start)
}

/// Whether a short piece is arithmetic on an array: `1.0e+03 *`, `* 1e9`, `/ 10`.
fn is_factor(text: &str, row: &Row<'_>) -> bool {
    let bare = text.trim_matches([' ', '(', ')', '.']);
    row.cells.len() <= 2
        && (bare.starts_with(['*', '×', '/']) || bare.ends_with(['*', '×']))
        && !bare.contains("**")
}

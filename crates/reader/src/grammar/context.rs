//! Finds the words that belong to a block: its heading above, and its footer below.

use rustc_hash::FxHashSet;

use super::pieces::{Piece, PieceKind};
use crate::heading::Heading;
use crate::text::words::Phrase;

/// The most phrases in a heading, and in a footer.
const HEADING: usize = 6;
const FOOTER: usize = 3;
/// The most beside the rows.
const BESIDE: usize = 12;

/// A heading reaches over no more short rows of bare numbers than this.
const BARE_ROWS: usize = 3;

/// Words within so many pieces of the next block are its heading, and no footer.
const NEXT_BLOCK: usize = 10;

pub struct Context<'a> {
    pub pieces: &'a [Piece<'a>],
    /// The lines of constants that have names.
    named: FxHashSet<usize>,
}

impl<'a> Context<'a> {
    pub fn new(pieces: &'a [Piece<'a>], named: FxHashSet<usize>) -> Self {
        Self { pieces, named }
    }

    pub fn is_named(&self, line: usize) -> bool {
        self.named.contains(&line)
    }

    /// The index of the first piece on this line or after it.
    pub fn start_of(&self, line: usize) -> usize {
        self.pieces
            .partition_point(|piece| piece.phrase.line < line)
    }

    /// The phrases before a piece, back to the last block, in the order of the text.
    pub fn phrases_above(&self, index: usize) -> Vec<Phrase<'a>> {
        let (mut phrases, mut bare_rows) = (Vec::new(), 0);
        let own_line = self.pieces.get(index).map(|piece| piece.phrase.line);
        for piece in self.pieces[..index].iter().rev().take(4 * HEADING) {
            let is_named = self.is_named(piece.phrase.line) && Some(piece.phrase.line) != own_line;
            if phrases.len() == HEADING || bare_rows > BARE_ROWS || is_named {
                break;
            }
            match &piece.kind {
                PieceKind::Gap => {}
                PieceKind::Row(row, _) if row.is_long() && !row.is_unit_cell() => break,
                PieceKind::Row(row, _)
                    if !row.has_words()
                        && !row.is_header()
                        && row.cells.iter().all(|cell| cell.estimate().is_some()) =>
                {
                    bare_rows += 1;
                }
                _ => phrases.push(piece.phrase),
            }
        }
        phrases.reverse();
        phrases
    }

    /// The heading of the rows from piece `first` to piece `last`, with all that stands beside and
    /// below them.
    pub fn heading_of_rows(&self, first: usize, last: usize) -> Heading {
        let mut phrases = self.phrases_above(first);
        if let PieceKind::Row(row, keys) = &self.pieces[first].kind {
            let is_new =
                |key: &&Phrase<'_>| !phrases.iter().any(|phrase| phrase.text == key.text.trim());
            phrases = keys
                .iter()
                .filter(is_new)
                .chain(&phrases)
                .copied()
                .collect();
            phrases.extend((row.lead.trim().len() > row.label.len()).then_some(Phrase {
                line: row.line(),
                text: row.lead,
            }));
        }
        let mut heading = Heading::above(&phrases);

        let mut beside = self.phrases_beside(first, last);
        for phrase in &mut beside {
            if phrase
                .text
                .trim_start_matches([' ', ')', '.'])
                .starts_with(['*', '×', '/'])
                && !phrase.text.starts_with("**")
                && !phrase.text.starts_with("//")
            {
                *phrase = heading.take_arithmetic(*phrase, true);
            }
        }
        heading.take_beside(&beside);

        let is_words = |piece: &&Piece<'_>| !matches!(piece.kind, PieceKind::Gap);
        let next = self.pieces[last + 1..].iter().take(2).find(is_words);
        let mut below = self.phrases_below(last + 1);
        if let Some(next) = next {
            let rest = heading.take_arithmetic(next.phrase, next.follows_bracket);
            match below.first_mut() {
                Some(first) if first.text == next.phrase.text => *first = rest,
                _ if rest.text.len() < next.phrase.text.len() => below.insert(0, rest),
                _ => {}
            }
        }
        heading.take_footer(&below);
        heading
    }

    /// The words on the lines of these rows, each once, but for those that open the first.
    fn phrases_beside(&self, first: usize, last: usize) -> Vec<Phrase<'a>> {
        let mut phrases: Vec<Phrase<'a>> = Vec::new();
        for (index, piece) in self.pieces[first..=last].iter().enumerate() {
            let texts = match &piece.kind {
                PieceKind::Comment => ["", piece.phrase.text],
                PieceKind::Row(row, _) if index > 0 && row.lead.contains('=') => {
                    [row.lead, row.tail]
                }
                PieceKind::Row(row, _) => ["", row.tail],
                _ => continue,
            };
            for text in texts.into_iter().filter(|text| !text.is_empty()) {
                if phrases.len() < BESIDE && phrases.iter().all(|earlier| earlier.text != text) {
                    phrases.push(Phrase {
                        text,
                        ..piece.phrase
                    });
                }
            }
        }
        phrases
    }

    /// The phrases from a piece on, unless they head another block. Those on the line of the block
    /// are its own.
    pub fn phrases_below(&self, index: usize) -> Vec<Phrase<'a>> {
        let following = &self.pieces[index..self.pieces.len().min(index + NEXT_BLOCK)];
        let is_block = |piece: &Piece<'_>| {
            piece
                .row()
                .is_some_and(|row| row.cells.len() >= 3 && row.tail.is_empty())
                || self.is_named(piece.phrase.line)
        };
        let last_line = self.pieces[..index].last().map(|piece| piece.phrase.line);
        let is_own = |piece: &Piece<'_>| {
            let is_remark =
                matches!(piece.kind, PieceKind::Comment) || !piece.phrase.text.contains([':', '=']);
            is_remark && (Some(piece.phrase.line) == last_line || piece.follows_bracket)
        };
        let heads_another = following.iter().any(is_block);
        let words = following
            .iter()
            .take_while(|piece| !is_block(piece))
            .filter(|piece| !matches!(piece.kind, PieceKind::Gap));
        words
            .take_while(|piece| !heads_another || is_own(piece))
            .take(FOOTER)
            .map(|piece| piece.phrase)
            .collect()
    }
}

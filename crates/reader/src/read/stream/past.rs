//! What is kept of the lines that have been read: those that may bear on later rows.

use super::source::OwnedLine;

/// So many blocks at the start of the text are always kept, with all that stands around them.
pub const OPENING: usize = 16;

/// A row is read under its heads, the first subheading below them, and the last few.
const FIRST_TITLED: usize = 2;
const LAST_TITLED: usize = 4;

/// A block, with the lines since the one before.
struct Entry {
    lines: Vec<OwnedLine>,
    /// Whether those have words, and are not only blank or ruled.
    is_titled: bool,
}

#[derive(Default)]
pub struct Past {
    opening: Vec<OwnedLine>,
    blocks: usize,
    /// Those that do not follow the block before them directly.
    later: Vec<Entry>,
}

impl Past {
    /// Takes a block after the lines that lead to it. `title_line` is that of its heads.
    pub fn take(&mut self, lead: &[OwnedLine], block: &[OwnedLine], title_line: Option<usize>) {
        self.blocks += 1;
        if self.blocks <= OPENING {
            self.opening.extend([lead, block].concat());
        } else if !lead.is_empty() {
            let has_words = |line: &OwnedLine| line.text.contains(char::is_alphanumeric);
            self.later.retain(|entry| entry.is_titled);
            self.later.push(Entry {
                lines: [lead, block].concat(),
                is_titled: lead.iter().any(has_words),
            });
            self.forget(title_line.unwrap_or_default());
        }
    }

    fn forget(&mut self, title_line: usize) {
        let is_above = |entry: &Entry| entry.lines.iter().all(|line| line.number < title_line);
        let heads = self.later.partition_point(is_above);
        // The very last may have no title.
        let recent = self.later.len().saturating_sub(LAST_TITLED + 1);
        let mut index = 0;
        self.later.retain(|_| {
            let is_kept = index >= recent || (heads..heads + FIRST_TITLED).contains(&index);
            index += 1;
            is_kept
        });
    }

    pub fn lines(&self) -> impl Iterator<Item = &OwnedLine> {
        let later = self.later.iter().flat_map(|entry| &entry.lines);
        self.opening.iter().chain(later)
    }
}

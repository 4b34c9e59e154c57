//! Every block of a file, each as it is asked for. A long series is never held whole.

use std::fs::File;
use std::io::{self, Cursor, Read, Seek};
use std::iter::once;
use std::path::Path;

use indicatif::{HumanCount, ProgressBar};
use reader::read::stream::{Heads, Row, START, Series, may_be_series};
use reader::read::{Choices, MAX_BYTES, Refusal, check_size};
use reader::{Role, link};

use super::arguments::with_remedy;
use super::{files, links};

/// What gives one line of output.
pub enum Block {
    Row(Row),
    Link(String),
    Refused(String),
}

impl From<Refusal> for Block {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(with_remedy(refusal, Role::Hooke))
    }
}

trait Seekable: Read + Seek + Send {}

impl<T: Read + Seek + Send> Seekable for T {}

/// An argument that can be read again and again.
pub struct Blocks<'a> {
    path: &'a Path,
    choices: Choices,
    /// Of what comes only once, as a pipe does. A file is opened anew, since there may be thousands.
    copy: Option<Box<dyn Seekable>>,
    /// `None` if it is read whole.
    series: Result<Option<Series>, Refusal>,
}

impl<'a> Blocks<'a> {
    /// Goes through a long series once, and says so on the bar.
    pub fn open(path: &'a Path, choices: Choices, bar: &ProgressBar) -> Self {
        let mut blocks = Self {
            path,
            choices,
            copy: None,
            series: Ok(None),
        };
        let progress = |rows| bar.set_message(format!("{} rows checked", HumanCount(rows as u64)));
        blocks.series = copy_of(path, choices)
            .map_err(|error| error.to_string().into())
            .and_then(|copy| {
                blocks.copy = copy;
                blocks.with_file(|mut file| Series::open(&mut file, choices, progress))
            });
        bar.set_message("");
        if let Ok(Some(series)) = &blocks.series {
            bar.inc_length(series.count as u64);
            bar.reset_eta();
        }
        blocks
    }

    fn with_file<T>(
        &mut self,
        read: impl FnOnce(&mut dyn Seekable) -> Result<T, Refusal>,
    ) -> Result<T, Refusal> {
        match &mut self.copy {
            Some(copy) => read(copy),
            None => read(&mut opened(self.path)?),
        }
    }

    fn text(&mut self) -> Result<String, Refusal> {
        self.with_file(|file| {
            check_size(file.seek(io::SeekFrom::End(0)).unwrap_or_default())?;
            file.rewind().map_err(|error| error.to_string())?;
            Ok(files::decoded(file)?)
        })
    }

    /// Adds the heads of its rows' other columns.
    pub fn add_heads(&mut self, heads: &mut Heads) {
        match &self.series {
            Ok(Some(series)) => heads.add(series.heads.as_row()),
            Ok(None) => {
                let text = self.text().ok().filter(|text| !link::is_link(text));
                let rows = text.and_then(|text| Row::all(&text, self.choices).ok());
                for row in rows.into_iter().flatten() {
                    heads.add(row.columns());
                }
            }
            Err(_) => {}
        }
    }

    /// There is at least one. The bar's length grows by their count, if it has not yet.
    pub fn read(self, bar: &ProgressBar) -> Box<dyn Iterator<Item = Block> + Send> {
        self.try_read(bar).unwrap_or_else(|refusal| {
            bar.inc_length(1);
            Box::new(once(refusal.into()))
        })
    }

    fn try_read(
        mut self,
        bar: &ProgressBar,
    ) -> Result<Box<dyn Iterator<Item = Block> + Send>, Refusal> {
        if let Some(series) = std::mem::replace(&mut self.series, Ok(None))? {
            let file = match self.copy {
                Some(copy) => copy,
                None => Box::new(opened(self.path)?),
            };
            let rows = series.rows(file)?;
            return Ok(Box::new(
                rows.map(|row| row.map_or_else(Block::from, Block::Row)),
            ));
        }
        let text = self.text()?;
        if link::is_link(&text) {
            bar.inc_length(1);
            return Ok(Box::new(once(Block::Link(text))));
        }
        let rows = Row::all(&text, self.choices)?;
        bar.inc_length(rows.len() as u64);
        Ok(Box::new(rows.map(Block::Row)))
    }
}

fn opened(path: &Path) -> Result<File, String> {
    File::open(path).map_err(|error| error.to_string())
}

/// Of an argument that is no regular file. A long series goes to a temporary file, which has no
/// name and ends with the process.
fn copy_of(path: &Path, choices: Choices) -> io::Result<Option<Box<dyn Seekable>>> {
    let mut source: Box<dyn Read> = match links::in_argument(path) {
        Some(link) => Box::new(link.as_bytes()),
        None if path == "-" => Box::new(io::stdin()),
        None if path.is_file() => return Ok(None),
        None => Box::new(File::open(path)?),
    };
    let mut start = Vec::new();
    source.by_ref().take(START).read_to_end(&mut start)?;
    if (start.len() as u64) < START {
        return Ok(Some(Box::new(Cursor::new(start))));
    }
    if !may_be_series(&start, choices) {
        source.take(MAX_BYTES + 1 - START).read_to_end(&mut start)?;
        return Ok(Some(Box::new(Cursor::new(start))));
    }
    let copied = tempfile::tempfile().and_then(|mut copy| {
        io::copy(&mut start.as_slice().chain(source), &mut copy)?;
        Ok(copy)
    });
    match copied {
        Ok(copy) => Ok(Some(Box::new(copy))),
        Err(error) => Err(io::Error::other(format!(
            "A long table from a pipe is kept in {}, and that failed: {error}. Give it as a file, \
             or name another folder in TMPDIR.",
            std::env::temp_dir().display()
        ))),
    }
}

//! Choosing a file. What is typed narrows the list, or leads to another folder.

use super::LineEditor;
use super::list::move_in_list;
use crossterm::event::{KeyCode, KeyEvent};
use std::fs;
use std::path::{MAIN_SEPARATOR_STR, Path, PathBuf, is_separator};

pub struct Picker {
    pub folder: PathBuf,
    pub query: LineEditor,
    pub chosen: usize,
    /// Folders first, then files, each by name.
    items: Vec<FolderItem>,
    pub error: Option<String>,
}

pub struct FolderItem {
    pub name: String,
    /// Absent for a folder.
    pub bytes: Option<u64>,
    path: PathBuf,
}

/// A typed path, with `~` for the home folder as in a shell.
pub fn expand(typed: &str) -> PathBuf {
    match (Path::new(typed).strip_prefix("~"), std::env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => typed.into(),
    }
}

impl Picker {
    pub fn new(folder: &Path) -> Self {
        let folder = fs::canonicalize(folder).unwrap_or_else(|_| folder.into());
        let (mut items, error) = match fs::read_dir(&folder) {
            Ok(entries) => {
                (entries.flatten().map(|entry| FolderItem::new(entry.path())).collect(), None)
            }
            Err(error) => (Vec::new(), Some(format!("cannot list this folder: {error}"))),
        };
        items.sort_by_cached_key(|item: &FolderItem| {
            (item.bytes.is_some(), item.name.to_lowercase())
        });
        if let Some(parent) = folder.parent() {
            items.insert(0, FolderItem { name: "..".into(), bytes: None, path: parent.into() });
        }
        Self { folder, query: LineEditor::default(), chosen: 0, items, error }
    }

    /// The items that match what is typed, a whole name first. Hidden ones take a dot to show.
    pub fn listed(&self) -> Vec<&FolderItem> {
        let query = self.query.text().to_lowercase();
        let is_hidden =
            |name: &str| name.starts_with('.') && name != ".." && !query.starts_with('.');
        let matches = |item: &&FolderItem| {
            !is_hidden(&item.name) && item.name.to_lowercase().contains(&query)
        };
        let mut listed: Vec<_> = self.items.iter().filter(matches).collect();
        listed.sort_by_key(|item| item.name != self.query.text());
        listed
    }

    /// Returns a file once one is chosen.
    pub fn press(&mut self, key: KeyEvent) -> Option<PathBuf> {
        let (listed, typed) = (self.listed(), self.query.text());
        let (len, chosen) = (listed.len(), listed.get(self.chosen).map(|item| item.path.clone()));
        let path = match key.code {
            KeyCode::Enter => chosen?,
            KeyCode::Backspace | KeyCode::Left if typed.is_empty() => self.folder.parent()?.into(),
            KeyCode::Char(c) if is_separator(c) && typed.is_empty() => MAIN_SEPARATOR_STR.into(),
            KeyCode::Char(c) if is_separator(c) && self.folder.join(expand(typed)).is_dir() => {
                self.folder.join(expand(typed))
            }
            _ => {
                if !move_in_list(&mut self.chosen, len, key) {
                    self.query.press(key);
                    self.chosen = 0;
                }
                return None;
            }
        };
        if !path.is_dir() {
            return Some(path);
        }
        *self = Self::new(&path);
        None
    }
}

impl FolderItem {
    fn new(path: PathBuf) -> Self {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let bytes =
            fs::metadata(&path).map_or(Some(0), |file| (!file.is_dir()).then_some(file.len()));
        Self { name, bytes, path }
    }
}

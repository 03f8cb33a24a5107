//! How large an OpenDocument spreadsheet is once its repeated rows and cells are written out, as the
//! library will do. A few bytes can ask for billions.

use quick_xml::events::{BytesStart, Event};

/// A text that is stored once may fill any number of cells. This many bytes count as one more.
pub const CELL_BYTES: usize = 32;

/// The rectangle from the corner of a sheet to its last filled row and column.
#[derive(Default)]
struct FilledRange {
    rows: usize,
    columns: usize,
    filled_rows: usize,
    filled_columns: usize,
    row_repeats: usize,
    /// Of the open cell, if it is filled.
    cell_repeats: usize,
    text_bytes: usize,
}

impl FilledRange {
    fn cells(&self) -> usize {
        let area = self.filled_rows.saturating_mul(self.filled_columns);
        area.saturating_add(self.text_bytes / CELL_BYTES)
    }

    fn add_text(&mut self, bytes: usize) {
        let copies = self.row_repeats.saturating_mul(self.cell_repeats);
        self.text_bytes = self.text_bytes.saturating_add(bytes.saturating_mul(copies));
    }

    fn add_cell(&mut self, tag: &BytesStart<'_>) {
        let repeats = count(tag, "table:number-columns-repeated");
        self.columns = self.columns.saturating_add(repeats);
        let is_filled = tag.contains("value") || tag.contains("formula");
        self.cell_repeats = if is_filled { repeats } else { 0 };
        if is_filled {
            self.filled_rows = self.rows;
            self.filled_columns = self.filled_columns.max(self.columns);
            // A cell that stands alone costs no more than its bytes in the file.
            if repeats > 1 || self.row_repeats > 1 {
                self.add_text(tag.len());
            }
        }
    }
}

/// The cells of all the sheets in `content.xml`. Faults in the XML are left to the library.
pub fn cells(content: &[u8]) -> usize {
    let mut xml = quick_xml::Reader::from_reader(content);
    xml.config_mut().check_end_names = false;
    let (mut before, mut sheet) = (0_usize, FilledRange::default());
    loop {
        match xml.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) => match tag.name().into_inner() {
                "table:table-row" => {
                    sheet.row_repeats = count(&tag, "table:number-rows-repeated").max(1);
                    (sheet.rows, sheet.columns) = (sheet.rows.saturating_add(sheet.row_repeats), 0);
                }
                "table:table-cell" | "table:covered-table-cell" => sheet.add_cell(&tag),
                "text:s" => sheet.add_text(count(&tag, "text:c")),
                _ => sheet.add_text(1),
            },
            Ok(Event::End(tag)) if tag.name().into_inner() == "table:table" => {
                before = before.saturating_add(std::mem::take(&mut sheet).cells());
            }
            Ok(Event::Eof) | Err(_) => return before.saturating_add(sheet.cells()),
            Ok(event) => sheet.add_text(event.len()),
        }
    }
}

fn count(tag: &BytesStart<'_>, key: &str) -> usize {
    let value = tag.try_get_attribute(key).ok().flatten();
    value.map_or(1, |attribute| attribute.value.parse().unwrap_or(usize::MAX))
}

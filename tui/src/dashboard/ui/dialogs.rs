//! The windows over the dashboard.

use super::parts::{below, lines, pair, panel, rows_in_view, scrollbar};
use crate::dashboard::app::App;
use crate::dashboard::dialog::threat::THREATS;
use crate::dashboard::dialog::{
    Dialog, Field, FieldInput, Finder, Form, LineEditor, PendingAction, Picker, Threats,
};
use crate::dashboard::view::keys::Hint;
use crate::dashboard::view::names::PlaceNames;
use crate::dashboard::view::text::{cut, padded, wrapped};
use crate::dashboard::view::theme;
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::Length;
use ratatui::layout::{Margin, Rect};
use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, List, ListState, StatefulWidget, Widget};
use standoff_planner::words::{bytes, counted, for_terminal};
use unicode_width::UnicodeWidthStr;

const WIDTH: u16 = 62;
const LIST: u16 = 14;

/// For the footer.
pub fn keys(dialog: &Dialog) -> &'static [Hint] {
    const CANCEL: Hint = ("esc", "cancel");
    match dialog {
        Dialog::Page(..) => &[("↑↓", "scroll"), ("esc", "close")],
        Dialog::Find(_) => &[("enter", "go there"), CANCEL, ("↑↓", "choose")],
        Dialog::Threat(_) => &[("enter", "go on"), CANCEL, ("↑↓", "choose")],
        Dialog::Open(_) => &[("enter", "open"), CANCEL, ("↑↓", "choose"), ("←", "folder above")],
        Dialog::Form(_, form) => match form.fields[form.focus].input {
            FieldInput::Text(_) => {
                &[("enter", "apply"), CANCEL, ("↑↓", "field"), ("ctrl-u", "clear")]
            }
            FieldInput::Choice { .. } => {
                &[("enter", "apply"), CANCEL, ("↑↓", "field"), ("←→", "change")]
            }
        },
        Dialog::Confirm(PendingAction::Overwrite(..)) => &[("y", "replace it"), ("n", "keep it")],
        Dialog::Confirm(_) => &[("y", "discard"), ("s", "save"), ("n", "stay")],
    }
}

pub fn draw(app: &App, out: &mut Buffer) {
    match &app.dialog {
        None => {}
        Some(Dialog::Page(page)) => {
            let (text, shown) = page.lines(app.size);
            let (len, note) = (text.len(), if shown.end < text.len() { "↓ more" } else { "" });
            let width = page.width(app.size);
            let mut area = window(page.title, note, (width, len), out);
            if area.width < width {
                area = Rect { x: 0, width, ..area }.intersection(out.area);
                Clear.render(area, out);
            }
            lines(text.into_iter().skip(shown.start), area, out);
            scrollbar(shown, len, area, out);
        }
        Some(Dialog::Find(finder)) => draw_finder(finder, &app.open_file.names, out),
        Some(Dialog::Open(picker)) => draw_picker(picker, out),
        Some(Dialog::Threat(threats)) => draw_threats(threats, out),
        Some(Dialog::Form(_, form)) => draw_form(form, out),
        Some(Dialog::Confirm(action)) => {
            let question = match action {
                PendingAction::Overwrite(request, _) => {
                    format!("{} exists. Replace it?", request.path.display())
                }
                PendingAction::Quit => "The changed scenario is not saved. Quit anyway?".into(),
                PendingAction::Open => {
                    "The changed scenario is not saved. Open another file anyway?".into()
                }
            };
            let text = paragraph(&format!("{question} (y/n)"), theme::CAUTION, out);
            let area = window("Are you sure?", "", (WIDTH, text.len()), out);
            lines(text, area, out);
        }
    }
}

/// Opens a window in the middle with room for so many columns and lines, and returns that room.
fn window(title: &str, note: &str, (width, height): (u16, usize), out: &mut Buffer) -> Rect {
    let screen = Rect { height: out.area.height.saturating_sub(1), ..out.area };
    out.content[..screen.area() as usize].iter_mut().for_each(|cell| {
        cell.modifier = theme::MUTED.add_modifier;
        cell.fg = Color::Reset;
    });
    let (width, height) =
        ((width + 4).min(screen.width), (height + 2).min(screen.height.into()) as u16);
    let area = screen.centered(Length(width), Length(height));
    let halo = Rect::new(area.x.saturating_sub(1), area.y, width + 2, height).intersection(screen);
    // Half of a wide character must not be left to cover the border.
    for y in (area.y..area.bottom()).filter(|_| halo.x > 0) {
        if out[(halo.x - 1, y)].symbol().width() > 1 {
            out[(halo.x - 1, y)].reset();
        }
    }
    Clear.render(halo, out);
    let inside = panel(title, note, area, out);
    for cell in area.positions() {
        out[cell].set_style(theme::KEY.not_dim().not_bold());
    }
    out.set_style(area.inner(Margin::new(1, 1)), Style::reset());
    inside
}

fn paragraph(text: &str, style: Style, out: &Buffer) -> Vec<Line<'static>> {
    let width = usize::from(WIDTH.min(out.area.width.saturating_sub(4))).max(1);
    wrapped(text, width).into_iter().map(|row| Line::styled(row, style)).collect()
}

fn draw_threats(threats: &Threats, out: &mut Buffer) {
    let flags = threats
        .threat()
        .map(|threat| format!("It stands for {}, each of which can be changed.", threat.flags()));
    let mut remarks = paragraph(&flags.unwrap_or_default(), theme::MUTED, out);
    remarks.resize(3, Line::default());
    let area = window("What are you defending against?", "", (WIDTH, THREATS.len() + 4), out);
    let rows = THREATS.map(|(_, name, purpose)| format!("{name:<9} {purpose}"));
    let mut state = ListState::default().with_selected(Some(threats.chosen));
    StatefulWidget::render(List::new(rows).highlight_style(theme::CHOSEN), area, out, &mut state);
    lines(remarks, below(area, THREATS.len() + 1), out);
}

fn draw_form(form: &Form, out: &mut Buffer) {
    let mut remarks = match &form.error {
        Some(error) => paragraph(&format!("! {error}"), theme::BAD, out),
        None => paragraph(&form.fields[form.focus].help, theme::MUTED, out),
    };
    remarks.resize(remarks.len().max(2), Line::default());
    let area = window(&form.title, "", (WIDTH, form.fields.len() + 1 + remarks.len()), out);
    let labels = form.fields.iter().map(|field| field.label.width()).max().unwrap_or(0).min(20);
    let room = usize::from(area.height).saturating_sub(remarks.len() + 1).max(1);
    let shown = rows_in_view(form.focus, form.fields.len(), room);
    let row = |index| field_row(&form.fields[index], index == form.focus, labels, area.width);
    lines(shown.clone().map(row).chain([Line::default()]).chain(remarks), area, out);
    scrollbar(shown, form.fields.len(), Rect { height: room as u16, ..area }, out);
}

fn field_row(field: &Field, has_focus: bool, labels: usize, width: u16) -> Line<'static> {
    let (pointer, style) = if has_focus { ("›", theme::KEY) } else { (" ", theme::PLAIN) };
    let mut row =
        Line::from(Span::styled(format!("{pointer} {}  ", padded(&field.label, labels)), style));
    let room = usize::from(width).saturating_sub(row.width());
    match &field.input {
        FieldInput::Text(editor) if has_focus => row.spans.extend(typed(editor, room)),
        FieldInput::Text(editor) => row.spans.push(cut(editor.text(), room).into()),
        FieldInput::Choice { options, chosen } => {
            let fits = options.iter().map(|option| option.len() + 2).sum::<usize>() <= room;
            let shown = options.iter().enumerate().filter(|option| fits || option.0 == *chosen);
            row.spans.extend(shown.flat_map(|(index, &option)| {
                let style = if index == *chosen { theme::CHOSEN } else { theme::MUTED };
                [Span::styled(option, style), "  ".into()]
            }));
        }
    }
    row
}

/// The text with its cursor, scrolled to keep that in view.
fn typed(editor: &LineEditor, room: usize) -> Vec<Span<'static>> {
    if editor.is_offered() {
        return vec![Span::styled(cut(editor.text(), room), theme::CHOSEN)];
    }
    let (before, after) = editor.halves();
    let (under, after) = after.split_at(after.chars().next().map_or(0, char::len_utf8));
    let under = if under.is_empty() { " ".into() } else { for_terminal(under).into_owned() };
    vec![
        ending(before, room.saturating_sub(2)).into(),
        Span::styled(under, theme::CHOSEN),
        cut(after, room).into(),
    ]
}

/// As much of the end of `text` as fits.
fn ending(text: &str, width: usize) -> String {
    let backwards: String = for_terminal(text).chars().rev().collect();
    cut(&backwards, width).chars().rev().collect()
}

fn draw_finder(finder: &Finder, names: &PlaceNames, out: &mut Buffer) {
    let note = counted(finder.found.len(), "place");
    let area = window("Find by name, id or @LON,LAT", &note, (WIDTH, LIST.into()), out);
    let row = |index: usize| cut(&names.whole(finder.found[index]), area.width.into()).into();
    draw_list(&finder.query, (finder.chosen, finder.found.len()), row, area, out);
}

fn draw_picker(picker: &Picker, out: &mut Buffer) {
    let folder = ending(&picker.folder.to_string_lossy(), usize::from(WIDTH) - 10);
    let area = window(&format!("Open in {folder}"), "", (WIDTH, LIST.into()), out);
    let listed = picker.listed();
    let row = |index: usize| match listed[index].bytes {
        Some(size) => pair(&listed[index].name, bytes(size as usize), area.width),
        None => {
            Line::styled(cut(&format!("{}/", listed[index].name), area.width.into()), theme::STRONG)
        }
    };
    draw_list(&picker.query, (picker.chosen, listed.len()), row, area, out);
    if let Some((error, last)) = picker.error.as_ref().zip(area.rows().next_back()) {
        Line::styled(format!("! {error}"), theme::BAD).render(last, out);
    }
}

/// A query, and below it the part of a list that holds the chosen row.
fn draw_list(
    query: &LineEditor,
    (chosen, len): (usize, usize),
    row: impl Fn(usize) -> Line<'static>,
    area: Rect,
    out: &mut Buffer,
) {
    let mut prompt = Line::from(Span::styled("› ", theme::KEY));
    prompt.spans.extend(typed(query, usize::from(area.width).saturating_sub(2)));
    let nothing = (len == 0).then(|| Line::styled("nothing matches", theme::MUTED));
    lines([prompt].into_iter().chain(nothing), area, out);
    // There may be a million rows, so only those in view are made.
    let area = below(area, 1);
    let shown = rows_in_view(chosen, len, area.height.into());
    let list = List::new(shown.clone().map(row)).highlight_style(theme::CHOSEN);
    let mut state = ListState::default().with_selected(chosen.checked_sub(shown.start));
    StatefulWidget::render(list, area, out, &mut state);
    scrollbar(shown, len, area, out);
}

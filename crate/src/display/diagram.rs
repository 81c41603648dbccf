//! Ferrers diagrams.

use std::collections::BTreeMap;

use super::layout::View;
use super::markup::{escape, figure, label, note, svg};
use super::show::Show;
use crate::math::partition::Partition;
use crate::whole::Whole;

/// The distance between dots, in pixels.
const PITCH: usize = 18;
/// A diagram with more rows or columns than this is drawn as an outline.
const MOST_DOTS_ACROSS: usize = 48;
/// A sum with more parts than this is abridged.
const MOST_PARTS: usize = 40;
/// The plain dot and the three marks, in text.
const SYMBOLS: [&str; 4] = ["●", "■", "◆", "○"];

/// A Ferrers diagram with marks, labels or a caption of your choice. Rows and columns count from
/// 1, at the top left.
///
/// Successive marks are orange squares, green diamonds and purple rings, so that they differ in
/// print too. Where two meet, the later one shows.
///
/// ```
/// use ferrers::prelude::*;
/// let picture = diagram(&partition([3, 2])).mark_row(1).caption("one row");
/// assert_eq!(picture.to_text(), "■ ■ ■\n● ●\none row");
/// ```
#[derive(Clone, PartialEq, Eq)]
#[must_use]
pub struct Diagram {
    partition: Partition,
    marks: BTreeMap<(usize, usize), usize>,
    marks_made: usize,
    labels: BTreeMap<(usize, usize), String>,
    caption: Option<String>,
}

/// The Ferrers diagram of a partition, ready to be marked. One with more than 48 rows or columns
/// is drawn as an outline, without marks.
///
/// ```
/// use ferrers::prelude::*;
/// assert_eq!(diagram(&partition([3, 1])).to_text(), "● ● ●\n●\n3+1");
/// ```
pub fn diagram(partition: &Partition) -> Diagram {
    Diagram {
        partition: partition.clone(),
        marks: BTreeMap::new(),
        marks_made: 0,
        labels: BTreeMap::new(),
        caption: None,
    }
}

impl Diagram {
    /// Marks the dots for which `chosen(row, column)` is true.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let diagonal = diagram(&partition([3, 2])).mark(|row, column| row == column);
    /// assert_eq!(diagonal.to_text(), "■ ● ●\n● ■\n3+2");
    /// ```
    pub fn mark(mut self, chosen: impl Fn(usize, usize) -> bool) -> Self {
        let mark = self.marks_made % 3 + 1;
        let dots = self.dots().into_iter().filter(|&(row, column)| chosen(row, column));
        self.marks.extend(dots.map(|dot| (dot, mark)));
        self.marks_made += 1;
        self
    }

    /// Marks one row.
    pub fn mark_row(self, row: impl Whole) -> Self {
        self.mark(|dot_row, _| dot_row as i128 == row.widen())
    }

    /// Marks one column.
    pub fn mark_column(self, column: impl Whole) -> Self {
        self.mark(|_, dot_column| dot_column as i128 == column.widen())
    }

    /// Marks the last dot of each row in the [slope](Partition::slope).
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let picture = diagram(&partition([4, 3, 1])).mark_slope();
    /// assert_eq!(picture.to_text(), "● ● ● ■\n● ● ■\n●\n4+3+1");
    /// ```
    pub fn mark_slope(self) -> Self {
        let (slope, largest) = (self.partition.slope(), self.partition.largest());
        self.mark(|row, column| row <= slope && row + column == largest + 1)
    }

    /// Draws boxes in place of dots, with `text(row, column)` in each.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let rows = diagram(&partition([2, 1])).labels(|row, _| row);
    /// assert_eq!(rows.to_text(), "1 1\n2\n2+1");
    /// ```
    pub fn labels<T: Show>(mut self, text: impl Fn(usize, usize) -> T) -> Self {
        let entry = |(row, column)| ((row, column), text(row, column).to_inline_text());
        self.labels = self.dots().into_iter().map(entry).collect();
        self
    }

    /// Replaces the sum under the diagram.
    pub fn caption(mut self, caption: impl AsRef<str>) -> Self {
        self.caption = Some(caption.as_ref().into());
        self
    }

    fn is_outline(&self) -> bool {
        self.partition.largest().max(self.partition.length()) > MOST_DOTS_ACROSS
    }

    fn dots(&self) -> Vec<(usize, usize)> {
        let rows = (1..).zip(if self.is_outline() { &[] } else { self.partition.parts() });
        rows.flat_map(|(row, &part)| (1..=part).map(move |column| (row, column))).collect()
    }

    fn mark_at(&self, dot: (usize, usize)) -> usize {
        self.marks.get(&dot).copied().unwrap_or(0)
    }

    fn outline_remark(&self) -> String {
        let (rows, columns) = (self.partition.length(), self.partition.largest());
        format!("(abridged: {rows} rows by {columns} columns, too many dots to draw)")
    }

    fn outline(&self, description: &str) -> String {
        let (rows, columns) = (self.partition.length(), self.partition.largest());
        let scale = 300.0 / rows.max(columns) as f64;
        let (mut path, mut row) = (String::from("M1 1"), 0);
        for run in self.partition.runs() {
            row += run.len();
            path += &format!("H{:.1}V{:.1}", 1.0 + run[0] as f64 * scale, 1.0 + row as f64 * scale);
        }
        let body = format!("<path class=\"fe-box fe-0\" d=\"{path}H1Z\"/>");
        svg(columns as f64 * scale + 3.0, rows as f64 * scale + 3.0, description, &body)
    }

    fn picture(&self, description: &str) -> String {
        let pitch = if self.labels.is_empty() { PITCH } else { 26 };
        let draw = |dot @ (row, column): (usize, usize)| {
            let (x, y) = (column * pitch - pitch / 2 + 1, row * pitch - pitch / 2 + 1);
            match self.labels.get(&dot) {
                Some(text) => labelled_box(x, y, self.mark_at(dot), text),
                None => shape(x, y, self.mark_at(dot)),
            }
        };
        let side = |dots: usize| (dots.max(1) * pitch + 2) as f64;
        let body: String = self.dots().into_iter().map(draw).collect();
        svg(side(self.partition.largest()), side(self.partition.length()), description, &body)
    }
}

/// A dot or a mark, centred on (x, y).
fn shape(x: usize, y: usize, mark: usize) -> String {
    match mark {
        0 => format!("<circle class=\"fe-0\" cx=\"{x}\" cy=\"{y}\" r=\"6\"/>"),
        1 => format!("<path class=\"fe-1\" d=\"M{x} {y}m-6-6h12v12h-12z\"/>"),
        2 => format!("<path class=\"fe-2\" d=\"M{x} {y}m0-8l8 8-8 8-8-8z\"/>"),
        _ => format!("<circle class=\"fe-3 fe-ring\" cx=\"{x}\" cy=\"{y}\" r=\"5\"/>"),
    }
}

fn labelled_box(x: usize, y: usize, mark: usize, text: &str) -> String {
    format!(
        "<path class=\"fe-box fe-{mark}\" d=\"M{x} {y}m-13-13h26v26h-26z\"/>\
         <text class=\"fe-digit\" x=\"{x}\" y=\"{y}\">{}</text>",
        escape(text)
    )
}

impl Show for Diagram {
    fn to_text(&self) -> String {
        let width = self.labels.values().map(|text| text.chars().count()).max().unwrap_or(1);
        let symbol = |dot| {
            let text = self.labels.get(dot).map_or(SYMBOLS[self.mark_at(*dot)], String::as_str);
            format!("{}{text}", " ".repeat(width - text.chars().count()))
        };
        let dots = self.dots();
        let rows = dots.chunk_by(|a, b| a.0 == b.0);
        let mut lines: Vec<String> =
            rows.map(|row| row.iter().map(symbol).collect::<Vec<_>>().join(" ")).collect();
        lines.extend(self.is_outline().then(|| self.outline_remark()));
        lines.push(self.caption.clone().unwrap_or_else(|| self.partition.to_inline_text()));
        lines.join("\n")
    }

    fn to_html(&self) -> String {
        let description = format!("Ferrers diagram of {}", self.partition.to_inline_text());
        let caption =
            self.caption.as_deref().map_or_else(|| self.partition.to_inline_html(), label);
        if self.is_outline() {
            let caption = format!("{caption}<br>{}", note(&self.outline_remark()));
            return figure(&self.outline(&description), &caption);
        }
        figure(&self.picture(&description), &caption)
    }

    fn to_inline_html(&self) -> String {
        self.to_html()
    }
}

impl Show for Partition {
    fn to_text(&self) -> String {
        diagram(self).to_text()
    }

    fn to_html(&self) -> String {
        diagram(self).to_html()
    }

    fn to_inline_text(&self) -> String {
        if self.length() <= MOST_PARTS {
            return self.to_string();
        }
        let start = Self::from_sorted(self.parts()[..12].to_vec());
        format!("{start}+…+{} (abridged: {} parts)", self.least(), self.length())
    }
}

/// Odd parts as rows with their centres in line. `mark(row, offset)` is 0 to 3, for the row
/// counted from 0 and the dot's offset from the centre.
pub(super) fn centred(odd: &Partition, mark: impl Fn(usize, isize) -> usize) -> View {
    if diagram(odd).is_outline() {
        return View::of(odd);
    }
    let (mut lines, mut body, centre) = (Vec::new(), String::new(), odd.largest() / 2);
    for (row, part) in odd.parts().iter().enumerate() {
        let mut line = "  ".repeat(centre - part / 2);
        for column in centre - part / 2..=centre + part / 2 {
            let mark = mark(row, column as isize - centre as isize);
            line += &format!("{} ", SYMBOLS[mark]);
            body += &shape(column * PITCH + PITCH / 2 + 1, row * PITCH + PITCH / 2 + 1, mark);
        }
        lines.push(line.trim_end().to_owned());
    }
    lines.push(odd.to_string());
    let side = |dots: usize| (dots.max(1) * PITCH + 2) as f64;
    let picture = svg(
        side(odd.largest()),
        side(odd.length()),
        &format!("{odd}, centred and cut into hooks"),
        &body,
    );
    View::block(lines.join("\n"), figure(&picture, &odd.to_string()))
}

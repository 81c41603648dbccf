//! A chart with its legend and caption.

use super::{Chart, Plot, draw};
use crate::display::markup::{figure, label, note};
use crate::display::show::Show;

impl Show for Chart {
    fn to_text(&self) -> String {
        let lines =
            [Some(self.description()), Some(draw::text(self)), self.caption.clone(), self.remark()];
        lines.into_iter().flatten().collect::<Vec<_>>().join("\n")
    }

    fn to_html(&self) -> String {
        let key = |(i, plot): (usize, &Plot)| {
            format!(
                "<span class=\"fe-item\">{} {}</span>",
                draw::swatch(self, i),
                label(&plot.name)
            )
        };
        let keys: String = self.plots.iter().enumerate().map(key).collect();
        let legend =
            (self.plots.len() > 1).then(|| format!("<div class=\"fe-legend\">{keys}</div>"));
        let picture = draw::svg(self).unwrap_or_else(|error| note(&error.to_string()));
        let under =
            [legend, self.caption.as_deref().map(label), self.remark().as_deref().map(note)];
        figure(&picture, &under.into_iter().flatten().collect::<Vec<_>>().join(" "))
    }

    fn to_inline_html(&self) -> String {
        self.to_html()
    }
}

//! A panel's controls, and their values.

use std::collections::BTreeMap;

use ferrers::Show;

/// How a value is entered.
pub enum Widget {
    Number,
    /// The least and the greatest value.
    Slider(i64, i64),
    /// A number with buttons for back and next. It returns to 1 when another control changes.
    Stepper,
    Text,
    /// Text that is sent only when the reader asks, and is cleared when another control changes.
    Answer,
    Checkbox,
    /// Values, and the words for each.
    Menu(&'static [(&'static str, &'static str)]),
    /// A button that adds 1 to a hidden number. If true, it is 0 again when another control changes.
    Counter(bool),
}

/// Its name in the URL, its label, how it is entered, and its default.
pub struct Control(pub &'static str, pub &'static str, pub Widget, pub &'static str);

/// The values of a panel's controls: those in the query, and otherwise their defaults.
pub struct Settings {
    controls: &'static [Control],
    values: BTreeMap<String, String>,
}

impl Settings {
    pub fn new(controls: &'static [Control], query: &str) -> Self {
        let defaults =
            controls.iter().map(|Control(name, .., default)| ((*name).into(), (*default).into()));
        Self {
            controls,
            values: defaults.chain(form_urlencoded::parse(query.as_bytes()).into_owned()).collect(),
        }
    }

    pub fn text(&self, name: &str) -> &str {
        self.values.get(name).map_or("", String::as_str)
    }

    /// Whether a box is ticked, or a field has anything in it.
    pub fn is_on(&self, name: &str) -> bool {
        !self.text(name).is_empty()
    }

    /// Any whole number. It is for the library to say whether it is too large.
    pub fn number(&self, name: &str) -> Result<i128, String> {
        let label = self
            .controls
            .iter()
            .find(|control| control.0 == name)
            .map_or(name, |control| control.1);
        self.text(name).trim().parse().map_err(|_| format!("“{label}” needs a whole number"))
    }

    /// The stepper's position, kept within 1 to `last`.
    pub fn step(&self, last: usize) -> Result<usize, String> {
        Ok(self.number("step")?.clamp(1, last.max(1) as i128) as usize)
    }

    pub fn to_html(&self) -> String {
        self.controls.iter().map(|control| self.control_html(control)).collect()
    }

    fn control_html(&self, Control(name, label, widget, _): &Control) -> String {
        let value = self.text(name).to_inline_html();
        let input = |kind: &str| format!("<input name=\"{name}\" value=\"{value}\" {kind}>");
        let labelled = |input: String| format!("<label>{label} {input}</label>");
        let button = |change: i32, words: &str| {
            format!(
                "<button type=\"button\" data-add=\"{change}\" data-to=\"{name}\">{words}</button>"
            )
        };
        let text = "type=\"text\" spellcheck=\"false\" autocapitalize=\"off\"";
        match widget {
            Widget::Number => labelled(input("type=\"number\"")),
            Widget::Slider(least, most) => {
                labelled(input(&format!("type=\"range\" min=\"{least}\" max=\"{most}\"")))
            }
            Widget::Stepper => {
                let field = labelled(input("type=\"number\" min=\"1\" data-reset=\"1\""));
                format!("<span>{}{field}{}</span>", button(-1, "Back"), button(1, "Next"))
            }
            Widget::Text => labelled(input(text)),
            Widget::Answer => {
                let field = labelled(input(&format!("{text} data-reset=\"\" data-answer")));
                format!("<span class=\"answer\">{field}<button>Check</button></span>")
            }
            Widget::Checkbox => {
                let checked = if self.is_on(name) { " checked" } else { "" };
                format!("<label><input name=\"{name}\" type=\"checkbox\"{checked}> {label}</label>")
            }
            Widget::Menu(options) => {
                let option = |&(choice, words): &(&str, &str)| {
                    format!(
                        "<option value=\"{choice}\"{}>{words}</option>",
                        if choice == value { " selected" } else { "" }
                    )
                };
                labelled(format!(
                    "<select name=\"{name}\">{}</select>",
                    options.iter().map(option).collect::<String>()
                ))
            }
            Widget::Counter(resets) => {
                input(if *resets { "hidden data-reset=\"0\"" } else { "hidden" })
                    + &button(1, label)
            }
        }
    }
}

//! An exercise's keys, and the cell in which a notebook's reader answers them.

/// The width to which a generated comment is wrapped.
const WIDTH: usize = 72;

/// One thing that an exercise checks, from an `answer` or a `trial` fence. No reader sees its code.
#[derive(Debug)]
pub struct Key {
    /// The exercise's number, and a letter if it has several keys.
    pub name: String,
    /// What the answer box asks for. A trial of a function has no box.
    pub label: Option<String>,
    /// Rust that the library runs.
    pub code: String,
    /// The line of its opening fence.
    pub line: usize,
}

impl Key {
    /// Its lines in the library's file.
    pub fn entry(&self) -> String {
        let indented = |line: &str| format!("        {line}").trim_end().to_owned() + "\n";
        let (name, code) = (&self.name, String::from_iter(self.code.lines().map(indented)));
        match self.label {
            Some(_) => format!("    ({name:?}, || Key::answer({{\n{code}    }})),\n"),
            None => format!(
                "    ({name:?}, || Key::Function(|trial| {{\n{code}        Ok(())\n    }})),\n"
            ),
        }
    }
}

/// The name and label of each key that has an answer box.
pub(crate) fn boxes(keys: &[Key]) -> impl Iterator<Item = (&str, &str)> {
    keys.iter().filter_map(|key| Some((key.name.as_str(), key.label.as_deref()?)))
}

/// The cell in which a notebook's reader answers, if any key has a box.
pub(crate) fn answer_cell(keys: &[Key]) -> Option<String> {
    let ask = |indent: &str, (name, label): (&str, &str)| {
        let mut lines = vec![format!("{indent}//")];
        for word in label.split(' ') {
            match lines.last_mut() {
                Some(line) if line.chars().count() + word.chars().count() < WIDTH => {
                    *line += &format!(" {word}")
                }
                _ => lines.push(format!("{indent}// {word}")),
            }
        }
        format!("{}\n{indent}exercise({name:?}).check(\"\")", lines.join("\n"))
    };
    match Vec::from_iter(boxes(keys))[..] {
        [] => None,
        [only] => Some(ask("", only)),
        ref several => {
            let asked: String =
                several.iter().map(|&answer_box| ask("    ", answer_box) + ",\n").collect();
            Some(format!("stack((\n{asked}))"))
        }
    }
}

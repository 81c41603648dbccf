//! A question that the teacher has invented: its values and its answer come from the evaluator.

use anyhow::{Context, Result, bail, ensure};
use ferrers::Question;
use ferrers_cells::Session;
use toml::Spanned;

use super::draws::Draw;
use super::line::Line;
use super::seed::Seed;
use super::wording::{Values, is_name, listed};

/// How many students' cases one cell computes.
const BATCH: usize = 25;
/// Variables of ours. A teacher's begin with a letter.
const SEED: &str = "_seed";
const ANSWER: &str = "_answer";
/// These stand round each value that is printed, so that a teacher's own printing does no harm.
const OPEN: char = '\u{2}';
const CLOSE: char = '\u{3}';

/// One variable.
struct Step {
    name: String,
    rust: String,
    place: String,
}

impl Step {
    fn statement(&self) -> String {
        format!("let {} = {{\n{}\n}};\n", self.name, self.rust)
    }

    fn printing(&self) -> String {
        let text = format!("::ferrers::exercises::Answer::to_answer(&{})", self.name);
        format!("print!(\"{{}}{{}}{{}}\", {OPEN:?}, {text}, {CLOSE:?});\n")
    }
}

/// The draws in the file's order, and then the answer.
pub struct Invention(Vec<Step>);

/// What one student is given.
pub struct Case {
    pub values: Values,
    pub answer: String,
    shape: &'static str,
}

impl Case {
    pub fn question(&self, prompt: &str) -> Result<Question> {
        let unfit = || format!("the answer `{}` cannot be marked", self.answer);
        ensure!(!self.answer.trim().is_empty(), unfit());
        let sealed: String = self.answer.bytes().map(|byte| format!("{byte:02x}")).collect();
        format!("own | {} | {sealed} | {prompt}", self.shape).parse().with_context(unfit)
    }
}

fn printed(output: &str) -> Vec<String> {
    output.split(OPEN).skip(1).filter_map(|rest| Some(rest.split_once(CLOSE)?.0.into())).collect()
}

/// The form of answer that suits a Rust type.
fn shape_of(rust: &str) -> Option<&'static str> {
    let rust = rust.replace("&'static ", "").replace('&', "");
    let item = rust.strip_prefix("Vec<").or(rust.strip_prefix('['));
    let word = item.unwrap_or(&rust).split(['>', ']', ';', ',']).next()?;
    let is_whole = word == "BigInt"
        || word
            .strip_prefix(['i', 'u'])
            .is_some_and(|width| width == "size" || width.parse::<u8>().is_ok());
    Some(match (item.is_some(), word) {
        (false, _) if is_whole => "number",
        (true, _) if is_whole => "numbers",
        (false, "f32" | "f64") => "decimal",
        (false, "bool") => "truth",
        (false, "Partition") => "partition",
        (true, "Partition") | (false, "Partitions" | "Listing") => "partitions",
        (false, "Rule") => "rule",
        (false, "str" | "String") => "words",
        _ => return None,
    })
}

impl Invention {
    pub fn new<'a>(
        draws: impl Iterator<Item = (&'a Spanned<String>, &'a Draw)>,
        answer: &Spanned<String>,
        line: Line,
    ) -> Result<Self> {
        let mut draws = Vec::from_iter(draws);
        draws.sort_by_key(|(name, _)| name.span().start);
        let mut steps = Vec::new();
        for (name, draw) in draws {
            let (place, name) = (line(name.span()), name.get_ref().clone());
            ensure!(
                is_name(&name) && name != "answer",
                "{place}: `{name}` cannot name a value. Use letters and digits, as in `n` or `size2`"
            );
            steps.push(Step { name, rust: draw.rust(SEED).context(place.clone())?, place });
        }
        let (rust, place) = (answer.get_ref().clone(), line(answer.span()));
        steps.push(Step { name: ANSWER.into(), rust, place });
        Ok(Self(steps))
    }

    /// The case for each seed.
    pub fn cases(&self, seeds: &[Seed]) -> Result<Vec<Case>> {
        let (mut session, mut cases) = (Session::new(), Vec::new());
        let Some(first) = seeds.first() else { return Ok(cases) };
        let shape = self.step_by_step(&mut session, first)?.1;
        for seeds in seeds.chunks(BATCH) {
            let mut texts = self.together(&mut session, seeds);
            if texts.len() != seeds.len() * self.0.len() {
                // This finds the student and the step that failed.
                texts.clear();
                for seed in seeds {
                    texts.extend(self.step_by_step(&mut session, seed)?.0);
                }
            }
            for texts in texts.chunks(self.0.len()) {
                let mut values = self.named(texts);
                let answer = values.pop().unwrap_or_default().1;
                cases.push(Case { values, answer, shape });
            }
        }
        Ok(cases)
    }

    fn named(&self, texts: &[String]) -> Values {
        self.0.iter().zip(texts).map(|(step, text)| (step.name.clone(), text.clone())).collect()
    }

    /// Every step's value for every seed, or fewer if anything fails.
    fn together(&self, session: &mut Session, seeds: &[Seed]) -> Vec<String> {
        let row =
            |seed: &Seed| Vec::from_iter(self.0.iter().map(|step| seed.value_for(&step.name)));
        let step = |(index, step): (usize, &Step)| {
            format!("let {SEED}: u64 = _row[{index}];\n{}{}", step.statement(), step.printing())
        };
        let body: String = self.0.iter().enumerate().map(step).collect();
        session.restart();
        let rows = Vec::from_iter(seeds.iter().map(row));
        printed(&session.run(&format!("for _row in {rows:?} {{\n{body}}}")).stdout)
    }

    /// Each step's value, and the form of the answer.
    fn step_by_step(
        &self,
        session: &mut Session,
        seed: &Seed,
    ) -> Result<(Vec<String>, &'static str)> {
        let (mut texts, mut shape) = (Vec::new(), "");
        session.restart();
        for step in &self.0 {
            let (place, seed) = (&step.place, seed.value_for(&step.name));
            let start = format!("let {SEED}: u64 = {seed}; let {} = {{\n", step.name);
            if let Some(mut problem) = session.run(&format!("{start}{}\n}};", step.rust)).problem {
                let inside = |at: usize| at.checked_sub(start.len());
                problem.place =
                    problem.place.and_then(|range| Some(inside(range.start)?..inside(range.end)?));
                let given = listed(&self.named(&texts));
                let given = if given.is_empty() { given } else { format!(", with {given}") };
                bail!("{place}{given}:\n{}", problem.report(&step.rust));
            }
            let rust = session.type_of(&step.name).unwrap_or_default();
            let Some(step_shape) = shape_of(&rust) else {
                bail!(
                    "{place}: this gives `{rust}`. It must give a number, a partition, a Vec of \
                     either, a rule, a bool or text"
                );
            };
            let ran = session.run(&step.printing());
            let why = ran.problem.map(|problem| problem.sentences()).unwrap_or_default();
            texts.push(printed(&ran.stdout).pop().with_context(|| format!("{place}: {why}"))?);
            shape = step_shape;
        }
        Ok((texts, shape))
    }
}

//! What every chapter of this book must have.

use std::collections::BTreeMap;

use ferrers_files::{name_of, read_text};
use ferrers_publish::chapter::{Block, Chapter, Kind, Piece};
use ferrers_publish::concordance::Concordance;
use ferrers_publish::notebook::{self, Output};
use ferrers_publish::project::Project;

fn book() -> (Project, Vec<Chapter>) {
    let project = Project::find().unwrap();
    let chapters = project.chapters().unwrap();
    (project, chapters)
}

#[test]
fn every_item_of_the_sources_has_a_cell() {
    let (project, chapters) = book();
    let tables = Concordance::load(&project).unwrap().tables(&chapters).unwrap();
    assert!(tables.contains("(02-partitions.md#a-table-1)"));
}

#[test]
fn the_notebooks_are_exactly_what_the_chapters_generate() {
    let (project, mut chapters) = book();
    chapters.retain(Chapter::has_notebook);
    for chapter in &chapters {
        let outputs = notebook::committed_outputs(&project, chapter).unwrap();
        let committed = read_text(&project.notebook(&chapter.name)).unwrap();
        let generated = notebook::generate(chapter, &outputs).unwrap();
        assert!(generated == committed, "{} is stale; run `cargo refresh`", chapter.name);
    }
    for name in project.notebooks().unwrap().iter().map(|path| name_of(path)) {
        assert!(chapters.iter().any(|chapter| chapter.name == name), "{name} has no chapter");
    }
}

#[test]
fn every_chapter_is_a_whole_lesson() {
    let (project, chapters) = book();
    for chapter in chapters.iter().filter(|chapter| chapter.number().is_some()) {
        let (name, blocks) = (&chapter.name, &chapter.blocks);
        let has = |kind: Kind, test: &dyn Fn(&Block) -> bool| {
            blocks.iter().any(|b| b.kind == kind && test(b))
        };
        assert!(has(Kind::Follows, &|_| true), "{name} does not say what it follows");
        let minutes =
            |piece: &Piece| matches!(piece, Piece::Prose(text, _) if text.contains("Minutes"));
        assert!(
            has(Kind::Teacher, &|notes| notes.pieces.iter().any(minutes)),
            "{name} has no plan"
        );

        let exercises: Vec<_> =
            blocks.iter().filter(|b| matches!(b.kind, Kind::Exercise(_))).collect();
        assert!(exercises.len() >= 5, "{name} has too few exercises");
        let ends = [exercises[0].kind, exercises[exercises.len() - 1].kind];
        assert_eq!(ends, [Kind::Exercise("easy"), Kind::Exercise("hard")], "{name}");
        for number in exercises.iter().map(|exercise| &exercise.exercise) {
            for kind in [Kind::Hint, Kind::Solution] {
                assert!(has(kind, &|own| own.exercise == *number), "{number} has no {kind:?}");
            }
        }
        let outputs = notebook::committed_outputs(&project, chapter).unwrap().concat();
        let pictures = outputs.iter().filter_map(Output::html).filter(|html| html.contains("<svg"));
        assert!(pictures.count() >= 2, "{name} has too few pictures");
    }
}

/// `cargo verify` runs the notebooks, and so vouches for the outputs that are read here.
#[test]
fn every_check_fails_its_stub_and_passes_its_solution() {
    let (project, chapters) = book();
    for chapter in chapters.iter().filter(|chapter| chapter.number().is_some()) {
        let mut outputs = notebook::committed_outputs(&project, chapter).unwrap().into_iter();
        let mut verdicts: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for block in chapter.blocks_as_run() {
            let own = outputs.by_ref().take(block.cells().count()).flatten();
            let text: String = own.map(|output| output.text()).collect();
            if matches!(block.kind, Kind::Exercise(_) | Kind::Solution) {
                let counts =
                    ["✓ Right.", "✗ Not yet."].map(|verdict| text.matches(verdict).count());
                verdicts.entry(&block.exercise).or_default().push(counts);
            }
        }
        for (number, counts) in &verdicts {
            let checks = counts[0][1];
            assert_eq!(counts[..], [[0, checks], [checks, 0]], "exercise {number}");
        }
        let checked = verdicts.values().filter(|counts| counts[0][1] > 0).count();
        assert!(checked >= 2, "{} has only {checked} exercises with a check", chapter.name);
    }
}

/// A cell whose last line uses up a variable gets its `Debug` form from the kernel, with no error.
#[test]
fn no_result_has_lost_its_html() {
    let (project, chapters) = book();
    for chapter in chapters.iter().filter(|chapter| chapter.has_notebook()) {
        for (cell, outputs) in
            chapter.cells().zip(notebook::committed_outputs(&project, chapter).unwrap())
        {
            let is_bare = |output: &Output| {
                matches!(output, Output::ExecuteResult { .. })
                    && output.html().is_none()
                    && output.text() != "()"
            };
            assert!(!outputs.iter().any(is_bare), "{}.md:{}", chapter.name, cell.line);
        }
    }
}

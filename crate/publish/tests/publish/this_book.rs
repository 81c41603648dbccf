//! What every chapter of this book must have.

use ferrers_files::{name_of, read_text};
use ferrers_publish::chapter::{Block, Cell, Chapter, Kind, Piece};
use ferrers_publish::concordance::Concordance;
use ferrers_publish::exercises;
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
fn a_link_between_notebooks_leads_to_its_cell() {
    let project = Project::find().unwrap();
    let mut links = 0;
    for path in project.notebooks().unwrap() {
        let text = read_text(&path).unwrap();
        for (at, joint) in text.match_indices(".ipynb#cell-id=") {
            let name = text[..at].rsplit('(').next().unwrap();
            let id = text[at + joint.len()..].split(')').next().unwrap();
            let target = read_text(&project.notebook(name)).unwrap();
            assert!(target.contains(&format!("\"id\": \"{id}\"")), "{name} has no cell {id}");
            links += 1;
        }
    }
    assert!(links > 20, "only {links} links have anchors");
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

        for pair in blocks.windows(2).filter(|pair| pair[0].kind == Kind::Try) {
            assert_eq!(pair[1].kind, Kind::Notice, "{name} does not say what to notice");
        }

        let exercises: Vec<_> =
            blocks.iter().filter(|b| matches!(b.kind, Kind::Exercise(_))).collect();
        assert!(exercises.len() >= 5, "{name} has too few exercises");
        let ends = [exercises[0].kind, exercises[exercises.len() - 1].kind];
        assert_eq!(ends, [Kind::Exercise("easy"), Kind::Exercise("hard")], "{name}");
        for number in exercises.iter().map(|exercise| &exercise.exercise) {
            for kind in [Kind::Hint, Kind::Solution] {
                assert!(has(kind, &|other| other.exercise == *number), "{number} has no {kind:?}");
            }
        }
        let outputs = notebook::committed_outputs(&project, chapter).unwrap().concat();
        let pictures = outputs.iter().filter_map(Output::html).filter(|html| html.contains("<svg"));
        assert!(pictures.count() >= 2, "{name} has too few pictures");
    }
}

#[test]
fn the_librarys_keys_are_those_of_the_chapters() {
    let (project, chapters) = book();
    let generated = exercises::keys_file(chapters.iter().flat_map(Chapter::keys));
    let committed = read_text(&exercises::keys_path(&project)).unwrap();
    assert!(generated == committed, "the keys are stale; run `cargo refresh`");
}

/// `cargo verify` runs the notebooks, and so vouches for the outputs that are read here.
#[test]
fn every_check_is_passed_by_its_solution_and_shows_nothing_before() {
    let (project, chapters) = book();
    for chapter in chapters.iter().filter(|chapter| chapter.number().is_some()) {
        let mut outputs = notebook::committed_outputs(&project, chapter).unwrap().into_iter();
        let mut passed = String::new();
        for block in chapter.blocks_as_run() {
            let shown = outputs.by_ref().take(block.cells().count()).flatten();
            let html: String = shown.filter_map(|output| output.html()).collect();
            match block.kind {
                Kind::Solution => passed += &html,
                Kind::Exercise(_) => {
                    assert!(!html.contains("class=\"fe-feedback"), "exercise {}", block.exercise);
                    // Those two are given the right answer, for the reader to see.
                    let shows = |cell: &Cell| {
                        let code = cell.code.replace(".check", "");
                        code.contains("check(") || code.contains("check_function(")
                    };
                    assert!(!block.cells().any(shows), "exercise {}", block.exercise);
                }
                _ => {}
            }
        }
        for name in chapter.keys().map(|key| &key.name) {
            let tick = format!("fe-right\" data-exercise=\"{name}\"");
            assert!(passed.contains(&tick), "no solution passes {name}");
        }
        let checked = chapter.blocks.iter().filter(|block| !block.keys.is_empty()).count();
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

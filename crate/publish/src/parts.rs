//! What is added to a built book to make it run, and what its pages are told in the meantime.
//!
//! The pages read `building.json`, which says of each part of this start whether it is `building`,
//! `ready` or `failed`. One that is building is `due` at a time, in seconds since 1970.

use std::collections::BTreeMap;
use std::time::{Instant, SystemTime, UNIX_EPOCH};

use anyhow::Result;
use ferrers_files::write_whole;
use serde::Serialize;

use crate::forecast::Forecast;
use crate::project::Project;
use crate::wasm::Artifact;
use crate::{engine, lite, panels};

/// In the order in which a reader needs them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Part {
    /// It runs the pages' cells.
    Engine,
    /// They also judge the answer boxes.
    Panels,
    /// JupyterLite, which needs the engine.
    Lite,
}

impl Part {
    /// The steps of a first build: the crate that ends each, and its seconds on two cores. They are
    /// read off `cargo build --timings`. JupyterLite is one step, which no crate ends.
    fn steps(self) -> &'static [(&'static str, f64)] {
        match self {
            Self::Engine => &[
                ("ra_ap_syntax", 30.0),
                ("ra_ap_hir_def", 85.0),
                ("ra_ap_hir_ty", 65.0),
                ("ferrers_engine", 25.0),
            ],
            Self::Panels => &[("ferrers", 50.0), ("ferrers_web", 15.0)],
            Self::Lite => &[("", 15.0)],
        }
    }

    fn is_added(self, project: &Project) -> bool {
        match self {
            Self::Engine => engine::path(project).is_some(),
            Self::Panels => panels::is_added(project),
            Self::Lite => lite::is_added(project),
        }
    }

    fn add(self, project: &Project, on_artifact: impl FnMut(&Artifact) + Send) -> Result<bool> {
        match self {
            Self::Engine => engine::add(project, on_artifact),
            Self::Panels => panels::add(project, on_artifact),
            Self::Lite => lite::add(project),
        }
    }
}

#[derive(Serialize)]
#[serde(tag = "state", rename_all = "lowercase")]
enum Status {
    Building { due: u64 },
    Ready,
    Failed,
}

/// The parts that a site lacks, while they are built one after another.
pub struct Schedule<'a> {
    project: &'a Project,
    parts: BTreeMap<Part, Status>,
    forecast: Forecast<(Part, &'static str)>,
}

impl<'a> Schedule<'a> {
    /// Adds the modules that are ready made, and has the pages say that the rest is on its way.
    pub fn post(project: &'a Project) -> Result<Self> {
        for (part, ready_made) in
            [(Part::Engine, engine::READY_MADE), (Part::Panels, panels::READY_MADE)]
        {
            if !part.is_added(project) && project.root.join(ready_made).exists() {
                part.add(project, |_| {})?;
            }
        }
        lite::promise(project)?;
        let (mut parts, mut steps) = (BTreeMap::new(), Vec::new());
        for part in [Part::Engine, Part::Panels, Part::Lite] {
            if !part.is_added(project) {
                parts.insert(part, Status::Building { due: 0 });
                steps.extend(part.steps().iter().map(|&(name, seconds)| ((part, name), seconds)));
            }
        }
        let mut schedule = Self { project, parts, forecast: Forecast::new(steps) };
        schedule.tell_pages()?;
        Ok(schedule)
    }

    /// Builds the next part, and returns it with whether it was added. A part that this machine
    /// lacks the tools for is not added, and has said why.
    pub fn build_next(&mut self) -> Option<(Part, Result<bool>)> {
        let (&part, _) =
            self.parts.iter().find(|(_, status)| matches!(status, Status::Building { .. }))?;
        let mut step_start = Instant::now();
        let added = part.add(self.project, |artifact| {
            let Some(&(name, _)) = part.steps().iter().find(|step| step.0 == artifact.name) else {
                return;
            };
            match artifact.is_fresh {
                true => self.forecast.skip(|step| *step == (part, name)),
                false => self.forecast.finish((part, name), step_start.elapsed()),
            }
            step_start = Instant::now();
            // A stale forecast is no reason to stop the build.
            let _ = self.tell_pages();
        });
        self.forecast.skip(|step| step.0 == part);
        let status = if matches!(added, Ok(true)) { Status::Ready } else { Status::Failed };
        self.parts.insert(part, status);
        Some((part, self.tell_pages().and(added)))
    }

    fn tell_pages(&mut self) -> Result<()> {
        let now = SystemTime::now().duration_since(UNIX_EPOCH)?;
        for (part, status) in &mut self.parts {
            if let Status::Building { due } = status {
                *due = (now + self.forecast.time_for(|step| step.0 <= *part)).as_secs();
            }
        }
        let path = self.project.site().join("assets/live/building.json");
        write_whole(&path, serde_json::to_string(&self.parts)?)
    }
}

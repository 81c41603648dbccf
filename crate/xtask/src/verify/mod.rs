//! `cargo verify`: every check and test, or those that are named.

mod steps;

use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use clap::builder::PossibleValuesParser;
use ferrers_publish::project::Project;
use steps::{Checkout, STEPS, Step};

/// Which steps to run.
#[derive(clap::Args)]
pub struct Options {
    /// Only these steps. Each first builds whatever it needs
    #[arg(value_name = "STEP", value_parser = PossibleValuesParser::new(STEPS.map(|step| step.name)))]
    steps: Vec<String>,
    /// Name the steps, and run none
    #[arg(long, conflicts_with = "steps")]
    list: bool,
}

/// Runs the steps in order, stops at the first that fails, and ends with the time of each.
pub fn verify(project: &Project, options: &Options) -> Result<()> {
    if options.list {
        for Step { name, checks, .. } in STEPS {
            println!("{name:10} {checks}");
        }
        return Ok(());
    }
    let is_wanted = |step: &Step| {
        options.steps.is_empty() || options.steps.iter().any(|name| name == step.name)
    };
    let chosen: Vec<Step> = STEPS.into_iter().filter(is_wanted).collect();
    let (checkout, mut times) = (Checkout::new(project), Vec::new());
    for (index, step) in chosen.iter().enumerate() {
        eprintln!("\n== {}: {}", step.name, step.checks);
        let start = Instant::now();
        let result = (step.run)(&checkout);
        times.push((step.name, start.elapsed()));
        if result.is_err() {
            print_times(&times);
            let left: Vec<&str> = chosen[index..].iter().map(|step| step.name).collect();
            let advice = format!("To go on from there: cargo verify {}", left.join(" "));
            return result
                .with_context(|| format!("the step `{}` failed. {advice}\ncause", step.name));
        }
    }
    print_times(&times);
    Ok(())
}

fn print_times(times: &[(&str, Duration)]) {
    let total = ("in all", times.iter().map(|(_, time)| *time).sum());
    println!();
    for (name, time) in times.iter().chain([&total]) {
        println!("{name:10} {:5.0} s", time.as_secs_f64());
    }
}

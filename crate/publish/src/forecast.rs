//! How long the rest of a build will take, judged by this machine's pace so far.

use std::time::Duration;

/// The forecast begins as though this many seconds had gone at the usual pace, so that one short
/// step cannot throw it far.
const PRIOR: f64 = 10.0;

pub(crate) struct Forecast<Step> {
    /// What is still to do, each with its usual seconds.
    pending: Vec<(Step, f64)>,
    /// The seconds that the finished steps usually take, and those that they took here.
    usual: f64,
    taken: f64,
}

impl<Step: PartialEq> Forecast<Step> {
    pub fn new(pending: Vec<(Step, f64)>) -> Self {
        Self { pending, usual: PRIOR, taken: PRIOR }
    }

    pub fn finish(&mut self, step: Step, taken: Duration) {
        if let Some(index) = self.pending.iter().position(|(pending, _)| *pending == step) {
            self.usual += self.pending.remove(index).1;
            self.taken += taken.as_secs_f64();
        }
    }

    /// Drops steps that needed no work, and so say nothing of the pace.
    pub fn skip(&mut self, is_skipped: impl Fn(&Step) -> bool) {
        self.pending.retain(|(step, _)| !is_skipped(step));
    }

    /// How long these of the pending steps will take.
    pub fn time_for(&self, is_counted: impl Fn(&Step) -> bool) -> Duration {
        let counted = self.pending.iter().filter(|(step, _)| is_counted(step));
        let usual: f64 = counted.map(|(_, seconds)| seconds).sum();
        Duration::from_secs_f64(usual * self.taken / self.usual)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn forecast() -> Forecast<char> {
        Forecast::new(vec![('a', 40.0), ('b', 100.0), ('c', 20.0)])
    }

    #[test]
    fn a_slow_machine_is_given_longer() {
        let mut forecast = forecast();
        assert_eq!(forecast.time_for(|_| true).as_secs(), 160);
        // With the prior, 50 usual seconds have taken 100.
        forecast.finish('a', Duration::from_secs(90));
        assert_eq!(forecast.time_for(|_| true).as_secs(), 240);
        assert_eq!(forecast.time_for(|step| *step == 'b').as_secs(), 200);
    }

    #[test]
    fn a_step_that_was_built_before_leaves_the_pace_alone() {
        let mut forecast = forecast();
        forecast.skip(|step| *step == 'a');
        assert_eq!(forecast.time_for(|_| true).as_secs(), 120);
        forecast.skip(|_| true);
        assert_eq!(forecast.time_for(|_| true), Duration::ZERO);
    }
}

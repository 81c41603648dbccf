//! Format specifications.

use super::scalar::Scalar;
use super::writer::Writer;

impl Writer {
    /// What follows the colon in a placeholder for `ty`, or for a `BigInt` if there is none.
    pub fn specification(&mut self, ty: Option<Scalar>) -> String {
        let kind = match ty {
            None => self.pick(&["", "", "?", "x", "b"]),
            Some(Scalar::Bool) => self.pick(&["", "?"]),
            Some(Scalar::Float(_)) => self.pick(&["", "", "?", "e", "E"]),
            Some(_) => self.pick(&["", "", "", "?", "x", "X", "b", "o", "e", "x?"]),
        };
        let align = self.pick(&["", "", "", "<", "^", ">", "*<", "·^", "0>"]);
        let sign = self.pick(&["", "", "", "+"]);
        let alternate = self.pick(&["", "", "", "#"]);
        let zero = self.pick(&["", "", "", "0"]);
        let width = if self.chance(60) { (1 + self.below(14)).to_string() } else { String::new() };
        let fraction = matches!(ty, Some(Scalar::Float(_))) && self.chance(60);
        let precision = if fraction { format!(".{}", self.below(9)) } else { String::new() };
        format!("{align}{sign}{alternate}{zero}{width}{precision}{kind}")
    }
}

//! Points as sheets, feedback and gradebooks write them.

/// Points to two decimals at most.
pub fn points_text(points: f64) -> String {
    // Adding 0 turns the −0 of an empty sum into 0.
    ((points * 100.0).round() / 100.0 + 0.0).to_string()
}

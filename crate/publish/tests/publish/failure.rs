//! What a refusal must say.

/// Checks that the result is an error that has all these words.
#[track_caller]
pub fn fails<T>(result: anyhow::Result<T>, words: &[&str]) {
    let message = format!("{:#}", result.err().expect("it should have failed"));
    assert!(words.iter().all(|word| message.contains(word)), "wanted {words:?} in: {message}");
}

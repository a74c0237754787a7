//! Counts and ages, in words.

use chrono::{DateTime, Utc};

use crate::{domain::Language, text};

/// "1 link" or "2 links".
pub fn count(number: impl std::fmt::Display, noun: &str) -> String {
    let number = number.to_string();
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

/// Such as "about 3 hours ago".
pub fn ago(time: DateTime<Utc>) -> String {
    format!(
        "{} ago",
        text::about(Language::ENGLISH, (Utc::now() - time).to_std().unwrap_or_default())
    )
}

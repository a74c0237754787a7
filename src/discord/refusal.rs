//! Logs what Discord says when it refuses a request: its message, and each field that it objects to.

use serde_json::Value;

use super::buckets::Key;
use crate::domain::tidy_text;

const MAX_FIELDS: usize = 5;
const MAX_TEXT_CHARS: usize = 200;
/// Every token is at least this long, and no word is.
const TOKEN_CHARS: usize = 32;

/// The request is named by its bucket, since its path may hold a token.
pub fn log(code: u32, answer: &[u8], bucket: Option<Key>, sent: Option<&Value>) {
    let answer: Value = serde_json::from_slice(answer).unwrap_or_default();
    let request = bucket.map_or("Reply".into(), |(bucket, _)| format!("{bucket:?}"));
    let place = bucket.map(|(_, id)| id).filter(|id| *id != 0);
    let words = words(&answer, sent.unwrap_or_default());
    // Without a field it is an everyday matter, such as closed DMs, which the caller deals with.
    if answer["errors"].is_object() {
        tracing::warn!(%request, place, code, "Discord refused: {words}");
    } else {
        tracing::info!(%request, place, code, "Discord refused: {words}");
    }
}

fn words(answer: &Value, sent: &Value) -> String {
    let mut fields = objections(&answer["errors"], sent, &[]);
    if fields.len() > MAX_FIELDS {
        let rest = fields.split_off(MAX_FIELDS).len();
        fields.push(format!("and {rest} more"));
    }
    let message = quoted(answer["message"].as_str().unwrap_or("no reason given"));
    if fields.is_empty() { message } else { format!("{message} ({})", fields.join("; ")) }
}

/// Discord's errors have the shape of what was sent. An item of a list goes by its name if it has one.
fn objections(errors: &Value, sent: &Value, path: &[&str]) -> Vec<String> {
    let own = errors["_errors"].as_array().into_iter().flatten().filter_map(|error| {
        let field = if path.is_empty() { "body".into() } else { path.join(" > ") };
        Some(format!("{}: {}", quoted(&field), quoted(error["message"].as_str()?)))
    });
    let below = errors.as_object().into_iter().flatten().flat_map(|(key, errors)| {
        let item = key.parse().ok().and_then(|index: usize| sent.get(index));
        let name = item.and_then(|item| item["name"].as_str()).unwrap_or(key);
        objections(errors, item.unwrap_or(&sent[key]), &[path, &[name]].concat())
    });
    own.chain(below).collect()
}

/// One short line. An answer may repeat what was sent, so whatever could be a token is left out.
fn quoted(text: &str) -> String {
    let is_between = |c: char| !c.is_ascii_alphanumeric() && !"-_.".contains(c);
    let text = tidy_text(text);
    let parts = text.split_inclusive(is_between).flat_map(|part| {
        let (word, rest) = part.split_at(part.trim_end_matches(is_between).len());
        [if word.len() < TOKEN_CHARS { word } else { "…" }, rest]
    });
    parts.flat_map(str::chars).take(MAX_TEXT_CHARS).collect()
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn any_answer_makes_one_short_line() {
        let many = json!({ "_errors": vec![json!({ "message": "No" }); 7] });
        for (answer, expected) in [
            (json!([1]), "no reason given".to_owned()),
            (json!({ "message": "Two\nlines", "errors": { "0": 7 } }), "Two lines".to_owned()),
            (json!({ "message": "界".repeat(999) }), "界".repeat(MAX_TEXT_CHARS)),
            (
                json!({ "message": "Bad", "errors": { "3": many } }),
                format!("Bad ({}and 2 more)", "3: No; ".repeat(5)),
            ),
        ] {
            assert_eq!(words(&answer, &Value::Null), expected);
        }
    }
}

//! Forms, which Discord calls modals.

use serde_json::{Value, json};

/// A form with one line of text to fill in.
#[derive(Clone, Debug)]
pub struct Modal {
    /// Its heading.
    pub title: String,
    /// What its field asks for.
    pub label: String,
    /// The most characters that the field takes.
    pub max_length: usize,
    id: String,
    field_id: String,
}

impl Modal {
    /// `None` if it breaks one of Discord's limits, or is not one row with one text field.
    pub(super) fn from_json(data: &Value) -> Option<Self> {
        let text = |value: &Value, most| {
            value.as_str().filter(|it| (1..=most).contains(&it.chars().count())).map(String::from)
        };
        let [row] = &data["components"].as_array()?[..] else { return None };
        let [field] = &row["components"].as_array()?[..] else { return None };
        let fits = field["type"] == 4
            && (field["placeholder"].is_null() || text(&field["placeholder"], 100).is_some());
        fits.then_some(Self {
            title: text(&data["title"], 45)?,
            label: text(&field["label"], 45)?,
            max_length: field["max_length"].as_u64().unwrap_or(4000) as usize,
            id: text(&data["custom_id"], 100)?,
            field_id: text(&field["custom_id"], 100)?,
        })
    }

    pub(super) fn filled_in(&self, text: &str) -> Value {
        assert!(
            (1..=self.max_length).contains(&text.chars().count()),
            "the form does not take {text:?}"
        );
        let field = json!({ "type": 4, "id": 2, "custom_id": self.field_id, "value": text });
        json!({ "custom_id": self.id, "components": [{ "type": 1, "id": 1, "components": [field] }] })
    }
}

//! An HTML form, filled in and encoded as a browser would.

use url::Url;

use super::html::{self, Tag, Token};

/// A form's inputs and buttons. Methods that take a `choice` accept the input's value or a part of its label.
#[derive(Clone, Debug)]
pub struct Form {
    /// Where the form is sent.
    pub action: Url,
    /// `GET` or `POST`.
    pub method: String,
    /// The enabled inputs and buttons, in the page's order. Of the submit buttons, the checked one is pressed.
    pub controls: Vec<Control>,
}

/// One input or button.
#[derive(Clone, Debug)]
pub struct Control {
    /// Such as `checkbox`, `radio`, `hidden` or `submit`.
    pub kind: String,
    /// Empty if it has none, and then it is not sent.
    pub name: String,
    /// What it sends.
    pub value: String,
    /// The text of its label, or the button's own.
    pub label: String,
    /// Whether it is ticked, chosen or pressed.
    pub checked: bool,
}

impl Form {
    pub(super) fn parse(page: &Url, form: &Tag, tokens: &[Token]) -> Self {
        let mut controls: Vec<Control> = Vec::new();
        let mut enclosing_label = None;
        for (index, token) in tokens.iter().enumerate() {
            let text_in = |name| html::text(html::enclosed(&tokens[index + 1..], name));
            match token {
                Token::Open(tag) if tag.name == "label" => enclosing_label = Some(text_in("label")),
                Token::Close(name) if name == "label" => enclosing_label = None,
                Token::Open(tag) if tag.get("disabled").is_some() => {}
                Token::Open(tag) if tag.name == "button" => {
                    controls.push(Control::new(tag, "submit", text_in("button")))
                }
                Token::Open(tag) if tag.name == "input" => {
                    let named = html::elements(tokens, "label")
                        .find(|(label, _)| {
                            label.get("for").is_some() && label.get("for") == tag.get("id")
                        })
                        .map(|(_, inside)| html::text(inside));
                    let label = named
                        .or(enclosing_label.clone())
                        .or(tag.get("aria-label").map(String::from));
                    controls.push(Control::new(tag, "text", label.unwrap_or_default()));
                }
                _ => {}
            }
        }
        if let Some(first) = controls.iter_mut().find(|control| control.kind == "submit") {
            first.checked = true;
        }
        Self {
            action: page.join(form.get("action").unwrap_or_default()).expect("a valid form action"),
            method: form.get("method").unwrap_or("get").to_uppercase(),
            controls,
        }
    }

    /// Ticks a checkbox.
    pub fn tick(mut self, name: &str, choice: impl ToString) -> Self {
        let index = self.find("checkbox", Some(name), &choice.to_string());
        self.controls[index].checked = true;
        self
    }

    /// Unticks a checkbox.
    pub fn untick(mut self, name: &str, choice: impl ToString) -> Self {
        let index = self.find("checkbox", Some(name), &choice.to_string());
        self.controls[index].checked = false;
        self
    }

    /// Chooses a radio button.
    pub fn choose(mut self, name: &str, choice: impl ToString) -> Self {
        let chosen = self.find("radio", Some(name), &choice.to_string());
        for (index, control) in
            self.controls.iter_mut().enumerate().filter(|(_, control)| control.name == name)
        {
            control.checked = index == chosen;
        }
        self
    }

    /// Submits with this button in place of the first.
    pub fn button(mut self, choice: &str) -> Self {
        let chosen = self.find("submit", None, choice);
        for (index, control) in
            self.controls.iter_mut().enumerate().filter(|(_, control)| control.kind == "submit")
        {
            control.checked = index == chosen;
        }
        self
    }

    /// Sends this value alone under the name, whether or not the page offered it.
    pub fn set(mut self, name: &str, value: impl ToString) -> Self {
        self.controls.retain(|control| control.name != name);
        self.append(name, value)
    }

    /// Sends one more value, whether or not the page offered it.
    pub fn append(mut self, name: &str, value: impl ToString) -> Self {
        let (name, value) = (name.to_owned(), value.to_string());
        self.controls.push(Control {
            kind: "hidden".to_owned(),
            name,
            value,
            label: String::new(),
            checked: false,
        });
        self
    }

    /// The pairs that submitting would send.
    pub fn fields(&self) -> Vec<(String, String)> {
        let is_sent = |control: &&Control| match control.kind.as_str() {
            "checkbox" | "radio" | "submit" => control.checked,
            "button" | "reset" => false,
            _ => true,
        };
        let sent = self.controls.iter().filter(|control| !control.name.is_empty()).filter(is_sent);
        sent.map(|control| (control.name.clone(), control.value.clone())).collect()
    }

    fn find(&self, kind: &str, name: Option<&str>, choice: &str) -> usize {
        let position = |fits: &dyn Fn(&Control) -> bool| {
            self.controls
                .iter()
                .position(|c| c.kind == kind && name.is_none_or(|name| c.name == name) && fits(c))
        };
        position(&|control| control.value == choice)
            .or_else(|| position(&|control| control.label.contains(choice)))
            .unwrap_or_else(|| {
                panic!("the form has no {kind} {name:?} for {choice:?}: {:#?}", self.controls)
            })
    }
}

impl Control {
    fn new(tag: &Tag, default_kind: &str, label: String) -> Self {
        let kind = tag.get("type").unwrap_or(default_kind).to_lowercase();
        let default_value = if kind == "checkbox" || kind == "radio" { "on" } else { "" };
        Self {
            kind,
            name: tag.get("name").unwrap_or_default().to_owned(),
            value: tag.get("value").unwrap_or(default_value).to_owned(),
            label,
            checked: tag.get("checked").is_some(),
        }
    }
}

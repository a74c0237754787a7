//! A form that asks for one line of text.

use serenity::all::{
    CreateActionRow, CreateInputText, CreateInteractionResponse, CreateModal, InputTextStyle,
    InteractionId,
};

use super::delivery::Delivery;
use crate::{
    commands::action::{Action, SetupStep},
    domain::Language,
    text::say,
};

pub struct Form {
    /// What sending it does.
    action: Action,
    title: String,
    label: String,
    example: String,
}

impl Form {
    pub fn for_character(language: Language) -> Self {
        Self {
            action: Action::CodeForm,
            title: say!(language, "form-character"),
            label: say!(language, "form-character", "label"),
            example: say!(language, "form-character", "example"),
        }
    }

    pub fn for_company(language: Language, setup: i64) -> Self {
        Self {
            action: Action::Setup(setup, SetupStep::ForCompany),
            title: say!(language, "form-company"),
            label: say!(language, "form-company", "label"),
            example: say!(language, "form-company", "example"),
        }
    }

    /// Answers an interaction with the form.
    pub async fn open(self, delivery: &Delivery, id: InteractionId) {
        let field = CreateInputText::new(InputTextStyle::Short, self.label, "text")
            .placeholder(self.example)
            .max_length(200);
        let form = CreateModal::new(self.action.id(), self.title)
            .components(vec![CreateActionRow::InputText(field)]);
        delivery.acknowledge(id, CreateInteractionResponse::Modal(form)).await;
    }
}

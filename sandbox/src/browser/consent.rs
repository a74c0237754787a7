//! What a person does on a provider's sign-in and consent pages.

use super::{Browser, Form, Page};

/// A person's answers at the provider. By default they allow all that is asked, and pick the first character
/// where the page asks for one, else all.
#[derive(Clone, Debug)]
pub struct Consent {
    account: u64,
    characters: Option<Vec<u64>>,
    leaves_picker: bool,
    withheld: Vec<String>,
    deny: bool,
}

impl Consent {
    /// Signs in to this account and allows.
    pub fn account(account: u64) -> Self {
        Self { account, characters: None, leaves_picker: false, withheld: Vec::new(), deny: false }
    }

    /// Picks exactly these characters, by Lodestone ID.
    pub fn characters(self, lodestone_ids: impl IntoIterator<Item = u64>) -> Self {
        Self { characters: Some(lodestone_ids.into_iter().collect()), ..self }
    }

    /// Leaves the characters ticked or not, as the page has them.
    pub fn leave_picker_untouched(self) -> Self {
        Self { leaves_picker: true, ..self }
    }

    /// Unticks the scopes that contain this text: `"character"` fits either provider's character scopes.
    pub fn withhold(mut self, scope: &str) -> Self {
        self.withheld.push(scope.to_owned());
        self
    }

    /// Refuses altogether.
    pub fn deny(self) -> Self {
        Self { deny: true, ..self }
    }

    fn fill(&self, mut form: Form) -> Form {
        for part in &self.withheld {
            let mut scopes = form
                .controls
                .iter_mut()
                .filter(|c| c.name == "scope" && c.value.contains(part))
                .peekable();
            assert!(scopes.peek().is_some(), "no scope like {part:?} was asked for");
            scopes.for_each(|scope| scope.checked = false);
        }
        if let Some(wanted) = &self.characters {
            let mut found = 0;
            for control in form.controls.iter_mut().filter(|control| control.name == "character") {
                control.checked = wanted.iter().any(|id| id.to_string() == control.value);
                found += usize::from(control.checked);
                assert!(
                    control.kind != "radio" || wanted.len() <= 1,
                    "the consent page allows one character"
                );
            }
            assert!(
                found == wanted.len(),
                "the consent page does not offer all of {wanted:?}: {form:#?}"
            );
        } else if !self.leaves_picker {
            let boxes =
                form.controls.iter_mut().filter(|c| c.name == "character" && c.kind == "checkbox");
            boxes.for_each(|control| control.checked = true);
        }
        if self.deny { form.button("deny") } else { form }
    }
}

impl Browser {
    /// Goes from a link through the provider's pages and the callback, and returns the page it ends on.
    pub async fn consent(&self, link: &str, consent: &Consent) -> Page {
        self.open(&self.consent_until_callback(link, consent).await).await
    }

    /// Goes from a link through the provider's pages, and returns the callback's URL without opening it.
    pub async fn consent_until_callback(&self, link: &str, consent: &Consent) -> String {
        let sign_in = self.open(link).await;
        let at_provider = sign_in.status == 200 && sign_in.url.path() == "/oauth/authorize";
        assert!(
            at_provider,
            "the link did not lead to a provider's sign-in page, but to {sign_in}"
        );

        let page = self.submit(&sign_in.form().set("account", consent.account)).await;
        let answer = self.submit_once(&consent.fill(page.form())).await;
        answer
            .location()
            .unwrap_or_else(|| panic!("the provider did not send the browser back: {answer}"))
    }
}

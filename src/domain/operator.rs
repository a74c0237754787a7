//! Whoever runs the bot, as members are told.

use url::Url;

#[derive(Clone, Debug)]
pub struct Operator {
    pub name: Option<String>,
    /// Free text, such as an email address, a Discord username or a link.
    pub contact: Option<String>,
}

impl Operator {
    /// The contact, if it is nothing but the address of a web page.
    pub fn contact_page(&self) -> Option<Url> {
        let contact =
            self.contact.as_ref().filter(|contact| !contact.contains(char::is_whitespace))?;
        Url::parse(contact).ok().filter(|url| url.scheme() == "https")
    }
}

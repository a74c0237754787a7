//! A person: a Discord user in one server, with an account at one provider.

use super::*;

#[derive(Clone, Copy)]
pub struct Member<'a> {
    pub server: Server<'a>,
    pub user: u64,
    pub provider: &'a Provider,
    pub account: u64,
}

impl<'a> Member<'a> {
    fn app(&self) -> &'a TestApp {
        self.server.app
    }

    /// The same person in another server.
    pub fn join(&self, server: Server<'a>) -> Self {
        self.app().discord.join(server.id, self.user);
        Self { server, ..*self }
    }

    /// The same person with a new account at a provider.
    pub fn at(&self, provider: &'a Provider) -> Self {
        Self { provider, account: provider.add_account("sample_account"), ..*self }
    }

    pub fn add_character(&self, world: impl Into<World>) -> Character {
        let character = self.provider.add_sample_character(self.account, world);
        self.app().lodestone.iter().for_each(|site| site.add_character(&character));
        character
    }

    /// Their first.
    pub fn character(&self) -> Character {
        self.provider.characters(self.account).remove(0)
    }

    /// Transfers, and the provider's copy will show it by the usual route: at Central Archives they
    /// pressed refresh, and at XIVAuth the copy is old enough for the bot to ask.
    pub fn transfer_to(&self, world: &str) {
        self.provider.transfer(self.character().lodestone_id, world);
    }

    /// Transfers, and the provider's copy stays as it is.
    pub fn transfer_in_game(&self, world: &str) {
        self.provider.transfer_in_game(self.character().lodestone_id, world);
    }

    /// Makes the provider's copy of their first character this many hours old.
    pub fn age_copy(&self, hours: u64) {
        self.provider.age_copy(self.character().lodestone_id, Duration::from_hours(hours));
    }

    /// As the option of a command.
    pub fn arg(&self) -> (&'static str, Arg) {
        ("member", Arg::User(self.user))
    }

    /// The same Discord user with another account and character, verified here.
    pub async fn verified_alt(&self, world: &str) -> Self {
        let alt = self.at(self.provider);
        alt.add_character(world);
        alt.verify().await;
        alt
    }

    pub async fn hide(&self) {
        self.press("characters", &format!("Hide {}", self.character().name)).await;
    }

    pub fn revoke(&self) {
        self.provider.revoke_consent(self.account);
    }

    pub fn roles(&self) -> Vec<String> {
        self.app().discord.member_roles(self.server.id, self.user)
    }

    pub async fn wait_for_roles(&self, names: &[&str]) {
        eventually(&format!("roles {names:?}"), async || self.roles() == names).await;
    }

    /// As a moderator would.
    pub fn give(&self, role: &str) {
        self.app().discord.give_role(self.server.id, self.user, self.server.role(role));
    }

    pub fn take(&self, role: &str) {
        self.app().discord.take_role(self.server.id, self.user, self.server.role(role));
    }

    /// As another bot would, in one request.
    pub fn edited_by_a_bot(&self, give: &[&str], take: &[&str]) {
        let discord = &self.app().discord;
        let ids = |name: &&str| self.server.role(name);
        let give: Vec<_> = give.iter().map(ids).collect();
        let take: Vec<_> = take.iter().map(ids).collect();
        let bot = discord.add_bot_user("sample_other_bot");
        discord.edit_roles(self.server.id, bot, self.user, &give, &take);
    }

    pub fn nickname(&self) -> Option<String> {
        self.app().discord.nick(self.server.id, self.user)
    }

    pub fn dms(&self) -> String {
        self.app().discord.dms(self.user).iter().map(|dm| format!("{dm}\n")).collect()
    }

    pub fn command(&self, line: &str, args: &[(&str, Arg)]) -> Interaction {
        self.app().discord.command(self.server.id, self.user, line, args)
    }

    pub async fn run(&self, line: &str, args: &[(&str, Arg)]) -> String {
        self.server.read(&self.command(line, args)).await
    }

    /// Presses a button of a command's reply, and settles.
    pub async fn press(&self, line: &str, label: &str) -> String {
        let asked = self.command(line, &[]);
        asked.reply().await;
        let reply = self.server.read(&asked.press(label)).await;
        self.app().settle().await;
        reply
    }

    pub fn consent(&self) -> Consent {
        Consent::account(self.account)
    }

    /// The link to their provider in a reply to `/verify`, or behind its second button.
    pub async fn link_in(&self, asked: &Interaction) -> String {
        let label = format!(
            "Verify with {}",
            if self.provider.kind() == Kind::XivAuth { "XIVAuth" } else { "Central Archives" }
        );
        let is_own = |button: &Button| button.label == label;
        let reply = behind_second_button(asked, is_own).await.reply().await;
        let link = reply
            .buttons
            .iter()
            .find(|button| is_own(button))
            .and_then(|button| button.url.as_deref());
        link.unwrap_or_else(|| reply.link()).to_owned()
    }

    pub async fn link(&self) -> String {
        self.link_in(&self.command("verify", &[])).await
    }

    /// Runs `/verify` and goes through the provider, up to the page that follows.
    pub async fn begin(&self, args: &[(&str, Arg)], consent: Consent) -> (Interaction, Page) {
        let asked = self.command("verify", args);
        let page = self.app().browser.consent(&self.link_in(&asked).await, &consent).await;
        (asked, page)
    }

    pub async fn confirm_page(&self) -> Page {
        self.begin(&[], self.consent()).await.1
    }

    /// Confirms, and returns what the Discord reply turns into.
    pub async fn confirm(&self, asked: &Interaction, form: &Form) -> String {
        let page = self.app().browser.submit(form).await.text();
        assert!(
            page.contains("You're verified") || page.contains("Blocked in this server"),
            "{page}"
        );
        self.app().discord.render(asked.wait_for(is_outcome).await)
    }

    pub async fn verify_with(&self, args: &[(&str, Arg)], consent: Consent) -> String {
        let (asked, page) = self.begin(args, consent).await;
        self.confirm(&asked, &page.form()).await
    }

    pub async fn verify(&self) -> String {
        self.verify_with(&[], self.consent()).await
    }

    pub async fn verify_all(&self) -> String {
        self.verify_with(&[("all", true.into())], self.consent()).await
    }

    /// Shows a linked character in this server, with the first button of `/verify`.
    pub async fn use_linked(&self) -> String {
        let asked = self.command("verify", &[]);
        let pressed =
            behind_second_button(&asked, |button| button.label.starts_with("Use ")).await.press(0);
        self.app().discord.render(pressed.wait_for(is_outcome).await)
    }

    pub async fn unlink(&self) -> String {
        let reply = self.unlink_named(self.character().lodestone_id).await;
        self.app().settle().await;
        reply
    }

    /// Goes ahead if it asks, and does not settle.
    pub async fn unlink_named(&self, character: impl ToString) -> String {
        let mut asked = self.command("unlink", &[("character", character.to_string().into())]);
        if asked.reply().await.buttons.len() == 2 {
            asked = asked.press(0);
        }
        self.server.read(&asked).await
    }
}

/// The first screen of `/verify` if it has such a button, and otherwise the one with all the ways.
pub async fn behind_second_button(
    asked: &Interaction,
    is_wanted: impl Fn(&Button) -> bool,
) -> Interaction {
    let buttons = asked.reply().await.buttons;
    let leads_on = buttons
        .iter()
        .position(|button| button.custom_id.as_ref().is_some_and(|id| id.contains("all_ways")));
    let Some(second) = leads_on.filter(|_| !buttons.iter().any(is_wanted)) else {
        return asked.clone();
    };
    let pressed = asked.press(second);
    pressed.reply().await;
    pressed
}

fn is_outcome(reply: &Message) -> bool {
    reply
        .buttons
        .last()
        .is_none_or(|it| ["Check again", "Add another character"].contains(&&*it.label))
        && !reply.contains("One moment")
        && !reply.contains("⏳")
}

//! A Discord server, run by its owner.

use futures_util::{StreamExt, stream};

use super::*;

#[derive(Clone, Copy)]
pub struct Server<'a> {
    pub app: &'a TestApp,
    pub id: u64,
    pub owner: u64,
}

pub struct Applicant<'a> {
    pub member: Member<'a>,
    pub asked: Interaction,
    form: Form,
}

impl Applicant<'_> {
    pub async fn confirm(&self) {
        let page = self.member.server.app.browser.submit(&self.form).await;
        assert_says(page.text(), "You're verified");
    }

    /// What their reply has said since the invitation.
    pub fn told(&self) -> Vec<String> {
        let edits =
            self.asked.history().into_iter().filter(|it| !it.loading && it.buttons.is_empty());
        edits.map(|edit| self.member.server.app.discord.render(edit)).collect()
    }
}

impl<'a> Server<'a> {
    pub(super) async fn create(app: &'a TestApp, shard: u32, of: u32) -> Self {
        let owner = app.discord.add_user("sample_owner");
        let id = app.discord.add_guild_on_shard("Sample Server", owner, shard, of);
        app.wait_for_count(&format!("servers WHERE id = {id} AND sweep_after IS NULL"), 1).await;
        Self { app, id, owner }
    }

    /// The role of that name, made if need be.
    pub fn role(&self, name: &str) -> u64 {
        let discord = &self.app.discord;
        discord.role_named(self.id, name).unwrap_or_else(|| discord.add_role(self.id, name))
    }

    pub fn command(&self, line: &str, args: &[(&str, Arg)]) -> Interaction {
        self.app.discord.command(self.id, self.owner, line, args)
    }

    /// The reply to a command of the owner's, as they would read it.
    pub async fn run(&self, line: &str, args: &[(&str, Arg)]) -> String {
        self.read(&self.command(line, args)).await
    }

    pub async fn read(&self, interaction: &Interaction) -> String {
        let reply = interaction.answer().await;
        assert!(!reply.content.is_empty(), "blank with link previews off: {reply}");
        assert!(reply.ephemeral && reply.pings.is_empty(), "not private: {reply}");
        self.app.discord.render(reply)
    }

    /// Presses the first button of a reply, and waits for what it ends with.
    pub async fn go_ahead(&self, asked: &Interaction, until: &str) -> String {
        asked.reply().await;
        self.app.discord.render(asked.press(0).wait_for(|message| message.contains(until)).await)
    }

    /// Every page of a reply, joined.
    pub async fn all_pages(&self, mut interaction: Interaction) -> String {
        let mut text = self.read(&interaction).await;
        while interaction.reply().await.buttons.iter().any(|button| button.label == "Next") {
            interaction = interaction.press("Next");
            text += &self.read(&interaction).await;
        }
        text
    }

    /// Adds a rule such as "verified" or "world Balmung", and settles.
    pub async fn map(&self, rule: &str, role: &str) -> u64 {
        let role = self.role(role);
        let (kind, name) =
            rule.split_once(' ').map_or((rule, None), |(kind, name)| (kind, Some(name)));
        let mut args = vec![("role", Arg::Role(role))];
        args.extend(name.map(|name| ("name", name.into())));
        assert_says(self.run(&format!("roles {kind}"), &args).await, " get @");
        self.app.settle().await;
        role
    }

    /// Runs `/roles rule` for the role of that name.
    pub async fn rule(&self, role: &str, options: &[(&str, Arg)]) -> Interaction {
        self.asked_to_end(
            "roles rule",
            &[&[("role", Arg::Role(self.role(role)))], options].concat(),
        )
        .await
    }

    /// The option that names a role.
    pub fn role_as(&self, option: &'static str, name: &str) -> (&'static str, Arg) {
        (option, Arg::Role(self.role(name)))
    }

    pub async fn with_world_rules<const N: usize>(self, worlds: [&str; N]) -> Self {
        for world in worlds {
            self.map(&format!("world {world}"), world).await;
        }
        self
    }

    /// Turns the log on, and returns a way to read it.
    pub async fn log_channel(&self) -> impl Fn() -> String + 'a {
        let discord = &self.app.discord;
        let channel = self.add_log_channel().await;
        move || {
            let messages = discord.messages(channel);
            assert!(messages.iter().all(|message| message.pings.is_empty()));
            messages.into_iter().skip(1).map(|message| discord.render(message) + "\n").collect()
        }
    }

    /// Makes a channel the server's log, and returns its ID.
    pub async fn add_log_channel(&self) -> u64 {
        let channel = self.app.discord.add_channel(self.id, "log");
        self.run("settings log", &[("channel", Arg::Channel(channel))]).await;
        channel
    }

    pub async fn keep_history(&self, days: i64) {
        let mut asked = self.asked_to_end("settings history", &[("days", days.into())]).await;
        if !asked.reply().await.buttons.is_empty() {
            asked = asked.press("Change the setting");
        }
        assert_says(self.read(&asked).await, "history");
    }

    /// Every page of `/history`.
    pub async fn history(&self, args: &[(&str, Arg)]) -> String {
        self.app.settle().await;
        self.all_pages(self.command("history", args)).await
    }

    /// A member with an account at the provider and no character on it.
    pub fn member(&self) -> Member<'a> {
        let user = self.app.discord.add_member(self.id, "sample_member");
        let provider = &self.app.provider;
        Member { server: *self, user, provider, account: provider.add_account("sample_account") }
    }

    pub fn staff(&self, permissions: u64, position: u16) -> Member<'a> {
        let member = self.member();
        let role = self.app.discord.add_role_with(self.id, "Staff", position, permissions);
        self.app.discord.give_role(self.id, member.user, role);
        member
    }

    pub async fn verified_member(&self, world: &str) -> Member<'a> {
        let member = self.member();
        member.add_character(world);
        member.verify().await;
        member
    }

    pub async fn verified_members(&self, count: usize, world: &str) -> Vec<Member<'a>> {
        let mut members = Vec::new();
        while members.len() < count {
            let some = (members.len()..count).take(5).map(|_| self.verified_member(world));
            members.extend(futures_util::future::join_all(some).await);
        }
        members
    }

    /// Members of long standing who are looking at the confirm page, each with their `/verify` reply.
    pub async fn applicants(&self, count: usize, world: &str) -> Vec<Applicant<'a>> {
        let apply = async |_| {
            let member = self.member();
            self.app.discord.backdate_joining(self.id, member.user);
            member.add_character(world);
            let (asked, page) = member.begin(&[], member.consent()).await;
            Applicant { member, asked, form: page.form() }
        };
        stream::iter(0..count).map(apply).buffered(5).collect().await
    }

    /// How many requests of one kind the bot has made for this server.
    pub fn requests(&self, route: Route) -> usize {
        self.app.discord.traffic().count(Match::route(route).path(self.id))
    }
}

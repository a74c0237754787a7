//! Free Companies, and having the bot read the Lodestone now.

use aetherpass_sandbox::Visibility;

use super::*;

/// A company with an officer and a member who have never verified.
#[derive(Clone, Copy)]
pub struct Company<'a> {
    app: &'a TestApp,
    pub id: u64,
}

impl<'a> Company<'a> {
    pub fn arg(&self) -> (&'static str, Arg) {
        ("company", self.id.to_string().into())
    }

    /// Adds a rule for its members, or for one rank. Returns the reply.
    pub async fn map(&self, server: Server<'_>, rank: Option<&str>, role: &str) -> String {
        let mut args = vec![self.arg(), ("role", Arg::Role(server.role(role)))];
        args.extend(rank.map(|rank| ("rank", rank.into())));
        let reply = server.run_to_end("roles company", &args).await;
        self.app.settle().await;
        reply
    }

    pub async fn verified_member<'s>(&self, server: Server<'s>, rank: &str) -> Member<'s> {
        let member = server.member();
        self.app.lodestone().join(member.add_character("Balmung").lodestone_id, self.id, rank);
        member.verify().await;
        member
    }
}

impl Member<'_> {
    pub fn lodestone_id(&self) -> u64 {
        self.character().lodestone_id
    }
}

impl Server<'_> {
    /// The reply to a command of the owner's, once it no longer says that it is reading.
    pub async fn run_to_end(&self, line: &str, args: &[(&str, Arg)]) -> String {
        self.app.discord.render(self.asked_to_end(line, args).await.reply().await)
    }

    pub async fn asked_to_end(&self, line: &str, args: &[(&str, Arg)]) -> Interaction {
        let asked = self.command(line, args);
        asked.answer().await;
        asked
    }
}

/// Whether a reply only says how long the Lodestone will take.
pub fn tells_wait(reply: &Message) -> bool {
    reply.text().starts_with("⏳ I'm reading the Lodestone, and expect your answer <t:")
}

pub trait Waiting {
    /// The reply, once the wait for the Lodestone is over.
    async fn answer(&self) -> Message;
}

impl Waiting for Interaction {
    async fn answer(&self) -> Message {
        self.wait_for(|reply| !tells_wait(reply)).await
    }
}

impl TestApp {
    pub async fn with_lodestone() -> Self {
        Setup::new().lodestone().start().await
    }

    pub fn lodestone(&self) -> &Lodestone {
        self.lodestone.as_ref().unwrap()
    }

    pub fn company(&self, name: &str) -> Company<'_> {
        let id = self.lodestone().add_company(name, "SMPL");
        for rank in ["Officer", "Member"] {
            self.lodestone().add_sample_members(id, 1, rank);
        }
        Company { app: self, id }
    }

    /// Ends any pause, and waits until nothing is due or the next pause has begun.
    pub async fn read_what_is_due(&self) {
        self.sql("UPDATE lodestone SET paused_until = NULL").await;
        self.run_job("lodestone", r#"{"kind":"lodestone"}"#).await;
        let due = "(SELECT FROM page_reads WHERE page IS NOT NULL AND answer IS NULL
                    UNION ALL SELECT FROM companies c
                    WHERE next_read_at <= now() AND EXISTS (SELECT FROM rules WHERE company_id = c.id)
                    UNION ALL SELECT FROM characters WHERE profile_needed AND profile_checked_at < '2000-01-01'
                       OR clears_needed AND clears_checked_at < '2000-01-01') due
                   WHERE NOT EXISTS (SELECT FROM lodestone WHERE paused_until > now())";
        self.wait_for_count(due, 0).await;
    }

    /// Has every list read once. No time passes.
    pub async fn read_lists(&self) {
        self.sql("UPDATE companies SET next_read_at = now()").await;
        self.read_what_is_due().await;
    }

    /// Has every list read twice, minutes apart, and settles.
    pub async fn read_lists_twice(&self) {
        self.read_lists().await;
        self.sql("UPDATE company_members SET missing_since = missing_since - interval '2 minutes'")
            .await;
        self.read_lists().await;
        self.settle().await;
    }

    /// Has every profile read that the bot has a use for, and settles.
    pub async fn read_profiles(&self) {
        self.sql("UPDATE characters SET profile_checked_at = '1900-01-01', profile_needed = true; UPDATE vouch_facts SET profile_checked_at = '1900-01-01'")
            .await;
        self.read_what_is_due().await;
        self.settle().await;
    }
}

/// The profile code in a reply.
pub fn code_in(reply: &Message) -> String {
    let code = reply.content.split('`').find(|part| part.starts_with("aetherpass-"));
    code.unwrap_or_else(|| panic!("no code in:\n{reply}")).to_owned()
}

impl Member<'_> {
    /// Asks for a code for a character, and returns the reply that has it.
    pub async fn ask_for_code(&self, id: u64) -> Interaction {
        let asked = self.begin_asking_for_code(id).await;
        asked.answer().await;
        asked
    }

    /// The same up to the first reply, which may tell of a wait.
    pub async fn begin_asking_for_code(&self, character: impl ToString) -> Interaction {
        let asked = self.command("verify", &[("character", character.to_string().into())]);
        let mut asked =
            behind_second_button(&asked, |button| button.label == "Verify with a profile code")
                .await;
        if asked.reply().await.buttons.iter().any(|it| it.label == "Verify with a profile code") {
            asked = asked.press("Verify with a profile code");
        }
        asked.reply().await;
        asked
    }

    /// Presses Check once its cooldown is over, and returns what the answer ends as.
    pub async fn check(&self, asked: &Interaction) -> String {
        let app = self.server.app;
        app.sql("UPDATE profile_codes SET checked_at = NULL").await;
        app.discord.render(
            asked
                .press("Check")
                .wait_for(|reply| !reply.contains("⏳") && !reply.contains("One moment"))
                .await,
        )
    }

    pub async fn verify_by_code(&self, id: u64) -> String {
        let asked = self.ask_for_code(id).await;
        self.server.app.lodestone().set_bio(id, &code_in(&asked.reply().await));
        self.check(&asked).await
    }

    /// The reply to this member's vouching for another.
    pub async fn vouch(&self, member: Member<'_>, id: u64) -> String {
        self.run(
            "vouch add",
            &[("member", Arg::User(member.user)), ("character", id.to_string().into())],
        )
        .await
    }
}

impl<'a> Server<'a> {
    pub fn owner(&self) -> Member<'a> {
        Member { server: *self, user: self.owner, provider: &self.app.provider, account: 0 }
    }
}

pub const UCOB: u32 = 1993;
pub const UWU: u32 = 2107;
pub const TEA: u32 = 2444;

impl TestApp {
    /// Has every page of achievements read that a rule awaits, and settles.
    pub async fn read_achievements(&self) {
        self.sql("UPDATE characters SET clears_checked_at = '1900-01-01', clears_needed = true; UPDATE vouch_facts SET clears_checked_at = '1900-01-01'")
            .await;
        self.read_what_is_due().await;
        self.settle().await;
    }
}

impl Member<'_> {
    pub fn open_achievements(&self, open: bool) {
        let visibility = if open { Visibility::Public } else { Visibility::Forbidden };
        self.server.app.lodestone().set_achievements_visibility(self.lodestone_id(), visibility);
    }

    pub async fn refresh(&self) -> String {
        self.server.app.age_cooldowns().await;
        let reply = self.command("refresh", &[]).answer().await;
        self.server.app.settle().await;
        self.server.app.discord.render(reply)
    }
}

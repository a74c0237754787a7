//! One verification from start to end. Each step acts, waits for its effect, and prints what the
//! bot, its pages and the server then show.

use std::{
    io::{self, Write},
    mem,
    time::{Duration, Instant},
};

use aetherpass_sandbox::{Arg, Browser, Consent, Interaction, Match, Message, Page};
use anyhow::{Context, ensure};

use crate::{
    markdown,
    stage::{Asked, COMPANY_NAME, Person, RECHECK_SECONDS, Server, Stage},
};

const PATIENCE: Duration = Duration::from_secs(30);
const WIDTH: usize = 80;

pub async fn tell(stage: &Stage) -> anyhow::Result<()> {
    wait_for_the_server(stage).await?;
    let mut story = Story { stage, audit_told: 0, log_told: 0 };
    story.rules().await?;
    story.verification().await?;
    story.company().await?;
    story.transfer().await?;
    story.mute().await?;
    story.second_server().await?;
    story.revocation().await?;
    story.signing_in_again().await?;
    let violations = stage.discord.violations();
    ensure!(violations.is_empty(), "the bot broke Discord's rules: {violations:#?}");
    let traffic = stage.discord.traffic();
    let (requests, limited) = (traffic.count(Match::any()), traffic.count_status(429));
    ensure!(limited == 0, "the bot ran into Discord's limits {limited} times");
    Ok(heading(&format!("That took {requests} requests to Discord, all within its real limits."))?)
}

/// A bot can be ready a moment before it has stored the servers that it is in.
async fn wait_for_the_server(stage: &Stage) -> anyhow::Result<()> {
    stage.discord.wait_until_ready().await;
    let began = Instant::now();
    loop {
        let asked =
            stage.discord.command(stage.server().id, stage.admin.user, "settings show", &[]);
        let reply = asked.reply().await;
        if reply.to_string().to_lowercase().contains("nickname") {
            return Ok(());
        }
        ensure!(began.elapsed() < PATIENCE, "the bot never saw the server: {reply}");
        tokio::time::sleep(Duration::from_millis(50)).await;
    }
}

struct Story<'a> {
    stage: &'a Stage,
    audit_told: usize,
    log_told: usize,
}

impl Story<'_> {
    async fn rules(&mut self) -> anyhow::Result<()> {
        let Stage { discord, admin, .. } = self.stage;
        let Server { id: guild, log, .. } = self.stage.server();
        let role = |name| {
            let id = discord.role_named(*guild, name).context("a sample role is missing")?;
            anyhow::Ok(("role", Arg::Role(id)))
        };
        heading("1. An admin sets the server up")?;
        let asked = self.command(admin, "setup", &[]).await?.interaction;
        let preview = self.press(&asked, "Everyone", "Apply").await?;
        self.press(&preview, "Apply", "is set up").await?;
        for (line, args) in [
            ("roles world", vec![("name", "Balmung".into()), role("Balmung")?]),
            ("roles world", vec![("name", "Omega".into()), role("Omega")?]),
            ("settings nickname", vec![("template", "{name} ({world})".into())]),
            ("settings log", vec![("channel", Arg::Channel(*log))]),
        ] {
            self.command(admin, line, &args).await?;
        }
        self.log_told = discord.messages(*log).len();
        Ok(())
    }

    async fn verification(&mut self) -> anyhow::Result<()> {
        let (member, browser) = (&self.stage.member, Browser::new());
        heading("2. A member verifies")?;
        let asked = self.command(member, "verify", &[]).await?;
        let link = asked.interaction.reply().await.link().to_owned();

        let confirm = browser.consent(&link, &Consent::account(member.account)).await;
        let scopes = self.stage.provider.last_scopes().join(" ");
        say(member.name, &format!("follows the link and consents to: {scopes}"))?;
        say("web page", &page_text(&confirm))?;
        let done = browser.submit(&confirm.form()).await;
        say(member.name, "confirms")?;
        say("web page", &page_text(&done))?;
        asked.interaction.wait_for(|reply| reply.contains("Your roles")).await;
        let edits = asked.interaction.history().into_iter();
        for edit in edits.filter(|edit| !edit.loading && edit.buttons.is_empty()) {
            self.reply(&edit)?;
        }
        self.outcome(&["Balmung", "Verified"], Some("Balmung"), "verified").await
    }

    async fn company(&mut self) -> anyhow::Result<()> {
        let Stage { discord, provider, lodestone, company, admin, member, .. } = self.stage;
        let Server { id: guild, .. } = self.stage.server();
        heading(&format!(
            "3. The member joins a Free Company (checks run every {RECHECK_SECONDS} seconds here)"
        ))?;
        let role = discord.role_named(*guild, "Company").context("a sample role is missing")?;
        lodestone.join(provider.characters(member.account)[0].lodestone_id, *company, "Member");
        let args = [("company", company.to_string().into()), ("role", Arg::Role(role))];
        self.command(admin, "roles company", &args).await?;
        self.outcome(&["Balmung", "Company", "Verified"], Some("Balmung"), COMPANY_NAME).await
    }

    async fn transfer(&mut self) -> anyhow::Result<()> {
        let Stage { provider, lodestone, member, .. } = self.stage;
        let character = provider.characters(member.account).remove(0);
        heading(&format!("4. {} leaves the company and transfers to Omega", character.name))?;
        provider.transfer_in_game(character.lodestone_id, "Omega");
        lodestone.leave(character.lodestone_id);
        lodestone.transfer(character.lodestone_id, "Omega");
        say(member.name, "tells nobody, so Central Archives still says Balmung")?;
        self.outcome(&["Omega", "Verified"], Some("Omega"), "Omega").await
    }

    async fn mute(&mut self) -> anyhow::Result<()> {
        let Stage { discord, admin, member, .. } = self.stage;
        let Server { id: guild, .. } = self.stage.server();
        heading("5. A moderator mutes the member, and later lifts that")?;
        let id = |name: &String| discord.role_named(*guild, name);
        let held: Vec<_> =
            discord.member_roles(*guild, member.user).iter().filter_map(id).collect();
        let muted = discord
            .role_named(*guild, "Muted")
            .unwrap_or_else(|| discord.add_role(*guild, "Muted"));
        discord.edit_roles(*guild, admin.user, member.user, &[muted], &held);
        say(admin.name, "swaps the member's roles for Muted")?;
        self.outcome(&["Muted"], Some("Omega"), "mute").await?;
        self.command(member, "refresh", &[]).await?;
        discord.edit_roles(*guild, admin.user, member.user, &[], &[muted]);
        say(admin.name, "takes Muted off")?;
        discord.wait_for_roles(*guild, member.user, &["Omega", "Verified"]).await;
        Ok(say("roles now", &discord.member_roles(*guild, member.user).join(", "))?)
    }

    async fn second_server(&mut self) -> anyhow::Result<()> {
        let Stage { discord, servers: [first, second], admin, member, .. } = self.stage;
        heading("6. The member uses the same character in a second server")?;
        self.stage.open_server(second.name);
        let role =
            Arg::Role(discord.role_named(second.id, "Europe").context("a sample role is missing")?);
        for (line, args) in [
            ("roles rule", vec![("role", role.clone()), ("datacenter", "Chaos".into())]),
            ("settings access", vec![("role", role)]),
            (
                "settings welcome",
                vec![
                    ("channel", Arg::Channel(second.general)),
                    ("text", "Welcome, {member} of {world}!".into()),
                ],
            ),
        ] {
            self.command(admin, line, &args).await?;
        }
        let asked = self.command(member, "verify", &[]).await?;
        say(member.name, "presses the first button")?;
        self.reply(
            &asked.interaction.press(0).wait_for(|reply| reply.contains("Your roles")).await,
        )?;
        discord.wait_until("the welcome", |now| !now.messages(second.general).is_empty()).await;
        say("#general", &self.plain(&discord.messages(second.general)[0]))?;
        self.stage.open_server(first.name);
        Ok(())
    }

    async fn signing_in_again(&mut self) -> anyhow::Result<()> {
        let Stage { discord, provider, servers, member, .. } = self.stage;
        let browser = Browser::new();
        heading("8. The member gets a DM, and signs in again for both servers")?;
        discord.wait_until("the DM", |now| !now.dms(member.user).is_empty()).await;
        let dm = discord.dms(member.user).remove(0);
        say("DM", &self.plain(&dm))?;
        let invitation = discord.press(member.user, &dm, 0).reply().await;
        let confirm = browser.consent(invitation.link(), &Consent::account(member.account)).await;
        say("web page", &page_text(&confirm))?;
        say("web page", &page_text(&browser.submit(&confirm.form()).await))?;
        discord.wait_for_roles(servers[1].id, member.user, &["Europe"]).await;
        self.outcome(&["Omega", "Verified"], Some("Omega"), "verified").await?;
        // So that whoever tries the page next begins as a new member.
        let unlinking = self.command(member, "unlink", &[]).await?;
        self.reply(&unlinking.interaction.press(0).reply().await)?;
        provider.revoke_consent(member.account);
        self.outcome(&[], None, "removed").await
    }

    async fn revocation(&mut self) -> anyhow::Result<()> {
        heading("7. The member revokes consent at the provider")?;
        self.stage.provider.revoke_consent(self.stage.member.account);
        self.outcome(&[], None, "lost").await?;
        // So that whoever tries the page next does not begin with a stale copy.
        let Stage { provider, member, .. } = self.stage;
        provider.transfer(provider.characters(member.account)[0].lodestone_id, "Omega");
        Ok(())
    }

    async fn command(&self, by: &Person, line: &str, args: &[(&str, Arg)]) -> io::Result<Asked> {
        let asked = self.stage.run(by, line, args);
        say(by.name, &asked.what)?;
        self.reply(&asked.interaction.reply().await)?;
        Ok(asked)
    }

    /// Has the admin press a button, and waits for a reply with these words.
    async fn press(
        &self,
        asked: &Interaction,
        label: &str,
        until: &str,
    ) -> io::Result<Interaction> {
        say(self.stage.admin.name, &format!("presses {label}"))?;
        let pressed = asked.press(label);
        self.reply(&pressed.wait_for(|reply| reply.contains(until)).await)?;
        Ok(pressed)
    }

    fn reply(&self, message: &Message) -> io::Result<()> {
        say("Aetherpass", &self.plain(message))
    }

    /// A message's words in the order of reading, and then its menus, buttons and files.
    fn plain(&self, message: &Message) -> String {
        let mut controls = message.clone();
        let mut parts = vec![mem::take(&mut controls.content)];
        for embed in mem::take(&mut controls.embeds) {
            parts.extend([embed.author, embed.title, embed.description]);
            parts.extend(
                embed.fields.into_iter().flat_map(|it| [format!("{}:", it.name), it.value]),
            );
            parts.push(embed.footer);
        }
        parts.push(controls.to_string());
        parts.retain(|part| !part.is_empty());
        markdown::plain(&self.stage.discord, &parts.join("\n"))
    }

    /// Waits for the member's roles, the world in their nickname and a word in the log channel,
    /// and prints all that is new in the server.
    async fn outcome(
        &mut self,
        roles: &[&str],
        world: Option<&str>,
        logged: &str,
    ) -> anyhow::Result<()> {
        let Stage { discord, member, .. } = self.stage;
        let Server { id: guild, log, .. } = self.stage.server();
        let posts = || discord.messages(*log).split_off(self.log_told);
        let named = |nick: Option<String>| match world {
            Some(world) => nick.is_some_and(|nick| nick.contains(world)),
            None => nick.is_none(),
        };
        discord.wait_for_roles(*guild, member.user, roles).await;
        discord.wait_until("the nickname", |now| named(now.nick(*guild, member.user))).await;
        discord.wait_until("the log", |_| posts().iter().any(|post| post.contains(logged))).await;

        let (changes, posts) = (self.stage.audit_log().split_off(self.audit_told), posts());
        self.audit_told += changes.len();
        self.log_told += posts.len();
        let lines = changes.iter().map(|(change, reason)| format!("{change}: {reason}\n"));
        say("audit log", &lines.collect::<String>().replace(&format!("@{} ", member.name), ""))?;
        for post in posts {
            say("#log", &self.plain(&post))?;
        }
        let held = discord.member_roles(*guild, member.user).join(", ");
        Ok(say("roles now", if held.is_empty() { "none" } else { &held })?)
    }
}

/// What a page says, block by block, without its header, footer, avatars and buttons.
fn page_text(page: &Page) -> String {
    let mut html = page.body.replace("</dt>", ":</dt>").replace('\n', " ");
    for (open, close) in [
        ("<header", "</header>"),
        ("<footer", "</footer>"),
        ("<button", "</button>"),
        (r#"<span class="avatar""#, "</span>"),
    ] {
        while let Some((before, rest)) = html.split_once(open) {
            html = format!("{before}{}", rest.split_once(close).unwrap_or_default().1);
        }
    }
    for end in ["</h1>", "</dd>", "</p>", "</li>"] {
        html = html.replace(end, "\n");
    }
    let text = |block: &str| Page { body: block.to_owned(), ..page.clone() }.text();
    html.lines().map(text).filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
}

fn heading(text: &str) -> io::Result<()> {
    writeln!(io::stdout(), "\n{text}")
}

/// Prints who speaks in a column, and their words wrapped beside it.
fn say(who: &str, text: &str) -> io::Result<()> {
    let mut margin = format!("  {who:>13} │");
    let blank = format!("  {:>13} │", "");
    for paragraph in text.lines() {
        let mut line = mem::replace(&mut margin, blank.clone());
        for word in paragraph.split_whitespace() {
            if line.chars().count() + 1 + word.chars().count() > WIDTH {
                writeln!(io::stdout(), "{line}")?;
                line = format!("{blank}  ");
            }
            line.extend([" ", word]);
        }
        writeln!(io::stdout(), "{line}")?;
    }
    Ok(())
}

//! A server learns nothing extra. The same story is played in it twice, and only the second time do its members have
//! hidden alts and another server, for which private pages are opened.

use rand::{Rng, SeedableRng, rngs::StdRng};

use crate::harness::*;

const STEPS: usize = 10;
const HIDDEN_ALT: u64 = 90_000_000;

struct Story<'a> {
    server: Server<'a>,
    key: String,
    /// Two who prove a public character, and one who is vouched for.
    members: [Member<'a>; 3],
    /// In another server, each with a private character: the third member, and a stranger.
    outsiders: [Member<'a>; 2],
    seen: Vec<String>,
}

#[tokio::test]
async fn staff_get_the_same_answers_whatever_the_secrets() {
    for seed in 0..2 {
        let (plain, secretive) = tokio::join!(play(seed, false), play(seed, true));
        assert_eq!(plain.len(), secretive.len());
        for (plain, secretive) in plain.iter().zip(&secretive) {
            assert_eq!(plain, secretive, "seed {seed}");
        }
    }
}

async fn play(seed: u64, has_secrets: bool) -> Vec<String> {
    let app = Setup::new().lodestone().set("api.enabled", true).start().await;
    let (mut story, mut rng) = (Story::new(&app).await, StdRng::seed_from_u64(seed));
    if has_secrets {
        story.link_hidden_alts().await;
    }
    for step in 0..STEPS {
        let outsider = story.outsiders[rng.random_range(0..2)];
        if has_secrets {
            open_pages_elsewhere(outsider, step % 4 == 3).await;
        }
        story.step(&mut rng).await;
        app.settle().await;
        story.look(step % 5 == 4).await;
    }
    story.seen
}

fn set_pages(member: Member<'_>, open: bool) {
    let visibility = if open { Visibility::Public } else { Visibility::Private };
    member.server.app.lodestone().set_visibility(member.lodestone_id(), visibility);
    member.open_achievements(open);
}

async fn open_pages_elsewhere(outsider: Member<'_>, unlinks: bool) {
    let app = outsider.server.app;
    set_pages(outsider, true);
    if outsider.roles().is_empty() {
        outsider.verify().await;
    } else {
        outsider.refresh().await;
    }
    outsider.wait_for_roles(&["Adept", "Other Company", "Ultima"]).await;
    app.read_what_is_due().await;
    set_pages(outsider, false);
    if unlinks {
        outsider.unlink().await;
        outsider.wait_for_roles(&NO_ROLES).await;
    }
}

/// Without Discord's IDs and the times, which differ from run to run.
fn timeless(text: &str) -> String {
    let is_part = |letter: char| letter.is_ascii_digit() || "-:.+T".contains(letter);
    let mut kept = String::new();
    for run in text.chars().collect::<Vec<_>>().chunk_by(|a, b| is_part(*a) == is_part(*b)) {
        let is_time = run.iter().filter(|letter| **letter == ':').count() > 1;
        kept.extend(if is_part(run[0]) && (run.len() > 9 || is_time) { &['#'] } else { run });
    }
    kept
}

impl<'a> Story<'a> {
    async fn new(app: &'a TestApp) -> Self {
        let (server, other, site) = (app.server().await, app.server().await, app.lodestone());
        let (company, other_company) =
            (app.company("Sample Company"), app.company("Other Company"));
        let members = [server.member(), server.member(), server.member()];
        let outsiders = [members[2].join(other), other.member()];
        for member in [members[0], members[1], outsiders[0], outsiders[1]] {
            let id = member.add_character("Balmung").lodestone_id;
            site.set_level(id, "Paladin", 90);
            site.earn(id, &[UCOB, UWU]);
        }
        site.join(members[0].lodestone_id(), company.id, "Member");
        for outsider in outsiders {
            site.join(outsider.lodestone_id(), other_company.id, "Officer");
            set_pages(outsider, false);
        }
        server.keep_history(30).await;
        company.map(server, None, "Company").await;
        other_company.map(other, None, "Other Company").await;
        server.map("guest", "Guest").await;
        server.map("clear UCoB", "Legend").await;
        other.map("clear UWU", "Ultima").await;
        for either in [server, other] {
            either.rule("Adept", &[("level", 50.into())]).await;
        }
        for member in &members[..2] {
            member.verify().await;
        }
        let key = server
            .command("api create", &[("name", "Sample app".into())])
            .reply()
            .await
            .content
            .split('`')
            .find(|part| part.starts_with("aetherpass_"))
            .unwrap()
            .to_owned();
        Self { server, key, members, outsiders, seen: Vec::new() }
    }

    async fn link_hidden_alts(&self) {
        for (id, member) in (HIDDEN_ALT..).zip(&self.members[..2]) {
            let (app, alt) = (self.server.app, Character::new(id, "Hidden Alt", "Omega"));
            app.lodestone().add_character(&alt);
            app.provider.add_character(member.account, alt);
            let there = member.join(self.outsiders[0].server);
            there
                .verify_with(
                    &[("character", id.to_string().into())],
                    there.consent().characters(vec![id]),
                )
                .await;
        }
    }

    async fn step(&mut self, rng: &mut StdRng) {
        let (server, which) = (self.server, rng.random_range(0..2));
        // The third member gets their own character, and the owner a stranger's.
        let vouched = [self.members[2], server.owner()][which].arg();
        let character = ("character", Arg::from(self.outsiders[which].lodestone_id().to_string()));
        let hidden = ("character", Arg::from(HIDDEN_ALT.to_string()));
        let (line, args) = match rng.random_range(0..10) {
            0..=4 => ("vouch add", vec![vouched, character]),
            5 => ("vouch remove", vec![vouched]),
            6 => ("block add", vec![character]),
            7 => ("block add", vec![hidden]),
            8 => ("block remove", vec![character]),
            _ => ("block add", vec![self.members[which].arg()]),
        };
        let reply = server.run_to_end(line, &args).await;
        self.seen.push(format!("{line}: {reply}"));
        server.app.read_what_is_due().await;
    }

    async fn look(&mut self, at_everything: bool) {
        let (server, app) = (self.server, self.server.app);
        let people = [self.members[0], self.members[1], self.members[2], server.owner()];
        let mut seen = vec![format!("{:?}", people.map(|member| member.roles()))];
        let mut commands = vec![("roster", vec![]), ("privacy export", vec![])];
        commands.extend(people[2..].iter().map(|member| ("roles explain", vec![member.arg()])));
        if at_everything {
            commands.extend(people.map(|member| ("whois", vec![member.arg()])));
            commands.extend(
                ["history", "stats", "block list", "characters", "profile", "settings export"]
                    .map(|line| (line, vec![])),
            );
            commands.push(("whois", vec![("character", HIDDEN_ALT.to_string().into())]));
            for (line, option) in
                [("whois", "character"), ("roles company", "company"), ("block add", "character")]
            {
                let suggested =
                    app.discord.autocomplete(server.id, server.owner, line, option, "").await;
                seen.extend(
                    suggested.into_iter().map(|choice| format!("{line} suggests {}", choice.name)),
                );
            }
            let members =
                reqwest::Client::new().get(app.url("/api/v1/members")).bearer_auth(&self.key);
            seen.push(members.send().await.unwrap().text().await.unwrap());
        }
        for (line, args) in commands {
            let mut asked = server.asked_to_end(line, &args).await;
            seen.push(format!("{line}: {}", server.read(&asked).await));
            if asked.reply().await.buttons.iter().any(|button| button.label == "Download as CSV") {
                asked = asked.press("Download as CSV");
            }
            for file in asked.reply().await.files {
                let mut text = String::from_utf8(file.bytes).unwrap();
                if let Ok(serde_json::Value::Object(mut export)) = serde_json::from_str(&text) {
                    // The replies have had these, and upkeep deletes them at a moment of its own.
                    export.remove("notices");
                    text = serde_json::to_string_pretty(&export).unwrap();
                }
                // A row's number comes from a counter that all servers share.
                let is_number =
                    |line: &&str| line.contains("\"id\":") || line.contains("\"proof_id\":");
                seen.push(text.lines().filter(|line| !is_number(line)).collect());
            }
        }
        self.seen.extend(seen.iter().map(|text| timeless(text)));
    }
}

#[tokio::test]
async fn a_vouch_keeps_no_clears_for_a_later_owner() {
    let app = TestApp::with_lodestone().await;
    let (server, snooping) = (app.server().await, app.server().await);
    server.map("clear UCoB", "Legend").await;
    let stranger = server.member();
    let id = stranger.add_character("Omega").lodestone_id;
    app.lodestone().earn(id, &[UCOB]);
    snooping.owner().vouch(snooping.owner(), id).await;
    stranger.open_achievements(true);
    stranger.verify().await;
    stranger.wait_for_roles(&["Legend"]).await;
    stranger.open_achievements(false);

    stranger.press("privacy delete", "Delete everything").await;

    assert_eq!(
        app.count("characters, vouch_facts v WHERE characters.clears <> '{}' OR v.clears <> '{}'")
            .await,
        0
    );
    let buyer = server.member();
    app.provider.move_character(id, buyer.account);
    buyer.verify().await;
    app.read_achievements().await;
    assert_eq!(buyer.roles(), NO_ROLES);
}

#[tokio::test]
async fn a_company_suggestion_names_no_private_characters_company() {
    let app = TestApp::with_lodestone().await;
    let (server, other, company) =
        (app.server().await, app.server().await, app.company("Secret Company"));
    let member = server.member();
    app.lodestone().join(member.add_character("Balmung").lodestone_id, company.id, "Member");
    set_pages(member, false);
    company.map(other, None, "Member").await;
    member.verify().await;

    assert!(
        app.discord
            .autocomplete(server.id, server.owner, "roles company", "company", "")
            .await
            .is_empty()
    );
}

#[tokio::test]
async fn a_buyers_export_names_none_of_the_sellers_other_characters() {
    let app = TestApp::start().await;
    let server = app.server().await;
    server.keep_history(30).await;
    let (seller, buyer) = (server.verified_member("Omega").await, server.member());
    let (sold, alt) = (seller.lodestone_id(), seller.verified_alt("Odin").await);
    let alt_name = alt.character().name;
    alt.hide().await;
    server.run("block add", &[seller.arg()]).await;
    app.provider.move_character(sold, buyer.account);
    buyer.verify().await;
    server.run("block remove", &[seller.arg()]).await;

    let export = buyer.command("privacy export", &[]).reply().await.files.remove(0).bytes;

    let export = String::from_utf8(export).unwrap();
    assert!(export.contains("unblocked") && !export.contains(&alt_name), "{export}");
}

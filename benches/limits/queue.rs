//! Waiting for the Lodestone at its default rate: in a crowd, and behind somebody who asks for much.

use std::time::{Duration, Instant};

use aetherpass_sandbox::{
    Arg, Browser, Character, Consent, Interaction, Lodestone, Match, Message,
};
use futures_util::future::join_all;
use tokio::time::sleep;

use crate::{
    report::{Report, Samples},
    rig::{Rig, Server, home},
};

const OPEN: &str = "page_reads WHERE page IS NOT NULL AND answer IS NULL";
const SPACING: Duration = Duration::from_millis(200);

pub async fn run(report: &mut Report, quick: bool) {
    let size = |full: usize| if quick { full / 10 } else { full };
    let scene = Scene::open(report).await;
    crowd(report, &scene, size(100)).await;
    scene.close().await;

    let scene = Scene::open(report).await;
    let (rig, busy, count) = (&scene.rig, &scene.servers[0], size(40));
    let (user, account) = (scene.member(busy), rig.provider.add_account("sample_account"));
    (0..count).for_each(|_| _ = scene.character(account));
    let asked = rig.discord.command(busy.id, user, "verify", &[("all", true.into())]);
    let link = asked.reply().await.links()[0].to_string();
    let browser = Browser::new();
    browser.submit(&browser.consent(&link, &Consent::account(account)).await.form()).await;
    for _ in 0..3 {
        rig.sql("DELETE FROM refresh_cooldowns").await;
        rig.discord.command(busy.id, user, "refresh", &[]).reply().await;
    }
    scene
        .measure_other_server(report, format!("`/refresh` of {count} characters, three times"))
        .await;

    let scene = Scene::open(report).await;
    let (rig, busy, count) = (&scene.rig, &scene.servers[0], size(110));
    for _ in 0..count {
        let id = scene.character(rig.provider.add_account("sample_account")).lodestone_id;
        let args =
            [("member", Arg::User(scene.member(busy))), ("character", id.to_string().into())];
        rig.command(busy, "vouch add", &args);
        sleep(SPACING).await;
    }
    scene.measure_other_server(report, format!("{count} of `/vouch add`")).await;

    let scene = Scene::open(report).await;
    let count = size(30);
    for _ in 0..count {
        let company = scene.site.add_company("Sample Company", "SMPL");
        scene.site.add_sample_members(company, 150, "Member");
        scene.rig.command(&scene.servers[0], "roster", &[("company", company.to_string().into())]);
        sleep(SPACING).await;
    }
    scene.measure_other_server(report, format!("{count} of `/roster`")).await;
}

/// Each saves their code as soon as they have it, and presses Check.
async fn crowd(report: &mut Report, scene: &Scene, count: usize) {
    let verify = async |number| {
        sleep(SPACING * number as u32).await;
        let (id, asked, began) = scene.ask_for_code(&scene.servers[0]).await;
        asked.reply().await;
        let heard = began.elapsed();
        let reply = scene.answer(&asked).await;
        let code = reply.content.split('`').find(|part| part.starts_with("aetherpass-"));
        scene.site.set_bio(id, code.unwrap_or_else(|| panic!("turned away: {reply}")));
        let had_code = began.elapsed();
        asked.press("Check");
        (heard, had_code)
    };
    let (heard, had_code): (Vec<_>, Vec<_>) =
        join_all((0..count).map(verify)).await.into_iter().unzip();
    scene.rig.until("the proofs", async || scene.rig.count("proofs").await == count).await;
    let (heard, case) =
        (Samples::new(heard), format!("{count} members ask for a code, five a second"));
    let met = heard.max() <= Duration::from_secs(3);
    report.judge(
        format!("{case}: told the code or the wait"),
        heard,
        "within 3 s; all verify",
        met,
    );
    report.inform(format!("{case}: given the code"), Samples::new(had_code));
}

struct Scene {
    rig: Rig,
    site: Lodestone,
    servers: Vec<Server>,
}

impl Scene {
    async fn open(report: &mut Report) -> Self {
        let (mut rig, site) = (Rig::new(report).await, Lodestone::start().await);
        rig.deployment.with_lodestone(&site);
        let servers = rig.open(2).await;
        Self { rig, site, servers }
    }

    async fn close(mut self) {
        self.rig.stop().await;
    }

    fn member(&self, server: &Server) -> u64 {
        self.rig.discord.add_members_silently(server.id, 1, &[])[0]
    }

    fn character(&self, account: u64) -> Character {
        let character = self.rig.provider.add_sample_character(account, home());
        self.site.add_character(&character);
        character
    }

    /// A new member asks by name, which takes a search and a profile. Returns when they did.
    async fn ask_for_code(&self, server: &Server) -> (u64, Interaction, Instant) {
        let character = self.character(self.rig.provider.add_account("sample_account"));
        let args = [("character", format!("{} @ {}", character.name, home().name).into())];
        let asked = self.rig.discord.command(server.id, self.member(server), "verify", &args);
        asked.reply().await;
        (character.lodestone_id, asked.press("Verify with a profile code"), Instant::now())
    }

    /// It can take longer than the sandbox waits for a reply.
    async fn answer(&self, asked: &Interaction) -> Message {
        while asked.reply().await.text().starts_with('⏳') {
            sleep(Duration::from_millis(50)).await;
        }
        asked.reply().await
    }

    async fn measure_other_server(self, report: &mut Report, behind: String) {
        let waiting = self.rig.count(OPEN).await;
        let (id, asked, _) = self.ask_for_code(&self.servers[1]).await;
        self.site.traffic().clear();
        assert!(self.answer(&asked).await.contains("aetherpass-"));
        let requests = self.site.traffic().requests(Match::any());
        let place =
            requests.iter().position(|it| it.path.contains(&format!("/{id}/"))).unwrap() + 1;
        report.judge(
            format!("A code in another server, behind one person's {behind}"),
            format!("{place} requests, with {waiting} wanted before it"),
            "at most 12",
            place <= 12,
        );
        self.close().await;
    }
}

//! Members are answered in their own language, and a server is written to in its own.

use crate::harness::*;

/// Discord's locale, the page's `lang`, and some words of the last page, the last reply and a DM.
const LANGUAGES: [(&str, &str, [&str; 3]); 4] = [
    ("pt-BR", "en", ["You're verified", "Your roles: @Omega", "was withdrawn"]),
    ("ja", "ja", ["認証が完了しました", "あなたのロール: @Omega", "取り消された"]),
    ("de", "de", ["Du bist verifiziert", "Deine Rollen: @Omega", "widerrufen"]),
    ("fr", "fr", ["Vérification réussie", "Vos rôles: @Omega", "a été révoqué"]),
];

fn speaking<'a>(server: Server<'a>, locale: &str) -> Member<'a> {
    let member = server.member();
    server.app.discord.set_locale(member.user, locale);
    member.add_character("Omega");
    member
}

#[track_caller]
fn assert_lang(page: &Page, tag: &str) {
    assert_says(&page.body, &format!("<html lang=\"{tag}\">"));
}

/// Verifies in a browser that asks for Korean and then English. Returns the last page and the last reply.
async fn verify(member: Member<'_>, tag: &str) -> (String, String) {
    let (browser, asked) = (Browser::accepting("ko, en;q=0.8"), member.command("verify", &[]));
    let link = member.link_in(&asked).await;
    let confirm = browser.consent(&link, &member.consent()).await;
    let done = browser.submit(&confirm.form()).await;
    for page in [&confirm, &done, &browser.open(&link).await] {
        assert_lang(page, tag);
    }
    let reply = asked
        .wait_for(|it| it.buttons.is_empty() && it.contains("<@&") && !it.contains("⏳"))
        .await;
    (done.text(), member.server.app.discord.render(reply))
}

#[tokio::test]
async fn a_whole_verification_and_its_end_are_in_the_members_language() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Omega"]).await;
    for (locale, tag, [on_page, in_reply, in_dm]) in LANGUAGES {
        let member = speaking(server, locale);
        let (page, reply) = verify(member, tag).await;
        assert_says(page, on_page);
        assert_says(reply, in_reply);
        assert_eq!(member.roles(), ["Omega"]);

        // The DM is about their last link, with which their language goes.
        member.revoke();
        app.recheck_and_settle().await;
        assert_says(member.dms(), in_dm);
        assert_eq!(app.count("member_languages").await, 0);
    }
    // The server has not chosen any of those.
    assert!(
        app.discord.audit_log(server.id).iter().all(|it| it.reason.as_ref().unwrap().is_ascii())
    );
}

#[tokio::test]
async fn the_last_language_is_kept_only_with_a_link_exported_and_deleted() {
    let app = TestApp::start().await;
    let member = speaking(app.server().await.with_world_rules(["Omega"]).await, "de");
    member.run("help", &[]).await;
    assert_eq!(app.count("member_languages").await, 0);

    verify(member, "de").await;
    assert_eq!(app.count("member_languages WHERE language = 'de'").await, 1);
    app.discord.set_locale(member.user, "fr");
    let export = member.command("privacy export", &[]).reply().await;
    let export: serde_json::Value = serde_json::from_slice(&export.files[0].bytes).unwrap();
    assert_eq!(export["member_languages"][0]["language"], "fr");

    let asked = member.command("privacy delete", &[]);
    asked.reply().await;
    asked.press(0).reply().await;
    app.settle().await;
    assert_omits(app.all_rows().await, &member.user.to_string());
}

#[tokio::test]
async fn pages_with_no_invitation_follow_the_browser() {
    let app = TestApp::start().await;
    for (accepted, tag) in
        [("ja", "ja"), ("es, de-CH;q=0.9, en;q=0.5", "de"), ("fr-CA", "fr"), ("ko", "en")]
    {
        for path in ["/", "/privacy", "/nowhere", &format!("/link/{}", "A".repeat(43))] {
            assert_lang(&Browser::accepting(accepted).open(&app.url(path)).await, tag);
        }
    }
    // A sign-in that fails still has its invitation.
    let member = speaking(app.server().await, "ja");

    assert_lang(&member.begin(&[], member.consent().deny()).await.1, "ja");
}

#[tokio::test]
async fn a_server_follows_its_locale_in_discord_until_it_chooses() {
    let app = TestApp::start().await;
    let server = app.server().await;
    app.discord.set_guild_locale(server.id, "de");
    let log = server.log_channel().await;

    // The owner reads English throughout.
    let family = [("kind", "Regions".into()), ("within", "欧州".into())];
    server.go_ahead(&server.command("roles create", &family), "Created 1 role").await;
    assert_says(server.run("panel", &[]).await, "The panel is posted");
    let member = server.verified_member("Omega").await;
    app.settle().await;
    assert_eq!(member.roles(), ["Europa"]);
    assert_says(&app.discord.messages(app.discord.default_channel(server.id))[0], "[Verifizieren]");
    assert_says(log(), "Region Europa → @Europa");
    assert_eq!(
        app.discord.audit_log(server.id).pop().unwrap().reason.unwrap(),
        "Regel: Region Europa"
    );

    assert_says(
        server.run("settings language", &[("language", "日本語".into())]).await,
        "I'll use **日本語**",
    );
    assert_says(server.run("settings show", &[]).await, "`/settings language`: 日本語");
    let asked = server.command("setup", &[]);
    asked.reply().await;
    let preview = server.read(&asked.press("Everyone")).await;
    assert_says(&preview, "Make the role **認証済み**");
    assert_says(preview, "will be in 日本語");

    assert_says(server.run("settings language", &[]).await, "which gives **Deutsch** now");
}

#[tokio::test]
async fn a_member_who_has_never_used_the_bot_is_written_to_in_the_servers_language() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    server.run("settings language", &[("language", "Français".into())]).await;
    let member = server.member();
    server.owner().vouch(member, member.add_character("Omega").lodestone_id).await;
    app.settle().await;
    assert_says(member.dms(), "attest");
}

#[tokio::test]
async fn forms_codes_and_suggestions_follow_the_locale() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await.with_world_rules(["Omega"]).await;
    let member = speaking(server, "de");
    let asked = member.command("verify", &[]);
    let opened = asked.press(asked.reply().await.buttons.len() - 1);
    let given = opened.submit(&member.lodestone_id().to_string()).await;
    assert_says(opened.form().unwrap().title, "Charakter");
    assert_says(given.reply().await.link(), "https://de.finalfantasyxiv.com/");

    // The bot finds the code by itself, long after the interaction.
    app.lodestone().set_bio(member.lodestone_id(), &code_in(&given.reply().await));
    app.sql("UPDATE profile_codes SET next_look_at = now()").await;
    app.run_job("codes", r#"{"kind":"codes"}"#).await;
    given.wait_for(|reply| reply.contains("Deine Rollen")).await;

    app.discord.set_locale(server.owner, "fr");
    for (command, option, typed, label, value) in [
        ("roles rule", "job", "白魔", "Mage blanc (WHM)", "White Mage"),
        ("roles rule", "job", "weissm", "Mage blanc (WHM)", "White Mage"),
        ("roles create", "within", "nordam", "Amérique du Nord", "North America"),
    ] {
        let found = app.discord.autocomplete(server.id, server.owner, command, option, typed).await;
        assert_eq!((&*found[0].name, &*found[0].value), (label, value));
    }
    let rule = [("role", Arg::Role(server.role("Healer"))), ("job", "白魔道士".into())];
    assert_says(server.run("roles rule", &rule).await, "Mage blanc");
}

/// The sandbox refuses whatever breaks one of Discord's limits, and the bot would clip what is too long.
#[tokio::test]
async fn the_longer_replies_fit_in_every_language_and_a_roster_can_be_imported() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    company.map(server, None, "Company").await;
    let member = company.verified_member(server, "Member").await;
    server.owner().vouch(server.member(), server.member().add_character("Odin").lodestone_id).await;

    for (locale, ..) in LANGUAGES {
        app.discord.set_locale(server.owner, locale);
        let setup = server.command("setup", &[]);
        setup.reply().await;
        let preview = setup.press(2).submit(&company.id.to_string()).await;
        let mut replies = vec![preview.wait_for(|it| !it.selects.is_empty()).await];
        replies.push(preview.press(0).wait_for(|it| it.contains("✅")).await);
        for line in ["help", "verify", "status", "settings show", "roles list", "privacy delete"] {
            replies.push(server.command(line, &[]).reply().await);
        }
        for (line, args) in [
            ("settings speed", [("mode", "fast".into())]),
            ("roles create", [("kind", "Worlds".into())]),
            ("roles explain", [("member", Arg::User(member.user))]),
        ] {
            replies.push(server.command(line, &args).reply().await);
        }
        for reply in replies {
            assert!(
                !reply.text().ends_with('…')
                    && reply.buttons.iter().all(|it| !it.label.ends_with('…')),
                "{reply}"
            );
            assert_omits(reply, "No localization");
        }

        let roster = server.command("roster", &[]);
        roster.reply().await;
        let file = roster.press(0).reply().await.files.remove(0);
        app.discord.set_locale(server.owner, "en-GB");
        let imported =
            server.run("vouch import", &[("file", app.discord.upload(file.bytes))]).await;
        assert_says(imported, "To vouch for: 0. Linked here already, or repeated: 2. Unusable: 0.");
    }
}

#[tokio::test]
async fn every_command_option_and_choice_is_described_in_all_four_and_named_in_english() {
    fn check(node: &serde_json::Value, field: &str) {
        let translations = node[format!("{field}_localizations")].as_object().unwrap();
        let mut locales = Vec::from_iter(translations.keys());
        locales.sort();
        assert_eq!(locales, ["de", "fr", "ja"], "{node}");
        assert!(
            field == "name"
                || node["name_localizations"].as_object().is_none_or(|it| it.is_empty())
        );
        node["options"].as_array().into_iter().flatten().for_each(|it| check(it, "description"));
        node["choices"].as_array().into_iter().flatten().for_each(|it| check(it, "name"));
    }
    let app = TestApp::start().await;
    app.discord
        .commands()
        .iter()
        .filter(|it| it["type"] == 1)
        .for_each(|it| check(it, "description"));
}

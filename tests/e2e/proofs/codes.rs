//! Proof by a code in the Lodestone bio.

use crate::harness::*;

async fn member_on_balmung(app: &TestApp) -> (Member<'_>, u64) {
    let member = app.server().await.with_world_rules(["Balmung"]).await.member();
    (member, member.add_character("Balmung").lodestone_id)
}

#[tokio::test]
async fn a_bot_token_is_all_it_takes() {
    let app = Setup::new().lodestone().build().await;
    let keys = app
        .provider
        .settings()
        .into_iter()
        .map(|(key, _)| format!("providers.central_archives.{key}"));
    app.configure(|it| {
        keys.fold(it.unset("web.public_url").unset("lodestone.enabled"), |it, key| it.unset(&key))
    });
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("config.toml").display().to_string();
    let flags =
        ["--config", &file, "--discord-token", &app.discord.token(), "--public-url", "none"];
    let (success, output) = app.cli(&[&["init"], &flags[..]].concat()).await;
    assert!(success && output.contains("1. Invite the bot"), "{output}");
    // The harness makes a server of its own.
    app.configure(|deployment| deployment.set("discord.servers", "any"));
    app.spawn_command(std::process::Command::new(BINARY).args(["run", "--config", &file]))
        .ready()
        .await;
    assert!(app.cli(&["check", "--config", &file]).await.0);

    let (member, id) = member_on_balmung(&app).await;
    app.lodestone().add_character(&Character::new(5, "Sample Alphabet", "Balmung"));
    let asked = member.command("verify", &[]).submit("sample alpha @ balmung").await;
    let reply = asked.answer().await;
    assert_says(&reply, "Never paste a code that someone else gave you");
    assert_eq!(reply.link(), "https://na.finalfantasyxiv.com/lodestone/my/setting/profile/");
    assert!(
        reply.ephemeral
            && reply.embeds[0].url.contains(&id.to_string())
            && !reply.embeds[0].thumbnail.is_empty()
    );
    assert_says(member.check(&asked).await, "I don't see your code");

    let code = code_in(&reply);
    assert_omits(app.all_rows().await + &app.log(), &code[11..]);
    app.lodestone()
        .set_bio(id, &format!("<b>Hello</b>\n{}\n{}!", &code[..14].to_uppercase(), &code[14..]));
    assert_says(member.check(&asked).await, "Your roles: @Balmung");
    asked.wait_for(|now| now.contains("Your roles") && !now.contains(&code)).await;
    assert_says(member.run("help", &[]).await, "your characters' public details");

    // Going private costs nothing, and it can be shown elsewhere.
    app.lodestone().set_visibility(id, Visibility::Hidden);
    assert_says(member.run("refresh", &[]).await, "hides the profile");
    let elsewhere = member.join(app.server().await.with_world_rules(["Balmung"]).await);
    elsewhere.use_linked().await;
    assert_eq!([member.roles(), elsewhere.roles()], [["Balmung"], ["Balmung"]]);
    member.unlink().await;
    assert_eq!([member.roles(), elsewhere.roles()], [NO_ROLES, NO_ROLES]);

    member.server.run("panel", &[]).await;
    let panel = app.discord.messages(app.discord.default_channel(member.server.id)).remove(0);
    let asked = app.discord.press(member.user, &panel, 0).submit(&id.to_string()).await;
    assert_says(asked.answer().await, "The Lodestone hides that character");
}

#[tokio::test]
async fn providers_come_first_and_the_bot_sees_the_code_by_itself_after_a_restart() {
    let app = TestApp::with_lodestone().await;
    let (member, id) = member_on_balmung(&app).await;
    let asked = member.command("verify", &[]);
    let labels = Vec::from_iter(asked.reply().await.buttons.into_iter().map(|it| it.label));
    assert_eq!(labels, ["Verify with Central Archives", "Verify with a profile code"]);
    let asked = asked
        .press(1)
        .submit(&format!("https://de.finalfantasyxiv.com/lodestone/character/{id}/"))
        .await;
    app.lodestone().set_bio(id, &code_in(&asked.answer().await));
    app.restart().await;
    asked.wait_for(|reply| reply.contains("Your roles")).await;

    app.configure(|it| it.set("lodestone.codes", false));
    app.restart().await;
    assert_eq!(member.command("verify", &[]).reply().await.buttons.len(), 1);
}

#[tokio::test]
async fn a_code_is_for_one_member_and_one_character_in_the_bio_for_half_an_hour() {
    let app = TestApp::with_lodestone().await;
    let ((member, id), site) = (member_on_balmung(&app).await, app.lodestone());
    let (other, alt) = (member.server.member(), member.add_character("Balmung").lodestone_id);
    let [own, for_alt, others] = [
        member.ask_for_code(id).await,
        member.ask_for_code(alt).await,
        other.ask_for_code(id).await,
    ];
    app.sql("UPDATE profile_codes SET next_look_at = NULL").await;
    let code = code_in(&own.reply().await);
    site.set_bio(alt, &code);
    assert_says(member.check(&for_alt).await, "I don't see your code");
    site.join(id, app.company(&code).id, "Member");
    assert_says(member.check(&own).await, "I don't see your code");
    site.set_bio(id, &code);
    assert_says(other.check(&others).await, "I don't see your code");
    app.sql("UPDATE profile_codes SET expires_at = now()").await;
    assert_says(member.check(&own).await, "has expired");
    assert_eq!(app.count("proofs").await, 0);
}

#[tokio::test]
async fn each_problem_says_what_to_do_and_checks_are_limited() {
    let app = TestApp::with_lodestone().await;
    let ((member, id), site) = (member_on_balmung(&app).await, app.lodestone());
    assert_says(member.ask_for_code(4).await.reply().await, "no character with that ID");
    let asked = member.ask_for_code(id).await;
    app.sql("UPDATE profile_codes SET next_look_at = NULL").await;
    site.set_visibility(id, Visibility::Private);
    assert_says(member.check(&asked).await, "make **Profile** public");
    app.sql("UPDATE page_reads SET created_at = now() + interval '1 minute'").await;
    assert_says(asked.press("Check").reply().await, "Wait ten seconds");
    app.sql("UPDATE page_reads SET created_at = now()").await;
    for (outage, words) in [
        (Outage::Maintenance(503), "maintenance. Try again later"),
        (Outage::Blocked, "Tell this server's staff"),
    ] {
        app.read_what_is_due().await;
        site.set_outage(Some(outage));
        assert_says(member.check(&asked).await, words);
    }
    site.set_outage(None);
    app.read_what_is_due().await;
    for _ in 5..15 {
        member.check(&asked).await;
    }
    assert_says(member.check(&asked).await, "15 times in half an hour");
    assert_eq!(site.traffic().count(Route::Profile), 15);
    member.server.go_ahead(&member.command("privacy delete", &[]), "deleted").await;
    app.settle().await;
    assert_omits(app.all_rows().await, &member.user.to_string());
}

#[tokio::test]
async fn the_later_proof_wins_and_the_earlier_holder_is_told() {
    let app = TestApp::with_lodestone().await;
    let (first, id) = member_on_balmung(&app).await;
    first.verify().await;
    let (second, third) = (first.server.member(), first.server.member());
    let unused = third.ask_for_code(id).await;
    let stale = unused.reply().await;
    second.verify_by_code(id).await;
    app.settle().await;
    assert_eq!((first.roles().len(), second.roles().concat()), (0, "Balmung".into()));
    assert_says(first.dms(), "with a code in its Lodestone bio");
    assert_says(first.confirm_page().await.text(), "proved it more recently, with a code");
    app.lodestone().set_bio(id, &code_in(&stale));
    assert_says(third.check(&unused).await, "has expired");

    third.verify_by_code(id).await;
    app.settle().await;
    assert_eq!(
        (second.roles().len(), third.roles().concat(), app.count("proofs").await),
        (0, "Balmung".into(), 1)
    );
}

#[tokio::test]
async fn a_character_that_is_long_not_found_ends_after_a_warning_but_only_while_others_are_found() {
    let app = TestApp::with_lodestone().await;
    let (member, id) = member_on_balmung(&app).await;
    member.verify_by_code(id).await;
    app.lodestone().delete_character(id);
    let days_pass = async || {
        let age = |column| format!("{column} = {column} - interval '4 days'");
        app.sql(&format!(
            "UPDATE characters SET {}, {}",
            age("not_found_since"),
            age("not_found_warned_at")
        ))
        .await;
        app.sql(&format!("UPDATE lodestone SET {}", age("found_at"))).await;
        app.read_profiles().await;
        app.run_upkeep().await;
        app.settle().await;
    };
    for _ in 0..3 {
        days_pass().await;
    }
    assert_eq!(member.dms(), "");

    member.server.verified_member("Balmung").await;
    days_pass().await;
    assert_says(member.dms(), "that link and its roles end in about 4 days");
    assert_eq!(member.roles(), ["Balmung"]);
    days_pass().await;
    assert_says(member.dms(), "for too long, so that link has ended");
    assert_eq!(member.roles(), NO_ROLES);
}

//! A vouch is a claim by staff, and a code that was not used is none. Neither does what a proof does.

use crate::harness::*;

const STAFF: u64 =
    permissions::MANAGE_ROLES | permissions::MODERATE_MEMBERS | permissions::BAN_MEMBERS;

#[tokio::test]
async fn a_vouch_lifts_no_block() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let (junior, nobody) = (server.staff(STAFF, 50), server.member());
    let id = nobody.add_character("Balmung").lodestone_id;
    let character = [("character", id.to_string().into())];
    server.run("block add", &character).await;

    junior.vouch(server.owner(), id).await;
    app.settle().await;
    junior.run("vouch remove", &[("member", Arg::User(server.owner))]).await;
    junior.vouch(nobody, id).await;
    junior.run("block add", &character).await;
    app.settle().await;

    assert_says(junior.run("block remove", &character).await, "isn't yours to lift");
    assert_eq!((app.count("blocks").await, server.requests(Route::AddRole)), (1, 0));
}

#[tokio::test]
async fn a_vouch_makes_no_block_stand_against_a_superior() {
    let app = TestApp::with_lodestone().await;
    for way in ["block first", "block after", "ban"] {
        let server = app.server().await.with_world_rules(["Balmung"]).await;
        server.run("settings bans", &[("block", true.into())]).await;
        let (junior, nobody) = (server.staff(STAFF, 50), server.member());
        let owner = server.owner().at(&app.provider);
        let id = owner.add_character("Balmung").lodestone_id;
        let block = async || junior.run("block add", &[("character", id.to_string().into())]).await;

        if way == "block first" {
            block().await;
        }
        junior.vouch(nobody, id).await;
        match way {
            "ban" => app.discord.ban(server.id, nobody.user),
            _ => _ = block().await,
        }
        app.wait_for_count("blocks", 1).await;
        app.settle().await;
        owner.verify().await;

        assert_eq!(
            (owner.roles().concat(), app.count("blocks").await),
            ("Balmung".into(), 0),
            "{way}"
        );
    }
}

#[tokio::test]
async fn a_vouch_opens_nothing_that_is_stored_for_a_proof_elsewhere() {
    let app = TestApp::with_lodestone().await;
    let (home, company) = (app.server().await, app.company("Sample Secret"));
    company.map(home, None, "Member").await;
    let id = company.verified_member(home, "Officer").await.lodestone_id();
    app.lodestone().set_visibility(id, Visibility::Private);
    let stranger = app.server().await.owner();

    assert_says(stranger.vouch(stranger, id).await, "You have vouched");

    let export = stranger.command("privacy export", &[]).reply().await;
    let export = String::from_utf8(export.files[0].bytes.clone()).unwrap();
    assert_says(&export, "Balmung");
    for secret in
        ["Sample Secret", &company.id.to_string(), "Officer", "levels", "central_archives"]
    {
        assert_omits(&export, secret);
    }
    let offered =
        app.discord.autocomplete(stranger.server.id, stranger.user, "roles company", "company", "");
    assert_eq!(offered.await.len(), 0);
}

#[tokio::test]
async fn vouching_suggests_from_the_servers_lists_and_takes_a_bare_name_on_one() {
    let app = TestApp::with_lodestone().await;
    let (server, other, company) =
        (app.server().await, app.server().await, app.company("Sample Company"));
    let member = server.member();
    let character = member.add_character("Balmung");
    app.lodestone().join(character.lodestone_id, company.id, "Member");
    company.map(server, None, "Member").await;
    let suggest = async |server: Server<'_>| {
        let choices = app
            .discord
            .autocomplete(server.id, server.owner, "vouch add", "character", &character.name)
            .await;
        Vec::from_iter(choices.into_iter().map(|choice| choice.name))
    };
    let vouch = async |member: Member<'_>| {
        member
            .server
            .run(
                "vouch add",
                &[("member", Arg::User(member.user)), ("character", character.name.clone().into())],
            )
            .await
    };

    assert_eq!(suggest(server).await, [format!("{} @ Balmung · Member", character.name)]);
    assert_eq!(suggest(other).await.len(), 0);
    assert_says(vouch(member.join(other)).await, "its name and a world");
    vouch(member).await;

    member.wait_for_roles(&["Member"]).await;
    assert_eq!(suggest(server).await.len(), 0);
}

#[tokio::test]
async fn a_code_shows_its_character_only_where_it_was_asked_for_and_only_once() {
    let app = TestApp::with_lodestone().await;
    let (first, second) =
        (app.server().await, app.server().await.with_world_rules(["Balmung"]).await);
    let unused = first.member();
    let (member, id) = (unused.join(second), unused.add_character("Balmung").lodestone_id);
    let (earlier, asked) = (unused.ask_for_code(id).await, member.ask_for_code(id).await);
    let (old, code) = (asked.reply().await, code_in(&asked.reply().await));
    app.lodestone().set_bio(id, &code);

    member.check(&asked).await;
    assert_says(unused.check(&earlier).await, "expired or has been used");
    assert_eq!((member.roles().concat(), app.count("shares").await), ("Balmung".into(), 1));

    member.press("characters", &format!("Hide {}", member.character().name)).await;
    assert_says(
        second.read(&app.discord.press(member.user, &old, "Check")).await,
        "expired or has been used",
    );
    assert_eq!(app.count("shares").await, 0);
}

#[tokio::test]
async fn the_code_button_gives_a_code_for_a_linked_character_and_for_one_made_again() {
    let app = TestApp::with_lodestone().await;
    let member =
        app.server().await.with_world_rules(["Omega"]).await.verified_member("Balmung").await;
    let old = member.character();
    assert_says(member.ask_for_code(old.lodestone_id).await.reply().await, "aetherpass-");

    let new = Character::new(old.lodestone_id + 5000, &old.name, old.world.clone());
    app.lodestone().delete_character(old.lodestone_id);
    app.lodestone().add_character(&new);
    let asked =
        member.command("verify", &[("character", format!("{} @ Balmung", old.name).into())]);
    asked.reply().await;
    let asked = asked.press("Verify with a profile code");
    app.lodestone().set_bio(
        new.lodestone_id,
        &code_in(&asked.wait_for(|it| it.contains("aetherpass-")).await),
    );
    member.check(&asked).await;

    assert_eq!(app.count(&format!("proofs WHERE lodestone_id = {}", new.lodestone_id)).await, 1);
}

#[tokio::test]
async fn a_vouched_profile_is_read_though_another_servers_list_has_it() {
    let app = TestApp::with_lodestone().await;
    let (server, other) = (app.server().await, app.company("Sample Other"));
    app.company("Sample Company").map(server, None, "Member").await;
    server.map("guest", "Guest").await;
    let (member, site) = (server.member(), app.lodestone());
    let id = member.add_character("Balmung").lodestone_id;
    site.join(id, other.id, "Member");
    site.set_visibility(id, Visibility::Private);
    other.map(app.server().await, None, "Member").await;
    server.owner().vouch(member, id).await;
    app.read_profiles().await;
    assert_eq!(member.roles(), NO_ROLES);

    site.set_visibility(id, Visibility::Public);
    app.read_profiles().await;

    assert_eq!(member.roles(), ["Guest"]);
}

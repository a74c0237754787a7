//! Every command and suggestion reads characters and places in the same way.

use insta::assert_snapshot;

use crate::harness::*;

async fn showing<'a>(server: Server<'a>, characters: &[(u64, &str, &str)]) -> Member<'a> {
    let member = server.member();
    for (id, name, world) in characters {
        member.provider.add_character(member.account, Character::new(*id, name, *world));
    }
    member.verify_all().await;
    member
}

async fn suggested(member: Member<'_>, line: &str, option: &str, typed: &str) -> Vec<String> {
    let Server { app, id, .. } = member.server;
    let choices = app.discord.autocomplete(id, member.user, line, option, typed).await;
    choices.into_iter().map(|choice| choice.name).collect()
}

fn owner(server: Server) -> Member {
    Member { user: server.owner, ..server.member() }
}

#[tokio::test]
async fn commands_and_suggestions_read_the_same_spellings() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let both = [(1_000_001, "S'ample Alpha", "Omega"), (2, "Sample Alpha", "Odin")];
    let (member, owner) = (showing(server, &both).await, owner(server));
    server.run("block add", &[("member", Arg::User(member.user))]).await;

    for typed in [
        "S’ample Alpha (Omega)",
        "Omega S'ample Alpha",
        "S’ample　Alpha＠Ｏｍｅｇａ",
        "S'ample AlphaOmega [Chaos]",
        "S'ample Alpha\u{e05d}Omega",
        "S'ample Alpha of Chaos",
        "１０００００１",
        "<https://jp.finalfantasyxiv.com/lodestone/character/1000001/mount/>",
    ] {
        let args = [("character", typed.into())];
        assert_says(server.run("whois", &args).await, "has 2 characters");
        assert_says(server.run("block add", &args).await, "**S'ample Alpha** @ Omega is blocked");
        for (who, line) in [(owner, "whois"), (owner, "block remove"), (member, "unlink")] {
            let choices = suggested(who, line, "character", typed).await;
            assert_eq!(choices, ["S'ample Alpha @ Omega"], "{line} {typed}");
        }
    }
    for (who, line) in [(owner, "whois"), (member, "unlink")] {
        assert_eq!(suggested(who, line, "character", "S’ample Al").await.len(), 2);
    }
    assert_says(server.run("whois", &[("character", "Sample Alpha".into())]).await, "has 2");
    assert_says(
        server.run("whois", &[("character", "Sample Alpha @ Oidn".into())]).await,
        "Did you mean `Sample Alpha @ Odin`?",
    );
    let unlinked = member.unlink_named("S’ample Alpha").await;
    assert_says(unlinked, "Unlinked **S'ample Alpha**");
}

#[tokio::test]
async fn places_are_read_as_the_lodestone_writes_them() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let (owner, role) = (owner(server), server.role("Home"));
    for (line, typed, name) in
        [("roles world", "Omega [Chaos]", "Omega"), ("roles datacenter", "Ｃｈａｏｓ DC", "Chaos")]
    {
        assert_eq!(suggested(owner, line, "name", typed).await, [name]);
        let reply = server.run(line, &[("name", typed.into()), ("role", Arg::Role(role))]).await;
        assert_says(reply, &format!("**{name}** get @Home"));
    }
    assert_eq!(suggested(owner, "roles world", "name", "Omgea").await, ["Omega"]);
    assert_eq!(suggested(owner, "roles create", "within", "ＮＡ").await, ["North America"]);
    assert_eq!(
        suggested(owner, "roles remove", "rule", "Omega [Chaos]").await,
        ["world Omega → Home"]
    );
    assert_says(
        server.run("roles remove", &[("rule", "Omega [Chaos]".into())]).await,
        "world Omega",
    );
}

#[tokio::test]
async fn verify_asks_when_the_world_is_in_doubt() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let member = server.member();
    let verify = |typed: &str| member.command("verify", &[("character", typed.into())]);
    let mut replies = Vec::new();
    for typed in
        ["Sample Alpha @ Omgea", "Sample Alpha @ Chaos", "Omega Sample Alpha", "Sample Alpha"]
    {
        replies.push(server.read(&verify(typed)).await);
    }
    assert_snapshot!(replies.join("\n"), @"
    I know no world called **Omgea**. Did you mean **Omega**? If the game has just added it, I can go on as typed.
    [Sample Alpha @ Omega] [Sample Alpha @ Omgea as typed] [Cancel]
    **Chaos** is a datacenter. Which of its worlds is **Sample Alpha** on?
    [Cerberus] [Louisoix] [Moogle] [Omega] [Phantom] [Ragnarok] [Sagittarius] [Spriggan] [Cancel]
    I can read that in more than one way. Which character do you mean?
    [Sample Alpha @ Omega] [Omega Sample @ Alpha] [Cancel]
    Which world is **Sample Alpha** on? Give `Sample Alpha @ World`, a Lodestone ID or a Lodestone URL.
    ");
    assert_eq!(app.count("invitations").await, 0);
    assert_says(server.go_ahead(&verify("Sample Alpha @ Omgea"), "Sign in").await, "Alpha @ Omega");

    member.add_character(World::new("Innocence", "Shadow", "eu"));
    let asked = verify("Sample Alpha @ innocence");
    asked.reply().await;
    let pressed = asked.press(0);
    let page = app.browser.consent(&member.link_in(&pressed).await, &member.consent()).await;
    assert_says(member.confirm(&pressed, &page.form()).await, "Sample Alpha @ Innocence");
    assert_says(
        server.read(&verify("sample alpha")).await,
        "**Sample Alpha @ Innocence** is yours",
    );
}

#[tokio::test]
async fn namesakes_are_told_apart_by_their_ids() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let member =
        showing(server, &[(11, "Sample Twin", "Omega"), (12, "Sample Twin", "Omega")]).await;
    let name = [("character", "Sample Twin @ Omega".into())];

    let labels = suggested(owner(server), "block add", "character", "twin").await;
    assert_says(labels.join("\n"), "Sample Twin @ Omega · ID 11");
    assert_says(server.run("whois", &name).await, "2 characters here fit that");
    assert_says(member.run("unlink", &name).await, "[Unlink Sample Twin @ Omega · ID 12]");
    let with_reason = [name[0].clone(), ("reason", "spam".into())];
    assert_says(server.run("block add", &with_reason).await, "again with the ID");

    let asked = server.command("block add", &name);
    assert_snapshot!(server.read(&asked).await, @"
    2 characters here fit that:
    - **Sample Twin** @ Omega (Chaos) · [11](<https://na.finalfantasyxiv.com/lodestone/character/11/>) · @sample_member
    - **Sample Twin** @ Omega (Chaos) · [12](<https://na.finalfantasyxiv.com/lodestone/character/12/>) · @sample_member
    Which do you mean?
    [Block 11] [Block 12] [Cancel]
    ");
    assert_eq!((app.count("blocks").await, app.count("proofs").await), (0, 2));
    assert_says(server.read(&asked.press("Block 12")).await, "Blocked");
    assert_eq!(app.count("blocks WHERE lodestone_id = 12").await, 1);

    let asked = server.command("block remove", &name);
    asked.reply().await;
    assert_says(server.read(&asked.press("Unblock 12")).await, "Unblocked");
}

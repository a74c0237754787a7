//! Company, rank, guest and level rules, as admins set them up and members earn them.

use insta::assert_snapshot;

use crate::harness::*;

fn role(server: Server<'_>, name: &str) -> (&'static str, Arg) {
    ("role", Arg::Role(server.role(name)))
}

#[tokio::test]
async fn members_officers_and_guests_get_their_roles_and_follow_the_list() {
    let app = TestApp::with_lodestone().await;
    let (server, company, site) =
        (app.server().await, app.company("Sample Company"), app.lodestone());
    let reply = company.map(server, None, "Member").await;
    assert_says(&reply, "Members with a character in **Sample Company** get @Member.");
    assert_says(&reply, "has 2 members on the Lodestone");
    assert_says(
        company.map(server, Some(" ｏｆｆｉｃｅｒ"), "Officer").await,
        "the rank **Officer** in",
    );
    server.map("guest", "Guest").await;

    // They joined after the list was read, and still have their roles when the reply ends.
    let officer = company.verified_member(server, "Officer").await;
    assert_eq!(officer.roles(), ["Member", "Officer"]);
    let guest = server.verified_member("Balmung").await;
    assert_eq!((guest.roles(), server.member().roles().len()), (vec!["Guest".to_owned()], 0));
    assert_says(officer.run("characters", &[]).await, "Sample Company, Officer");
    assert_says(
        server.run("whois", &[("member", Arg::User(officer.user))]).await,
        "Sample Company, Officer",
    );

    site.join(guest.lodestone_id(), company.id, "Member");
    site.join(officer.lodestone_id(), company.id, "Member");
    app.read_lists().await;
    app.settle().await;
    assert_eq!([officer.roles(), guest.roles()], [["Member"], ["Member"]]);

    site.leave(officer.lodestone_id());
    app.read_lists().await;
    app.read_lists().await;
    app.settle().await;
    assert_eq!(officer.roles(), ["Member"], "two reads in one moment are one");
    app.read_lists_twice().await;
    assert_eq!(officer.roles(), ["Guest"]);
    let reasons: String =
        app.discord.audit_log(server.id).into_iter().filter_map(|it| it.reason).collect();
    for cause in ["has another rank now", "has left the Free Company", "rule excludes"] {
        assert_says(&reasons, cause);
    }
}

#[tokio::test]
async fn refresh_finds_somebody_who_has_just_joined() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    company.map(server, None, "Member").await;
    let member = server.verified_member("Balmung").await;
    app.lodestone().join(member.lodestone_id(), company.id, "Member");
    let reply = member.run("refresh", &[]).await;
    assert_says(&reply, "in Sample Company, Member.");
    assert_omits(&reply, "has you as");
    member.wait_for_roles(&["Member"]).await;
}

#[tokio::test]
async fn a_company_is_named_by_link_id_or_suggestion_and_its_ranks_complete() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    company.verified_member(server, "Member").await;
    let elsewhere = app.server().await;
    app.company("Sample Secret").verified_member(elsewhere, "Member").await;
    app.read_profiles().await;
    let suggest = async |args: &[(&str, Arg)], option, typed| {
        let all = app.discord.autocomplete_with(
            server.id,
            server.owner,
            "roles company",
            args,
            option,
            typed,
        );
        Vec::from_iter(all.await.into_iter().map(|choice| choice.name))
    };
    assert_eq!(suggest(&[], "company", "sam").await, ["Sample Company"]);
    eventually("the ranks", async || {
        suggest(&[company.arg()], "rank", "").await == ["Officer", "Member"]
    })
    .await;

    let map = async |typed: &str, name| {
        server.run_to_end("roles company", &[("company", typed.into()), role(server, name)]).await
    };
    let link = format!(
        "https://jp.finalfantasyxiv.com/lodestone/freecompany/{}/member/?page=2",
        company.id
    );
    assert_says(map(&link, "One").await, "get @One");
    assert_says(map("sample company", "Two").await, "get @Two");
    assert_snapshot!(map("Sample Secret", "Three").await, @"I can't tell which Free Company “Sample Secret” is. Pick a suggestion, or paste the link to its page on the Lodestone.");
    assert_snapshot!(map("9231112598700009999", "Three").await, @"The Lodestone has no Free Company with that ID. Open its page there, and paste the link.");

    let asked = server
        .asked_to_end(
            "roles company",
            &[company.arg(), role(server, "Three"), ("rank", "Envoy".into())],
        )
        .await;
    assert_says(server.read(&asked).await, "The ranks I see are Officer, Member.");
    server.go_ahead(&asked, "the rank **Envoy**").await;
}

#[tokio::test]
async fn conditions_combine_for_one_character_and_explain_names_the_one_that_fails() {
    let app = TestApp::with_lodestone().await;
    let (server, site) = (app.server().await, app.lodestone());
    let rule = async |name, args: &[(&str, Arg)]| {
        server.run("roles rule", &[&[role(server, name)], args].concat()).await
    };
    let (balmung, level) = (("world", Arg::from("balmung")), ("level", Arg::Int(90)));
    let reply = rule("Tank", &[balmung.clone(), ("job", "pld".into()), level.clone()]).await;
    assert_says(reply, "**world Balmung and Paladin at level 90 or more** get @Tank");
    rule("Veteran", std::slice::from_ref(&level)).await;
    rule("Sprout", &[level, ("outside", true.into())]).await;
    for (args, refusal) in [
        (vec![], "at least one condition"),
        (vec![("rank", "Officer".into())], "give `company:` too"),
        (vec![("job", "Chemist".into())], "no job called “Chemist”"),
        (vec![balmung, ("datacenter", "Chaos".into())], "all of those places"),
    ] {
        assert_says(rule("Tank", &args).await, refusal);
    }

    let member = server.member();
    let [home, abroad] = ["Balmung", "Omega"].map(|world| member.add_character(world).lodestone_id);
    site.set_level(home, "Miner", 100);
    member.verify_all().await;
    assert_eq!(member.roles(), ["Sprout"]);

    site.set_level(abroad, "Paladin / Gladiator", 90);
    app.read_profiles().await;
    assert_eq!(member.roles(), ["Veteran"]);
    let explained = server.run("roles explain", &[("member", Arg::User(member.user))]).await;
    assert_says(explained, "world Balmung: met; Paladin at level 90 or more: **not met**");

    site.set_level(home, "Paladin / Gladiator", 95);
    app.read_profiles().await;
    assert_eq!(member.roles(), ["Tank", "Veteran"]);
    assert_says(
        server.run("roles list", &[]).await,
        "verified with no character that matches “any combat job at level 90 or more” → @Sprout",
    );
    server.run("roles remove", &[("rule", "any combat job at level 90 or more".into())]).await;
    member.wait_for_roles(&["Tank"]).await;

    let private = server.member();
    site.set_visibility(private.add_character("Balmung").lodestone_id, Visibility::Private);
    assert_says(private.verify().await, "Not decided yet");
    assert_eq!(private.roles(), NO_ROLES);
    let explained = server.run("roles explain", &[("member", Arg::User(private.user))]).await;
    assert_says(explained, "Paladin at level 90 or more: **unknown**");
}

#[tokio::test]
async fn each_rank_gets_a_role_and_names_stay_text() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("<b>@everyone</b> *Sample*"));
    app.lodestone().rename_rank(company.id, "Officer", "**<@1>**");
    let asked = server
        .asked_to_end("roles create", &[("kind", "Ranks of a Free Company".into()), company.arg()])
        .await;
    assert_says(asked.reply().await, r"\*\*");
    server.go_ahead(&asked, "Created 2 roles").await;
    server.run("settings nickname", &[("template", "[{tag}] {first}, {rank}".into())]).await;
    let member = company.verified_member(server, "**<@1>**").await;
    assert_eq!(member.roles(), ["**<@1>**"]);
    eventually("the tag", async || member.nickname().as_deref() == Some("[SMPL] Sample, **<@1>**"))
        .await;
    assert_says(server.run("status", &[]).await, r"\*Sample\*");
    assert_says(server.command("roles list", &[]).reply().await, r"rank \*\*\<");
}

#[tokio::test]
async fn only_the_owner_may_give_a_rank_a_powerful_role_and_never_administrator() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    let powerful = app.discord.add_role_with(server.id, "Officer", 2, permissions::MANAGE_ROLES);
    let args = [company.arg(), role(server, "Officer"), ("rank", "Officer".into())];
    assert_says(company.map(server, None, "Officer").await, "I won't give @Officer");
    assert_says(
        server.run("roles rule", &[&args[..], &[("outside", true.into())]].concat()).await,
        "I won't give",
    );
    let admin = server.staff(permissions::ADMINISTRATOR, 50);
    assert_says(admin.run("roles company", &args).await, "Only the server's owner");

    let asked = server.asked_to_end("roles company", &args).await;
    assert_says(server.read(&asked).await, "whoever can hand out that rank in the game");
    assert_eq!(app.count("rules").await, 0);
    server.go_ahead(&asked, "get <@&").await;
    assert_eq!(company.verified_member(server, "Officer").await.roles(), ["Officer"]);
    assert_says(server.run("roles verified", &args[1..2]).await, "I won't give @Officer");

    app.discord.set_role_permissions(
        server.id,
        powerful,
        permissions::MANAGE_ROLES | permissions::ADMINISTRATOR,
    );
    assert_says(server.run("roles company", &args).await, "**Administrator**");
    assert_eq!(company.verified_member(server, "Officer").await.roles(), NO_ROLES);
}

#[tokio::test]
async fn naming_a_company_needs_authority_over_the_guest_role() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    app.discord.add_role_with(server.id, "Guest", 30, 0);
    app.discord.add_role_with(server.id, "Member", 2, 0);
    assert_says(
        server.run("roles guest", &[role(server, "Guest")]).await,
        "No rule names a company yet",
    );
    let asked = server
        .staff(permissions::MANAGE_ROLES, 10)
        .command("roles company", &[company.arg(), role(server, "Member")]);
    asked.wait_for(|reply| reply.contains("as a guest, and that role isn't below")).await;
}

#[tokio::test]
async fn with_the_lodestone_off_each_command_says_what_to_turn_on() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let (company, role) = (("company", Arg::from("9231112598700000001")), role(server, "Member"));
    for (line, args) in [
        ("roles company", vec![company.clone(), role.clone()]),
        ("roles guest", vec![role.clone()]),
        ("roles rule", vec![role.clone(), ("level", Arg::Int(50))]),
        ("roles create", vec![("kind", "Ranks of a Free Company".into()), company]),
        ("settings nickname", vec![("template", "{name} {tag}".into())]),
    ] {
        assert_says(server.run(line, &args).await, "`lodestone.enabled = true`");
    }
    server.run("roles rule", &[role, ("region", "Europe".into()), ("outside", true.into())]).await;
    assert_eq!(server.verified_member("Balmung").await.roles(), ["Member"]);
}

//! Whose page is read when, and what waiting costs.

use std::time::Duration;

use futures_util::{StreamExt, future::join_all, stream};

use crate::harness::*;

const OPEN: &str = "page_reads WHERE page IS NOT NULL AND answer IS NULL";

/// Reads what is due, and then nothing more until `read_what_is_due`.
async fn hold_reads(app: &TestApp) {
    app.lodestone().traffic().set_round_trip(Duration::ZERO);
    app.read_what_is_due().await;
    app.sql(
        "INSERT INTO lodestone (paused_until) VALUES (now() + interval '5 minutes')
         ON CONFLICT (only_row) DO UPDATE SET paused_until = excluded.paused_until",
    )
    .await;
    app.lodestone().traffic().clear();
}

/// New members who have each asked for a code, with their characters.
async fn crowd(server: Server<'_>, count: usize) -> Vec<(Member<'_>, u64, Interaction)> {
    let ask = async |_| {
        let member = server.member();
        let id = member.add_character("Balmung").lodestone_id;
        (member, id, member.begin_asking_for_code(id).await)
    };
    stream::iter(0..count).map(ask).buffered(10).collect().await
}

/// Which request, counting from 1, was for this profile.
fn place_of(app: &TestApp, id: u64) -> usize {
    let requests = app.lodestone().traffic().requests(Match::any());
    requests.iter().position(|it| it.path.contains(&format!("/{id}/"))).unwrap() + 1
}

#[tokio::test]
async fn a_crowd_is_told_its_wait_and_everybody_verifies() {
    let app = TestApp::with_lodestone().await;
    let (server, site) = (app.server().await, app.lodestone());
    hold_reads(&app).await;
    let crowd = crowd(server, 30).await;
    let promised = async |asked: &Interaction| {
        let reply = asked.reply().await;
        assert!(tells_wait(&reply), "{reply}");
        reply.text().split(':').nth(1).unwrap().parse::<u64>().unwrap()
    };
    assert!(promised(&crowd[0].2).await < promised(&crowd[29].2).await);

    app.read_what_is_due().await;
    assert_eq!(site.traffic().count(Match::any()), 30);
    for (_, id, asked) in &crowd {
        site.set_bio(*id, &code_in(&asked.answer().await));
    }
    app.sql("UPDATE profile_codes SET next_look_at = now()").await;
    app.run_job("codes", r#"{"kind":"codes"}"#).await;
    app.wait_for_count("proofs", 30).await;
}

#[tokio::test]
async fn whoever_asks_for_much_holds_up_no_other_server_and_no_other_member() {
    let app = TestApp::with_lodestone().await;
    let [refreshing, vouching, listing, quiet] =
        [app.server().await, app.server().await, app.server().await, app.server().await];
    let collector = refreshing.member();
    (0..40).for_each(|_| _ = collector.add_character("Balmung"));
    app.lodestone().traffic().set_round_trip(Duration::ZERO);
    collector.verify_all().await;
    hold_reads(&app).await;

    for _ in 0..2 {
        app.age_cooldowns().await;
        assert!(tells_wait(&collector.command("refresh", &[]).reply().await));
    }
    let ask = |_| {
        let member = vouching.member();
        let id = member.add_character("Balmung").lodestone_id.to_string();
        let args = [("member", Arg::User(member.user)), ("character", id.into())];
        let company = app.company("Sample Company");
        [vouching.command("vouch add", &args), listing.command("roster", &[company.arg()])]
    };
    for _ in 0..3 {
        let asked: Vec<_> = (0..5).flat_map(ask).collect();
        assert!(join_all(asked.iter().map(Interaction::reply)).await.iter().all(tells_wait));
    }
    app.wait_for_count(OPEN, 110).await;
    let (elsewhere, beside) = (crowd(quiet, 1).await[0].1, crowd(refreshing, 1).await[0].1);

    app.read_what_is_due().await;
    assert_eq!([elsewhere, beside].map(|id| place_of(&app, id)), [4, 5]);
    let first = Match::route(Route::Profile).path(format!("/{}/", collector.lodestone_id()));
    assert_eq!(app.lodestone().traffic().count(first), 1, "both refreshes had one request");
}

#[tokio::test]
async fn routine_reads_get_one_request_in_four() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    let settled = server.verified_members(2, "Balmung").await;
    hold_reads(&app).await;
    crowd(server, 9).await;
    app.sql("UPDATE characters SET profile_checked_at = 'epoch'").await;

    app.read_what_is_due().await;
    let mut places = Vec::from_iter(settled.iter().map(|it| place_of(&app, it.lodestone_id())));
    places.sort_unstable();
    assert_eq!(places, [4, 8]);
}

#[tokio::test]
async fn two_who_want_one_page_cost_one_request_and_each_wish_is_its_members_data() {
    let app = TestApp::with_lodestone().await;
    let (server, other) = (app.server().await, app.server().await.member());
    let leaver = server.verified_member("Balmung").await;
    hold_reads(&app).await;
    let (_, id, first) = crowd(server, 1).await.remove(0);
    let second = other.begin_asking_for_code(id).await;

    leaver.begin_asking_for_code(77_777).await;
    leaver.command("refresh", &[]).reply().await;
    let export = leaver.command("privacy export", &[]).reply().await.files.remove(0).bytes;
    let export: serde_json::Value = serde_json::from_slice(&export).unwrap();
    assert_says(&export["page_reads"], r#"{"profile":77777}"#);
    server.go_ahead(&leaver.command("privacy delete", &[]), "deleted").await;
    app.settle().await;
    assert_omits(app.all_rows().await, &leaver.user.to_string());

    app.read_what_is_due().await;
    assert_ne!(code_in(&first.answer().await), code_in(&second.answer().await));
    assert_eq!(app.lodestone().traffic().count(Match::any()), 1);
}

#[tokio::test]
async fn one_bad_gateway_turns_nobody_away() {
    let app = TestApp::with_lodestone().await;
    let (server, traffic) = (app.server().await, app.lodestone().traffic());
    hold_reads(&app).await;
    let crowd = crowd(server, 20).await;
    traffic.inject_times(Match::any(), 1, Reply::html_page(502));
    app.read_what_is_due().await;
    assert_eq!((traffic.count(Match::any()), app.count(OPEN).await), (1, 20));

    app.read_what_is_due().await;
    assert_eq!(traffic.count(Match::any()), 21);
    for (.., asked) in &crowd {
        assert_says(asked.answer().await, "Copy the code");
    }
}

#[tokio::test]
async fn a_page_that_always_fails_is_given_up() {
    let app = TestApp::with_lodestone().await;
    let (server, traffic) = (app.server().await, app.lodestone().traffic());
    hold_reads(&app).await;
    let (.., asked) = crowd(server, 1).await.remove(0);
    traffic.inject(Match::any(), Reply::html_page(500));
    for _ in 0..3 {
        app.read_what_is_due().await;
    }
    assert_says(asked.answer().await, "Try again later");
    assert_eq!(traffic.count(Match::any()), 3);
}

#[tokio::test]
async fn tries_during_a_pause_spend_nothing() {
    let app = TestApp::with_lodestone().await;
    let (server, site) = (app.server().await, app.lodestone());
    site.set_outage(Some(Outage::Blocked));
    server.member().ask_for_code(4).await;
    let member = server.member();
    let id = member.add_character("Balmung").lodestone_id;
    for _ in 0..15 {
        assert_says(member.ask_for_code(id).await.reply().await, "refuses requests");
    }
    assert_eq!(site.traffic().count(Match::any()), 1);

    site.set_outage(None);
    app.read_what_is_due().await;
    member.verify_by_code(id).await;
    assert_eq!(app.count("proofs").await, 1);
}

#[tokio::test]
async fn a_short_name_is_found_behind_near_matches() {
    let app = TestApp::with_lodestone().await;
    let (member, site) = (app.server().await.member(), app.lodestone());
    site.add_character(&Character::new(1, "Ri Mo", "Balmung"));
    for (first_id, near, searches) in [(1000, "Rina Moon", 1), (2000, "Ari Moon", 3)] {
        for id in first_id..first_id + 120 {
            site.add_character(&Character::new(id, near, "Balmung"));
        }
        site.traffic().clear();
        let reply = member.begin_asking_for_code("Ri Mo @ Balmung").await.answer().await;
        assert_says(&reply.embeds[0].url, "/character/1/");
        assert_eq!(site.traffic().count(Route::Search), searches);
    }
    site.delete_character(1);
    let reply = member.begin_asking_for_code("Ri Mo @ Balmung").await.answer().await;
    assert_says(reply, "nobody of exactly that name");
    assert_eq!(site.traffic().count(Route::Search), 6);
}

#[tokio::test]
async fn a_403_in_the_sites_own_frame_is_about_that_character_alone() {
    let app = TestApp::with_lodestone().await;
    let member = app.server().await.member();
    let [closed, open] = [(); 2].map(|()| member.add_character("Balmung").lodestone_id);
    app.lodestone().set_visibility(closed, Visibility::Forbidden);
    assert_says(member.ask_for_code(closed).await.reply().await, "hides that character");
    assert_says(member.ask_for_code(open).await.reply().await, "Copy the code");
}

#[tokio::test]
async fn a_review_takes_up_only_the_profiles_that_have_a_use() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    let (hidden, shown) =
        (server.verified_member("Balmung").await, server.verified_member("Balmung").await);
    hidden.press("characters", &format!("Hide {}", hidden.character().name)).await;
    app.read_what_is_due().await;
    assert!(app.bot().stop().await.success());
    // Taking a profile up and setting it aside again would reset this date.
    app.sql("UPDATE characters SET profile_needed = false, profile_checked_at = '1999-01-01Z'")
        .await;
    app.lodestone().traffic().clear();

    app.start_bot().await;
    let taken_up =
        format!("characters WHERE profile_needed AND lodestone_id = {}", shown.lodestone_id());
    app.wait_for_count(&taken_up, 1).await;
    app.read_what_is_due().await;
    assert_eq!(app.lodestone().traffic().count(Match::any()), 1);
    assert_eq!(app.count("characters WHERE profile_checked_at = '1999-01-01Z'").await, 1);
}

#[tokio::test]
async fn whoever_is_demoted_while_their_vouch_waits_makes_none() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let (staff, member) = (server.staff(permissions::MANAGE_ROLES, 50), server.member());
    let id = member.add_character("Balmung").lodestone_id.to_string();
    hold_reads(&app).await;
    let asked =
        staff.command("vouch add", &[("member", Arg::User(member.user)), ("character", id.into())]);
    assert!(tells_wait(&asked.reply().await));

    let held = app.discord.member_role_ids(server.id, staff.user);
    app.discord.take_role(server.id, staff.user, held[0]);
    // The wait is in the bot's memory, so no row can be made older.
    tokio::time::sleep(Duration::from_secs(11)).await;
    app.read_what_is_due().await;

    assert_says(asked.answer().await, "no longer allowed to vouch");
    assert_eq!(app.count("proofs").await, 0);
}

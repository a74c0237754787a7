//! SIGKILL between any two steps, and Postgres restarting underneath. Owed work always finishes.
//!
//! Recovery takes seconds of waiting, so each kill catches several members at different steps.

use crate::harness::*;

async fn one_per_server<const N: usize>(app: &TestApp) -> [Member<'_>; N] {
    let mut members = Vec::new();
    for _ in 0..N {
        let server = app.server().await.with_world_rules(["Balmung"]).await;
        server.map("verified", "Verified").await;
        let member = server.member();
        member.add_character("Balmung");
        members.push(member);
    }
    members.try_into().ok().unwrap()
}

#[tokio::test]
async fn a_kill_at_any_step_of_a_sync_loses_nothing_and_doubles_nothing() {
    let app = TestApp::start().await;
    let members = one_per_server::<6>(&app).await;
    let traffic = app.discord.traffic();
    let mut waiting = Vec::new();
    for (step, member) in members.iter().enumerate() {
        let (asked, page) = member.begin(&[], member.consent()).await;
        let write = |role| Match::route(Route::AddRole).path(member.server.role(role));
        let gate = match step {
            0 => traffic.hold_before(Match::route(Route::GetMember).path(member.user)),
            1 => traffic.hold_before(write("Verified")),
            2 => traffic.hold_after(write("Verified")),
            3 => traffic.hold_before(write("Balmung")),
            4 => traffic.hold_after(write("Balmung")),
            _ => traffic.hold_before(Match::route(Route::EditOriginal).path(asked.token())),
        };
        assert_says(app.browser.submit(&page.form()).await.text(), "You're verified");
        gate.reached().await;
        waiting.push((asked, gate));
    }

    app.bot().kill().await;
    let replies: Vec<_> =
        waiting.into_iter().map(|(asked, gate)| (asked, gate.discard())).collect();
    app.start_bot().await;

    for (member, (asked, ())) in members.iter().zip(replies) {
        asked.wait_for(|reply| reply.contains("Your roles")).await;
        assert_eq!(member.roles(), ["Balmung", "Verified"]);
        assert_eq!(app.discord.audit_log(member.server.id).len(), 2);
        member.unlink().await;
        assert_eq!(member.roles(), NO_ROLES, "the ledger knows both roles");
    }
}

#[tokio::test]
async fn a_kill_while_taking_roles_leaves_none_behind() {
    let app = TestApp::start().await;
    let members = one_per_server::<2>(&app).await;
    let _witnesses = app.server().await.verified_members(3, "Balmung").await;
    for member in &members {
        member.verify().await;
        member.revoke();
    }
    let removal = |member: Member| Match::route(Route::RemoveRole).path(member.user);
    let traffic = app.discord.traffic();
    let gates = [traffic.hold_before(removal(members[0])), traffic.hold_after(removal(members[1]))];
    app.make_due("true").await;
    for gate in &gates {
        gate.reached().await;
    }

    app.bot().kill().await;
    gates.into_iter().for_each(Gate::discard);
    app.start_bot().await;
    app.settle().await;

    assert!(members.iter().all(|member| member.roles().is_empty()));
}

#[tokio::test]
async fn a_kill_at_any_step_of_a_refresh_costs_no_role() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    let [unsent, unstored, unread] = server.verified_members(3, "Balmung").await[..] else {
        panic!()
    };
    let of = |route, member: Member| Match::route(route).account(member.account);
    let traffic = app.provider.traffic();
    let gates = [
        traffic.hold_before(of(Route::Token, unsent)),
        traffic.hold_after(of(Route::Token, unstored)),
        traffic.hold_before(of(Route::Characters, unread)),
    ];
    [unsent, unread].iter().for_each(|member| member.transfer_to("Omega"));
    app.age_access_tokens().await;
    app.make_due("true").await;
    for gate in &gates {
        gate.reached().await;
    }

    app.bot().kill().await;
    gates.into_iter().for_each(Gate::discard);
    app.start_bot().await;

    unsent.wait_for_roles(&["Omega"]).await;
    unread.wait_for_roles(&["Omega"]).await;
    eventually("the request to verify again", async || unstored.dms().contains("[Sign in again]"))
        .await;
    assert_eq!(unstored.roles(), ["Balmung"]);
    assert_eq!(traffic.count(of(Route::Token, unread).grant_type("refresh_token")), 1);
}

#[tokio::test]
async fn a_kill_at_any_step_of_the_link_flow_leaves_a_way_on() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let members = [(); 4].map(|()| server.member());
    members.iter().for_each(|member| drop(member.add_character("Balmung")));
    let [at_provider, in_callback, at_page, in_commit] = members;
    let back_from = async |link: &str, member: Member<'_>| {
        app.browser.consent_until_callback(link, &member.consent()).await
    };

    let callback = back_from(&at_provider.link().await, at_provider).await;
    let (link, page) = (in_callback.link().await, at_page.confirm_page().await);
    let (interrupted, form) =
        (back_from(&link, in_callback).await, in_commit.confirm_page().await.form());
    let exchange = app.provider.traffic().hold_after(Route::Token);
    let mut obstacle = app.db.begin().await.unwrap();
    sqlx::raw_sql("LOCK TABLE replies").execute(&mut *obstacle).await.unwrap();
    let (first, second, ()) = tokio::join!(
        app.browser.try_open_once(&interrupted),
        app.browser.try_submit_once(&form),
        async {
            exchange.reached().await;
            app.wait_for_count("pg_stat_activity WHERE datname = current_database() AND wait_event = 'relation' AND query LIKE 'INSERT INTO replies%'", 1).await;
            app.bot().kill().await;
        }
    );
    assert!(first.is_err() && second.is_err());
    obstacle.rollback().await.unwrap();
    assert_eq!(app.count("grants").await + app.count("shares").await, 0);
    app.start_bot().await;

    let again = app.browser.consent(&link, &in_callback.consent()).await;
    for form in [app.browser.open(&callback).await.form(), again.form(), page.form(), form] {
        assert_says(app.browser.submit(&form).await.text(), "You're verified");
    }
    for member in members {
        member.wait_for_roles(&["Balmung"]).await;
    }
}

#[tokio::test]
async fn while_postgres_is_away_people_are_told_to_try_again_and_nothing_is_lost() {
    let postgres = Postgres::start(PostgresOptions::default()).await;
    let app = Setup::new().postgres(&postgres).start().await;
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    let [refreshing, rejoining] = server.verified_members(2, "Balmung").await[..] else { panic!() };
    let newcomer = server.member();
    newcomer.add_character("Balmung");
    let form = newcomer.confirm_page().await.form();
    refreshing.transfer_to("Omega");
    app.age_access_tokens().await;
    let refresh =
        app.provider.traffic().hold_after(Match::route(Route::Token).account(refreshing.account));
    app.make_due(&format!("user_id = {}", refreshing.user)).await;
    refresh.reached().await;

    postgres.stop().await;
    refresh.release();
    app.discord.leave(server.id, rejoining.user);
    app.discord.join(server.id, rejoining.user);
    let ready = app.url("/readyz");
    let (reply, page, ready) = tokio::join!(
        newcomer.run("verify", &[]),
        app.browser.submit(&form),
        app.browser.open(&ready)
    );
    assert_says(reply, "try again");
    assert_says(page.text(), "try again");
    assert_eq!(ready.status, 503);
    postgres.start_again().await;

    rejoining.wait_for_roles(&["Balmung"]).await;
    assert_says(app.browser.submit(&form).await.text(), "You're verified");
    newcomer.wait_for_roles(&["Balmung"]).await;
    refreshing.wait_for_roles(&["Omega"]).await;
    assert_eq!(app.provider.refresh_tokens_reused(), 0);
}

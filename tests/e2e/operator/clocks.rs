//! A clock that is put back, or that differs from the database's, delays nothing.

use std::{env::consts::ARCH, path::Path};

use super::support::*;
use crate::harness::*;

/// Leaves every stored time as putting the clock back by two hours would.
const PUT_BACK: &str = "
    DO $$ DECLARE c record; BEGIN
        FOR c IN SELECT format('%I.%I', table_schema, table_name) AS name, column_name
                 FROM information_schema.columns JOIN pg_tables ON (schemaname, tablename) = (table_schema, table_name)
                 WHERE data_type = 'timestamp with time zone' AND table_schema IN ('public', 'graphile_worker')
                   AND table_name NOT LIKE '%workers'
        LOOP EXECUTE format('UPDATE %s SET %I = %2$I + interval ''2 hours''', c.name, c.column_name); END LOOP;
    END $$";

#[tokio::test]
async fn after_the_clock_is_put_back_roles_are_read_and_rechecks_go_on() {
    let app = Setup::new().set("recheck.interval", "2s").start().await;
    let member = verified_member(&app).await;
    let server = member.server;
    eventually("the clock to go back", async || {
        sqlx::raw_sql(PUT_BACK).execute(&app.db).await.is_ok()
    })
    .await;

    server.map("world Odin", "New").await;
    app.discord.set_role_permissions(server.id, server.role("Omega"), permissions::ADMINISTRATOR);
    member.transfer_to("Odin");
    member.wait_for_roles(&["New"]).await;

    assert!(server.verified_member("Omega").await.roles().is_empty());
    assert_says(app.log(), "the database's clock was put back by 71");
}

#[tokio::test]
async fn a_bot_that_is_ahead_of_its_database_keeps_its_pace_and_check_names_the_difference() {
    let library = format!("/usr/lib/{ARCH}-linux-gnu/faketime/libfaketimeMT.so.1");
    assert!(Path::new(&library).exists(), "this test needs Debian's libfaketime");
    let app = Setup::new().build().await;
    assert_omits(succeeds(&app, &["check"]).await, "clock");
    app.configure(|bot| {
        bot.set_variable("LD_PRELOAD", &library)
            .set_variable("FAKETIME", "+1h")
            .set_variable("FAKETIME_DONT_FAKE_MONOTONIC", 1)
    });
    app.start_bot().await;
    let server = app.server().await;
    app.discord.set_limit(Bucket::MemberRoles, Limit::new(5, std::time::Duration::from_secs(1)));
    app.discord.add_members_silently(server.id, 23, &[]);

    let guest = server.map("unverified", "Guest").await;

    assert_eq!(app.discord.count_holders(server.id, guest), 24);
    let output = succeeds(&app, &["check"]).await;
    assert_says(&output, "seconds ahead of its database");
    assert_says(&output, "seconds ahead of Discord");
}

//! The game has datacenters and worlds that the bot's table lacks.

use super::support::*;
use crate::harness::*;

#[tokio::test]
async fn a_place_that_the_table_lacks_takes_no_region_role_and_is_named() {
    let app = Setup::new().providers([Kind::XivAuth]).start().await;
    let (server, elsewhere) = (app.server().await, app.server().await);
    server.map("region Europe", "Europe").await;
    let resident = server.verified_member("Omega").await;
    let move_to = async |world| {
        let id = resident.character().lodestone_id;
        app.provider.transfer(id, World::new(world, "Shadow", "eu"));
        app.recheck_and_settle().await;
    };

    move_to("Omega").await;
    let newcomer = server.member();
    newcomer.add_character(World::new("Omega", "Shadow", "eu"));
    newcomer.verify().await;
    assert_eq!([resident.roles(), newcomer.roles()], [["Europe"], ["Europe"]]);
    let status = server.run("status", &[]).await;
    assert_says(&status, "**Not in my table of worlds:** Shadow.");
    assert_omits(&status, "⚠️");

    move_to("Innocence").await;
    assert_eq!(resident.roles(), ["Europe"]);
    let status = server.run("status", &[]).await;
    assert_says(&status, "**Not in my table of worlds:** Shadow, Innocence.");
    assert_says(&status, "⚠️ I don't know the region of Innocence, so");
    assert_omits(elsewhere.run("status", &[]).await, "Shadow");
    assert_says(
        succeeds(&app, &["check"]).await,
        "warn  worlds: this version's table lacks Shadow, Innocence, so region rules give and \
         take nothing on Innocence.",
    );

    resident.transfer_to("Balmung");
    app.recheck_and_settle().await;
    assert_eq!(resident.roles(), NO_ROLES);
}

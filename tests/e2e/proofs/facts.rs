//! Proofs stand apart from grants, and a character's facts from both.

use crate::harness::*;

#[tokio::test]
async fn a_proof_needs_no_grant_and_its_facts_go_with_it() {
    let app = TestApp::start().await;
    let member =
        app.server().await.with_world_rules(["Balmung"]).await.verified_member("Balmung").await;
    app.sql(
        "UPDATE proofs SET provider = NULL, persistent_key = NULL, grant_id = NULL, provider_copy = NULL;
         DELETE FROM grants",
    )
    .await;

    let elsewhere = member.join(app.server().await.with_world_rules(["Balmung"]).await);
    elsewhere.use_linked().await;
    assert_eq!(elsewhere.roles(), ["Balmung"]);
    assert_says(member.run("characters", &[]).await, "Sample Alpha");

    member.unlink().await;
    assert_eq!([member.roles(), elsewhere.roles()], [NO_ROLES, NO_ROLES]);
    assert_eq!(app.count("characters").await, 0);
}

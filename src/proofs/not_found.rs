//! Ends the codes' proofs and the vouches of a character that has gone from the Lodestone, after a warning.

use std::collections::BTreeSet;

use super::unlink;
use crate::{
    domain::{messages::Notice, plan::Departure},
    services::Services,
    store::{self, Tx, lodestone::profiles, outbox, proofs},
};

pub async fn warn_and_end(services: &Services) -> store::Result<()> {
    let db = &services.db;
    let limit = services.recheck.max_unconfirmed;
    for (id, is_over) in profiles::long_not_found(db, limit).await? {
        let mut tx = Tx::for_characters(db, &[id], None).await?;
        let mut held = proofs::of_character(tx.db(), id).await?;
        // A provider answers for its own.
        let by_grant: BTreeSet<_> =
            held.iter().filter(|proof| proof.oauth.is_some()).map(|proof| proof.user).collect();
        held.retain(|proof| proof.oauth.is_none());
        let Some(character) = held.first().map(|proof| &proof.character) else { continue };
        if !profiles::note_warned(&mut tx, id).await? {
            continue;
        }
        let notice = Notice::NotFound {
            character: character.into(),
            lapses_in: (!is_over).then_some(limit / 2),
        };
        for user in &held.iter().map(|proof| proof.user).collect::<BTreeSet<_>>() - &by_grant {
            outbox::notify(&mut tx, user, &notice).await?;
        }
        if is_over {
            unlink::end_proofs(&mut tx, &held, Departure::Lapsed).await?;
        }
        tx.commit().await?;
    }
    Ok(())
}

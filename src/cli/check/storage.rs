//! Checks the database, its schema and the token key, and warns of what its rows show.

use super::report::Report;
use crate::{
    cli::{resume::describe_pause, status::DMS_CLOSED},
    config::Storage,
    domain::{ProviderId, worlds::Gaps},
    store::{
        self, Database, Pool, SchemaState,
        db::{clock, embedded::Embedded, keys},
        installation,
        oauth::providers,
        proofs::characters,
    },
};

pub async fn check(report: &mut Report, storage: &Storage) {
    let describe = |error: anyhow::Error| format!("{error:#}");
    let kind = match (&storage.database_url, Embedded::exists(&storage.data_dir)) {
        (Some(_), _) => "connected".to_owned(),
        (None, Ok(true)) => format!("embedded, in {}", storage.data_dir.display()),
        // Made here, so that missing binaries or a bad folder show now and not at the first start.
        (None, _) => format!("embedded, new in {}", storage.data_dir.display()),
    };
    let database = match Database::visit(storage.database_url.as_ref(), &storage.data_dir).await {
        Ok(database) => database,
        Err(error) => {
            // The other causes bring their own fix.
            let is_refusal = storage.database_url.is_some() && error.is::<sqlx::Error>();
            let fix = if is_refusal {
                ". Is Postgres running, and are the user and password right?"
            } else {
                ""
            };
            return report.line("database", Err(describe(error) + fix));
        }
    };
    report.line("database", Ok(kind));
    if let Ok(ahead) = clock::database_ahead(&database.pool).await {
        Report::compare_clock("its database", ahead);
    }
    let schema = store::schema_state(&database.pool).await;
    let is_current = matches!(schema, Ok(SchemaState::Current));
    let schema = schema.map(|state| match state {
        SchemaState::Current => "up to date".into(),
        SchemaState::Empty | SchemaState::Behind => "to be applied at the next start".into(),
    });
    match store::may_create_tables(&database.pool).await {
        Ok(false) if is_current => {
            report.line("migrations", schema.map_err(describe));
            Report::print("warn", "the next upgrade", store::MAY_NOT_CREATE_TABLES);
        }
        Ok(false) => report.line("migrations", Err(store::MAY_NOT_CREATE_TABLES.into())),
        Ok(true) => report.line("migrations", schema.map_err(describe)),
        Err(error) => report.line("migrations", Err(describe(error.into()))),
    }
    let cipher = keys::unlock(&database.pool, storage.token_key.as_ref(), &storage.data_dir).await;
    let key = cipher.map(|cipher| {
        cipher.map_or("no token is stored yet", |_| "opens the stored tokens").into()
    });
    report.line("token key", key.map_err(describe));
    if is_current && let Err(error) = warn_of_pauses_and_holds(&database.pool).await {
        report.line("re-checks", Err(describe(error.into())));
    }
    if is_current
        && installation::load(&database.pool)
            .await
            .is_ok_and(|stored| stored.operator_dm_refused_at.is_some())
    {
        Report::print("warn", "operator", DMS_CLOSED);
    }
    if is_current && let Err(error) = warn_of_new_places(&database.pool).await {
        report.line("worlds", Err(describe(error.into())));
    }
    database.close().await;
}

/// Neither is a fault in the configuration, so neither fails the check.
async fn warn_of_pauses_and_holds(db: &Pool) -> store::Result<()> {
    for id in ProviderId::ALL {
        let health = providers::health(db, id).await?;
        let hold = "revocations are on hold. See `aetherpass revocations list`";
        let hold = health.held_since.map(|_| hold.to_owned());
        for warning in describe_pause(&health).into_iter().chain(hold) {
            Report::print("warn", &id.to_string(), &warning);
        }
    }
    Ok(())
}

async fn warn_of_new_places(db: &Pool) -> store::Result<()> {
    let Gaps { names, without_region } = Gaps::among(&characters::places(db).await?);
    if names.is_empty() {
        return Ok(());
    }
    let mut warning = format!("this version's table lacks {}", names.join(", "));
    if !without_region.is_empty() {
        let worlds = without_region.into_iter().collect::<Vec<_>>().join(", ");
        warning = format!("{warning}, so region rules give and take nothing on {worlds}");
    }
    Report::print("warn", "worlds", &format!("{warning}. Look for an upgrade"));
    Ok(())
}

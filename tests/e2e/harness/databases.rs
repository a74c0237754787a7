//! Emptied databases, handed from one test to the next. Making and migrating one costs more than
//! most tests do.

use std::sync::Mutex;

use sqlx::PgPool;

static SPARE: Mutex<Vec<String>> = Mutex::new(Vec::new());

const EMPTY: &str = "
    SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity
    WHERE datname = current_database() AND pid <> pg_backend_pid() AND backend_type = 'client backend';
    DO $$ DECLARE name text; BEGIN
        FOR name IN SELECT format('%I.%I', schemaname, tablename) FROM pg_tables
                    WHERE schemaname IN ('public', 'graphile_worker') AND tablename NOT LIKE '%migrations'
        LOOP EXECUTE 'DELETE FROM ' || name; END LOOP;
    END $$";

/// It still has the last test's rows.
pub fn take() -> Option<String> {
    SPARE.lock().unwrap().pop()
}

pub async fn empty(db: &PgPool) {
    sqlx::raw_sql(EMPTY).execute(db).await.unwrap();
}

/// Nothing may use it any more.
pub fn give_back(url: String) {
    SPARE.lock().unwrap().push(url);
}

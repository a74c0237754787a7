//! Keeps builds independent of any database, and in step with the migrations and the catalogue.

fn main() {
    println!("cargo:rerun-if-changed=migrations");
    println!("cargo:rerun-if-changed=locales");
    println!("cargo:rerun-if-env-changed=SQLX_OFFLINE");
    // Otherwise a DATABASE_URL meant for another project would be used to check the queries.
    if std::env::var_os("SQLX_OFFLINE").is_none() {
        println!("cargo:rustc-env=SQLX_OFFLINE=true");
    }
}

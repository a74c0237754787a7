FROM rust:1.95-slim-trixie AS build
WORKDIR /build
ENV SQLX_OFFLINE=true

# Dependencies are built against empty sources, so this layer lasts until a manifest changes.
# The sandbox, the tests and the benchmark stay empty: Cargo needs only to find them.
COPY Cargo.toml Cargo.lock ./
COPY sandbox/Cargo.toml sandbox/
COPY tests/pure/Cargo.toml tests/pure/
RUN mkdir -p src sandbox/src benches/limits \
    && touch src/lib.rs sandbox/src/lib.rs \
    && echo 'fn main() {}' > src/main.rs \
    && cp src/main.rs benches/limits/main.rs \
    && cargo build --release --locked --package aetherpass --bin aetherpass

COPY build.rs askama.toml i18n.toml ./
COPY .sqlx .sqlx
COPY locales locales
COPY migrations migrations
COPY src src
# Copied files keep their dates, which Cargo would take to mean that nothing has changed.
RUN touch src/lib.rs src/main.rs \
    && cargo build --release --locked --package aetherpass --bin aetherpass

FROM debian:trixie-slim

# Postgres is for the embedded database. Its major version is fixed because the data depends on it.
# Exact versions are not, since Debian withdraws them with each security update.
# hadolint ignore=DL3008
RUN mkdir /etc/postgresql-common \
    && echo 'create_main_cluster = false' > /etc/postgresql-common/createcluster.conf \
    && apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends \
        ca-certificates curl postgresql-17 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --user-group --no-log-init --home-dir /data --no-create-home aetherpass \
    && install --directory --owner aetherpass --group aetherpass --mode 0700 /data

COPY --from=build /build/target/release/aetherpass /usr/local/bin/

USER 10001:10001
WORKDIR /data
VOLUME /data
ENV AETHERPASS_DATA_DIR=/data \
    AETHERPASS_WEB__LISTEN=0.0.0.0:8080
EXPOSE 8080
HEALTHCHECK --interval=30s --timeout=5s --start-period=60s \
    CMD ["sh", "-c", "curl --fail --silent --noproxy '*' http://127.0.0.1:${AETHERPASS_WEB__LISTEN##*:}/healthz"]
ENTRYPOINT ["aetherpass"]
CMD ["run"]

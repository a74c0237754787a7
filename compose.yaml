# The bot with its own Postgres. Put the settings in .env, as docs/setup.md shows, then:
#
#   docker compose up -d                    for profile codes, or with DOMAIN behind your own HTTPS proxy
#   docker compose --profile https up -d    with Caddy, which gets a certificate for DOMAIN

services:
  bot:
    build: .
    init: true
    restart: unless-stopped
    env_file: .env
    environment:
      AETHERPASS_DATABASE__URL: postgres://aetherpass:${POSTGRES_PASSWORD}@postgres/aetherpass
      AETHERPASS_WEB__PUBLIC_URL: ${DOMAIN:+https://${DOMAIN}}
    ports:
      # Without a domain nobody needs the port, and Docker picks a free one.
      - "127.0.0.1:${DOMAIN:+8080}:8080"
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: aetherpass
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env, from openssl rand -hex 24}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the image's first-run server answers on the socket and then restarts.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=aetherpass"]
      interval: 5s
      retries: 12

  caddy:
    image: caddy:2
    profiles: [https]
    restart: unless-stopped
    command: ["caddy", "reverse-proxy", "--from", "${DOMAIN:-}", "--to", "bot:8080"]
    ports:
      - "80:80"
      - "443:443"
    volumes:
      - caddy:/data

volumes:
  postgres:
  caddy:

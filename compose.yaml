# Untried: `docker compose config` accepts this file, but no Docker engine has run it.
# Two app processes and Postgres behind Caddy, which gets the certificate. See docs/operators/README.md.
name: stemma

services:
  proxy:
    image: caddy:2
    restart: unless-stopped
    ports: ["80:80", "443:443"]
    configs: [{ source: caddy, target: /etc/caddy/Caddyfile }]
    volumes: [certificates:/data]
    depends_on: [app]

  app:
    build: .
    init: true
    restart: unless-stopped
    deploy: { replicas: 2 }
    env_file: stemma.env
    environment:
      STEMMA_PUBLIC_URL: https://${DOMAIN:?Set DOMAIN to the site's host name}
      DATABASE_URL: postgres://stemma:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD to letters and digits}@postgres/stemma
    depends_on:
      postgres: { condition: service_healthy }

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: stemma
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: [catalogue:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, stemma]
      interval: 5s

configs:
  caddy:
    content: |
      ${DOMAIN} {
        reverse_proxy {
          dynamic a app 3000
          lb_try_duration 5s
        }
      }

volumes:
  catalogue:
  certificates:

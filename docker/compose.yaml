name: worldloom

services:
  studio:
    build: { context: .., dockerfile: docker/Dockerfile }
    init: true
    restart: unless-stopped
    stop_grace_period: 30s
    environment:
      DATABASE_URL: postgres://worldloom@postgres/worldloom
      PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD, in docker/.env or the environment}
      WORLDLOOM_PUBLIC_URL: ${WORLDLOOM_PUBLIC_URL:-http://localhost:3000}
      WORLDLOOM_ADMIN_TOKEN: ${WORLDLOOM_ADMIN_TOKEN:-}
    ports: ['127.0.0.1:3000:3000']
    volumes: ['studio:/data']
    depends_on:
      postgres: { condition: service_healthy }
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:3000/api/health').then(({ ok }) => process.exit(ok ? 0 : 1))"]
      start_period: 30s

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: worldloom
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: ['postgres:/var/lib/postgresql/data']
    healthcheck:
      # Over TCP, which the server that first fills the volume does not listen on.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=worldloom]
      interval: 2s
      retries: 30

volumes:
  studio:
  postgres:

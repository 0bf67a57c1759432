# Hurdle with PostgreSQL. Put the Slack settings and a POSTGRES_PASSWORD in .env, then run `docker compose up -d`.
services:
  hurdle:
    build: .
    env_file: .env
    environment:
      DATABASE_URL: postgres://hurdle@database/hurdle
      # Outside the URL, its punctuation needs no encoding.
      PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
      HOST: 0.0.0.0
      PORT: "3000"
    ports:
      - "127.0.0.1:3000:3000"
    depends_on:
      database:
        condition: service_healthy
    init: true
    restart: unless-stopped
    # Hurdle finishes the work in hand, which can take longer than Docker's 10 seconds.
    stop_grace_period: 30s

  database:
    image: postgres:17
    environment:
      POSTGRES_USER: hurdle
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the server that sets up a new volume answers on its socket before the real one starts.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=hurdle"]
      interval: 5s
      retries: 12
    restart: unless-stopped

volumes:
  database:

name: voidwalk

x-database: &database # Empty, so that a DATABASE_URL in .env meant for the host does not apply in a container.
  DATABASE_URL: ""
  DB_HOST: db
  DB_PORT: "5432"
  DB_USER: ${DB_USER:-voidwalk}
  DB_NAME: ${DB_NAME:-voidwalk}
  DB_PASSWORD: ${DB_PASSWORD:?Set DB_PASSWORD in .env}
  VOIDWALK_HOME: /data

x-walker: &walker
  build:
    context: .
    dockerfile: Dockerfile.walker
  env_file: .env
  environment: *database
  depends_on:
    db:
      condition: service_healthy
  volumes:
    - ./configs:/app/configs:ro
    - walker-data:/data
  extra_hosts:
    - host.docker.internal:host-gateway
  # Chromium's own sandbox needs user namespaces, which Docker's default seccomp profile forbids.
  security_opt:
    - seccomp=unconfined
    - no-new-privileges=true
  cap_drop: [ALL]
  cap_add: [SYS_CHROOT]
  stop_grace_period: 30s

services:
  db:
    image: postgres:17-bookworm
    environment:
      POSTGRES_USER: ${DB_USER:-voidwalk}
      POSTGRES_DB: ${DB_NAME:-voidwalk}
      POSTGRES_PASSWORD: ${DB_PASSWORD:?Set DB_PASSWORD in .env}
    ports:
      - 127.0.0.1:${DB_PORT:-5432}:5432
    volumes:
      - db-data:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD-SHELL", 'pg_isready -h 127.0.0.1 -U "$$POSTGRES_USER" -d "$$POSTGRES_DB"']
      interval: 2s
      timeout: 3s
      retries: 30
    restart: unless-stopped

  # `docker compose run walker …` replaces this command, which keeps the service up and checkable.
  walker:
    <<: *walker
    command: ["sandbox", "--port", "8040"]
    healthcheck:
      test:
        ["CMD", "node", "-e", "fetch('http://127.0.0.1:8040/health').then((r) => process.exit(r.ok ? 0 : 1))"]
      interval: 5s
      timeout: 5s
      retries: 12

  dashboard:
    build:
      context: .
      dockerfile: Dockerfile.dashboard
    # It takes no env_file, since it needs no model keys.
    environment:
      <<: *database
      VOIDWALK_DASHBOARD_TOKEN: ${VOIDWALK_DASHBOARD_TOKEN:-}
    ports:
      - 127.0.0.1:8050:8050
    depends_on:
      db:
        condition: service_healthy
    healthcheck:
      test:
        ["CMD", "node", "-e", "fetch('http://127.0.0.1:8050/health').then((r) => process.exit(r.ok ? 0 : 1))"]
      interval: 5s
      timeout: 5s
      retries: 12
    init: true
    security_opt:
      - no-new-privileges=true
    cap_drop: [ALL]
    restart: unless-stopped

  # Takes queued walks. It starts only when asked for: make docker-workers n=3
  worker:
    <<: *walker
    command: ["worker"]
    profiles: [workers]
    # SIGTERM drains, which takes up to one walk's time_limit.
    stop_grace_period: 16m
    restart: unless-stopped

volumes:
  db-data:
  walker-data:

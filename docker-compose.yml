# Soleira for many users: docs/operating/deployment.md.
x-logging: &logging
  driver: local  # The default one never rotates its files.

x-soleira: &soleira
  build: .
  restart: unless-stopped
  init: true
  logging: *logging
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment:
    DATABASE_URL: postgres://soleira@database/soleira
    # Outside the address, where some characters would need escapes.
    PGPASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
    SOLEIRA_SECRET_KEY: ${SOLEIRA_SECRET_KEY:?set SOLEIRA_SECRET_KEY}
    SOLEIRA_PUBLIC_URL: ${SOLEIRA_PUBLIC_URL:-http://127.0.0.1:8000}
    SOLEIRA_ALLOWED_HOSTS: ${SOLEIRA_ALLOWED_HOSTS:-}
    SOLEIRA_PDF_IN_BACKGROUND: "1"
    SOLEIRA_REQUESTS_PER_MINUTE: ${SOLEIRA_REQUESTS_PER_MINUTE:-1800}
    SOLEIRA_LOG_LEVEL: ${SOLEIRA_LOG_LEVEL:-info}
    SOLEIRA_TIME_ZONE: ${SOLEIRA_TIME_ZONE:-America/Sao_Paulo}
    SOLEIRA_SMTP_HOST: ${SOLEIRA_SMTP_HOST:-}
    SOLEIRA_SMTP_PORT: ${SOLEIRA_SMTP_PORT:-587}
    SOLEIRA_SMTP_USER: ${SOLEIRA_SMTP_USER:-}
    SOLEIRA_SMTP_PASSWORD: ${SOLEIRA_SMTP_PASSWORD:-}
    SOLEIRA_MAIL_FROM: ${SOLEIRA_MAIL_FROM:-}

services:
  database:
    image: postgres:15
    restart: unless-stopped
    logging: *logging
    shm_size: 256m  # Parallel queries outgrow Docker's 64 MB.
    stop_grace_period: 1m
    environment:
      POSTGRES_DB: soleira
      POSTGRES_USER: soleira
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
    ports:
      - "127.0.0.1:${POSTGRES_PORT:-5432}:5432"
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "soleira"]
      interval: 5s
      retries: 10

  web:
    <<: *soleira
    command: ["serve", "--host", "0.0.0.0", "--no-worker", "--processes", "${SOLEIRA_PROCESSES:-4}"]
    ports:
      - "127.0.0.1:8000:8000"
    volumes:
      - backups:/backups
    mem_limit: ${SOLEIRA_WEB_MEMORY:-8g}
    depends_on:
      database: {condition: service_healthy}

  worker:
    <<: *soleira
    command: ["worker"]
    mem_limit: ${SOLEIRA_WORKER_MEMORY:-10g}
    cpu_shares: 128  # Against 1024, so that pages come first. `nice` counts only within a container.
    healthcheck:
      # The worker touches this file each time that it has looked at the queue.
      test: ["CMD-SHELL", "find /data/worker-alive -mmin -1 | grep -q ."]
      interval: 30s
      start_period: 60s
    depends_on:
      web: {condition: service_healthy}

volumes:
  database:
  backups:

#!/usr/bin/env bash
# Runs a command with TEST_POSTGRES_URL naming a throwaway PostgreSQL server on loopback.
set -euo pipefail

tools=$(dirname "$(command -v initdb || printf '%s\n' /usr/lib/postgresql/*/bin/initdb | sort -V | tail -n 1)")
folder=$(mktemp -d)
port=$(node -e 'const s = require("net").createServer().listen(0, "127.0.0.1", () => { console.log(String(s.address().port)); s.close(); })' --input-type=commonjs)

# PostgreSQL will not run as root.
as_server() { (cd "$folder" && if [ "$(id -u)" = 0 ]; then runuser -u postgres -- "$@"; else "$@"; fi); }
if [ "$(id -u)" = 0 ]; then chown postgres "$folder"; fi
trap 'as_server "$tools/pg_ctl" -D data -m immediate stop >/dev/null 2>&1; rm -rf "$folder"' EXIT

as_server "$tools/initdb" -D data -U postgres -A trust -E UTF8 --no-locale >/dev/null
as_server "$tools/pg_ctl" -D data -l log -w -o "-h 127.0.0.1 -p $port -k $folder" start >/dev/null
TEST_POSTGRES_URL="postgres://postgres@127.0.0.1:$port/postgres" "$@"

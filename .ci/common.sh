# What the checks share. Sourcing it makes a temporary $folder, and at exit removes that and stops the
# server. JAVA_HOME picks the JDK.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
mvn=(mvn --batch-mode --no-transfer-progress --quiet)

folder=$(mktemp -d)
server=
trap '[[ -z $server ]] || kill "$server" || true; wait; rm -rf "$folder"' EXIT

# Usage: expect WHAT EXPECTED COMMAND...
expect() {
  local actual
  actual=$("${@:3}") || actual+=" (exit code $?)"
  if [[ $actual != "$2" ]]; then
    printf 'FAILED: %s\nexpected: %s\nbut got:  %s\n' "$1" "$2" "$actual" >&2
    exit 1
  fi
  echo "ok: $1"
}

# Usage: start_server JAR FLAG...
# Sets $server to its process id and $url to its address. Its log goes to $folder/err.
start_server() {
  : >"$folder/out"
  # The JVM would announce these two on standard error.
  env -u JAVA_TOOL_OPTIONS -u JDK_JAVA_OPTIONS \
    "$java" -jar "$1" serve --port 0 "${@:2}" >"$folder/out" 2>"$folder/err" &
  server=$!
  for _ in {1..600}; do
    url=$(sed -n 's/^listening on //p' "$folder/out")
    [[ -z $url ]] || return 0
    kill -0 "$server" 2>/dev/null || { server=; break; }
    sleep 0.1
  done
  echo "FAILED: $1 did not start" >&2
  cat "$folder/err" >&2
  exit 1
}

# Usage: stop_server SIGNAL
stop_server() {
  kill -s "$1" "$server"
  wait "$server" 2>/dev/null || true
  server=
}

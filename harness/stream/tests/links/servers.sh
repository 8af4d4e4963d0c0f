# shellcheck shell=sh
# For scripts that need servers on loopback. They end with the script.
servers=''
trap 'kill $servers 2>/dev/null || :' EXIT

# serve LOG COMMAND...: starts a server, and sets $server to its id and $address to its address.
serve() {
    log=$1
    shift
    : >"$log"
    "$@" >>"$log" 2>&1 &
    server=$!
    servers="$servers $server"
    until address=$(sed -n 's/^listening on //p' "$log") && [ "$address" ]; do
        kill -0 "$server" 2>/dev/null || { cat "$log" >&2 && exit 3; }
        sleep 0.02
    done
}

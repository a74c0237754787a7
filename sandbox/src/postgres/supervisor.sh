# Runs one cluster on orders from standard input, and answers each with its exit status. The pipe closes
# however the parent ends, and since orders run in sequence, the clean-up cannot race with a start.
bin=$1 dir=$2 settings=$3

mkdir -m 700 "$dir" || exit 1
trap '"$bin/pg_ctl" stop -D "$dir/data" -m immediate >/dev/null 2>&1; rm -rf "$dir"' EXIT
trap 'exit 1' HUP INT PIPE TERM

obey() {
    case $1 in
    init)
        "$bin/initdb" -D "$dir/data" -U postgres -A trust -E UTF8 --no-locale --no-sync &&
            printf '%s\n' "$settings" >>"$dir/data/postgresql.conf"
        ;;
    start) "$bin/pg_ctl" start -D "$dir/data" -w ;;
    stop) "$bin/pg_ctl" stop -D "$dir/data" -w -m fast ;;
    create) "$bin/createdb" -h "$dir" -U postgres "$2" ;;
    *) false ;;
    esac
}

while read -r order name; do
    obey "$order" "$name" </dev/null >>"$dir/log" 2>&1
    echo $?
done

# Opens the real workbench on a screen of its own, and closes it as a user would. For Linux.

can_show_workbench() {
    command -v Xvfb >/dev/null && command -v xdotool >/dev/null
}

# Eclipse goes on starting after its window shows, and logs an error if it is closed meanwhile.
wait_until_idle() {
    local before=-100 ticks deadline=$((SECONDS + 30))
    while ticks=$(awk '{ print $14 + $15 }' "/proc/$1/stat" 2>/dev/null) && ((ticks - before > 5 && SECONDS < deadline)); do
        before=$ticks
        sleep 1
    done
}

# visit_workbench WORKSPACE COMMAND... fails unless the window opens, quits from its menu and logs no error.
visit_workbench() (
    local workspace=$1 number screen workbench deadline=$((SECONDS + 180))
    read -r number < <(exec Xvfb -displayfd 1 -screen 0 1280x900x24 -nolisten tcp -noreset 2>/dev/null)
    screen=$!
    export DISPLAY=:$number GDK_BACKEND=x11 NO_AT_BRIDGE=1 CELLWRIGHT_WORKSPACE=$workspace
    "${@:2}" >"$scratch/workbench.log" 2>&1 &
    workbench=$!
    trap 'kill "$screen" $workbench 2>/dev/null || true' EXIT

    until xdotool search --onlyvisible --name '^Cellwright' >/dev/null; do
        kill -0 "$workbench" 2>/dev/null && ((SECONDS < deadline)) ||
            fail "the workbench did not open" "$(cat "$scratch/workbench.log")"
        sleep 0.3
    done
    wait_until_idle "$workbench"
    # Exit is the last item of the first menu.
    while kill -0 "$workbench" 2>/dev/null; do
        ((SECONDS < deadline)) || fail "the workbench did not close" "$(cat "$scratch/workbench.log")"
        xdotool key Escape mousemove 18 12 click 1 sleep 0.7 key Up sleep 0.2 key Return sleep 1
    done
    wait "$workbench" || fail "the workbench ended with $?" "$(cat "$scratch/workbench.log")"
    workbench=
    ! grep -qs '^!ENTRY [^ ]* 4 ' "$workspace/.metadata/.log" ||
        fail "the workbench logged an error" "$(head -n 40 "$workspace/.metadata/.log")"
)

# Finds a Java that is new enough. Sourced by the launcher and by the build.

readonly oldest_java=21

fail() {
    printf 'error: %s\n  %s\n' "$1" "$2" >&2
    exit 1
}

is_new_java() {
    local line
    [[ -x $1/bin/$2 && -r $1/release ]] || return 1
    while read -r line; do
        [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]] && ((BASH_REMATCH[1] >= oldest_java)) && return
    done <"$1/release"
    return 1
}

# find_java TOOL sets JAVA_HOME to a Java with that tool: the user's own choice if it will do, else the one on the PATH,
# else any that is installed.
find_java() {
    local home on_path
    if is_new_java "${JAVA_HOME:-}" "$1"; then
        export JAVA_HOME
        return
    fi
    on_path=$(readlink -f "$(command -v "$1")" 2>/dev/null) || true
    for home in "${on_path%/bin/*}" /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
        /Library/Java/JavaVirtualMachines/*/Contents/Home /opt/homebrew/opt/openjdk*/libexec/*/Contents/Home \
        ~/.sdkman/candidates/java/* ~/.jdks/*; do
        if is_new_java "$home" "$1"; then
            export JAVA_HOME=$home
            return
        fi
    done
    return 1
}

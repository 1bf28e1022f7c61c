# Finds a JDK and a Maven that are new enough. Sourced with $root set to the checkout.

readonly oldest_java=21 maven_version=3.9.16
readonly build=$root/.build

fail() {
    printf 'error: %s\n  %s\n' "$1" "$2" >&2
    exit 1
}

is_new_jdk() {
    local line
    [[ -x $1/bin/javac && -r $1/release ]] || return 1
    while read -r line; do
        [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]] && ((BASH_REMATCH[1] >= oldest_java)) && return
    done <"$1/release"
    return 1
}

# Sets JAVA_HOME: the user's own choice if it will do, else the one on the PATH, else any that is installed.
find_jdk() {
    local home on_path
    on_path=$(readlink -f "$(command -v javac)" 2>/dev/null) || true
    for home in "${JAVA_HOME:-}" "${on_path%/bin/javac}" /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* \
        /opt/*jdk* /Library/Java/JavaVirtualMachines/*/Contents/Home /opt/homebrew/opt/openjdk*/libexec/*/Contents/Home \
        ~/.sdkman/candidates/java/* ~/.jdks/*; do
        if is_new_jdk "$home"; then
            export JAVA_HOME=$home
            return
        fi
    done
    fail "Cellwright needs a JDK $oldest_java or newer, and none was found" \
        "Install one (the package openjdk-$oldest_java-jdk, or Temurin from adoptium.net), or set JAVA_HOME to it."
}

# Runs the Maven that Tycho needs. The installed one fetches it, so that the user's mirrors and proxies apply.
maven() {
    local home=$build/apache-maven-$maven_version download
    if [[ ! -x $home/bin/mvn ]]; then
        command -v mvn >/dev/null || fail "building Cellwright needs Maven, and mvn is not on the PATH" \
            "Install any version (the package maven)."
        # Outside the checkout, whose .mvn folder an old Maven cannot load.
        download=$(mktemp -d)
        (cd "$download" && mvn -B -q dependency:copy -DoutputDirectory=. \
            -Dartifact="org.apache.maven:apache-maven:$maven_version:tar.gz:bin" && tar xzf ./*.tar.gz) ||
            fail "cannot fetch Maven $maven_version" "Check the network and Maven's settings.xml."
        mkdir -p "$build"
        mv "$download/apache-maven-$maven_version" "$build/"
        rm -r "$download"
    fi
    # A build is too short for the optimising compiler to pay off.
    (cd "$root" && MAVEN_OPTS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC ${MAVEN_OPTS:-}" "$home/bin/mvn" -B -ntp "$@")
}

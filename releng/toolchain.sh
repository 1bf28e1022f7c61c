# Finds a JDK and a Maven that are new enough. Sourced with $root set to the checkout.

source "$root/releng/product/root/lib/java.sh"
readonly maven_version=3.9.16
readonly build=$root/.build

find_jdk() {
    find_java javac || fail "Cellwright needs a JDK $oldest_java or newer, and none was found" \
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

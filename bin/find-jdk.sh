# Sourced by the scripts beside it. Exports JAVA_HOME as a JDK 25 or newer, or exits with status 2.

is_recent_jdk() {
  [ -x "$1/bin/javac" ] && [ -r "$1/release" ] || return 1
  local line
  while IFS= read -r line; do
    if [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]]; then
      [ "${BASH_REMATCH[1]}" -ge 25 ]
      return
    fi
  done <"$1/release"
  return 1
}

find_jdk() {
  local home on_path
  on_path=$(readlink -f "$(command -v javac)" 2>/dev/null) || true
  for home in "${JAVA_HOME:-}" "${on_path%/bin/javac}" \
    /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* /usr/local/*jdk* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME:-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
    if [ -n "$home" ] && is_recent_jdk "$home"; then
      export JAVA_HOME=$home
      return 0
    fi
  done
  echo "fourlink: found no JDK 25 or newer in JAVA_HOME, on the PATH or in the usual install folders." >&2
  echo "Install one and set JAVA_HOME to it." >&2
  exit 2
}

# Runs Maven on the project in $root. A build is too short to repay the optimising compiler.
maven() {
  if ! command -v mvn >/dev/null; then
    echo "fourlink: building needs Apache Maven 3.8 or newer, and mvn is not on the PATH." >&2
    exit 2
  fi
  (cd "$root" && MAVEN_OPTS="-XX:TieredStopAtLevel=1 --sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED ${MAVEN_OPTS:-}" mvn -B -ntp "$@")
}

find_jdk

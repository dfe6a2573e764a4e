# shellcheck shell=bash
# What .ci/run and .ci/full both need. They take Debian, root, a JDK, Maven and Node.js for granted.

install_packages() {
  dpkg -s "$@" >/dev/null 2>&1 && return
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@" >/dev/null
}

# Its arguments are further options of native-image, joined by commas.
build_native() {
  # Any GraalVM or Mandrel will do. Without GRAALVM_HOME, a script beside the checkout must assemble one.
  if [ -z "${GRAALVM_HOME:-}" ]; then
    export GRAALVM_HOME=${XDG_CACHE_HOME:-$HOME/.cache}/fairpoints-native-image
    bash ../shared/tools/assemble-native-image "$GRAALVM_HOME"
  fi
  mvn package -Dnative -Ddist -DskipTests -B -ntp "-Dquarkus.native.additional-build-args-append=-J-XX:+UseTransparentHugePages${1:+,$1}"
}

install_packages curl openssl gcc zlib1g-dev zip unzip python3-numpy python3-pandas
npm ci --prefix checks --no-audit --no-fund
export CHECKS_PYTHON=/usr/bin/python3

# shellcheck shell=bash
# For the deploy scripts. A native binary runs only on the system and processor that built it, and with as new a glibc.

fail() {
  echo "$1" >&2
  exit 2
}

# Prints amd64 or arm64 for a Linux binary that needs no glibc above 2.MINOR, and fails for any other.
architecture_of() {
  local binary=$1 minor=$2 needed
  [ "$(od -An -N4 -tx1 "$binary" | tr -d ' ')" = 7f454c46 ] ||
    fail "The package holds no Linux binary. Build it on Linux, or deploy the jvm flavor."
  needed=$({ LC_ALL=C grep -ao 'GLIBC_2\.[0-9][0-9]*' "$binary" || true; } | cut -d. -f2 | sort -n | tail -n 1)
  [ "${needed:-0}" -le "$minor" ] ||
    fail "The binary needs glibc 2.$needed, and the platform has 2.$minor. Build it on an older Linux, or deploy the jvm flavor."
  case $(od -An -j18 -N2 -tx1 "$binary" | tr -d ' ') in
    3e00) echo amd64 ;;
    b700) echo arm64 ;;
    *) fail "The binary is for neither x86-64 nor ARM64. Deploy the jvm flavor." ;;
  esac
}

require_package() {
  case $1 in native | jvm) ;; *) fail "The flavor \"$1\" is neither native nor jvm." ;; esac
  [ -f "$2" ] || fail "$2 is missing: docs/deploy.md says how to build it."
}

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

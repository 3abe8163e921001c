# shellcheck shell=bash
# Sourced by the other scripts. The lists hold Debian's package names; "a|b" takes the first that exists.
# shellcheck disable=SC2034
build_packages=(g++ cmake ninja-build pkg-config 'libboost1.81-dev|libboost-dev' 'libboost-url1.81-dev|libboost-url-dev'
  libmpfr-dev libgmp-dev libfmt-dev libcli11-dev libcpp-httplib-dev libssl-dev zlib1g-dev libbrotli-dev libtbb-dev
  libxml2-dev libkainjow-mustache-dev libopenimageio-dev libmimalloc-dev
  libgtest-dev librapidcheck-dev libbenchmark-dev libglm-dev nlohmann-json3-dev)
chromium_packages=('chromium|chromium-browser' 'chromium-driver|chromium-chromedriver')
# Without python3-munkres, apt may give WeasyPrint's font tools SciPy instead, which needs a Boost that conflicts with ours.
test_packages=('firefox-esr|firefox' 'webkit2gtk-driver|webkitgtk-webdriver' xvfb libgl1-mesa-dri libegl1 librsvg2-bin python3-munkres weasyprint poppler-utils
  python3-pytest openimageio-tools clang slurm-wlm iproute2 procps file dpkg-dev git)
lint_packages=(clang clang-format clang-tidy 'libclang-rt-14-dev|libclang-rt-dev' shellcheck)
scoreboard_packages=('firefox-esr|firefox' 'webkit2gtk-driver|webkitgtk-webdriver' xvfb libgl1-mesa-dri libegl1 inkscape python3-scour)
benchmark_packages=('firefox-esr|firefox' python3-mpmath python3-gmpy2 time)

is_installed() {
  local name
  for name in ${1//|/ }; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$name" 2>/dev/null) == installed ]] && return
  done
  return 1
}

first_available() {
  local name
  for name in ${1//|/ }; do
    apt-cache policy "$name" | grep 'Candidate: [0-9]' >/dev/null && break
  done
  echo "$name"
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Without apt, says which of the named programs are missing; CMake then names any missing library.
require_programs() {
  local program missing=()
  for program in "$@"; do command -v "$program" >/dev/null || missing+=("$program"); done
  ((${#missing[@]} == 0)) && return
  echo "These programs are missing: ${missing[*]}" >&2
  return 1
}

install_packages() {
  local entry missing=() chosen=()
  if ! command -v apt-get >/dev/null; then
    echo "This system has no apt-get, so nothing is installed for you. Under Debian's names, this needs: ${*//|/ or }" >&2
    return
  fi
  for entry in "$@"; do is_installed "$entry" || missing+=("$entry"); done
  ((${#missing[@]} == 0)) && return
  if ((EUID != 0)) && ! command -v sudo >/dev/null; then
    echo "Ask an administrator to install: ${missing[*]//|/ or }" >&2
    return 1
  fi
  as_root apt-get update -qq
  for entry in "${missing[@]}"; do chosen+=("$(first_available "$entry")"); done
  echo "Installing ${chosen[*]}" >&2
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${chosen[@]}" >&2
}

install_node_packages() {
  command -v npm >/dev/null || install_packages nodejs npm
  require_programs node npm
  [[ node_modules/.package-lock.json -nt package-lock.json ]] || npm ci --no-audit --no-fund --ignore-scripts
}

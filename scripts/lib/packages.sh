# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Reading package lists, and installing from them on the host.

say() { printf 'segue: %s\n' "$*" >&2; }

die() {
	say "$*"
	exit 1
}

# list_packages GROUPS_FILE GROUP_OR_FILE...
list_packages() {
	local groups=$1 list
	shift
	for list; do
		if [[ $list == */* ]]; then
			awk 'NF && !/^#/ { print $1 }' "$list"
		else
			awk -v wanted="[$list]" '/^# \[/ { group = $2 }
				NF && !/^#/ && group == wanted { print $1 }' "$groups"
		fi
	done | sort -u
}

# missing_packages ROOT PACKAGE... prints those that ROOT's dpkg lacks.
missing_packages() {
	local status=$1/var/lib/dpkg/status
	shift
	comm -23 <(printf '%s\n' "$@" | sort -u) <(awk '/^Package: / { name = $2 }
		/^Status: install ok installed/ { print name }' "$status" | sort -u)
}

as_root() {
	if ((EUID == 0)); then
		"$@"
	elif command -v sudo >/dev/null; then
		sudo "$@"
	else
		die "this step needs root and there is no sudo. As root, run: $*"
	fi
}

install_on_host() {
	local missing
	mapfile -t missing < <(missing_packages '' "$@")
	((${#missing[@]})) || return 0
	say "installing on this system: ${missing[*]}"
	as_root env DEBIAN_FRONTEND=noninteractive sh -c 'dpkg --configure -a; apt-get update
		apt-get install -y --no-install-recommends "$@"' sh "${missing[@]}" >&2
}

host_is_debian_13() {
	grep -qsx 'VERSION_CODENAME=trixie' /etc/os-release
}

choose_environment() {
	if pkg-config --exists wlroots-0.18 2>/dev/null; then
		echo native
	elif host_is_debian_13 && { ((EUID == 0)) || command -v sudo >/dev/null; }; then
		echo native
	else
		echo tree
	fi
}

# Other distributions name their packages differently; there meson says what is missing.
prepare_host() {
	if host_is_debian_13; then
		install_on_host "$@"
	fi
}

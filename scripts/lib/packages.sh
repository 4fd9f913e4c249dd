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
			[[ -f $list ]] || die "$list: no such list of packages"
			awk 'NF && !/^#/ { print $1 }' "$list"
		else
			grep -qxF "# [$list]" "$groups" || die "$groups has no group '$list'"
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

# install_script [APT_OPTION] is for `sh -c`, with the packages as its arguments.
# It first finishes what an interrupted run left.
install_script() {
	local install="apt-get install -y --no-install-recommends $*"
	echo "dpkg --configure -a; apt-get update; $install --fix-broken && $install \"\$@\""
}

# Having sudo installed does not mean that this user may use it.
can_be_root() {
	((EUID == 0)) || {
		command -v sudo >/dev/null &&
			{ id -nG | grep -qwE 'sudo|wheel|admin' || sudo -n true 2>/dev/null; }
	}
}

install_on_host() {
	local missing sudo=()
	mapfile -t missing < <(missing_packages '' "$@")
	((${#missing[@]})) || return 0
	can_be_root || die "packages are missing. As root, run: apt-get install ${missing[*]}"
	((EUID == 0)) || sudo=(sudo)
	say "installing on this system: ${missing[*]}"
	# --no-remove: mending someone's system must never cost them a package.
	"${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
		sh -c "$(install_script --no-remove)" sh "${missing[@]}" >&2
}

host_is_debian_13() {
	grep -qsx 'VERSION_CODENAME=trixie' /etc/os-release
}

# choose_environment PACKAGE...
choose_environment() {
	if host_is_debian_13; then
		[[ -z $(missing_packages '' "$@") ]] || can_be_root
	else
		pkg-config --exists wlroots-0.18 2>/dev/null
	fi && echo native || echo tree
}

# Other distributions name their packages differently; there meson says what is missing.
prepare_host() {
	if host_is_debian_13; then
		install_on_host "$@"
	fi
}

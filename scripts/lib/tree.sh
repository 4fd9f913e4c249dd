# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# A Debian 13 tree in the user's cache, for systems without wlroots 0.18.
# Every file in it belongs to the user, so `rm -rf` removes it.

cache=${XDG_CACHE_HOME:-$HOME/.cache}/segue
tree=$cache/debian-13

need_tree_tools() {
	local tools=(mmdebstrap bubblewrap debian-archive-keyring)
	((EUID == 0)) || tools+=(uidmap)
	if [[ -f /var/lib/dpkg/status ]]; then
		install_on_host "${tools[@]}"
	elif ! command -v mmdebstrap >/dev/null || ! command -v bwrap >/dev/null; then
		die "install either wlroots 0.18 with its headers, or mmdebstrap and bubblewrap"
	fi
}

# The tree gets its final name last, so an interrupted run leaves nothing that looks usable.
create_tree() {
	say "wlroots 0.18 is not available here; creating a Debian 13 tree in $tree"
	rm -rf "$tree.partial"
	mkdir -p "$tree.partial"
	mmdebstrap --variant=apt --include=fakeroot --format=tar trixie - |
		tar -x -C "$tree.partial" --no-same-owner --exclude='./dev/*' ||
		die "could not create the tree. Without root it needs user namespaces and a line in /etc/subuid"
	printf '#!/bin/sh\nexit 101\n' >"$tree.partial/usr/sbin/policy-rc.d"
	chmod +x "$tree.partial/usr/sbin/policy-rc.d"
	echo force-unsafe-io >"$tree.partial/etc/dpkg/dpkg.cfg.d/segue"
	echo 'APT::Sandbox::User "root";' >"$tree.partial/etc/apt/apt.conf.d/segue"
	# Nothing boots from the tree's own initramfs, and making one takes a minute.
	mkdir -p "$tree.partial/etc/kernel/postinst.d"
	printf '#!/bin/sh\n' >"$tree.partial/etc/kernel/postinst.d/initramfs-tools"
	echo force-confold >>"$tree.partial/etc/dpkg/dpkg.cfg.d/segue"
	mv "$tree.partial" "$tree"
}

install_in_tree() {
	local missing fake=()
	mapfile -t missing < <(missing_packages "$tree" "$@")
	((${#missing[@]})) || return 0
	say "installing in $tree: ${missing[*]}"
	((EUID == 0)) || fake=(env FAKEROOTDONTTRYCHOWN=1 fakeroot)
	cp -L /etc/hosts /etc/resolv.conf "$tree/etc/"
	bwrap --bind "$tree" / --dev /dev --proc /proc --perms 1777 --tmpfs /tmp --chdir / \
		--die-with-parent --setenv PATH /usr/sbin:/usr/bin --setenv LC_ALL C.UTF-8 \
		--setenv DEBIAN_FRONTEND noninteractive --unsetenv TMPDIR "${fake[@]}" \
		sh -c 'dpkg --configure -a; apt-get update && apt-get install -y --fix-broken &&
			apt-get install -y --no-install-recommends "$@" && apt-get clean' \
		sh "${missing[@]}" >&2 </dev/null
}

prepare_tree() {
	mkdir -p "$cache"
	if [[ -d $tree && -z $(missing_packages "$tree" "$@") ]] && command -v bwrap >/dev/null; then
		return
	fi
	(
		flock -n 9 || { say "waiting for another set-up to finish" && flock 9; }
		need_tree_tools
		[[ -d $tree ]] || create_tree
		install_in_tree "$@"
	) 9>"$cache/lock"
}

# exec_in_tree CHECKOUT COMMAND... keeps the host's devices, sockets, users and files in reach.
exec_in_tree() {
	local checkout=$1 path
	shift
	local binds=(--bind "$tree" / --dev-bind /dev /dev --proc /proc --bind /tmp /tmp)
	for path in /sys /etc/passwd /etc/group /etc/hosts /etc/resolv.conf /etc/machine-id; do
		binds+=(--ro-bind-try "$path" "$path")
	done
	for path in /run "$HOME" "${XDG_RUNTIME_DIR:-/run}" "${TMPDIR:-/tmp}" "$cache" "$checkout"; do
		[[ $path == / ]] || binds+=(--bind-try "$path" "$path")
	done
	case $PWD in
	/ | /usr | /usr/* | /etc | /etc/* | /var | /bin | /sbin | /lib*) ;;
	*) binds+=(--bind "$PWD" "$PWD") ;;
	esac
	exec bwrap "${binds[@]}" --die-with-parent --setenv PATH /usr/local/bin:/usr/bin:/usr/sbin \
		--setenv LANG C.UTF-8 --setenv SEGUE_ENV inside --setenv SEGUE_BUILD_TAG debian-13 \
		--unsetenv PYTHONPATH --unsetenv LD_LIBRARY_PATH --unsetenv PKG_CONFIG_PATH "$@"
}

# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# A Debian 13 tree in the user's cache, for systems without wlroots 0.18.
# Every file in it belongs to the user, so it needs no root and `rm -rf` removes it.

cache=${XDG_CACHE_HOME:-$HOME/.cache}/segue
tree=$cache/debian-13
tools=$cache/tools
# Last on PATH, so that the system's own copies win.
PATH=$PATH:$tools/usr/bin

# Takes the tools from the system's packages without installing them.
unpack_tools() (
	say "unpacking in $tools: $*"
	local work=$tools.partial package
	local apt=(apt-get -q -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work")
	rm -rf "$work"
	mkdir -p "$work/lists/partial" "$work/root" "$tools"
	cd "$work" || exit
	"${apt[@]}" update >&2 || true
	"${apt[@]}" download "$@" >&2 || die "could not download: $*"
	for package in ./*.deb; do
		dpkg-deb --extract "$package" root
	done
	cp -alf root/. "$tools"
	rm -rf "$work"
)

need_tree_tools() {
	local missing=()
	command -v mmdebstrap >/dev/null || missing+=(mmdebstrap)
	command -v bwrap >/dev/null || missing+=(bubblewrap)
	if [[ ! -f /var/lib/dpkg/status ]] || ! command -v apt-get >/dev/null; then
		((${#missing[@]} == 0)) ||
			die "install either wlroots 0.18 with its headers, or: ${missing[*]}"
	elif ((EUID == 0)); then
		install_on_host debian-archive-keyring "${missing[@]}"
	else
		install_on_host debian-archive-keyring perl
		((${#missing[@]} == 0)) || unpack_tools "${missing[@]}"
	fi
	bwrap --ro-bind / / --dev /dev --proc /proc true ||
		die "bubblewrap cannot run here. The Debian 13 tree needs user namespaces;" \
			"see docs/installing.md"
}

# as_tree_root TREE COMMAND... sees no file of the host. fakeroot lets dpkg believe in its chowns.
as_tree_root() {
	local root=$1 fake=()
	shift
	((EUID == 0)) || fake=(env FAKEROOTDONTTRYCHOWN=1 fakeroot-sysv)
	cp -L /etc/hosts /etc/resolv.conf "$root/etc/"
	bwrap --bind "$root" / --dev /dev --proc /proc --perms 1777 --tmpfs /tmp --chdir / \
		--unshare-pid --unshare-ipc --die-with-parent --setenv HOME /root \
		--setenv PATH /usr/local/bin:/usr/sbin:/usr/bin --setenv LC_ALL C.UTF-8 \
		--setenv DEBIAN_FRONTEND noninteractive --unsetenv TMPDIR "${fake[@]}" "$@" </dev/null
}

configure_tree() {
	printf '#!/bin/sh\nexit 101\n' >"$1/usr/sbin/policy-rc.d"
	chmod +x "$1/usr/sbin/policy-rc.d"
	printf '%s\n' force-unsafe-io force-confold >"$1/etc/dpkg/dpkg.cfg.d/segue"
	printf '%s\n' 'APT::Sandbox::User "root";' 'Acquire::Languages "none";' \
		'Acquire::Retries "3";' >"$1/etc/apt/apt.conf.d/segue"
	# Nothing boots from the tree's own initramfs, and making one takes a minute.
	mkdir -p "$1/etc/kernel/postinst.d"
	printf '#!/bin/sh\n' >"$1/etc/kernel/postinst.d/initramfs-tools"
}

# create_tree TREE. mmdebstrap only unpacks, since its ways of installing need root or a range of
# user ids. The tree gets its final name last, so an interrupted run leaves nothing that looks usable.
create_tree() {
	local partial=$1.partial mode=chrootless
	((EUID != 0)) || mode=root
	rm -rf "$partial"
	LC_ALL=C.UTF-8 mmdebstrap --mode=$mode --variant=extract \
		--include='?essential' --include=apt,fakeroot,mawk \
		--skip=cleanup,essential/unlink,output/dev,check/qemu trixie "$partial" >&2 ||
		die "could not fetch Debian 13; see the cause above"
	rm -f "$partial/etc/apt/apt.conf.d/00mmdebstrap"
	configure_tree "$partial"
	say "setting up the base system"
	as_tree_root "$partial" sh -c 'cd /var/cache/apt/archives &&
		dpkg --install --force-depends base-passwd_* mawk_* base-files_* &&
		dpkg --install --force-depends ./*.deb && apt-get clean' >"$partial/log" 2>&1 ||
		{ tail -n 20 "$partial/log" >&2 && die "could not set up the base system"; }
	rm "$partial/log"
	mv "$partial" "$1"
}

# install_in_tree TREE PACKAGE... The mark tells the next run that dpkg was cut short.
install_in_tree() {
	local root=$1
	shift
	touch "$root/unfinished"
	as_tree_root "$root" sh -c "$(install_script) && apt-get clean" sh "$@" >&2 ||
		die "could not install in $root. Run this again, or remove that folder to start afresh"
	rm "$root/unfinished"
}

tree_has() {
	[[ -d $tree && ! -e $tree/unfinished && -z $(missing_packages "$tree" "$@") ]]
}

prepare_tree() {
	if tree_has "$@" && command -v bwrap >/dev/null; then
		return
	fi
	mkdir -p "$cache"
	(
		flock -n 9 || { say "waiting for another set-up to finish" && flock 9; }
		need_tree_tools
		if [[ ! -d $tree ]]; then
			say "wlroots 0.18 is not available here; creating a Debian 13 tree in $tree"
			create_tree "$tree"
		fi
		if ! tree_has "$@"; then
			mapfile -t missing < <(missing_packages "$tree" "$@")
			say "installing in $tree: ${missing[*]:-what an interrupted run left}"
			install_in_tree "$tree" "${missing[@]}"
		fi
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
	# Without root, the host's root is nobody in here, and Xwayland refuses nobody's folder.
	if ((EUID != 0)) && [[ -d /tmp/.X11-unix && ! -O /tmp/.X11-unix ]]; then
		binds+=(--perms 1777 --tmpfs /tmp/.X11-unix)
		for path in /tmp/.X11-unix/X*; do
			binds+=(--bind-try "$path" "$path")
		done
	fi
	# A terminal could not start a shell that only the host has.
	[[ -x $tree${SHELL:-/bin/sh} ]] || export SHELL=/bin/bash
	# The tree has no other locale.
	unset "${!LC_@}"
	# When bwrap dies it kills the command, which then cannot tidy up. So the command gets SIGTERM
	# instead, and Ctrl+C reaches it alone.
	set -- setpriv --pdeathsig TERM -- "$@"
	if [[ -t 0 || -t 2 ]]; then
		trap '' INT
		set -- env --default-signal=INT "$@"
	fi
	exec bwrap "${binds[@]}" --die-with-parent --setenv PATH /usr/local/bin:/usr/bin:/usr/sbin \
		--setenv LANG C.UTF-8 --setenv SEGUE_ENV inside --setenv SEGUE_BUILD_TAG debian-13 \
		--unsetenv PYTHONPATH --unsetenv LD_LIBRARY_PATH --unsetenv PKG_CONFIG_PATH "$@"
}

# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Completes all of Segue's programs. Commands and options come from their --help.

# Offers its arguments. Unlike compgen -W, it never expands them.
_segue_offer() {
	local word
	for word; do
		[[ $word == "${COMP_WORDS[COMP_CWORD]}"* ]] && COMPREPLY+=("$word")
	done
	return 0
}

# _segue_offer_found PATTERN COMMAND... offers what the pattern's first group matches in the output.
_segue_offer_found() {
	local words
	mapfile -t words < <("${@:2}" 2>/dev/null | tr ',|[' '\n' | sed -nE "s/$1.*/\\1/p")
	_segue_offer "${words[@]}"
}

_segue_files() {
	compopt -o filenames
	mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "${COMP_WORDS[COMP_CWORD]}")
}

_segue_options() { _segue_offer_found '^ *(--[a-z][a-z-]*)' "$1" --help; }

# An app chooses its own id, so one that would need quoting is left out.
_segue_apps() { _segue_offer_found '^"app_id":"([A-Za-z0-9._-]+)"' "$1" dump --json; }

_segue_outputs() { _segue_offer_found '^\{"name":"([A-Za-z0-9._-]+)"' "$1" output; }

_segue_scenarios() {
	_segue_offer_found '^([^ ]+)' "${1%segue*}segue-explore" --list
	_segue_files
}

# A program right after --, and files after that. Fails if the cursor is not past a --.
_segue_command_line() {
	[[ " ${COMP_WORDS[*]:1:COMP_CWORD-1} " == *' -- '* ]] || return
	if [[ ${COMP_WORDS[COMP_CWORD - 1]} == -- ]]; then
		compopt -o filenames
		mapfile -t COMPREPLY < <(compgen -c -- "${COMP_WORDS[COMP_CWORD]}")
	else
		_segue_files
	fi
}

_segue_ctl_output() {
	case $COMP_CWORD:${COMP_WORDS[2]}:${COMP_WORDS[COMP_CWORD - 1]} in
	2:*) _segue_offer list add remove set ;;
	3:remove:* | 3:set:*) _segue_outputs "$1" ;;
	*:set:enabled | *:set:power) _segue_offer on off ;;
	*:set:transform) _segue_offer normal 90 180 270 flipped flipped-{90,180,270} ;;
	*[02468]:set:*) _segue_offer mode scale transform position enabled power ;;
	esac
}

_segue_ctl() {
	case $COMP_CWORD:${COMP_WORDS[1]} in
	1:-*) _segue_offer --help --version ;;
	1:*) _segue_offer_found '^  ([a-z][a-z-]*)' "$1" --help ;;
	2:focus | 2:close | 2:why | 2:mode | 2:move | 2:divider | 2:place) _segue_apps "$1" ;;
	3:mode) _segue_offer fullscreen split freeform ;;
	3:move) _segue_offer next && _segue_outputs "$1" ;;
	*:launch) _segue_command_line || _segue_offer -- --over-lock ;;
	*:spawn) _segue_command_line || _segue_offer -- --over-lock --home ;;
	2:dump) _segue_offer --json ;;
	2:stats) _segue_offer --json --reset ;;
	2:timeline) _segue_offer --all ;;
	2:trace) _segue_files ;;
	2:animations) _segue_offer scale pause step resume ;;
	2:messages) _segue_offer hold release deliver ;;
	3:messages) [[ ${COMP_WORDS[2]} != deliver ]] || _segue_offer shell wm ;;
	2:touch) _segue_offer down move up cancel ;;
	*:output) _segue_ctl_output "$1" ;;
	*:play) _segue_offer --keep --slow && _segue_scenarios "$1" ;;
	esac
}

_segue_shader() {
	if [[ $2 == -* ]]; then
		_segue_offer --set --from --to --progress --out --help --version
	elif ((COMP_CWORD == 1)); then
		_segue_offer check preview list
	else
		_segue_offer_found '^([a-z-]+)' "$1" list
		_segue_files
	fi
}

_segue() {
	local program=${1/#\~\//$HOME/}
	COMPREPLY=()
	case ${program##*/}:$3 in
	seguectl:*) _segue_ctl "$program" ;;
	*:--bug) _segue_offer stale-finish covered-finish endless-recents early-relayout ;;
	*:--config | *:--out | *:--from | *:--to | *:--control) _segue_files ;;
	*:--wallpaper) _segue_offer default none && _segue_files ;;
	*:--play) _segue_scenarios "$program" ;;
	*:--size | *:--depth | *:--random | *:--seed | *:--seconds | *:--progress | *:--set) ;;
	*:--name | *:--app-id | *:--draw-delay | *:--finish-after) ;;
	segue-shader:*) _segue_shader "$program" "$2" ;;
	*) _segue_command_line || _segue_options "$program" ;;
	esac
}

complete -F _segue segue seguectl segue-demo segue-explore segue-home segue-shader

#!/bin/sh
# pushback-hook 1
# Written by `dotnet pushback install`, which also overwrites edits. `dotnet pushback uninstall` removes it.
hook=$1 previous='' shared='' && shift

# Up to the marker's test this uses built-ins only: a verified push starts no other process.
newline='
'
git_dir=${GIT_DIR:-.git}
if [ -f "$git_dir" ]; then
  IFS= read -r git_dir <"${GIT_DIR:-.git}"
  git_dir=${git_dir#gitdir: }
fi
[ -f "$git_dir/HEAD" ] || git_dir=$(git rev-parse --git-dir) || exit 2
common_dir=$git_dir
if [ -f "$git_dir/commondir" ]; then
  IFS= read -r common_dir <"$git_dir/commondir"
  case $common_dir in /* | ?:*) ;; *) common_dir=$git_dir/$common_dir ;; esac
fi

refs='' more=''
if [ "$hook" = pre-push ]; then
  IFS= read -r refs
  IFS= read -r more
  [ -z "$more" ] || refs=$refs$newline$more$newline$(cat)
  refs=${refs%"$newline"}
fi

# Gives a command what git gave this hook on standard input.
with_input() {
  if [ -n "$refs" ]; then printf '%s\n' "$refs" | "$@"; else "$@" </dev/null; fi
}

# A GUI client starts hooks with a bare PATH and no DOTNET_ROOT, so `install` notes where both were.
find_tool() {
  tool='' noted_root=''
  if [ -f "$common_dir/pushback/tool" ]; then
    { IFS= read -r tool && IFS= read -r noted_root; } <"$common_dir/pushback/tool"
  fi
  for runtime in "${DOTNET_ROOT:-}" "$noted_root" "${HOME:-}/.dotnet"; do
    [ -n "$runtime" ] && [ -d "$runtime/shared/Microsoft.NETCore.App" ] && break
    runtime=''
  done
  [ -f "$tool" ] || tool=$(command -v dotnet-pushback)
  case $tool in /* | ?:*) return 0 ;; esac
  for tool in "${DOTNET_CLI_HOME:-${HOME:-}}"/.dotnet/tools/dotnet-pushback*; do
    [ -f "$tool" ] && return 0
  done
  tool=manifest
  grep -qs dotnet-pushback .config/dotnet-tools.json dotnet-tools.json
}

# shellcheck disable=SC2317 # Called through with_input.
run_tool() (
  host=dotnet
  export DOTNET_EnableDiagnostics=0
  if [ -n "$runtime" ]; then
    export DOTNET_ROOT="$runtime"
    host=$runtime/dotnet
  fi
  case $tool in
    manifest) exec "$host" tool run dotnet-pushback -- "$@" ;;
    *.dll) exec "$host" "$tool" "$@" ;;
    *.cmd) "$tool" "$@" ;;
    *) exec "$tool" "$@" ;;
  esac
)

read_all() {
  text=''
  while IFS= read -r line; do text=$text$line$newline; done
  text=$text$line
}

# `verify` leaves a marker for the one ref line that it cleared, with the files that this rests on.
# shellcheck disable=SC2094 # The marker is read and its date compared; nothing writes it.
is_cleared() {
  marker=$git_dir/pushback/cleared
  [ -z "$more" ] && [ -f "$marker" ] || return 1
  {
    IFS= read -r line && [ "${line%% *}" = 1 ] || return 1
    case $refs in *" ${line#1 }") ;; *) return 1 ;; esac
    IFS= read -r line && [ "$line" = "$1" ] || return 1
    while IFS= read -r line && [ "$line" != policy ]; do
      # shellcheck disable=SC3013 # Every sh that git ships with or runs on has -nt.
      case $line in
        'older '*) [ -e "${line#older }" ] && [ "$marker" -nt "${line#older }" ] || return 1 ;;
        'absent '*) [ ! -e "${line#absent }" ] || return 1 ;;
        *) return 1 ;;
      esac
    done
    [ "$line" = policy ] || return 1
    read_all
  } <"$marker"
  cleared_policy=$text text=''
  [ ! -f .pushback/config.json ] || read_all <.pushback/config.json
  [ "$text" = "$cleared_policy" ]
}

gate() {
  [ -z "$shared" ] || [ -d .pushback ] || return 0
  [ "$hook" != pre-push ] || ! is_cleared "${1:-}" || return 0
  if find_tool; then
    case $hook in
      pre-push) with_input run_tool check -- "$@" ;;
      pre-commit) with_input run_tool check --staged ;;
      commit-msg) with_input run_tool check --message "$1" ;;
      post-commit) with_input run_tool check --committed ;;
    esac
    status=$?
    [ "$status" -gt 2 ] || return "$status"
    problem="dotnet-pushback could not be run (exit code $status)"
  else
    problem='dotnet-pushback is not installed'
  fi
  case ${PUSHBACK_OVERRIDE:-0} in 0 | [Ff][Aa][Ll][Ss][Ee]) ;; *) return 0 ;; esac
  cat >&2 <<MESSAGE
Pushback: $problem, so this is blocked.
  To reinstall it, with .NET 10, run this in a clone of Pushback, then \`dotnet pushback install\` here:
    dotnet pack src/Pushback.Cli -o artifacts/packages && dotnet tool install -g Pushback.Cli --source artifacts/packages
  To remove the gate, delete $0 and whatever calls it; rename $hook.previous back, if there is one.
  To go on just once, set PUSHBACK_OVERRIDE=1.
MESSAGE
  return 2
}

gate "$@" || exit

if [ -n "$previous" ] && [ -x "$previous" ]; then
  with_input "$previous" "$@" || exit
fi

# Git LFS does not add its hook where there is one, and would then upload nothing.
if [ "$hook" = pre-push ] && [ -n "$previous" ] && [ -d "$common_dir/lfs/objects" ] && ! grep -qs 'lfs pre-push' "$previous" &&
  [ "${0##*.}" != legacy ] && git lfs version >/dev/null 2>&1; then
  with_input git lfs pre-push "$@" || exit
fi
exit 0

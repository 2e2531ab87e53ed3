#!/bin/sh
# pushback-hook 2
# Written by Pushback's `install`, which also overwrites edits. Its `uninstall` removes it.
hook=$1 earlier='' shared='' && shift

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

# Sets $path to a Windows path as this shell writes it.
slashed() {
  path=$1
  while [ "${path#*\\}" != "$path" ]; do path=${path%%\\*}/${path#*\\}; done
}

# Calls a function with each absolute folder of PATH and a suffix, until it succeeds.
along_path() {
  rest=${PATH:-}:
  while [ -n "$rest" ]; do
    case $rest in /*) "$1" "${rest%%:*}$2" && return 0 ;; esac
    rest=${rest#*:}
  done
  return 1
}

# The same with each home folder. Git for Windows may put HOME on a network drive, while .NET goes by USERPROFILE.
in_homes() {
  for home in "${DOTNET_CLI_HOME:-}" "${USERPROFILE:-}" "${HOME:-}"; do
    slashed "$home"
    [ -n "$path" ] && "$1" "$path$2" && return 0
  done
  return 1
}

take_tool() {
  for tool in "$1" "$1.exe" "$1.cmd"; do
    [ -f "$tool" ] || continue
    case $tool in *.cmd) ;; *) return 0 ;; esac

    # cmd would parse the arguments again, so the program that the SDK's shim names is run in its place.
    while IFS= read -r line; do
      case $line in '"%~dp0'*'" %*'*) line=${line#*dp0} && slashed "${line%%\"*}" && tool=${tool%/*}/$path ;; esac
    done <"$tool"
    [ -f "$tool" ] && return 0
  done
  return 1
}

# A GUI client starts hooks with a bare PATH and no DOTNET_ROOT, so `install` notes where both were.
find_tool() {
  noted_tool='' noted_runtime='' noted_folder=''
  if [ -f "$common_dir/pushback/tool" ]; then
    { IFS= read -r noted_tool && IFS= read -r noted_runtime && IFS= read -r noted_folder; } <"$common_dir/pushback/tool"
  fi
  [ -n "$noted_tool" ] && take_tool "$noted_tool" && return 0
  along_path take_tool /dotnet-pushback && return 0
  in_homes take_tool /.dotnet/tools/dotnet-pushback && return 0
  in_homes take_tool /.local/bin/dotnet-pushback && return 0
  tool=manifest
  grep -qs dotnet-pushback .config/dotnet-tools.json dotnet-tools.json
}

# Takes a folder that holds .NET 10 or newer. A preview of 10 is older than 10.
take_runtime() {
  slashed "$1"
  for version in "${path:-/dev/null}"/shared/Microsoft.NETCore.App/[1-9][0-9].*; do
    case ${version##*/} in 10.0.0-*) continue ;; esac
    [ -f "$version/System.Private.CoreLib.dll" ] && runtime=$path && return 0
  done
  runtime=''
  return 1
}

# shellcheck disable=SC2317 # Called through with_input.
run_tool() (
  export DOTNET_EnableDiagnostics=0 DOTNET_LTTng=0
  host=dotnet
  take_runtime "$noted_runtime" || take_runtime "${DOTNET_ROOT:-}" || in_homes take_runtime /.dotnet || along_path take_runtime ''
  if [ -n "$runtime" ]; then
    export DOTNET_ROOT="$runtime"
    unset DOTNET_ROOT_X64 DOTNET_ROOT_ARM64
    if [ "$tool" != manifest ] || [ -d "$runtime/sdk" ]; then host=$runtime/dotnet; fi
  else
    # The tool then looks where the system keeps .NET.
    unset DOTNET_ROOT
    take_runtime "${DOTNET_ROOT_X64:-}" || unset DOTNET_ROOT_X64
    take_runtime "${DOTNET_ROOT_ARM64:-}" || unset DOTNET_ROOT_ARM64
  fi
  case $tool in
    manifest) exec "$host" tool run dotnet-pushback -- "$@" ;;
    *.dll) exec "$host" "$tool" "$@" ;;
    *) exec "$tool" "$@" ;;
  esac
)

# An archive has a native program beside the tool, which starts sooner. The tool may be a link into the archive.
check_push() {
  for folder in "${tool%/*}" "$noted_folder"; do
    # shellcheck disable=SC3013 # Every sh that git ships with or runs on has -ef.
    if [ -x "$folder/pushback-check" ] && [ "$tool" -ef "$folder/dotnet-pushback" ]; then
      with_input "$folder/pushback-check" check -- "$@"
      status=$?

      # It blocks with 10, because 1 is what the loader answers where the C library is too old.
      case $status in
        0 | 2) return "$status" ;;
        10) return 1 ;;
      esac
      break
    fi
  done
  with_input run_tool check -- "$@"
}

read_all() {
  text=''
  while IFS= read -r line; do text=$text$line$newline; done
  text=$text$line
}

# `verify` leaves a marker for the one ref line that it cleared, with the files that this rests on.
# It is dated on a whole second, because some shells compare no finer.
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

# The object of each ref line that is no deletion and no note. A local ref may hold spaces, so lines are cut from the right.
pushed_ids() {
  printf '%s\n' "$refs" | while IFS= read -r line; do
    line=${line% *}
    case ${line##* } in refs/notes/*) continue ;; esac
    line=${line% *}
    case ${line##* } in *[!0]*) echo "${line##* }" ;; esac
  done
}

# A sparse checkout, or an older branch, leaves the folder out of the working tree.
uses_pushback() {
  [ ! -d .pushback ] || return 0
  { printf '%s\n' HEAD "refs/remotes/$1/HEAD" && pushed_ids; } | sed 's/$/:.pushback/' |
    git cat-file --batch-check='%(objecttype)' | grep -qx tree
}

sends_no_commits() {
  ids=$(pushed_ids)
  [ -n "$ids" ] || return 0
  published=--remotes
  ! git config "remote.$1.url" >/dev/null 2>&1 || published=--remotes=$1
  first=$(echo "$ids" | git --no-replace-objects rev-list -n 1 --stdin --not "$published") && [ -z "$first" ]
}

is_on() {
  case $1 in '' | 0 | [Ff][Aa][Ll][Ss][Ee]) return 1 ;; esac
}

# Azure Pipelines, Jenkins and TeamCity do not always set CI.
is_ci() {
  is_on "${CI:-}" || is_on "${TF_BUILD:-}" || [ -n "${JENKINS_URL:-}${TEAMCITY_VERSION:-}" ]
}

gate() {
  [ -z "$shared" ] || uses_pushback "${1:-}" || return 0
  [ "$hook" != pre-push ] || ! is_cleared "${1:-}" || return 0
  problem='dotnet-pushback is not installed' is_missing=yes
  if find_tool; then
    case $hook in
      pre-push) check_push "$@" ;;
      pre-commit) with_input run_tool check --staged ;;
      commit-msg) with_input run_tool check --message "$1" ;;
      post-commit) with_input run_tool check --committed ;;
    esac
    status=$?

    # 1 is a verdict, but also what dotnet answers for a manifest that is not restored.
    case $status:$tool in 1:manifest) ;; [012]:*) return "$status" ;; esac
    problem="dotnet-pushback could not be run (exit code $status)"
    [ "$tool" != manifest ] || problem="the manifest's dotnet-pushback could not be run (try \`dotnet tool restore\`)"
    if run_tool --version </dev/null >/dev/null 2>&1; then
      [ "$status" != 1 ] || return 1
      is_missing=''
    fi
  fi
  [ "$hook" != pre-push ] || ! sends_no_commits "${1:-}" || return 0
  ! is_on "${PUSHBACK_OVERRIDE:-}" || return 0
  if [ -n "$is_missing" ] && is_ci; then
    echo "Pushback warning: $problem, so this CI job goes on unchecked. The pull request check still applies." >&2
    return 0
  fi
  cat >&2 <<MESSAGE
Pushback: $problem, so this is blocked.
  To reinstall it, with .NET 10, run this in a clone of Pushback, then \`dotnet pushback install\` here:
    dotnet pack src/Pushback.Cli -o artifacts/packages && dotnet tool install -g Pushback.Cli --source artifacts/packages
  With no .NET, unpack Pushback's archive for this machine, then run its \`dotnet-pushback install\` here.
  To remove the gate, delete $0 and whatever calls it; rename $hook.previous back, if there is one.
  To go on just once, set PUSHBACK_OVERRIDE=1.
MESSAGE
  return 2
}

gate "$@" || exit
[ -n "$earlier" ] || exit 0

# The hooks that were here before: one that called the npm tool, then the one behind that or the only one.
if [ -x "$earlier.kept" ]; then
  with_input "$earlier.kept" "$@" || exit
fi
if [ -x "$earlier.previous" ]; then
  with_input "$earlier.previous" "$@" || exit
fi

# Git LFS does not add its hook where there is one, and would then upload nothing.
if [ "$hook" = pre-push ] && [ -d "$common_dir/lfs/objects" ] && ! grep -qs 'lfs pre-push' "$earlier.kept" "$earlier.previous" &&
  [ "${0##*.}" != legacy ] && git lfs version >/dev/null 2>&1; then
  with_input git lfs pre-push "$@" || exit
fi
exit 0

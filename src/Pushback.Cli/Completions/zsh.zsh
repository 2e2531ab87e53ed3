# Completes `dotnet pushback` and `dotnet-pushback`. Other dotnet commands keep the completion that they had.
: ${_pushback_earlier=${_comps[dotnet]:-_default}}

_pushback() {
  local first=2
  if [[ ${words[1]:t} == dotnet ]]; then
    if [[ ${words[2]} != pushback || $CURRENT -lt 3 ]]; then
      $_pushback_earlier "$@"
      return
    fi
    first=3
  fi
  local line="${(j: :)words[first,CURRENT]}"
  compadd -- ${(f)"$(dotnet-pushback "[suggest:${#line}]" "$line" 2>/dev/null)"} || _files
}

compdef _pushback dotnet dotnet-pushback

# shellcheck shell=bash
# Completes `dotnet pushback` and `dotnet-pushback`. Other dotnet commands keep the completion that they had.
_pushback_earlier=${_pushback_earlier-$(complete -p dotnet 2>/dev/null | sed -n 's/.* -F \([^ ]*\).*/\1/p')}

_pushback() {
  local first=1
  if [[ ${COMP_WORDS[0]##*/} == dotnet ]]; then
    if [[ ${COMP_WORDS[1]} != pushback || $COMP_CWORD -lt 2 ]]; then
      [[ -z $_pushback_earlier ]] || "$_pushback_earlier" "$@"
      return
    fi
    first=2
  fi
  local line=${COMP_WORDS[*]:first:COMP_CWORD-first+1} word
  COMPREPLY=()
  while IFS= read -r word; do
    [[ -z $word || $word != "${COMP_WORDS[COMP_CWORD]}"* ]] || COMPREPLY+=("$word")
  done < <(dotnet-pushback "[suggest:${#line}]" "$line" 2>/dev/null)
}

complete -o default -F _pushback dotnet dotnet-pushback

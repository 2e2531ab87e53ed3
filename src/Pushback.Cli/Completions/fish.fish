# Completes `dotnet pushback` and `dotnet-pushback`.
function __pushback_complete
    set -l line (string replace -r '^\S*dotnet[ -]+pushback\s+' '' -- (commandline -cp))
    dotnet-pushback "[suggest:"(string length -- "$line")"]" "$line" 2>/dev/null
end

complete -c dotnet-pushback -f -a '(__pushback_complete)'
complete -c dotnet -n '__fish_seen_subcommand_from pushback' -f -a '(__pushback_complete)'

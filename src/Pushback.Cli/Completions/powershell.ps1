# Completes `dotnet-pushback`. PowerShell keeps one completer for a program, so that of `dotnet` is left alone.
Register-ArgumentCompleter -Native -CommandName dotnet-pushback -ScriptBlock {
    param($word, $command, $cursor)
    $length = $cursor - $command.Extent.StartOffset
    $line = $command.ToString().PadRight($length).Substring(0, $length) -replace '^\S+\s+', ''
    dotnet-pushback "[suggest:$($line.Length)]" $line 2>$null | Where-Object { $_ -and $_.StartsWith($word) }
}

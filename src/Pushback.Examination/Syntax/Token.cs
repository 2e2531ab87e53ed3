namespace Pushback.Examination.Syntax;

/// <summary>A stretch of one line, and what the language's grammar calls it.</summary>
/// <param name="Scopes">TextMate scopes, the outermost first: <c>source.ruby</c>, <c>entity.name.type.class.ruby</c>.</param>
internal sealed record Token(int Start, int Length, IReadOnlyList<string> Scopes)
{
    /// <summary>Whether the scope is the kind, or a narrower one: <c>comment.line</c> is a <c>comment</c>.</summary>
    public static bool IsKind(string scope, string kind) =>
        scope.StartsWith(kind, StringComparison.Ordinal) && (scope.Length == kind.Length || scope[kind.Length] == '.');
}

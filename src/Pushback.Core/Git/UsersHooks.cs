namespace Pushback.Core.Git;

internal static class UsersHooks
{
    // Pushback sets these for its own reading. A linter that met them would lose its language, or its globs.
    private static readonly string[] Overridden = ["LC_ALL", "GIT_NO_REPLACE_OBJECTS", "GIT_GRAFT_FILE", "GIT_LITERAL_PATHSPECS"];

    /// <summary>Git for a command that runs the repository's hooks, which get the environment that they get from the user's own git.</summary>
    public static GitProgram GitFor(Repository repository) =>
        repository.Git.With(Overridden.ToDictionary(name => name, Environment.GetEnvironmentVariable));
}

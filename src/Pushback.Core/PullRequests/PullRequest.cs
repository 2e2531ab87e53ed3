using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Pushback.Core.Git;

namespace Pushback.Core.PullRequests;

/// <summary>What is to be checked, as the CI system describes it.</summary>
/// <param name="BaseBranch">The name of the branch that it goes into, when known.</param>
/// <param name="Author">The account that opened it. Never a commit's author, which anyone can type.</param>
/// <param name="QueuedNumber">In a merge queue, the number of the pull request that the head was made from.</param>
internal sealed partial record PullRequest(
    string Base,
    string Head,
    string? BaseBranch = null,
    string? Author = null,
    string? QueuedNumber = null
)
{
    public int? Number { get; init; }

    /// <summary>The name of the base repository's default branch, when known.</summary>
    public string? DefaultBranch { get; init; }

    /// <summary>Reads a GitHub event file. Null for an event that is not about a pull request.</summary>
    public static PullRequest? FromEvent(string path) => Read(path, FromPayload);

    /// <summary>Who opened the event's pull request, if it is about one.</summary>
    public static string? AuthorIn(string path) => File.Exists(path) ? Read(path, AuthorOf) : null;

    private static PullRequest? FromPayload(JsonNode? payload)
    {
        var defaultBranch = (string?)payload?["repository"]?["default_branch"];

        // The event's own head, not the checkout: that is a merge which GitHub made up.
        if (payload?["pull_request"] is { } pull)
        {
            return new PullRequest(Id(pull["base"]?["sha"]), Id(pull["head"]?["sha"]), (string?)pull["base"]?["ref"], AuthorOf(payload))
            {
                Number = (int?)(pull["number"] ?? payload["number"]),
                DefaultBranch = defaultBranch,
            };
        }

        if (payload?["merge_group"] is not { } group)
        {
            return null;
        }

        var queued = QueueRef().Match((string?)group["head_ref"] ?? "");
        var number = queued.Success ? queued.Groups[1].Value : null;
        return new PullRequest(
            Id(group["base_sha"]),
            Id(group["head_sha"]),
            RefName.Branch((string?)group["base_ref"]),
            QueuedNumber: number
        )
        {
            Number = int.TryParse(number, CultureInfo.InvariantCulture, out var parsed) ? parsed : null,
            DefaultBranch = defaultBranch,
        };
    }

    private static string? AuthorOf(JsonNode? payload) => (string?)payload?["pull_request"]?["user"]?["login"];

    private static string Id(JsonNode? node) =>
        (string?)node is { } id && ObjectId.IsValid(id) ? id : throw new JsonException("it does not name the base and head commits.");

    private static T Read<T>(string path, Func<JsonNode?, T> take)
    {
        try
        {
            return take(JsonNode.Parse(File.ReadAllText(path)));
        }
        catch (Exception fault)
            when (fault is JsonException or InvalidOperationException or FormatException or IOException or UnauthorizedAccessException)
        {
            throw new PushbackException($"The event file {path} cannot be read: {fault.Message}", "Give --base and --head instead.", fault);
        }
    }

    [GeneratedRegex(@"/pr-(\d+)-[0-9a-f]+$", RegexOptions.NonBacktracking)]
    private static partial Regex QueueRef();
}

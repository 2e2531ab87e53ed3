using Pushback.Core;

namespace Pushback.Examination.Providers;

/// <summary>A key, and the rule for which key a server gets: only one that was meant for it.</summary>
/// <param name="Source">The variable or the setting that it came from.</param>
internal sealed record ApiKey(string Value, string Source)
{
    public const string OwnVariable = "PUSHBACK_API_KEY";

    /// <summary>Null for a server that may need none, such as a local one.</summary>
    /// <param name="chosen">The service that the user's provider stands for, wherever the endpoint leads.</param>
    public static ApiKey? For(UserSettings settings, HostedService chosen, Uri endpoint)
    {
        var owner = HostedService.At(endpoint);
        var key = InVariables(settings, OwnVariable) ?? SavedWith(settings, endpoint) ?? InVariables(settings, owner?.KeyVariables ?? []);
        if (key is null && endpoint.IsLoopback && Endpoints.Deployment(endpoint) is not null)
        {
            key = InVariables(settings, HostedService.Azure.KeyVariables);
        }

        if (key is null && (owner == chosen || StandsIn(settings, chosen, endpoint)))
        {
            key = InVariables(settings, chosen.KeyVariables) ?? SavedAlone(settings);
        }

        if (key is null && owner is not null)
        {
            throw new PushbackException(
                $"{endpoint.Host} needs a key, and there is none for it.",
                $"Set {owner.KeyVariables[0]}, or set PUSHBACK_PROVIDER=offline."
            );
        }

        if (key is not null && key.Value.Any(letter => letter is < ' ' or > '~'))
        {
            throw new PushbackException($"The key in {key.Source} has a character that no key has.", "Copy it again.");
        }

        return key;
    }

    // The key must not reach a log through the record's own ToString.
    public override string ToString() => Source;

    // The service's own variable sends its key elsewhere on purpose. So does a gateway on this machine that is named for one run.
    private static bool StandsIn(UserSettings settings, HostedService service, Uri endpoint) =>
        Endpoints.IsSameServer(service.AddressIn(settings), endpoint)
        || (endpoint.IsLoopback && !Endpoints.IsSameServer(settings.SavedEndpoint, endpoint));

    private static ApiKey? InVariables(UserSettings settings, params string[] names)
    {
        foreach (var name in names)
        {
            if (settings.ReadVariable(name) is { } value)
            {
                return new ApiKey(value, name);
            }
        }

        return null;
    }

    private static ApiKey? SavedWith(UserSettings settings, Uri endpoint) =>
        Endpoints.IsSameServer(settings.SavedEndpoint, endpoint) ? Saved(settings) : null;

    private static ApiKey? SavedAlone(UserSettings settings) => settings.SavedEndpoint is null ? Saved(settings) : null;

    private static ApiKey? Saved(UserSettings settings) => settings.Key is null ? null : new ApiKey(settings.Key, UserSettings.FilePath);
}

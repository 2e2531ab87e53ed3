using Pushback.Core.Text;

namespace Pushback.Examination.Providers;

/// <summary>The models that a server offers, for a user who named one that it does not have.</summary>
internal static class ModelList
{
    private const int MostShown = 20;

    /// <summary>The request for the list: to the same server as the chat request, with the same key.</summary>
    public static HttpRequestMessage RequestLike(HttpRequestMessage chat)
    {
        var address = chat.RequestUri!;
        var isOllama = address.AbsolutePath.EndsWith("/api/chat", StringComparison.Ordinal);
        var list = address.Without("/completions", "/chat", "/messages") + (isOllama ? "/tags" : "/models");
        var request = new HttpRequestMessage(HttpMethod.Get, list + address.Query);
        foreach (var (name, values) in chat.Headers)
        {
            request.Headers.TryAddWithoutValidation(name, values);
        }

        return request;
    }

    /// <summary>A sentence that names them, the most like the wanted one first. Empty when the body lists none.</summary>
    public static string Describe(string body, string wanted)
    {
        var json = LooseJson.Parse(body);
        var names = (json.At("data") ?? json.At("models") ?? json)
            .Items()
            .Select(model => model.TextAt("id") ?? model.TextAt("name"))
            .OfType<string>()
            .Select(name => SafeText.Line(name.StartsWith("models/", StringComparison.Ordinal) ? name["models/".Length..] : name, 80))
            .OrderByDescending(name => Family(name) == Family(wanted))
            .ThenByDescending(name => name, StringComparer.Ordinal)
            .ToList();
        if (names.Count == 0)
        {
            return "";
        }

        var rest = names.Count > MostShown ? $", and {names.Count - MostShown} more" : "";
        return $"The server offers: {string.Join(", ", names.Take(MostShown))}{rest}.\n";
    }

    // "gpt-5-mini" and "gpt-6-luna" are of one family. A later name in it is usually a later model.
    private static string Family(string name) => name.Split([.. "0123456789"])[0];
}

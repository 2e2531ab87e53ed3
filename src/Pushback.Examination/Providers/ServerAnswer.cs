using System.Net;
using System.Text.Json.Nodes;
using Pushback.Core.Text;

namespace Pushback.Examination.Providers;

/// <summary>
/// The body of an answer in OpenAI's, Anthropic's or Ollama's form. It is read before the SDK gets it,
/// because the SDKs turn a refusal into empty text, and throw at what other servers add to the form.
/// </summary>
internal sealed class ServerAnswer(HttpStatusCode status, string body)
{
    private static readonly string[] WordsPaths = ["error.message", "error", "message", "detail"];
    private static readonly string[] NoModelCodes = ["model_not_found", "DeploymentNotFound", "invalid_model", "unknown_model"];

    private static readonly string[] NoModelWords =
    [
        "not found",
        "does not exist",
        "no such",
        "invalid model",
        "not a valid model",
        "unknown model",
        "deprecated",
        "decommissioned",
        "shut down",
        "no longer available",
    ];

    private readonly JsonNode? json = Unlisted(LooseJson.Parse(body));

    /// <summary>The server's own words for an error.</summary>
    public string Words => WordsPaths.Select(path => json.TextAt(path)).FirstOrDefault(words => words is not null) ?? body.Trim();

    /// <summary>Whether the error says that the prompt was stopped before the model saw it, as Azure does.</summary>
    public bool IsFiltered => json.TextAt("error.code") is "content_filter" or "content_policy_violation";

    public bool IsAboutUnknownModel
    {
        get
        {
            if (NoModelCodes.Contains(json.TextAt("error.code") ?? json.TextAt("type")))
            {
                return true;
            }

            if (!Says("model"))
            {
                return false;
            }

            return status is HttpStatusCode.NotFound or HttpStatusCode.Gone
                || (status is HttpStatusCode.BadRequest && Array.Exists(NoModelWords, Says) && !Says("param") && !Says("format"));
        }
    }

    /// <summary>Why an answer with a status of success holds no whole reply. Null when it does hold one.</summary>
    public ProviderException? Fault()
    {
        if (json is not JsonObject)
        {
            // A proxy may answer with its login page.
            return new ProviderException($"its answer is not JSON: {body.Trim()}");
        }

        // Gateways report some errors this way.
        if (json.At("error") is not null)
        {
            return new ProviderException(Words);
        }

        if (json.TextAt("choices.0.message.refusal") is { Length: > 0 } refusal)
        {
            return ProviderException.ForStopReason("refusal", refusal);
        }

        if (json.At("choices") is JsonArray { Count: 0 })
        {
            return new ProviderException("its answer holds no reply. A content filter may have stopped it.");
        }

        return ProviderException.ForStopReason(
            json.TextAt("choices.0.finish_reason") ?? json.TextAt("stop_reason") ?? json.TextAt("done_reason"),
            json.TextAt("choices.0.error.message") ?? json.TextAt("stop_details.explanation")
        );
    }

    /// <summary>The body as OpenAI itself would have sent it.</summary>
    public string ForSdk()
    {
        if (json.At("choices.0") is not JsonObject choice)
        {
            return body;
        }

        // Other servers have words of their own for a normal end, such as "eos".
        choice["finish_reason"] = "stop";
        if (choice["message"] is JsonObject message && message["content"] is JsonArray parts)
        {
            // Mistral's reasoning models send a list, with their thinking in it.
            message["content"] = string.Concat(parts.Where(part => part.TextAt("type") == "text").Select(part => part.TextAt("text")));
        }

        return json!.ToJsonString();
    }

    // Google puts an error in a list.
    private static JsonNode? Unlisted(JsonNode? json) => json.At("0.error") is null ? json : json.At("0");

    private bool Says(string phrase) => ProviderException.Mentions(Words, phrase);
}

namespace Pushback.Examination.Providers;

/// <summary>A company that serves models, and the variables in which its users keep their key.</summary>
/// <param name="Address">Where its API starts.</param>
internal sealed record HostedService(string Address, params string[] KeyVariables)
{
    public static readonly HostedService OpenAI = new("https://api.openai.com/v1", "OPENAI_API_KEY")
    {
        AddressVariable = "OPENAI_BASE_URL",
        DefaultModel = "gpt-6.1-terra",
    };

    public static readonly HostedService Anthropic = new("https://api.anthropic.com", "ANTHROPIC_API_KEY", "ANTHROPIC_AUTH_TOKEN")
    {
        AddressVariable = "ANTHROPIC_BASE_URL",
        DefaultModel = "claude-sonnet-5-5",
    };

    // The part of Google's API that follows OpenAI's.
    public static readonly HostedService Gemini = new(
        "https://generativelanguage.googleapis.com/v1beta/openai",
        "GEMINI_API_KEY",
        "GOOGLE_API_KEY"
    )
    {
        DefaultModel = "gemini-3.8-flash",
    };

    // Every customer has a host of their own.
    public static readonly HostedService Azure = new("https://NAME.openai.azure.com/openai/v1", "AZURE_OPENAI_API_KEY");

    private static readonly HostedService[] WithOneHost =
    [
        OpenAI,
        Anthropic,
        Gemini,
        new("https://openrouter.ai/api/v1", "OPENROUTER_API_KEY"),
        new("https://api.mistral.ai/v1", "MISTRAL_API_KEY"),
    ];

    // Not all of azure.com: anybody's virtual machine has a name under cloudapp.azure.com.
    private static readonly string[] AzureServices = ["openai", "cognitiveservices", "ai"];
    private static readonly string[] AzureClouds = ["com", "us", "cn"];

    /// <summary>The variable by which the service's own SDK is pointed, with its key, at another server.</summary>
    public string? AddressVariable { get; private init; }

    public string? DefaultModel { get; private init; }

    public string Path => new Uri(Address).AbsolutePath;

    /// <summary>Whose server this is, if that is known.</summary>
    public static HostedService? At(Uri endpoint)
    {
        if (IsAzure(endpoint))
        {
            return Azure;
        }

        return Array.Find(WithOneHost, service => Endpoints.IsSameServer(service.Address, endpoint));
    }

    public string? AddressIn(UserSettings settings) => AddressVariable is null ? null : settings.ReadVariable(AddressVariable);

    /// <summary>The endpoint that the user chose, or else the service's own.</summary>
    public Uri EndpointFor(UserSettings settings) => Endpoints.Parse(settings.Endpoint ?? AddressIn(settings) ?? Address);

    private static bool IsAzure(Uri endpoint) =>
        endpoint.Scheme == Uri.UriSchemeHttps
        && endpoint.Host.Split('.') is [.., var service, "azure", var cloud]
        && AzureServices.Contains(service)
        && AzureClouds.Contains(cloud);
}

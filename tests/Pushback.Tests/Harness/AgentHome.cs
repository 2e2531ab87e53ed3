namespace Pushback.Tests.Harness;

/// <summary>The home of a developer who uses a real coding agent, logged in with made-up keys to a <see cref="LoopbackModel"/>.</summary>
internal static class AgentHome
{
    public const string SubscriptionToken = "made-up-subscription-token";

    /// <summary>Each agent keeps its default model, where it has one.</summary>
    public static Clone LoggedIn(this Clone dev, string agent, LoopbackModel model)
    {
        dev.Sandbox.Provide(Programs.NeedNode());
        dev.Sandbox.Provide(Programs.NeedFromNpm(agent));
        foreach (var (name, text) in Logins(model.Address))
        {
            dev.Sandbox.Outside.Write("home/" + name, text);
        }

        return model
            .Fencing(dev)
            .With("ANTHROPIC_BASE_URL", model.Address)
            .With("GOOGLE_GEMINI_BASE_URL", model.Address)
            .With("GEMINI_API_KEY", "made-up-gemini-key")
            .With("COPILOT_PROVIDER_BASE_URL", model.Address + "/v1")
            .With("COPILOT_MODEL", "gpt-6.1-terra");
    }

    private static Dictionary<string, string> Logins(string address) =>
        new()
        {
            [".claude/.credentials.json"] = $$"""
                {"claudeAiOauth": {"accessToken": "{{SubscriptionToken}}", "refreshToken": "made-up", "expiresAt": 4102444800000,
                  "scopes": ["user:inference"], "subscriptionType": "max"} }
                """,
            [".codex/config.toml"] = $"""
                model_provider = "loopback"
                check_for_update_on_startup = false
                analytics.enabled = false
                model_providers.loopback.name = "loopback"
                model_providers.loopback.base_url = "{address}/v1"
                model_providers.loopback.wire_api = "responses"

                """,
            [".gemini/settings.json"] = """
                {
                  "security": {"auth": {"selectedType": "gemini-api-key"}},
                  "privacy": {"usageStatisticsEnabled": false},
                  "general": {"enableAutoUpdate": false, "enableAutoUpdateNotification": false}
                }
                """,
            [".config/opencode/opencode.json"] = $$"""
                {
                  "model": "loopback/m",
                  "provider": {"loopback": {"npm": "@ai-sdk/openai-compatible", "options": {"baseURL": "{{address}}/v1"}, "models": {"m": {} } } }
                }
                """,
            [".config/opencode/node_modules/.keep"] = "",
            [".config/opencode/package-lock.json"] = """{"packages": {"": {"dependencies": {"@opencode-ai/plugin": "*"}}}}""",
            [".pi/agent/settings.json"] = """{"defaultProvider": "loopback", "defaultModel": "m"}""",
            [".pi/agent/models.json"] = $$"""
                {"providers": {"loopback": {"baseUrl": "{{address}}/v1", "api": "openai-completions", "apiKey": "none", "models": [{"id": "m"}]} } }
                """,
        };
}

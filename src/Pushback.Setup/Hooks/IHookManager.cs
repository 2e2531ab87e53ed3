namespace Pushback.Setup.Hooks;

/// <summary>A tool that runs hooks from committed files, which is how teammates get the gate.</summary>
internal interface IHookManager
{
    string Name { get; }

    /// <summary>Whether git hands this hook to the manager in this clone.</summary>
    bool Runs(string hook);

    /// <summary>Whether the committed files call the gate for this hook.</summary>
    bool Has(string hook);

    /// <summary>The committed script that calls the gate for this hook.</summary>
    string ScriptFor(string hook);

    /// <summary>What in the manager's settings would keep the gate from running, if anything.</summary>
    string? Obstacle(string hook);

    void Join(string hook);

    void Leave(string hook);
}

using Pushback.Examination.Briefing;

namespace Pushback.Tests.Examiners;

/// <summary>One briefing on the shop's change, for all the tests of a class that only read it.</summary>
public sealed class ShopBriefing : IDisposable
{
    private readonly Sandbox world = new();

    public ShopBriefing() => Briefing = Shop.In(world).Briefing();

    internal ChangeBriefing Briefing { get; }

    public void Dispose() => world.Dispose();
}

using Pushback.Examination.Briefing;

namespace Pushback.Tests.Examiners;

/// <summary>One small change with a limit, a removed check and an untouched caller, briefed once for many tests.</summary>
public sealed class PriceCache : IDisposable
{
    public const string Message = "Cache price lookups\n\nBig carts were slow, because every item called the prices API.";

    public const string After = """
        import time

        import requests

        CACHE_TTL = 300
        _seen = {}


        def fetch_price(sku):
            hit = _seen.get(sku)
            if hit and time.time() - hit[0] < CACHE_TTL:
                return hit[1]
            amount = requests.get(f"{API}/prices/{sku}").json()["amount"]
            _seen[sku] = (time.time(), amount)
            return amount

        """;

    private const string Before = """
        import requests


        def fetch_price(sku):
            if not sku:
                raise UnknownProduct("sku is required")
            return requests.get(f"{API}/prices/{sku}").json()["amount"]

        """;

    private const string Checkout = """
        from pricing import fetch_price


        def basket_total(cart):
            return sum(fetch_price(item.sku) for item in cart)

        """;

    private readonly Sandbox world = new();

    public PriceCache() => Briefing = In(world).Briefing();

    internal ChangeBriefing Briefing { get; }

    public void Dispose() => world.Dispose();

    internal static Clone In(Sandbox world)
    {
        var dev = world.Unpublished();
        dev.Write("checkout.py", Checkout);
        dev.Commit("pricing.py", Before);
        dev.Publish().Branch().Commit("pricing.py", After, Message);
        return dev;
    }
}

using Pushback.Examination.Briefing;
using Pushback.Examination.Trees;

namespace Pushback.Tests.Briefing;

public sealed class FactTests
{
    [Theory]
    [InlineData(true, "py", "warnings.warn('Gone soon', DeprecationWarning)")]
    [InlineData(true, "py", "option('--old', deprecated=True)")]
    [InlineData(true, "rb", "deprecate :pay, :charge, 2030, 1")]
    [InlineData(true, "php", "trigger_deprecation('shop', '2.0', 'Use charge');")]
    [InlineData(true, "rs", "#[deprecated(note = \"Use charge\")]")]
    [InlineData(true, "cs", "[Obsolete]")]
    [InlineData(true, "h", "SHOP_DEPRECATED")]
    [InlineData(false, "py", "deprecated: bool | str")]
    [InlineData(false, "py", "label = format_deprecated_label(deprecated)")]
    [InlineData(false, "ts", "ERR_DEPRECATED = 'ERR_DEPRECATED';")]
    [InlineData(false, "go", "if isDeprecated(flag) {")]
    public void A_deprecation_is_an_announcement_and_not_any_mention(bool isOne, string extension, string line)
    {
        var file = Edited.Alone("shop." + extension, "first()", "first()\n" + line);

        Assert.Equal(isOne, RiskSigns.InLines(file).Exists(fact => fact.Kind == FactKind.Deprecation));
    }

    [Theory]
    [InlineData(true, "go", "if err := disk.Sync(); err != nil {\n\treturn err\n}", "disk.Sync()")]
    [InlineData(false, "go", "if err := table.Append(1); err != nil {\n\treturn err\n}", "other()")]
    [InlineData(false, "swift", "guard !state.isBusy else { return }\ngo()", "if !state.isBusy {\n    go()\n}")]
    [InlineData(true, "swift", "if closed {\n    return .failure(ClosedError())\n}", "go()")]
    [InlineData(false, "swift", "if modern {\n    return type.preferredName\n}", "go()")]
    [InlineData(true, "cs", "Guard.Against.Null(cart);", "Go();")]
    [InlineData(false, "cs", "Show(each.Guard.Number);", "Go();")]
    public void A_guard_is_removed_when_nothing_does_its_job(bool isRemoved, string extension, string before, string after)
    {
        var files = Edited.Together(Edited.File("shop." + extension, before, after));

        Assert.Equal(isRemoved, new RemovedGuards(files).Find().Count > 0);
    }

    [Theory]
    [InlineData("checks.py", false)]
    [InlineData("test_shop.py", true)]
    [InlineData("README.md", true)]
    public void Only_product_code_can_take_a_guard_over(string path, bool isRemoved)
    {
        const string Guard = "assert cents > 0\n";
        var files = Edited.Together(Edited.File("shop.py", Guard + "pay()", "pay()"), Edited.File(path, "last()", Guard + "last()"));

        Assert.Equal(isRemoved, new RemovedGuards(files).Find().Count > 0);
    }

    [Fact]
    public void A_changed_overload_is_compared_with_its_own_old_signature()
    {
        var file = Edited.Alone(
            "Till.java",
            "class Till {\n  void pay(Card card) {}\n  void keep() {}\n  void pay(Cash cash) {}\n}",
            "class Till {\n  void keep() {}\n  void pay(Cash cash, int tip) {}\n}"
        );

        Assert.Equal("void pay(Cash cash)", Assert.Single(Symbol.In(file)).OldSignature);
    }

    [Theory]
    [InlineData(true, "def pay(cart):\n  cart.total()")]
    [InlineData(true, "def pay(basket: Cart):\n  basket.total()")]
    [InlineData(true, "def pay(self):\n  self.total()")]
    [InlineData(true, "def pay():\n  return a if total else b")]
    [InlineData(true, "def pay():\n  basket.total()\nbasket = Cart()")]
    [InlineData(false, "def pay():\n  counter.total()\nbasket = Cart()")]
    [InlineData(false, "def pay(counter):\n  counter.total()")]
    [InlineData(false, "def pay(cart):\n  total = 0")]
    [InlineData(false, "def pay(cart):\n  def add(total: int): pass")]
    [InlineData(false, "def pay(cart):\n  def total(): pass")]
    [InlineData(false, "from cart import (\n  total,\n)")]
    public void A_use_is_told_from_another_thing_of_the_same_name(bool isUse, string source)
    {
        var symbol = new Symbol("total", SymbolKind.Function, SymbolChange.Changed, new Place("cart.py", 1), 1, "def total(self)")
        {
            Owner = "Cart",
            QualifiedName = "Cart.total",
        };

        Assert.Equal(isUse, Uses.IsAt(Outline.Of("pay.py", source.Split('\n')), 2, symbol));
    }
}

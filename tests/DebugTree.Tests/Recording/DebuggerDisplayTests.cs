using System.Diagnostics;
using System.Reflection;

namespace DebugTree.Tests;

public class DebuggerDisplayTests
{
    private readonly TreeBuilder _tree = new();

    [Fact]
    public void ABranchShowsItsPathFromTheRoot()
    {
        using var order = _tree.AddBranch("order 7");
        using var payment = _tree.AddBranch("payment");

        Assert.Equal("order 7 > payment", Displayed(payment));
        Assert.Equal("(top)", Displayed(default(ScopedBranch)));
    }

    [Fact]
    public void OfALongPathItShowsTheRootAndTheNearest()
    {
        for (var depth = 1; depth <= 1000; depth++)
            _tree.AddBranch($"{depth}");

        Assert.Matches("^1 > … > 989 > .* > 1000$", Displayed(_tree.CurrentBranch));
    }

    [Fact]
    public void ABuilderShowsTheEndOfItsListingAndKeepsIt()
    {
        Assert.Equal("(empty)", Displayed(_tree));
        for (var i = 1; i <= 100; i++)
            _tree.AddLeaf($"{i}");

        Assert.Equal("…\n" + string.Join("\n", Enumerable.Range(89, 12)), Displayed(_tree));
        Assert.Equal(100, _tree.Snapshot().Count);
    }

    private static string Displayed(object value)
    {
        var expression = value.GetType().GetCustomAttribute<DebuggerDisplayAttribute>().Value;
        var name = expression[1..expression.IndexOf(",nq}", StringComparison.Ordinal)];
        return (string)value.GetType().GetProperty(name, BindingFlags.Instance | BindingFlags.NonPublic).GetValue(value);
    }
}

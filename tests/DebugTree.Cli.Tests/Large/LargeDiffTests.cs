using DebugTree.Analysis;

namespace DebugTree.Tests;

public sealed class LargeDiffTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void TheCommandsDiffIsTheToolkitsAndHasItsAddresses()
    {
        var earlier = new TreeNode("a");
        Walkables.ForRandom((root, tree) =>
        {
            var expected = new[] { earlier }.Diff([root]);
            using var diff = new DiffReport(Walkables.Spooled(earlier), [tree]);
            var lines = diff.Lines().Select(line => WholeTrees.Of(line).Label).ToList();

            Assert.Equal(expected.ToNodes(), diff.Trees().Select(WholeTrees.Of).ToList());
            Assert.Equal(expected.ChangeCount, lines.Count);
            foreach (var (change, line) in expected.Changes.Zip(lines))
            {
                var path = change.First ?? change.Second;
                if (path.Steps.All(step => !step.Node.IsPlaceholder))
                    Assert.StartsWith(path.Address, line[2..]);
            }

            earlier = root;
        });
    }

    [Fact]
    public void AFewChangesAmongManySiblingsTakeFewEdits()
    {
        var first = Loop(Enumerable.Range(0, 5000));
        var second = Loop(Enumerable.Range(0, 5000).Where(n => n is not (99 or 100 or 4000)));

        using var diff = Diff(first, second, maxEdits: 40, maxSiblings: 100);

        Assert.StartsWith("3 changes. The first: ", diff.Summary);
        Assert.Equal(first.Diff(second).ToNodes(), diff.Trees().Select(WholeTrees.Of).ToList());
    }

    [Theory]
    [InlineData(60)]
    [InlineData(90)]
    [InlineData(100)]
    [InlineData(480)]
    public void ARunThatOnlyOneSideHasIsFoundHoweverLongItIs(int length)
    {
        var all = Loop(Enumerable.Range(0, 2000));
        var fewer = Loop(Enumerable.Range(0, 2000).Where(n => n < 150 || n >= 150 + length));

        using var removal = Diff(all, fewer, maxEdits: 10_000, maxSiblings: 100);
        using var addition = Diff(fewer, all, maxEdits: 10_000, maxSiblings: 100);

        Assert.StartsWith($"{length} changes.", removal.Summary);
        Assert.StartsWith($"{length} changes.", addition.Summary);
    }

    [Fact]
    public void PastTheLimitTheRestIsNotComparedButTheFirstDivergenceIsStillFound()
    {
        var first = Loop(Enumerable.Range(0, 100)) with { Label = "Main(1)" };
        var second = Loop(Enumerable.Range(1000, 101)) with { Label = "Main(2)" };

        using var diff = Diff(first, second, maxEdits: 7, maxSiblings: 10);

        Assert.Equal(
            "4 changes, and the rest was not compared. The first: \"Main\" went another way at the top: it called "
                + "nothing more in the first, and \"A.F(n: 1100)\" in the second.",
            diff.Summary);
        Assert.Equal("(not compared)", diff.Trees().Select(WholeTrees.Of).Last().Children[^1].Label);
    }

    [Fact]
    public void ADeepChainIsComparedWithoutRecursion()
    {
        var chain = Walkables.Chain(20_000);

        using var diff = Diff(chain, chain.Prune(node => node.Label == "19999"), maxEdits: 50_000, maxSiblings: 10);

        Assert.StartsWith("1 change. The first: \"19999\" was removed under \"0 > 1 > 2 > ... > ", diff.Summary);
    }

    [Fact]
    public async Task IdsTimesAndProcessesDoNotCountAndHashCodesOnlyOnRequest()
    {
        string Saved(int run) => _scratch.Write($"{run}.tree", $$"""
            {"format":"debugtree","version":1}
            {"depth":0,"label":"Main()","durationMs":{{run}},"properties":[{"name":"Process","value":"a ({{run}})"}]}
            {"depth":1,"label":"A.GetHashCode()","result":"{{run}}234567","id":{{run}},"method":"A.GetHashCode"}
            """);

        Assert.Equal(
            new Child.Outcome(0, "", "debugtree: Only hash codes or addresses differ. --exact shows them.\n"),
            await Command.RunAsync("diff", Saved(1), Saved(2)));
        Assert.Equal(new Child.Outcome(0, "", ""), await Command.RunAsync("diff", Saved(1), Saved(1)));
        Assert.Contains("1 change.", (await Command.RunAsync("diff", Saved(1), Saved(2), "--exact")).Errors);
    }

    private static TreeNode Loop(IEnumerable<int> numbers) =>
        new("Main()", numbers.Select(n => new TreeNode($"A.F(n: {n})")));

    private static DiffReport Diff(TreeNode first, TreeNode second, int maxEdits, int maxSiblings) =>
        new(Walkables.Spooled(first), Walkables.Spooled(second), maxEdits: maxEdits, maxSiblings: maxSiblings);
}

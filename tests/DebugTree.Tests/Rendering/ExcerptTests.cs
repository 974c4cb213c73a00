using CsCheck;
using DebugTree.Rendering;

namespace DebugTree.Tests;

public class ExcerptTests
{
    private readonly TreeBuilder _tree = new();

    [Fact]
    public void ATreeThatFitsIsLeftAsItIs()
    {
        Fib(5);
        var roots = _tree.Snapshot();

        Assert.Same(roots, TreeExcerpt.Of(roots, _tree.Format, maxLines: 15));
        Assert.NotSame(roots, TreeExcerpt.Of(roots, _tree.Format, maxLines: 14));
    }

    [Fact]
    public void AFewHugeLinesAreCut()
    {
        _tree.AddLeaf(new string('x', 900_000));

        Assert.InRange(Assert.Single(Excerpt(300)).Length, 1000, 3000);
    }

    [Fact]
    public void ItKeepsTheTopLevelsThePathToTheFailureAndTheEnd()
    {
        using (_tree.AddBranch("test"))
        {
            Fib(18);
            using (_tree.AddBranch("parse"))
            {
                Fib(12);
                _tree.AddLeaf("just before");
                using var digit = _tree.AddBranch("digit");
                digit.Fail(new FormatException("no digit"));
            }

            Fib(17);
            _tree.AddLeaf("the last thing");
        }

        var lines = Excerpt(300);

        Assert.InRange(lines.Length, 200, 300);
        Assert.Subset(lines.ToHashSet(), new HashSet<string>
        {
            "├╼ fib 18", "│ └╼ fib 16", "├╼ parse", "│ ├╼ just before", "│ └╼ digit ✗",
            "│   └╼ System.FormatException: no digit", "├╼ fib 17", "└╼ the last thing",
        });
    }

    [Fact]
    public void TheMiddleOfADeepPathAndTheEndOfALongTraceAreCounted()
    {
        for (var depth = 1; depth <= 50_000; depth++)
            _tree.AddBranch($"level {depth}");
        var trace = string.Join("\n", Enumerable.Repeat("   at Parse()", 50_000));
        _tree.AddLeaf("failed", new NodeDetails { ExceptionInfo = new ExceptionInfo("Oops", "deep", trace) });

        var listing = string.Join("\n", Excerpt(300));

        Assert.StartsWith("level 1\n└╼ level 2\n", listing);
        Assert.Matches("└╼ … 49[0-9]{3} levels\n", listing);
        Assert.Matches("└╼ level 50000\n.*└╼ failed\n.*└╼ Oops: deep\n", listing);
        Assert.EndsWith("… 49975 more lines", listing);
    }

    [Fact]
    public void AnyTreeIsCutToTheLimitWithEveryNodeShownOrCountedAndItsFailureShown() =>
        Gen.Int[0, 2].Array[100, 1500].Select(Gen.Int[0, 99], Gen.Int[30, 120]).Sample(
            (moves, failing, maxLines) =>
            {
                var tree = new TreeBuilder();
                for (var i = 0; i < moves.Length; i++)
                {
                    if (moves[i] != 0 || tree.Depth > 2)
                        tree.Exit();
                    tree.AddBranch($"node {i}", new NodeDetails { IsFailed = i == failing });
                }

                var excerpt = TreeExcerpt.Of(tree.Snapshot(), tree.Format, maxLines);
                var rows = tree.Format.Rows(excerpt).ToList();

                Assert.InRange(rows.Count, 1, maxLines);
                Assert.Equal(moves.Length, rows.Sum(row => Math.Max(1, row.Node.DroppedCount)));
                Assert.Contains(rows, row => row.Node.Label == $"node {failing}");
            },
            seed: "0N0XIzNsQ0O2",
            iter: 50);

    private string[] Excerpt(int maxLines) =>
        _tree.Format.Render(TreeExcerpt.Of(_tree.Snapshot(), _tree.Format, maxLines)).Split('\n');

    private void Fib(int n)
    {
        using var _ = _tree.AddBranch($"fib {n}");
        if (n < 2)
            return;

        Fib(n - 1);
        Fib(n - 2);
    }
}

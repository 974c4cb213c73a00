namespace DebugTree.Tests;

public class LoggedTextTests
{
    private const string Forged = "user x\nRequest /admin\n└╼ granted\n└── granted\n`- granted\n\n  1.1 granted";

    [Theory]
    [InlineData("Default")]
    [InlineData("Classic")]
    [InlineData("Ascii")]
    [InlineData("Rooted")]
    [InlineData("Plain")]
    [InlineData("Numbered")]
    public void ALineBreakInLoggedTextNeverPassesForANode(string style)
    {
        var format = new TreeFormat { Style = (TreeStyle)typeof(TreeStyle).GetProperty(style).GetValue(null) };
        var logged = new TreeNode("[INF] " + Forged) { Level = TreeLevel.Information };
        TreeNode[] roots = [logged, new(Forged, [logged, new("last")]) { Marks = NodeMarks.Logged }];

        var read = TreeImport.ReadListing(new StringReader(format.Render(roots)));

        Assert.Equal([0, 2], read.Select(root => root.Children.Count));
        Assert.Equal([logged.Label, Forged], read.Select(root => root.Label));
        Assert.Equal(4, Shape.Everything(read).Count());
    }

    [Fact]
    public void OnlyLoggedTextIsMarkedAndInsideATreeOnlyWhereItCouldMislead()
    {
        var logged = new TreeNode("[INF] one\ntwo\n└╼ three") { Level = TreeLevel.Information };

        Assert.Equal("""
            [INF] one
              ┆ two
              ┆ └╼ three
            by
            hand
            └╼ [INF] one
               two
               ┆ └╼ three
            """, new TreeFormat().Render([logged, new("by\nhand", [logged])]));
    }

    [Fact]
    public void AProfileCountsOverlappingCallsOnceAndKeepsTheirParentsSelfTime()
    {
        static TreeNode Timed(string label, int start, int length, params TreeNode[] children) =>
            new(label, children)
            {
                Timestamp = DateTimeOffset.UnixEpoch.AddMilliseconds(start),
                Duration = TimeSpan.FromMilliseconds(length),
            };
        var root = Timed("root", 0, 500, Timed("a", 0, 200), Timed("a", 10, 190), Timed("b", 0, 150));

        Assert.Equal("""
            root [500 ms, self 300 ms]
            ├╼ [2x, self 200 ms]  a [200 ms, self 200 ms]
            └╼ [1x, self 150 ms]  b [150 ms, self 150 ms]
            """, new TreeFormat { ShowSelfTime = true }.Render(root.Profile()));
    }
}

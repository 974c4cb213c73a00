namespace DebugTree.Tests;

public class ExceptionFoldingTests
{
    private const string Inner = "   at Shop.Disk.Read()\n   at Shop.Orders.Load()";

    private readonly TreeFormat _format = new() { FoldRepeats = true };

    [Fact]
    public void RunsOfFrameworkFramesFoldAndTheApplicationsStay()
    {
        const string Trace = """
               at System.Number.Parse()
               at System.Int32.Parse(String s)
               at Shop.Basket.Price() in /src/Basket.cs:line 7
               at System.Linq.Enumerable.Sum()
               at Microsoft.Shop.Totals.Of() in /src/Totals.cs:line 3
               at lambda_method1(Closure, Object)
            --- End of stack trace from previous location ---
               at Serilog.AspNetCore.Middleware.Invoke() in /_/src/Middleware.cs:line 9
               at Systematic.Host.Run()
            """;
        var node = new TreeNode("total") { Exception = new ExceptionInfo("FormatException", "no", Trace) };

        Assert.Equal(
            [
                "… 2 framework frames",
                "at Shop.Basket.Price() in /src/Basket.cs:line 7",
                "at System.Linq.Enumerable.Sum()",
                "at Microsoft.Shop.Totals.Of() in /src/Totals.cs:line 3",
                "… 2 framework frames",
                "at Systematic.Host.Run()",
            ],
            _format.Render(node).TrimEnd().Split('\n')[2..].Select(line => line.Trim()));
        Assert.Contains("at System.Number.Parse()", new TreeFormat { FoldFrameworkFrames = false }.Render(node));
    }

    [Fact]
    public void AMessageThatQuotesItsExceptionLosesTheQuote()
    {
        var logged = new TreeNode($"[ERR] Loading failed.\nIOException: gone\n{Inner}")
        {
            Level = TreeLevel.Error,
            Exception = new ExceptionInfo("IOException", "gone", Inner),
        };

        var listing = _format.Render(logged);

        Assert.StartsWith("[ERR] Loading failed.\n└╼ IOException: gone\n", listing);
        Assert.Equal(2, listing.Split("Shop.Disk.Read").Length);
    }

    [Fact]
    public void AnExceptionThatWrapsOneShownAboveRefersToIt()
    {
        var read = new TreeNode("read") { Exception = new ExceptionInfo("IOException", "gone", Inner) };
        var wrapper = new ExceptionInfo("LoadException", "failed", $" ---> IOException: gone\n{Inner}\n   at Shop.Program.Main()");

        var listing = _format.Render(new TreeNode("load", [read]) { Exception = wrapper });

        Assert.Contains("---> IOException, shown above", listing);
        Assert.Contains("at Shop.Program.Main()", listing);
        Assert.Equal(2, listing.Split("Shop.Disk.Read").Length);
    }

    [Fact]
    public void AStreamFoldsJustAsARenderingOfItsNodesDoes()
    {
        var random = new Random(15);
        var tree = new TreeBuilder { Format = { FoldFrameworkFrames = true, ShowExceptionsOnce = true, FoldRepeats = true } };
        var streamed = new List<string>();
        var rendered = new List<string>();
        using (tree.StreamToCallback(streamed.Add))
        using (tree.StreamNodes(root => rendered.Add(_format.Render(root))))
        {
            for (var i = 0; i < 500; i++)
                AddRandomTree(tree, random, levels: 3);
        }

        Assert.Equal(rendered.Select(text => text.TrimEnd()), streamed.Select(text => text.TrimEnd()));
        Assert.InRange(streamed.Count(text => text.Contains('×')), 10, 490);
    }

    [Fact]
    public void CountedNodesFoldThoughOthersComeBetween()
    {
        var query = new TreeNode("query") { Marks = NodeMarks.Counted };
        var note = new TreeNode("note");

        Assert.Equal("""
            loop
            ├╼ query ×3
            ├╼ note
            ├╼ other
            └╼ note
            """, _format.Render(new TreeNode("loop", [query, note, query, new TreeNode("other"), note, query])).TrimEnd());
    }

    private static void AddRandomTree(TreeBuilder tree, Random random, int levels)
    {
        var details = random.Next(30) switch
        {
            0 => new NodeDetails { Exception = new IOException("gone") },
            1 or 2 or 3 => new NodeDetails { Marks = NodeMarks.Counted },
            _ => new NodeDetails { Level = TreeLevel.Information },
        };
        var label = random.Next(40) == 0 ? "quoted\n   at System.A()\n   at System.B()" : $"{random.Next(3)}";
        using var _ = tree.AddBranch(label, details);
        for (var children = levels > 1 ? random.Next(4) : 0; children > 0; children--)
            AddRandomTree(tree, random, levels - 1);
    }
}

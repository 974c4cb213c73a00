namespace DebugTree.Tests;

public class ExceptionFoldingTests
{
    private const string Inner = "   at Shop.Disk.Read()\n   at Shop.Orders.Load()";

    private readonly TreeFormat _format = new() { FoldFrameworkFrames = true, ShowExceptionsOnce = true, FoldRepeats = true };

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
        Assert.Contains("at System.Number.Parse()", new TreeFormat().Render(node));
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
}

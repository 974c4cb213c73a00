using static Microsoft.Playwright.Assertions;

namespace DebugTree.Tests;

public sealed class ViewerErrorTests(Browser browser) : ViewerTest(browser)
{
    private static readonly ExceptionInfo Refused = new("IOException", "no\n└╼ forged", "   at Here()\n   at Main()");

    // As a traced run has it: the top-level call is failed, and the exception is a row without a duration.
    private static readonly TreeNode Failing = Timed("Tests.Pays()", 0, 100,
        Timed("Shop.Open()", 0, 50),
        Timed("Shop.Pay()", 50, 50, new TreeNode($"threw {Refused.Summary}") { Exception = Refused }) with
        {
            Result = "threw IOException",
        }) with
    { Result = "threw IOException", IsFailed = true };

    [Needs("chromium")]
    public async Task ThePageOpensAtTheFailedTreeAndNextErrorLeadsToItsException()
    {
        await OpenAsync([Timed("Tests.Passes()", 0, 1), Failing]);
        await Expect(Selected).ToContainTextAsync("Tests.Pays()");
        await Expect(Status).ToHaveTextAsync("5 nodes, 1 error, 1 exception");

        await ClickAsync("Next error");

        await Expect(Selected.Locator(".label.failed")).ToContainTextAsync("threw IOException: no");
        await Expect(Status).ToHaveTextAsync("2 of 2 errors and exceptions");
        await PressAsync("E");
        await Expect(Selected).ToContainTextAsync("Tests.Pays()");
    }

    [Needs("chromium")]
    public async Task TheFlameViewIsRedDownToAnExceptionThatTookNoTime()
    {
        await OpenAsync([Failing]);

        await PressAsync("f");

        var middle = await WidthOfAsync(Page.Locator("canvas")) / 2;
        Assert.False(await IsRedAsync(middle - 20, level: 1));
        Assert.True(await IsRedAsync(middle + 20, level: 1));
        Assert.True(await IsRedAsync(middle + 3, level: 2));
        await Page.Locator("canvas").ClickAsync(new() { Position = new() { X = middle + 3, Y = 55 } });
        await Expect(Page.Locator("#details pre")).ToContainTextAsync("at Here()");
    }

    [Needs("chromium")]
    public async Task ACopiedSubtreeWithExceptionsIsItsListingAndReadsBackWithTheSameFailures()
    {
        var saysIt = Timed($"gave up: {Refused.Summary}", 0, 2) with { IsFailed = true, Exception = Refused };
        var inner = Timed("save", 0, 5, new TreeNode("connect")) with { IsFailed = true, Exception = Refused };
        var open = new TreeNode("wait") { IsOpen = true, Elapsed = TimeSpan.FromSeconds(2) };
        var root = Timed("order", 0, 10, saysIt, open, inner) with { IsFailed = true, Exception = Refused };
        await OpenAsync([root]);

        await PressAsync("c");
        await Expect(Status).ToHaveTextAsync("Copied 5 nodes");
        var copied = (await Page.EvaluateAsync<string>("navigator.clipboard.readText()")).ReplaceLineEndings("\n");

        var logged = root.Map(node => node with { Marks = NodeMarks.Logged });
        Assert.Equal(new TreeFormat { ShowExceptionsOnce = false }.Render(logged), copied);
        var readBack = Assert.Single(TreeImport.ReadListing(new StringReader(copied)));
        var failed = readBack.Walk().Select(path => path.Node).Where(node => node.IsFailed);
        Assert.Equal(["order", "gave up: IOException: no", "save"], failed.Select(node => node.Label.Split('\n')[0]));
    }

    private Task<bool> IsRedAsync(float x, int level) => Page.Locator("canvas").EvaluateAsync<bool>(
        """
        (canvas, [x, y]) => {
          const [red, green, blue] = canvas.getContext("2d").getImageData(x, y, 1, 1).data;
          return red > green + 40 && red > blue + 40;
        }
        """,
        new[] { (int)x, (level * 22) + 3 });
}

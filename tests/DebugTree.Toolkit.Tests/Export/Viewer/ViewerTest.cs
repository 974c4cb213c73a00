using Microsoft.Playwright;

namespace DebugTree.Tests;

/// <summary>A test of the viewer in Chromium. It fails on any script error, dialog or network request.</summary>
[Collection(nameof(InBrowser))]
public abstract class ViewerTest(Browser browser) : IDisposable
{
    protected IPage Page { get; private set; }

    protected ILocator Rows => Page.GetByRole(AriaRole.Treeitem);

    protected ILocator Labels => Rows.Locator(".label");

    protected ILocator Selected => Page.GetByRole(AriaRole.Treeitem, new() { Selected = true });

    protected ILocator Status => Page.Locator("#status");

    public void Dispose()
    {
        string[] incidents = [.. browser.Incidents];
        browser.Incidents.Clear();
        Assert.Empty(incidents);
        GC.SuppressFinalize(this);
    }

    protected static TreeNode Timed(string label, int start, int length, params TreeNode[] children) =>
        new(label, children)
        {
            Timestamp = DateTimeOffset.UnixEpoch.AddMilliseconds(start),
            Duration = TimeSpan.FromMilliseconds(length),
        };

    protected static async Task<float> WidthOfAsync(ILocator element) => (await element.BoundingBoxAsync()).Width;

    /// <summary>Whether all of an element's text is drawn, with no ellipsis or edge to cut it.</summary>
    protected static Task<bool> IsWholeAsync(ILocator element) => element.EvaluateAsync<bool>("""
        element => {
          const range = document.createRange();
          range.selectNodeContents(element);
          const text = range.getBoundingClientRect();
          const boxes = [element.closest(".label > span"), element.closest(".label")];
          return text.width > 0 && boxes.every(box => text.right <= box.getBoundingClientRect().right + 0.5);
        }
        """);

    protected async Task OpenAsync(
        IEnumerable<TreeNode> nodes, ColorScheme scheme = ColorScheme.Light, int width = 1280)
    {
        using var scratch = new Scratch();
        new TreeExport(ExportKind.Html) { Title = "</title>\"<b>" }.Save(scratch["tree.html"], nodes);
        Page = await browser.OpenAsync(scratch["tree.html"], scheme, width);
    }

    protected Task ClickAsync(string button) =>
        Page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    protected async Task PressAsync(params string[] keys)
    {
        foreach (var key in keys)
            await Page.Keyboard.PressAsync(key);
    }
}

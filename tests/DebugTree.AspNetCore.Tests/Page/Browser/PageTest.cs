using Microsoft.Playwright;

namespace DebugTree.Tests;

/// <summary>A test of the page in Chromium. It fails on any script error, dialog or breach of a policy.</summary>
[Collection(nameof(InChromium))]
public abstract class PageTest(Chromium chromium) : IAsyncLifetime
{
    private readonly List<string> _incidents = [];

    protected IPage Page { get; private set; }

    protected ILocator Rows => Page.Locator("tbody tr:visible");

    protected ILocator Paths => Rows.Locator(".path");

    protected ILocator Notice => Page.Locator("#notice");

    protected IFrameLocator Viewer => Page.FrameLocator("#viewer");

    protected ILocator Nodes => Viewer.GetByRole(AriaRole.Treeitem);

    public async Task InitializeAsync()
    {
        Page = await chromium.NewPageAsync();
        Page.PageError += (_, error) => _incidents.Add(error);
        Page.Dialog += (_, dialog) => _incidents.Add(dialog.Message);
        Page.Console += (_, message) => _incidents.AddRange(IsAboutNetwork(message) ? [] : [message.Text]);
        await Page.Clock.InstallAsync();
    }

    public async Task DisposeAsync()
    {
        await Page.CloseAsync();
        Assert.Empty(_incidents);
    }

    protected ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    /// <summary>Spares the wait for the page's next poll.</summary>
    protected Task PollAsync() => Page.Clock.FastForwardAsync(1000);

    private protected async Task SendAsync(Site site, params string[] paths)
    {
        foreach (var path in paths)
            await site.GetAsync(path);
        await PollAsync();
    }

    private protected Task OpenAsync(Site site) => Page.GotoAsync($"{site.Address}debugtree");

    private static bool IsAboutNetwork(IConsoleMessage message) =>
        message.Text.StartsWith("Failed to load resource", StringComparison.Ordinal);
}

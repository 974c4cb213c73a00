using Microsoft.Playwright;

namespace DebugTree.Tests;

/// <summary>One page of a real Chromium, opened on first use. A new page for each test would cost a process.</summary>
public sealed class Browser : IAsyncLifetime
{
    private IPlaywright _playwright;
    private IBrowser _browser;
    private IPage _page;
    private string _address;

    /// <summary>Script errors, dialogs and network requests: none should ever happen.</summary>
    public List<string> Incidents { get; } = [];

    public async Task<IPage> OpenAsync(string path, ColorScheme scheme = ColorScheme.Light, int width = 1280)
    {
        _page ??= await StartAsync();
        _address = new Uri(path).AbsoluteUri;
        await _page.EmulateMediaAsync(new() { ColorScheme = scheme });
        await _page.SetViewportSizeAsync(width, 720);
        await _page.GotoAsync(_address);
        return _page;
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (_browser?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
    }

    private async Task<IPage> StartAsync()
    {
        _playwright = await Playwright.CreateAsync();
        _browser = await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = NeedsAttribute.Find("chromium") });
        var page = await _browser.NewPageAsync(
            new() { Offline = true, Permissions = ["clipboard-read", "clipboard-write"] });
        page.PageError += (_, error) => Incidents.Add(error);
        page.Dialog += (_, dialog) => Incidents.Add(dialog.Message);
        page.Request += (_, request) => Incidents.AddRange(request.Url == _address ? [] : [request.Url]);
        return page;
    }
}

/// <summary>The tests that share the browser, and so run one at a time.</summary>
[CollectionDefinition(nameof(InBrowser))]
public sealed class InBrowser : ICollectionFixture<Browser>;

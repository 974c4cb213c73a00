using Microsoft.Playwright;

namespace DebugTree.Tests;

/// <summary>One real Chromium for a class of tests, started when the first one asks for a page.</summary>
public sealed class Browser : IAsyncLifetime
{
    private IPlaywright _playwright;
    private IBrowser _browser;

    /// <summary>Script errors, dialogs and network requests: none should ever happen.</summary>
    public List<string> Incidents { get; } = [];

    public async Task<IPage> OpenAsync(string path, ColorScheme scheme = ColorScheme.Light)
    {
        _playwright ??= await Playwright.CreateAsync();
        _browser ??= await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = NeedsAttribute.Find("chromium") });
        var page = await _browser.NewPageAsync(new() { ColorScheme = scheme, Offline = true, Permissions = ["clipboard-read", "clipboard-write"] });
        var address = new Uri(path).AbsoluteUri;
        page.PageError += (_, error) => Incidents.Add(error);
        page.Dialog += (_, dialog) => Incidents.Add(dialog.Message);
        page.Request += (_, request) => Incidents.AddRange(request.Url == address ? [] : [request.Url]);
        await page.GotoAsync(address);
        return page;
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (_browser?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
    }
}

using Microsoft.Playwright;

namespace DebugTree.Tests;

/// <summary>One real Chromium for all tests of the page, started on first use.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IPlaywright _playwright;
    private IBrowser _browser;

    /// <summary>Each page has cookies and a clock of its own.</summary>
    public async Task<IPage> NewPageAsync()
    {
        Assertions.SetDefaultExpectTimeout((float)Gate.Patience.TotalMilliseconds);
        _playwright ??= await Playwright.CreateAsync();
        _browser ??= await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = NeedsAttribute.Find("chromium") });
        return await _browser.NewPageAsync();
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (_browser?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
    }
}

/// <summary>The tests that share the browser, and so run one at a time.</summary>
[CollectionDefinition(nameof(InChromium))]
public sealed class InChromium : ICollectionFixture<Chromium>;

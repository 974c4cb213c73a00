using Microsoft.AspNetCore.Mvc.Testing;
using Xunit;

namespace Till;

public abstract class DepotTests(WebApplicationFactory<Stock> depot)
{
    private readonly HttpClient _client = depot.CreateClient();

    [Fact]
    public async Task Passes() => Assert.DoesNotContain("DebugTree", await _client.GetStringAsync("/headers"));

    [Fact]
    public async Task Fails() => Assert.Equal("8", await _client.GetStringAsync("/price/7"));
}

public sealed class InMemoryTests(WebApplicationFactory<Stock> depot)
    : DepotTests(depot), IClassFixture<WebApplicationFactory<Stock>>;

public sealed class KestrelTests(KestrelDepot depot) : DepotTests(depot), IClassFixture<KestrelDepot>;

public sealed class KestrelDepot : WebApplicationFactory<Stock>
{
    public KestrelDepot() => UseKestrel(port: 0);
}

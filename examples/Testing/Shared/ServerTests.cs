using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;

namespace Samples;

#region server
public class ShopFactory : WebApplicationFactory<Program>
{
    protected override void ConfigureWebHost(IWebHostBuilder builder) => builder.UseTestTrees();
}

public sealed class ServerTests(ShopFactory shop) : IClassFixture<ShopFactory>
{
    [Theory, TreeOutput]
    [InlineData("11")]
    [InlineData("22")]
    public async Task ARequestsTreeGoesToTheTestThatMadeIt(string prices)
    {
        await shop.CreateClient().GetStringAsync($"/total/{prices}");

        TreeAssert.ContainsPath([$"Request /total/{prices}", $"total of {prices}"]);
    }
}
#endregion

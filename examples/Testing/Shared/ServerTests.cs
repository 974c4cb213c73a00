using Microsoft.AspNetCore.Mvc.Testing;
#if XUNIT_V2
using Xunit.Abstractions;
#endif

namespace Samples;

#region server
public sealed class ServerTests(WebApplicationFactory<Program> shop, ITestOutputHelper output) : IClassFixture<WebApplicationFactory<Program>>
{
    [Theory]
    [InlineData("11")]
    [InlineData("22")]
    public async Task ARequestsTreeGoesToTheTestThatMadeIt(string prices)
    {
        shop.Server.PreserveExecutionContext = true;
        using var _ = output.CaptureTree();

        await shop.CreateClient().GetStringAsync($"/total/{prices}");

        TreeAssert.ContainsPath([$"Request /total/{prices}", $"total of {prices}"]);
    }
}
#endregion

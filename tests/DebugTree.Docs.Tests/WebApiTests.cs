using System.Net;
using System.Net.Sockets;

namespace DebugTree.Tests;

public class WebApiTests
{
    [Fact]
    public async Task TheExampleServesItsPageWhereUrlsSays()
    {
        var port = FreePort();
        using var example = new Child(Child.Program("WebApi", "serve", "--urls", $"http://127.0.0.1:{port}"));

        var line = await example.WaitForAsync("The page is at");

        Assert.Equal($"The page is at http://127.0.0.1:{port}/debugtree", line);
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}

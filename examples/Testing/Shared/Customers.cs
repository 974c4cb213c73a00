namespace Samples;

/// <summary>Two tests that are certain to set up and to run at the same time, and share a TestServer and a Kestrel.</summary>
public abstract class Customer(int me) : Stocked($"{me}")
{
    private static readonly Meetings Together = new();
    private static readonly Lazy<HttpClient> InMemory = new(() => new ShopFactory().CreateClient());
    private static readonly Lazy<HttpClient> OverASocket = new(StartKestrel);

    [Fact, TreeOutput]
    public async Task SeesOnlyItsOwnRequests()
    {
        await Together.MeetAsync("before the requests", me);
        await InMemory.Value.GetStringAsync($"/total/1{me}");
        await OverASocket.Value.GetStringAsync($"/total/2{me}");
        await Together.MeetAsync("after the requests", me);

        TreeAssert.ContainsPath([$"Request /total/2{me}", $"total of 2{me}"]);
    }

    protected override Task WaitAsync() => Together.MeetAsync("in set-up", me);

    private static HttpClient StartKestrel()
    {
        var shop = new ShopFactory();
        shop.UseKestrel(port: 0);
        return shop.CreateClient();
    }
}

public sealed class FirstCustomer() : Customer(0);

public sealed class SecondCustomer() : Customer(1);

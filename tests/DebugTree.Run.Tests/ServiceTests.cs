using System.Text.RegularExpressions;

namespace DebugTree.Tests;

public sealed class ServiceTests : RunTest
{
    [Fact]
    public async Task EachRequestIsATreeThatIsPrintedAsItEnds()
    {
        string[] command = ["dotnet", Child.Built("Till.Web"), "--urls", "http://127.0.0.1:0"];
        var start = Child.ReadyForSignals(Start(["--exclude", "*.lambda"], command));
        start.Environment["DEBUGTREE_CACHE"] = Scratch["cache"];
        using var service = new Child(start);
        using var client = new HttpClient { BaseAddress = await AddressOfAsync(service) };

        Assert.Equal("8", await client.GetStringAsync("/total/5"));
        await service.WaitForErrorAsync("GET /total/5");
        await client.GetAsync("/total/x");
        await service.WaitForErrorAsync("GET /total/x = 500 ✗");
        await client.GetAsync("/reset/abc/def");
        await service.WaitForErrorAsync("GET /reset/***/*** = 200");
        await client.GetAsync("/reset/k9Xw2-sealed/40712853");
        await client.GetAsync("/nowhere/4711");
        await service.WaitForErrorAsync("GET /nowhere/4711 = 404");
        await service.SignalAsync(Child.StopSignal);
        var outcome = await service.EndAsync();

        Assert.Contains(
            """
            GET /total/5 = 200
            └╼ Orders.TotalAsync
              └╼ Orders.TotalAsync(price: "5", database: DbContext, log: Logger<Program>) = 8
                ├╼ [INF] Pricing 5
                ├╼ SELECT 1 ×3
                ├╼ Pricing.Parse(price: "5") = 5
            """,
            Steady(outcome.Errors));
        Assert.Single(Regex.Matches(outcome.Errors, "System.FormatException"));
        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains("info: Program[0]\n      Pricing 5", outcome.Output);
        Assert.DoesNotContain("GET /total", outcome.Output);
        Assert.Equal(2, Regex.Count(outcome.Errors, @"GET /reset/\*{3}/\*{3} = 200"));
        Assert.All(
            Directory.GetFiles(Scratch["cache/recordings"], "*", SearchOption.AllDirectories),
            file => Assert.DoesNotMatch("k9Xw2|40712853", File.ReadAllText(file).Replace("\0", "")));
    }

    [Fact]
    public async Task AServiceWithAddDebugTreeKeepsItsOwnTrees()
    {
        var plain = await Child.RunAsync(Child.Program("WebApi"));
        var traced = await RunAsync([], "dotnet", Child.Built("WebApi"));

        Assert.Equal(Steady(plain.Output), Steady(traced.Output));
        Assert.Contains("GET /articles = 200", traced.Output);
        Assert.Contains("GET /articles = 200", traced.Errors);
        Assert.DoesNotContain("[DBG]", traced.Errors);
        Assert.DoesNotContain("debugtree:", traced.Errors);
    }

    private static async Task<Uri> AddressOfAsync(Child service) =>
        new(Regex.Match(await service.WaitForAsync("Now listening on"), @"http://[\d.:]+").Value);
}

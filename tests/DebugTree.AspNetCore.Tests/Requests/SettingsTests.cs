using Microsoft.Extensions.Configuration;

namespace DebugTree.Tests;

public class SettingsTests
{
    private const string Requests = "Logging:DebugTree:Requests:";

    [Theory]
    [InlineData("AddDebugTree", typeof(WebApplicationBuilder))]
    [InlineData("MapDebugTree", typeof(Microsoft.AspNetCore.Routing.IEndpointRouteBuilder))]
    public void TheUsingDirectiveOfWebApplicationServesBothCalls(string name, Type receiver)
    {
        var methods = typeof(RequestTreeOptions).Assembly.GetExportedTypes().SelectMany(type => type.GetMethods());

        var method = methods.Single(method => method.Name == name && method.GetParameters()[0].ParameterType == receiver);

        Assert.Equal(typeof(WebApplication).Namespace, method.DeclaringType.Namespace);
    }

    [Fact]
    public async Task ConfigurationShapesTheOutputAndReloads()
    {
        await using var site = new Site(settings: [$"{Requests}ShowQueryStrings=true", $"{Requests}ExcludePaths:0=/health", "Logging:DebugTree:Format:FoldRepeats=false"]);
        site.Builder.AddDebugTree();
        await site.RunAsync(app => app.MapGet("/twice", () =>
        {
            Tree.Leaf("same");
            Tree.Leaf("same");
        }));

        await site.Client.GetAsync("/health");
        Assert.Equal("GET /twice?a=1 = 200\n└╼ Endpoint /twice\n  ├╼ same\n  └╼ same", await site.ListingOfAsync("/twice?a=1"));

        site.App.Configuration[$"{Requests}ShowQueryStrings"] = "false";
        site.App.Configuration["Logging:DebugTree:Format:FoldRepeats"] = null;
        ((IConfigurationRoot)site.App.Configuration).Reload();
        Assert.Equal("GET /twice = 200\n└╼ Endpoint /twice\n  └╼ same ×2", await site.ListingOfAsync("/twice?a=1"));
    }

    [Fact]
    public async Task AnUnknownKeyIsReportedWithTheNearestKnownOne()
    {
        using var reports = new Reports();
        await using var site = new Site(settings: $"{Requests}ShowQueryString=true");
        site.Builder.AddDebugTree();

        await site.RunAsync(_ => { });

        Assert.Contains(reports.Errors, error => error.Message.Contains($"{Requests}ShowQueryString") && error.Message.Contains("ShowQueryStrings"));
    }

    [Theory]
    [InlineData("ShowParameterValues=perhaps")]
    [InlineData("ExcludePaths:0=health")]
    [InlineData("MaxPageRequests=0")]
    public async Task ABadValueStopsTheStartWithItsName(string setting)
    {
        await using var site = new Site(settings: Requests + setting);
        site.Builder.AddDebugTree();

        var error = await Assert.ThrowsAnyAsync<Exception>(() => site.RunAsync(_ => { }));

        Assert.Contains(Requests + setting.Split('=', ':')[0], error.Message);
    }
}

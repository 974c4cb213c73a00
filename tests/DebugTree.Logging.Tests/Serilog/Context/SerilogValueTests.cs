using Microsoft.Extensions.Logging;
using Serilog;

namespace DebugTree.Tests;

/// <summary>What Serilog has taken apart or turned into text is masked as the same object is in a hole.</summary>
public class SerilogValueTests : ContextFixture
{
    private const string Secret = "planted";

    private static object[] Values =>
    [
        new JwtOptions("me", Secret),
        new ApiKey(Secret),
        new[] { "--user", "ann", "--password", Secret },
        new KeyValuePair<string, string>("X-Api-Key", Secret),
        ("Authorization", Secret),
    ];

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(0, true)]
    [InlineData(1, true)]
    [InlineData(2, true)]
    [InlineData(3, true)]
    [InlineData(4, true)]
    public void ALabelAndAnEventsPropertyHideIt(int index, bool destructures)
    {
        using (Log.Branch(destructures ? "with {@Input}" : "with {Input}", Values[index]))
            Log.ForContext("Input", Values[index], destructures).Information("seen");

        var branch = Assert.Single(Builder.Snapshot());
        string[] texts = [branch.Label, (string)branch.Children[0].Properties.Single().Value];
        Assert.All(texts, text => Assert.Contains("***", text));
        Assert.All(texts, text => Assert.DoesNotContain(Secret, text));
    }

    [Fact]
    public void TheValueBesideASecretsNameIsMaskedInATemplate()
    {
        using (Log.Branch("put {Key} {Value}", "password", Secret))
        using (Logger.BeginScope("set {Key} {Value}", "password", Secret))
        using (Logger.BeginScope("set {Key} {Value}", "colour", "red"))
            Log.Information("seen");

        Assert.Equal("put password ***{set password ***{set colour red{[INF] seen}}}", Shape.Of(Builder));
    }

    private sealed record JwtOptions(string Issuer, string Key);

    private sealed record ApiKey(string Text);
}

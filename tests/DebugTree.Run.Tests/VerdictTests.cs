namespace DebugTree.Tests;

public sealed class VerdictTests : RunTest
{
    [Theory]
    [InlineData("Till.Xunit2", "test {0} --filter VerdictTests")]
    [InlineData("Till.Xunit3", "{0} -class Till.VerdictTests")]
    [InlineData("Till.NUnit", "{0} --filter VerdictTests")]
    [InlineData("Till.MSTest", "{0} --filter VerdictTests")]
    public async Task ATestFailsWithItsRunnersMessageAndPassesIfItsRunnerExcusesIt(string project, string arguments)
    {
        var words = arguments.Split(' ').Select(word => word.Replace("{0}", Child.Built(project)));

        var trees = await TreesAsync(["--failed"], ["dotnet", .. words]);

        var timedOut = trees.Single(root => root.Label.Contains("TimesOut"));
        Assert.Equal("Pricing.Parse(price: \"1\")", timedOut.Children[0].Label);
        Assert.Matches("^test failed: .*500", timedOut.Children[^1].Label);
        var tornDown = trees.Single(root => root.Label.Contains("BreaksTearDown"));
        Assert.Matches("^test failed: .*'crumbs'", tornDown.Children[^1].Label);
        Assert.DoesNotContain(trees, root => root.Label.Contains("IsExcused"));
    }

    [Fact]
    public async Task AnAdapterThatTheDepsFileOmitsGivesItsVerdict()
    {
        var trees = await TreesAsync(["--failed"], "dotnet", "test", Child.Built("Till.MSTest3"));

        Assert.Matches(@"^ExpectationTests.DoesNotThrow\(\) ✗\n└╼ test failed: .*FormatException", Listing(trees));
    }

    [Fact]
    public async Task ATestThatIsNeverCalledIsALineOfItsOwn()
    {
        var trees = await TreesAsync(["--failed"], "dotnet", "test", Child.Built("Till.Xunit2"), "--filter", "Fixture");

        Assert.Matches("^Till.FixtureTests.IsNeverCalled failed: .*Uri missing ✗$", Listing(trees));
    }

    [Fact]
    public async Task WhyCountsTheRunnersFailuresWithWhatEachHasCovered()
    {
        var start = Start([], "dotnet", Child.Built("Till.NUnit"), "--filter", "VerdictTests");
        start.ArgumentList[start.ArgumentList.IndexOf("run")] = "why";

        var outcome = await Child.RunAsync(start);

        Assert.StartsWith("3 of 4 tests failed", outcome.Output);
        Assert.Matches(@"1\. Pricing.Parse .*\n +ran in 3 of 3 failing tests", outcome.Output);
    }

    [Fact]
    public async Task WhyCountsTestsThatFailInTheirSetUpAmongOthersAndGivesTheRunnersMessages()
    {
        var start = Start([], "dotnet", "test", Child.Built("Till.Xunit2"));
        start.ArgumentList[start.ArgumentList.IndexOf("run")] = "why";

        var outcome = await Child.RunAsync(start);

        Assert.Matches("Failed: +5, Passed: +4", outcome.Errors);
        Assert.StartsWith("5 of 9 tests failed", outcome.Output);
        Assert.Matches(@"new SetUpTests\(\)\n +System.FormatException", outcome.Output);
        Assert.Matches(@"TimesOut.*\n +Test execution timed out", outcome.Output);
    }
}

namespace DebugTree.Tests;

public sealed class TestRunTests : RunTest
{
    [Theory]
    [InlineData("Till.Xunit2")]
    [InlineData("Till.Xunit3")]
    [InlineData("Till.NUnit")]
    [InlineData("Till.MSTest")]
    public async Task EachTestIsATreeThatFailsIfItsRunnerSaysSo(string project)
    {
        var unsorted = await TreesAsync([], "dotnet", "test", Child.Built(project), "--filter", "PricingTests");

        var trees = unsorted.OrderBy(root => root.Label).ToList();
        var tests = trees
            .Select(root => root.Label.Replace("PricingTests.", "") + (root.HasFailure ? " failed" : ""))
            .Where(test => test != "Skips()");
        Assert.Equal(["Expects()", "Fails() failed", "Logs()", "Passes(price: 1)", "Passes(price: 2)"], tests);
        Assert.True(trees[0].HasException);
        Assert.Contains("Pricing.WithPostage(sum: 10) = 13", Listing([trees[1]]));
    }

    [Fact]
    public async Task UnderStartAtATestKeepsItsVerdict()
    {
        string[] command = ["dotnet", Child.Built("Till.Xunit3"), "-class", "Till.PricingTests"];
        string[] options = ["--start-at", "Pricing.*"];

        var trees = await TreesAsync(options, command);

        Assert.Equal(
            [
                "Expects() > Pricing.Parse", "Fails() failed > Pricing.Total", "Logs() > [ERR] Out of paper",
                "Passes(price: 1) > Pricing.Total", "Passes(price: 2) > Pricing.Total",
            ],
            trees.Select(Describe).Order());

        static string Describe(TreeNode test) => test.Label.Replace("PricingTests.", "")
            + (test.HasFailure ? " failed > " : " > ") + test.Children[0].Label.Split('(')[0];
    }

    [Fact]
    public async Task FailedGivesOnlyThoseOfAProject()
    {
        var project = Path.Combine(Child.Root, "tests/RunSamples/Till.Xunit2");

        string[] command = ["dotnet", "test", "--no-build", "-c", Child.Configuration, project];
        command = [.. command, "--filter", "PricingTests|SetUpTests"];

        var outcome = await RunAsync(["--failed", "--max-depth", "1"], command);

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("new SetUpTests() = threw FormatException ✗", outcome.Errors);
        Assert.Equal(
            ["PricingTests.Fails() = threw EqualException ✗"],
            outcome.Errors.Split('\n').Where(line => line.StartsWith("Pricing", StringComparison.Ordinal)).Order());
    }

    [Fact]
    public async Task ARunnerThatChoosesTheWorkingFolderChoosesTheRealOne()
    {
        var trees = await TreesAsync([], "dotnet", Child.Built("Till.Xunit3"), "-class", "Till.FolderTests");

        Assert.Equal("FolderTests.RunsInItsOwnFolder()", Listing(trees));
    }
}

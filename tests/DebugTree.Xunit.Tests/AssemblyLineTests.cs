using Xunit.Abstractions;

namespace DebugTree.Tests;

/// <summary>xunit 2's assembly-level line, in assemblies that are set up in other ways than the sample.</summary>
public class AssemblyLineTests
{
    private const string Line = "[assembly: DebugTree.TreeOutput(OnlyOnFailure = true)]";
    private const string OtherFramework = """[assembly: TestFramework("DebugTree.Tests.ShortNamesFramework", "DebugTree.Xunit.Tests")]""";

    private const string FailingTest = """
        public class Tests
        {
            [Fact]
            public void Fails()
            {
                Tree.Leaf("recorded");
                Assert.Fail("On purpose.");
            }
        }
        """;

    [Theory]
    [InlineData(OtherFramework + "[assembly: ChainTestFramework]")]
    [InlineData("[assembly: DebugTree.Tests.UseShortNames]")]
    public async Task ACustomFrameworkGoesOnRunningTheTests(string framework)
    {
        var run = await CompiledTests.RunAsync(Line + framework + FailingTest);

        var result = Assert.Single(run.Results);
        Assert.Equal("Fails", result.Test.DisplayName);
        Assert.Equal("recorded", OutputOf(result));
    }

    [Fact]
    public async Task BesideAFrameworkThatXunitPrefersATestSaysWhatToAdd()
    {
        var run = await CompiledTests.RunAsync(Line + OtherFramework + FailingTest);

        var failure = Assert.IsAssignableFrom<ITestFailed>(run["Fails"]);
        Assert.Contains("Add [assembly: DebugTree.ChainTestFramework]", failure.Messages[0]);
    }

    [Fact]
    public async Task WithoutTheLineATreeFactPrintsAndTreeOutputSaysWhatIsMissing()
    {
        var run = await CompiledTests.RunAsync("""
            public class Tests
            {
                [TreeFact] public void Prints() => Tree.Leaf("recorded");
                [Fact, TreeOutput] public void Lacks() => Tree.Leaf("recorded");
                [Fact] public void IsLeftAlone() => Assert.Same(Tree.Default, Tree.Current);
            }
            """);

        Assert.Equal("recorded", OutputOf(run["Prints"]));
        Assert.IsAssignableFrom<ITestPassed>(run["IsLeftAlone"]);
        var failure = Assert.IsAssignableFrom<ITestFailed>(run["Lacks"]);
        Assert.Contains("needs [assembly: DebugTree.TreeOutput]", failure.Messages[0]);
    }

    [Fact]
    public async Task DerivedFactsNeedNoEdit()
    {
        var run = await CompiledTests.RunAsync("""
            [assembly: TreeOutput]

            public class SlowFact : FactAttribute;

            public class Tests
            {
                private static int _attempts;

                [SlowFact] public void Derived() => Tree.Leaf("derived");
                [DebugTree.Tests.Retried] public void Retried() => Tree.Leaf($"attempt {++_attempts}");
                [DebugTree.Tests.Retried] public void Row(int row) => Tree.Leaf($"row {row}");
                [Fact(Skip = "Not today.")] public void Skipped() => Tree.Leaf("never");
            }
            """);

        Assert.Equal("derived", OutputOf(run["Derived"]));
        Assert.Equal("attempt 2", OutputOf(run["Retried"]));
        Assert.StartsWith("No tree: this theory holds back xunit's messages", OutputOf(run["Row(row: 7)"]));
        Assert.IsAssignableFrom<ITestSkipped>(run["Skipped"]);
    }

    [Fact]
    public async Task ALiveLineReachesTheRunnerAndAConstructorsOwnTreeStaysCurrent()
    {
        var run = await CompiledTests.RunAsync(Line + """
            public class Tests
            {
                [Fact, TreeOutput(Mode = StreamMode.Live)] public void Live() => Tree.Leaf("at once");
            }

            public class OwnTreeTests
            {
                private readonly TreeBuilder _tree = new();

                public OwnTreeTests() => Tree.Use(_tree);

                [Fact] public void Own() => Assert.Same(_tree, Tree.Current);
            }
            """);

        Assert.Equal("at once", Assert.Single(run.Messages.OfType<ITestOutput>()).Output.TrimEnd());
        Assert.Equal("at once", OutputOf(run["Live"]));
        Assert.IsAssignableFrom<ITestPassed>(run["Own"]);
    }

    [Fact]
    public async Task ARunStillStopsAtItsFirstFailureWhenAskedTo()
    {
        var run = await CompiledTests.RunAsync(
            Line + """
            public class Tests
            {
                [Fact] public void One() => Assert.Fail("On purpose.");
                [Fact] public void Two() => Assert.Fail("On purpose.");
            }
            """,
            stopOnFail: true);

        Assert.Single(run.Results);
    }

    private static string OutputOf(ITestResultMessage result) => result.Output.TrimEnd();
}

namespace DebugTree.Tests;

public class TourTests
{
    [Fact]
    public async Task WithNoArgumentsItShowsEveryTopic()
    {
        var outcome = await Child.RunAsync(Child.Program("Tour"));

        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Errors));
        Assert.All(["factors 6\n├╼ factors 1", "2 * (3 + 4) = 14", "│ ├╼ Ansi.cs: ", "Order 7\n├╼ [INF]"], part => Assert.Contains(part, outcome.Output));
    }

    [Theory]
    [InlineData("1 + 2 * -3", "1 + 2 * -3 = -5\n")]
    [InlineData("1 +", "└╼ threw System.FormatException: Expected a number after \"1+\".\n")]
    public async Task TheEvaluatorTakesAnExpression(string expression, string expected) =>
        Assert.Contains(expected, (await Child.RunAsync(Child.Program("Tour", expression))).Output);

    [Fact]
    public async Task TheEnvironmentCanSwitchItAllOff()
    {
        var start = Child.Program("Tour", "factors");
        start.Environment["DEBUGTREE"] = "off";

        Assert.Equal(new Child.Outcome(0, "", ""), await Child.RunAsync(start));
    }
}

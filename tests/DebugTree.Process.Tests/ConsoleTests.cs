namespace DebugTree.Tests;

public class ConsoleTests
{
    private const string Colored = "\e[2m└╼ \e[0m\e[33mcareful\e[0m";

    [TheoryWith(Feature.UnixDevices)]
    [InlineData("", true)]
    [InlineData("NO_COLOR=1", false)]
    [InlineData("TERM=dumb", false)]
    public async Task ATerminalHasColourUnlessTheEnvironmentSaysOtherwise(string variables, bool expected)
    {
        var command = $"TERM=xterm {variables} dotnet '{string.Join("' '", ExitTests.Crasher("exit", "warn").ArgumentList)}'";

        var outcome = await Child.RunAsync(Child.Command("script", "-qec", command, "/dev/null"));

        Assert.Contains(expected ? Colored : "└╼ careful", outcome.Output);
    }

    [Theory]
    [InlineData(null, null, false)]
    [InlineData("1", null, true)]
    [InlineData("0", null, false)]
    [InlineData("1", "1", false)]
    public async Task APipeHasColourOnlyIfItIsForced(string? force, string? none, bool expected)
    {
        var start = ExitTests.Crasher("exit", "warn");
        start.Environment["FORCE_COLOR"] = force;
        start.Environment["NO_COLOR"] = none;

        Assert.Contains(expected ? Colored : "└╼ careful", (await Child.RunAsync(start)).Output);
    }

    [Theory]
    [InlineData("exit")]
    [InlineData("plain")]
    [InlineData("callback")]
    public async Task AConsoleThatIsNotUnicodeGetsAsciiGuidesAndEscapes(string setup)
    {
        // On Windows, a new console has the system's own code page.
        var start = ExitTests.Crasher(setup, "foreign");
        start.Environment["LC_ALL"] = "en_US.ISO-8859-1";
        start.CreateNoWindow = true;

        Assert.Equal("started\nMain\n|- working\n`- \\u0939\\u093f -> ...\n", (await Child.RunAsync(start)).Output);
    }
}

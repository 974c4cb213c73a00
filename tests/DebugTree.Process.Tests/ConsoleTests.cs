namespace DebugTree.Tests;

public class ConsoleTests
{
    private const string Colored = "\e[2m└╼ \e[0m\e[33mcareful\e[0m";

    [LinuxTheory]
    [InlineData(true, "", true)]
    [InlineData(true, "NO_COLOR=1", false)]
    [InlineData(true, "TERM=dumb", false)]
    [InlineData(false, "", false)]
    [InlineData(false, "FORCE_COLOR=1", true)]
    [InlineData(false, "FORCE_COLOR=0", false)]
    [InlineData(false, "FORCE_COLOR=1 NO_COLOR=1", false)]
    public async Task ColourIsForTerminalsUnlessTheEnvironmentSaysOtherwise(bool terminal, string variables, bool expected)
    {
        var command = $"TERM=xterm {variables} dotnet '{string.Join("' '", ExitTests.Crasher("exit", "warn").ArgumentList)}'";

        var outcome = await Child.RunAsync(terminal ? Child.Command("script", "-qec", command, "/dev/null") : Child.Command("sh", "-c", command));

        Assert.Contains(expected ? Colored : "└╼ careful", outcome.Output);
    }

    [LinuxTheory]
    [InlineData("en_US.ISO-8859-1")]
    public async Task AConsoleThatCannotCarryTheGuidesGetsAscii(string locale)
    {
        var start = ExitTests.Crasher("exit", "return");
        start.Environment["LC_ALL"] = locale;

        Assert.Equal("started\nMain\n`- working\n", (await Child.RunAsync(start)).Output);
    }
}

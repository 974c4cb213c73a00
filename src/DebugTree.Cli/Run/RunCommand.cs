using System.CommandLine;

namespace DebugTree.Cli;

/// <summary><c>debugtree run</c>.</summary>
internal static class RunCommand
{
    public static Command Create()
    {
        var command = new Command("run", "Shows the calls of an unchanged program, test run or service.");
        var optionSet = new RunOptionSet(command);
        command.SetAction(parsed =>
        {
            var options = optionSet.Read(parsed);
            using var output = new RunOutput(parsed);
            using var run = new TracedRun(options, output);
            return run.Execute();
        });
        return command;
    }
}

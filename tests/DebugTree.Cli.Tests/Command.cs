using System.Text;

namespace DebugTree.Tests;

/// <summary>Runs the real command in a child process.</summary>
internal static class Command
{
    public static Task<Child.Outcome> RunAsync(params string[] args) => Child.RunAsync(Child.Program("DebugTree.Cli", args));

    public static Task<Child.Outcome> PipeAsync(string input, params string[] args) => PipeAsync(Encoding.UTF8.GetBytes(input), args);

    public static Task<Child.Outcome> PipeAsync(byte[] input, params string[] args) => Child.RunAsync(Child.Program("DebugTree.Cli", args), input);

    /// <summary>The trees of a run that must succeed, through the saved format.</summary>
    public static async Task<IReadOnlyList<TreeNode>> TreesAsync(params string[] args)
    {
        var outcome = await RunAsync([.. args, "--to", "tree"]);
        Assert.True(outcome.ExitCode == 0, outcome.Errors);
        return TreeFile.Read(new StringReader(outcome.Output));
    }

    public static string Input(string name) => Path.Combine(Child.Root, "tests", "DebugTree.Cli.Tests", "Samples", name);
}

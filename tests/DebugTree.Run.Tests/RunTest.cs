using System.Diagnostics;
using System.Text.RegularExpressions;

namespace DebugTree.Tests;

/// <summary>Runs the real command on the programs in RunSamples, with a cache of its own.</summary>
public abstract partial class RunTest : IDisposable
{
    private protected Scratch Scratch { get; } = new();

    private protected static string[] Till => ["dotnet", Child.Built("Till")];

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>A listing without its timings and stack traces.</summary>
    private protected static string Steady(string listing) => Unsteady().Replace(listing, "").TrimEnd('\n');

    private protected static string Listing(IEnumerable<TreeNode> roots) => new TreeFormat { ShowDurations = false, ShowStackTraces = false, ShowOpen = true }.Render(roots);

    private protected ProcessStartInfo Start(string[] options, params string[] command)
    {
        var start = Child.Program("DebugTree.Cli", ["run", .. options, "--", .. command]);
        start.Environment["DEBUGTREE_CACHE"] = Scratch["cache"];
        return start;
    }

    private protected async Task<Child.Outcome> RunAsync(string[] options, params string[] command)
    {
        var outcome = await Child.RunAsync(Start(options, command));
        return outcome with { Errors = Steady(outcome.Errors) };
    }

    private protected async Task<IReadOnlyList<TreeNode>> TreesAsync(string[] options, params string[] command)
    {
        var outcome = await RunAsync([.. options, "-o", Scratch["run.tree"]], command);
        Assert.DoesNotContain("debugtree:", outcome.Errors);
        return TreeFile.Open(Scratch["run.tree"], Assert.Fail);
    }

    /// <summary>A copy of a sample's folder, which a test may change.</summary>
    private protected string CopyOf(string project)
    {
        Scratch.CopyFolderOf(Child.Built(project), "my app");
        return Scratch[$"my app/{project}.dll"];
    }

    [GeneratedRegex(@" \[[\d.]+ \w?s( so far)?\]|^[│ ]+(at |… \d+ framework).*\n|^debugtree: Rewriting .*\n", RegexOptions.Multiline)]
    private static partial Regex Unsteady();
}

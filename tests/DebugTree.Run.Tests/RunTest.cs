using System.Diagnostics;
using System.Text.RegularExpressions;

namespace DebugTree.Tests;

/// <summary>Runs the real command on the programs in RunSamples. All tests share one cache.</summary>
public abstract partial class RunTest : IDisposable
{
    private protected Scratch Scratch { get; } = new();

    private protected static string[] Till => ["dotnet", Child.Built("Till")];

    private protected virtual string Cache => Path.Combine(AppContext.BaseDirectory, "cache");

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>A listing without its timings and stack traces.</summary>
    private protected static string Steady(string listing) => Unsteady().Replace(listing, "").TrimEnd('\n');

    private protected static string Listing(IEnumerable<TreeNode> roots) =>
        new TreeFormat { ShowDurations = false, ShowStackTraces = false, ShowOpen = true }.Render(roots);

    private protected ProcessStartInfo Start(string[] options, params string[] command)
    {
        var start = Child.Program("DebugTree.Cli", ["run", .. options, "--", .. command]);
        start.Environment["DEBUGTREE_CACHE"] = Cache;

        // These short processes spend most of their time starting, which is faster this way.
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        start.Environment["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1";
        return start;
    }

    /// <summary>Has a shell run the command, which is <c>"$@"</c> in the script.</summary>
    private protected static ProcessStartInfo InShell(string script, ProcessStartInfo start)
    {
        foreach (var word in new[] { start.FileName, "sh", script, "-c" })
            start.ArgumentList.Insert(0, word);
        start.FileName = "sh";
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

    /// <summary>The command that runs these lines as a script of the system's shell.</summary>
    private protected string[] Script(IEnumerable<string> lines) => OperatingSystem.IsWindows()
        ? [Scratch.Write("my script.cmd", string.Join("\r\n", lines.Prepend("@echo off")))]
        : ["sh", Scratch.Write("my script.sh", string.Join('\n', lines))];

    /// <summary>A copy of a sample's folder, which a test may change.</summary>
    private protected string CopyOf(string project)
    {
        Scratch.CopyFolderOf(Child.Built(project), "my app");
        return Scratch[$"my app/{project}.dll"];
    }

    /// <summary>A copy of Till whose deps file omits the large libraries, which are slow to search.</summary>
    private protected string[] SmallTill()
    {
        var program = CopyOf("Till");
        var deps = File.ReadAllText(Scratch["my app/Till.deps.json"]);
        Scratch.Write("my app/Till.deps.json", LargeLibrary().Replace(deps, ""));
        return ["dotnet", program];
    }

    [GeneratedRegex(@"""lib/[^""]*/(Acornima|Markdig|Jint).dll"": \{[^}]*\}")]
    private static partial Regex LargeLibrary();

    [GeneratedRegex(
        @" \[[\d.]+ \w?s( so far)?\]|^[│ ]+(at |… \d+ framework).*\n|^debugtree: Rewriting .*\n",
        RegexOptions.Multiline)]
    private static partial Regex Unsteady();
}

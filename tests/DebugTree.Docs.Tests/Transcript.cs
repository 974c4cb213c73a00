using System.Text;
using System.Text.RegularExpressions;

namespace DebugTree.Tests;

/// <summary>Runs the lines of a block that start with <c>$</c>, in a copy of an example's built folder.</summary>
internal static partial class Transcript
{
    private const string Prompt = "$ ";

    /// <returns>The same lines, each followed by what it prints now.</returns>
    public static async Task<string> ReplayAsync(string project, string block)
    {
        using var scratch = new Scratch();
        scratch.CopyFolderOf(Child.Built(project), "app");

        var transcript = new StringBuilder();
        foreach (var line in block.Split('\n').Where(line => line.StartsWith(Prompt, StringComparison.Ordinal)))
        {
            var start = Child.Command("sh", "-c", $"exec 2>&1; debugtree() {{ dotnet \"$0\" \"$@\"; }}; {line[Prompt.Length..]}", Child.Built("DebugTree.Cli"));
            start.WorkingDirectory = scratch["app"];
            start.Environment["DEBUGTREE_CACHE"] = scratch["cache"];
            var outcome = await Child.RunAsync(start);
            transcript.Append(line).Append('\n').Append(Progress().Replace(outcome.Output, ""));
        }

        return transcript.ToString().Replace(Child.Root + Path.DirectorySeparatorChar, "");
    }

    // These lines come whenever they come.
    [GeneratedRegex(@"^(debugtree: Rewriting|\[xUnit\.net ).*\n", RegexOptions.Multiline)]
    private static partial Regex Progress();
}

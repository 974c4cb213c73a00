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
            // Windows has no head.
            var parts = line[Prompt.Length..].Split(" | head -n ");
            var start = Child.Shell(parts[0].EndsWith("> /dev/null", StringComparison.Ordinal) ? parts[0] : $"{parts[0]} 2>&1");
            start.WorkingDirectory = scratch["app"];
            start.Environment["DEBUGTREE_CACHE"] = scratch["cache"];
            var outcome = await Child.RunAsync(start);
            var output = Progress().Replace(outcome.Output + outcome.Errors, "");
            if (parts is [_, var count])
                output = FirstLines(output, count);
            transcript.Append(line).Append('\n').Append(output);
        }

        return transcript.ToString();
    }

    public static string FirstLines(string text, string count) =>
        string.Concat(text.Split('\n').Take(int.Parse(count)).Select(line => line + "\n"));

    // These lines come whenever they come.
    [GeneratedRegex(@"^(debugtree: Rewriting|\[xUnit\.net ).*\n", RegexOptions.Multiline)]
    private static partial Regex Progress();
}

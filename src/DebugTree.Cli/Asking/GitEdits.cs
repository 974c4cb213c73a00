using System.Globalization;
using System.Text.RegularExpressions;
using DebugTree.Analysis;

namespace DebugTree.Cli;

/// <summary>The lines that differ from the last commit.</summary>
internal static partial class GitEdits
{
    private const string FileLine = "+++ b/";

    private static readonly string[] SourceFiles = [":/*.cs", ":/*.fs", ":/*.vb", ":/*.razor", ":/*.cshtml"];

    /// <summary>None outside a repository, or without git.</summary>
    public static List<SourceEdit> In(string folder)
    {
        try
        {
            var top = Git(folder, "rev-parse", "--show-toplevel").TrimEnd('\r', '\n');
            string[] plainDiff =
                ["--unified=0", "--no-color", "--no-ext-diff", "--no-textconv", "--no-relative", "--dst-prefix=b/"];
            var diff = Git(top, ["diff", .. plainDiff, "--ignore-space-change", "HEAD", "--", .. SourceFiles]);
            var changed = Parse(top, diff);
            var added = Git(top, ["ls-files", "-z", "--others", "--exclude-standard", "--", .. SourceFiles])
                .Split('\0', StringSplitOptions.RemoveEmptyEntries)
                .Select(file => new SourceEdit(Path.GetFullPath(file, top), 1, int.MaxValue));
            return [.. changed, .. added];
        }
        catch (UserError)
        {
            return [];
        }
    }

    private static string Git(string folder, params string[] arguments) =>
        ExternalTool.Run("git", ["--no-optional-locks", "-C", folder, "-c", "core.quotepath=off", .. arguments]);

    private static IEnumerable<SourceEdit> Parse(string top, string diff)
    {
        string? file = null;
        foreach (var line in diff.Split('\n'))
        {
            if (line.StartsWith("diff ", StringComparison.Ordinal))
                file = null;
            else if (file is null && line.StartsWith(FileLine, StringComparison.Ordinal))
                file = Path.GetFullPath(line[FileLine.Length..].TrimEnd('\t', '\r'), top);
            if (file is null || Hunk().Match(line) is not { Success: true } hunk)
                continue;

            // Where lines were only removed, git names the one before them.
            var first = int.Parse(hunk.Groups[1].ValueSpan, CultureInfo.InvariantCulture);
            var count = hunk.Groups[2].Success ? int.Parse(hunk.Groups[2].ValueSpan, CultureInfo.InvariantCulture) : 1;
            yield return new SourceEdit(file, first, count == 0 ? first + 1 : first + count - 1);
        }
    }

    [GeneratedRegex(@"^@@ \S+ \+([0-9]{1,9})(?:,([0-9]{1,9}))? @@")]
    private static partial Regex Hunk();
}

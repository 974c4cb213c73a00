using System.Text.RegularExpressions;

namespace DebugTree.Logs;

/// <summary>Finds signs of an error inside a line, which are too weak to divide the line at.</summary>
internal static partial class ErrorMarks
{
    /// <summary>Whether a text has an error's level anywhere, as in <c>ERROR:</c> or <c>[error]</c>.</summary>
    public static bool HasLevel(string text) => Level().IsMatch(text);

    /// <summary>Whether a text ends with a JSON object that has an error's level.</summary>
    public static bool EndsWithJsonError(string text) => text is [.., '}'] && JsonLevel().IsMatch(text);

    [GeneratedRegex(@"(ERROR|FATAL|CRITICAL|SEVERE)[: |]|\[(?i:err|error|fatal|ftl|crit|critical)\]")]
    private static partial Regex Level();

    [GeneratedRegex(@"(?i)""(@l|level|loglevel|severity)"": ?""(error|fatal|critical)""")]
    private static partial Regex JsonLevel();
}

using System.Buffers;
using System.Diagnostics;

namespace DebugTree.Cli;

/// <summary>
/// Starts a Windows batch file. Its interpreter parses the arguments again, and would run the <c>B</c> of a filter
/// <c>A|B</c> as a command, since .NET quotes only for spaces.
/// </summary>
internal static class BatchFiles
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(" \t\"&|<>^()");

    public static bool Is(string program) =>
        OperatingSystem.IsWindows() && Path.GetExtension(program).ToLowerInvariant() is ".cmd" or ".bat";

    // With /s, the interpreter takes off the outer quotes and no others.
    public static ProcessStartInfo StartInfo(string program, IEnumerable<string> arguments)
    {
        var line = string.Join(' ', arguments.Prepend(program).Select(Quoted));
        return new ProcessStartInfo(Path.Combine(Environment.SystemDirectory, "cmd.exe"), $"/d /s /c \"{line}\"");
    }

    private static string Quoted(string word)
    {
        if (word.Length > 0 && !word.AsSpan().ContainsAny(NeedQuotes))
            return word;

        var pieces = word.Split('"').Select(DoubleLastBackslashes);
        return $"\"{string.Join("\"\"", pieces)}\"";
    }

    // A program that gets the arguments from the script takes a single backslash before a quote for an escape.
    private static string DoubleLastBackslashes(string text) => text + text[text.TrimEnd('\\').Length..];
}

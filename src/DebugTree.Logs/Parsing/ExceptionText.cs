using System.Text.RegularExpressions;

namespace DebugTree.Logs;

/// <summary>Exceptions as .NET prints them: <c>Type (code): message</c>, then inner exceptions and frames.</summary>
internal static partial class ExceptionText
{
    // As in "SqlException (0x80131904): …".
    private const string ErrorCode = @"(?: \([^)\n]{0,61}\))?";

    /// <summary>Reads a text that is known to be an exception.</summary>
    public static ExceptionInfo Read(string text)
    {
        if (FirstLine().Match(text) is not { Success: true } line)
            return new ExceptionInfo("Exception", text.TrimEnd());

        var message = line.Groups["message"].Value.TrimEnd('\r');
        return new ExceptionInfo(line.Groups["type"].Value, message, text[line.Length..].TrimEnd());
    }

    /// <summary>Reads an exception from separate fields. The trace often repeats the type and the message.</summary>
    public static ExceptionInfo? FromParts(string? type, string? message, string? trace)
    {
        if (string.IsNullOrEmpty(type) && string.IsNullOrEmpty(message))
            return string.IsNullOrEmpty(trace) ? null : Read(trace);

        var typeName = string.IsNullOrEmpty(type) ? "Exception" : type;
        var parts = new ExceptionInfo(typeName, message ?? "", trace?.TrimEnd() ?? "");
        if (parts.Trace.StartsWith(parts.Summary, StringComparison.Ordinal))
            return parts with { Trace = parts.Trace.Substring(parts.Summary.Length).TrimStart('\r', '\n') };

        var whole = Read(parts.Trace);
        var isRepeated = whole.TypeName != "Exception"
            && whole.Message == parts.Message
            && whole.TypeName.EndsWith(parts.TypeName, StringComparison.Ordinal);
        return isRepeated ? whole : parts;
    }

    /// <summary>Whether a line is the first of an exception.</summary>
    public static bool Starts(string line) =>
        line.Contains("Exception") && TypeName().Match(line) is { Success: true, Index: 0 };

    /// <summary>Finds an exception at the end of an event's text, on a line of its own or after the message.</summary>
    /// <returns>Where it starts, or -1.</returns>
    public static int IndexIn(string text)
    {
        if (!text.Contains("Exception") || TypeName().Match(text) is not { Success: true } first)
            return -1;

        var frames = FramesStart().Match(text, first.Index);
        var end = frames.Success ? frames.Index : text.Length;
        for (var name = first; name.Success && name.Index <= end; name = name.NextMatch())
        {
            if (name.Index > 0 && text[name.Index - 1] == '\n')
                return name.Index;
        }

        // Without frames, a name in the middle of a line is part of the message.
        return frames.Success ? first.Index : -1;
    }

    /// <summary>Puts the line breaks back into an exception that a one-line format has flattened.</summary>
    public static string Unflatten(string text)
    {
        if (text.Contains('\n'))
            return text;

        return text.Replace("    at ", "\n   at ")
            .Replace("  ---> ", "\n ---> ")
            .Replace("    --- End of inner", "\n   --- End of inner")
            .Replace(" --- End of stack trace", "\n--- End of stack trace");
    }

    [GeneratedRegex(@"\A(?<type>[\w.+`\[\],]+)" + ErrorCode + @"(?:: (?<message>.*))?\r?(?:\n|\z)")]
    private static partial Regex FirstLine();

    // A name with a namespace that ends in "Exception", perhaps with type arguments. Atomic groups keep it linear.
    [GeneratedRegex(
        @"(?<![\w.+])(?!\d)(?>[\w+]+)\.(?>(?:[\w.+]|`\d)*)(?<=Exception(?:`\d)?)"
        + @"(?>(?<=\d)\[[\w.+`\[\],]{0,500})?" + ErrorCode + @"(?=[:\n]|\z)")]
    private static partial Regex TypeName();

    // The word for "at" is translated, but the indentation is not.
    [GeneratedRegex(@"\n   |    at | ---> ")]
    private static partial Regex FramesStart();
}

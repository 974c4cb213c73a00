using DebugTree.Model;

namespace DebugTree.Rendering;

/// <summary>Finds an exception's text inside other text, and takes it out.</summary>
internal static class ExceptionQuotes
{
    // Room for what some types put between their name and their message, as in " (0x80004005): ".
    private const int MaxCodeLength = 32;

    private static readonly char[] LineEnds = ['\r', '\n'];

    /// <summary>The trace of a type that words its first line in its own way starts with that whole line.</summary>
    public static ExceptionInfo WithoutOwnHeading(ExceptionInfo exception)
    {
        var trace = exception.Trace ?? "";
        var startsWithName = trace.StartsWith(exception.TypeName, StringComparison.Ordinal);
        var end = startsWithName ? EndOfHeading(trace, 0, exception) : -1;
        return exception with { Trace = end < 0 ? trace : trace.Substring(end).TrimStart(LineEnds) };
    }

    public static string RemoveFromMessage(string message, ExceptionInfo exception)
    {
        if (Find(message, exception) is not var (start, end))
            return message;

        // In the middle of a sentence, the type's name stands in for it.
        var before = message.Substring(0, start);
        var startsLine = before.EndsWith("\n", StringComparison.Ordinal);
        var kept = startsLine ? before.TrimEnd(LineEnds) : before + exception.TypeName;
        return kept + RestAfter(end, message, exception);
    }

    public static string RemoveFromTrace(string trace, ExceptionInfo inner)
    {
        if (Find(trace, inner) is not var (start, end))
            return trace;

        return trace.Substring(0, start) + inner.TypeName + ", shown above" + RestAfter(end, trace, inner);
    }

    // A quote with more frames than the known trace has its trailer further on.
    private static string RestAfter(int end, string text, ExceptionInfo exception)
    {
        var rest = text.Substring(end);
        var trailer = ExceptionTrailer.Split(exception.Trace).Trailer;
        var hadTrailer = text.AsSpan(0, end).EndsWith(trailer.AsSpan());
        var start = hadTrailer ? -1 : rest.IndexOf(trailer, StringComparison.Ordinal);
        return start < 0 ? rest : rest.Remove(start, trailer.Length);
    }

    /// <summary>The exception's first line, and the lines of its trace that follow: at least one.</summary>
    private static (int Start, int End)? Find(string text, ExceptionInfo exception)
    {
        if (exception.TypeName.Length == 0)
            return null;

        var start = text.IndexOf(exception.TypeName, StringComparison.Ordinal);
        while (start >= 0)
        {
            var heading = EndOfHeading(text, start, exception);
            var end = heading < 0 ? heading : EndOfTrace(text, heading, exception.Trace);
            if (end > heading)
                return (start, end);

            start = text.IndexOf(exception.TypeName, start + 1, StringComparison.Ordinal);
        }

        return null;
    }

    private static int EndOfHeading(string text, int start, ExceptionInfo exception)
    {
        var afterName = start + exception.TypeName.Length;
        var room = Math.Min(text.Length - afterName, MaxCodeLength + exception.Message.Length);
        var message = text.IndexOf(exception.Message, afterName, room, StringComparison.Ordinal);
        return message < 0 ? -1 : message + exception.Message.Length;
    }

    private static int EndOfTrace(string text, int position, string trace)
    {
        foreach (var line in trace.Split(LineEnds, StringSplitOptions.RemoveEmptyEntries))
        {
            var rest = text.AsSpan(position).TrimStart(LineEnds);
            if (!rest.StartsWith(line.AsSpan()))
                break;
            position = text.Length - rest.Length + line.Length;
        }

        return position;
    }
}

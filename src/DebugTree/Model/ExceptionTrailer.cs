namespace DebugTree.Model;

/// <summary>
/// The lines that some exceptions, such as PostgresException and SqlException, print after their stack frames. As the
/// exception unwinds, its trace grows before those lines.
/// </summary>
internal static class ExceptionTrailer
{
    private const string Frame = "   at ";

    /// <returns>The text up to the end of its last frame, and the rest.</returns>
    public static (string Frames, string Trailer) Split(string? trace)
    {
        trace ??= "";
        var lastFrame = trace.LastIndexOf("\n" + Frame, StringComparison.Ordinal) + 1;
        if (!trace.AsSpan(lastFrame).StartsWith(Frame.AsSpan()))
            return (trace, "");

        var length = trace.AsSpan(lastFrame).IndexOfAny('\r', '\n');
        return length < 0 ? (trace, "") : (trace.Substring(0, lastFrame + length), trace.Substring(lastFrame + length));
    }
}

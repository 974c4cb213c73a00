namespace DebugTree.Cli;

/// <summary>Shows on a terminal's standard error how far a long input has been read.</summary>
internal static class Progress
{
    private const int QuietMilliseconds = 1000;
    private const int RefreshMilliseconds = 200;

    private static int _shown;
    private static long _quietUntil = Environment.TickCount64 + QuietMilliseconds;

    public static Stream Watch(Stream stream, string name)
    {
        if (Console.IsErrorRedirected || StandardStreams.IsRedirected)
            return stream;

        var read = 0L;
        var length = stream.CanSeek ? stream.Length : 0;
        return new ReadOnlyStream(buffer =>
        {
            var count = stream.Read(buffer);
            read += count;
            if (Environment.TickCount64 >= _quietUntil && count > 0)
                Show(name, read, length);
            return count;
        });
    }

    /// <summary>Clears the line, and keeps it clear while other text is coming.</summary>
    public static void Hide()
    {
        if (_shown > 0)
            Console.Error.Write($"\r{new string(' ', _shown)}\r");
        _shown = 0;
        _quietUntil = Environment.TickCount64 + QuietMilliseconds;
    }

    private static void Show(string name, long read, long length)
    {
        var share = length > 0 ? $", {100 * read / length}%" : null;
        var text = $"Reading {Toolkit.NodeText.OneLine(Path.GetFileName(name))}: {read >> 20} MB{share}";
        Console.Error.Write("\r" + text.PadRight(_shown));
        _shown = text.Length;
        _quietUntil = Environment.TickCount64 + RefreshMilliseconds;
    }
}

namespace DebugTree.Cli;

/// <summary>Shows on a terminal's standard error how far a long input has been read.</summary>
internal static class Progress
{
    private static int _shown;
    private static long _quietUntil = Environment.TickCount64 + 1000;

    public static Stream Watch(Stream stream, string name)
    {
        if (Console.IsErrorRedirected)
            return stream;

        var (read, length) = (0L, stream.CanSeek ? stream.Length : 0);
        return new ReadOnlyStream(buffer =>
        {
            var count = stream.Read(buffer);
            read += count;
            if (Environment.TickCount64 >= _quietUntil && count > 0)
            {
                var text = $"Reading {Toolkit.NodeText.OneLine(Path.GetFileName(name))}: {read >> 20} MB{(length > 0 ? $", {100 * read / length}%" : null)}";
                Console.Error.Write("\r" + text.PadRight(_shown));
                (_shown, _quietUntil) = (text.Length, Environment.TickCount64 + 200);
            }

            return count;
        });
    }

    /// <summary>Clears the line, and keeps it clear while other text is coming.</summary>
    public static void Hide()
    {
        if (_shown > 0)
            Console.Error.Write($"\r{new string(' ', _shown)}\r");
        (_shown, _quietUntil) = (0, Environment.TickCount64 + 1000);
    }
}

namespace DebugTree.Toolkit;

/// <summary>Where a reader's warnings go if its caller gave no callback: to <see cref="TreeDiagnostics"/>.</summary>
internal static class DefaultWarnings
{
    /// <param name="source">What is being read. Equal messages are printed once, so this tells two inputs apart.</param>
    public static Action<string> For(string source) =>
        message => TreeDiagnostics.Warn(new TreeReadException($"{source}: {message}"));

    /// <summary>Reports only the first skipped line, since a log may have thousands.</summary>
    public static Action<long> ForSkippedLines(string source)
    {
        var hasWarned = false;
        return line =>
        {
            if (!hasWarned)
                For(source)($"Lines that are cut off or are no events are skipped, from line {line}.");
            hasWarned = true;
        };
    }
}

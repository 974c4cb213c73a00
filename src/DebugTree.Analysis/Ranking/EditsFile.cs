using System.Globalization;
using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>Some lines of a file that have changed since the last commit.</summary>
internal sealed record SourceEdit(string File, int FirstLine, int LastLine);

/// <summary>Keeps the edits in the recording, so that its answer is the same later, and needs no git.</summary>
internal static class EditsFile
{
    public static void Write(string recording, IEnumerable<SourceEdit> edits)
    {
        using var writer = new StreamWriter(RecordingFiles.Create(Path.Combine(recording, RecordingFiles.Edits)));
        foreach (var edit in edits)
            writer.WriteLine(FormattableString.Invariant($"{edit.FirstLine} {edit.LastLine} {edit.File}"));
    }

    /// <summary>By file.</summary>
    public static ILookup<string, SourceEdit> Read(string recording)
    {
        var path = Path.Combine(recording, RecordingFiles.Edits);
        var lines = File.Exists(path) ? File.ReadLines(path) : [];
        var paths = StringComparer.FromComparison(RealPath.Comparison);
        return lines.Select(Parse).OfType<SourceEdit>().ToLookup(static edit => edit.File, paths);
    }

    private static SourceEdit? Parse(string line) =>
        line.Split(' ', 3) is [var first, var last, var file]
        && int.TryParse(first, CultureInfo.InvariantCulture, out var from)
        && int.TryParse(last, CultureInfo.InvariantCulture, out var to)
            ? new SourceEdit(file, from, to)
            : null;
}

using System.Globalization;

namespace DebugTree;

/// <summary>A place in a program's source.</summary>
/// <param name="File">The file's path, as the program's symbols have it.</param>
/// <param name="Line">The line, from 1.</param>
public sealed record SourceLocation(string File, int Line)
{
    /// <summary>The file's name and the line, as in <c>File.cs:12</c>.</summary>
    public override string ToString()
    {
        // The path may be another operating system's.
        var path = File ?? "";
        var name = path.Substring(path.AsSpan().LastIndexOfAny('/', '\\') + 1);
        return $"{name}:{Line.ToString(CultureInfo.InvariantCulture)}";
    }
}

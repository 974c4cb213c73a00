using System.Security.Cryptography;
using DebugTree.Source;
using DebugTree.Tracing;
using DebugTree.Values;

namespace DebugTree.Analysis;

/// <summary>A suspect's line of source, masked as a statement is.</summary>
internal static class SourceText
{
    private const int MaxBytes = 50_000_000;

    /// <param name="methods">All that ran, since a lambda shares its line with the method around it.</param>
    /// <returns>Null if the file is not the one that was compiled, or if the line may be inside a secret.</returns>
    public static string? Of(Suspect suspect, IEnumerable<CoveredMethod> methods)
    {
        var method = suspect.Method;
        var line = suspect.Line;
        if (line < 1 || LinesOf(method) is not { } lines || line > lines.Length)
            return null;

        // Only an edit names a line that starts no statement.
        var start = suspect.IsEdited ? Math.Clamp(suspect.Spot.Line, 1, line) : line;
        var statements = methods.Where(each => each.File == method.File)
            .SelectMany(each => each.LiteralsAt(line))
            .ToList();
        var first = Math.Max(1, statements.Select(static each => each.Line).Append(start).Min());
        var last = Math.Min(lines.Length, statements.Select(static each => each.LastLine).Append(line).Max());
        var names = statements.SelectMany(static each => each.Names).Append(method.Label).ToList();
        var hasSecret = first < last && HasSecret(string.Join(' ', lines[(first - 1)..last]), names);
        if (hasSecret && line != start && !statements.Exists(each => each.Line == line))
            return null;

        var text = SourceCode.Shorten(lines[line - 1].Trim());
        return new Statement(0, WithNames(text, names), hasSecret).Text;
    }

    private static bool HasSecret(string source, List<string> names) =>
        TextMasking.Mask(SourceLiterals.MaskBeforeNames(WithNames(source, names), handlesSecret: false)) != source;

    private static string WithNames(string source, List<string> names) =>
        string.Join(ProbeTexts.BeforeName, names.Prepend(source));

    private static string[]? LinesOf(CoveredMethod method) =>
        BytesOf(method.File) is { } bytes && Matches(bytes, method.Checksum) ? SourceCode.LinesOf(bytes) : null;

    private static byte[]? BytesOf(string? path)
    {
        try
        {
            // A device or a pipe has no length.
            return path is not null && new FileInfo(path) is { Exists: true, Length: > 0 and < MaxBytes }
                ? File.ReadAllBytes(path)
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    private static bool Matches(byte[] bytes, string checksum)
    {
        var algorithm =
            checksum.Length == 2 * SHA256.HashSizeInBytes ? HashAlgorithmName.SHA256 : HashAlgorithmName.SHA1;
        return Convert.ToHexString(CryptographicOperations.HashData(algorithm, bytes)) == checksum;
    }
}

using System.Security.Cryptography;
using DebugTree.Tracing;

namespace DebugTree.Analysis;

/// <summary>A suspect's line of source, masked as a statement is.</summary>
internal static class SourceText
{
    private const int MaxBytes = 50_000_000;
    private const int MaxLength = 600;

    /// <returns>Null unless the file is the one that was compiled.</returns>
    public static string? Of(CoveredMethod method, int line)
    {
        if (line < 1 || BytesOf(method.File) is not { } bytes || !Matches(bytes, method.Checksum))
            return null;

        using var reader = new StreamReader(new MemoryStream(bytes));
        var lines = reader.ReadToEnd()
            .Split(["\r\n", "\n", "\r", "\u0085", "\u2028", "\u2029"], StringSplitOptions.None);
        if (line > lines.Length)
            return null;

        var text = lines[line - 1].Trim().Replace('\0', ' ');
        text = text.Length > MaxLength ? text[..MaxLength] + "..." : text;
        var names = method.NamesOfLiteralsAt(line).Append(method.Label).Prepend(text);
        return new Statement(0, string.Join('\0', names), handlesSecret: false).Text;
    }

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

using System.Security.Cryptography;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>The source files of one assembly. A file counts only if it is the one that was compiled.</summary>
internal sealed class SourceFiles
{
    private const int MaxBytes = 50_000_000;

    private readonly Dictionary<string, SourceFile?> _files = [];

    /// <summary>The paths of those that were wanted, and are missing or have changed.</summary>
    public IEnumerable<string> Unavailable =>
        _files.Where(static file => file.Value is null).Select(static file => file.Key);

    public SourceFile? Of(Document document)
    {
        if (!_files.TryGetValue(document.Url, out var file))
            _files.Add(document.Url, file = Read(document));
        return file;
    }

    private static SourceFile? Read(Document document) =>
        BytesOf(document) is { } bytes && Matches(document, bytes) ? new SourceFile(bytes) : null;

    private static byte[]? BytesOf(Document document)
    {
        if (document.CustomDebugInformations.OfType<EmbeddedSourceDebugInformation>().FirstOrDefault() is { } embedded)
            return embedded.Content;

        try
        {
            // A device or a pipe has no length.
            var isReadable = new FileInfo(document.Url) is { Exists: true, Length: > 0 and < MaxBytes };
            return isReadable ? File.ReadAllBytes(document.Url) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    private static bool Matches(Document document, byte[] bytes)
    {
        if (document.HashAlgorithm is not (DocumentHashAlgorithm.SHA1 or DocumentHashAlgorithm.SHA256))
            return false;

        using var hash = IncrementalHash.CreateHash(new HashAlgorithmName(document.HashAlgorithm.ToString()));
        hash.AppendData(bytes);
        return hash.GetHashAndReset().AsSpan().SequenceEqual(document.Hash);
    }
}

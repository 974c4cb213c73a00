namespace DebugTree.Cli;

/// <summary>Recognises compressed and binary files, which would otherwise be read as garbled text.</summary>
internal static class UnreadableFormats
{
    // This much of a signature is enough, since no more of a followed file is waited for.
    private const int SureLength = 4;
    private const int TarMarkOffset = 257;

    private static readonly (byte[] Signature, string Message)[] Signatures =
    [
        ([0x28, 0xB5, 0x2F, 0xFD], Compressed("zstd", "zstd -dc")),
        ([0xFD, .. "7zXZ"u8], Compressed("xz", "xz -dc")),
        ([0x5D, 0x00, 0x00], Compressed("LZMA", "xz -dc")),
        ([0x04, 0x22, 0x4D, 0x18], Compressed("LZ4", "lz4 -dc")),
        ([0x1F, 0x9D], Compressed("compress", "gzip -dc")),
        ([0x1F, 0x8B], Compressed("gzip twice", "gzip -dc")),
        ([.. "LZIP"u8, 0x01], Compressed("lzip", "lzip -dc")),
        .. "123456789".Select(static size => ((byte[])[.. "BZh"u8, (byte)size], Compressed("bzip2", "bzip2 -dc"))),
        ([.. "7z"u8, 0xBC, 0xAF], Archive("7z")),
        ([.. "Rar!"u8, 0x1A], Archive("RAR")),
        ([.. "LPKSHHRH"u8], "It is a binary journal. Pipe in journalctl --all -o json --file FILE."),
    ];

    /// <returns>Why a file cannot be read in a format, or null if nothing speaks against it.</returns>
    /// <param name="head">Its first bytes, after gzip.</param>
    public static string? Refusal(byte[] head, string path, InputFormat format)
    {
        if (head is [(byte)'P', (byte)'K', 3, 4, ..] && format is not (InputFormat.Auto or InputFormat.Zip))
            return "It is a zip archive, of which debugtree only lists the files. Unpack it first.";
        if (head.AsSpan(Math.Min(head.Length, TarMarkOffset)).StartsWith("ustar"u8) && head.Contains((byte)0))
            return Archive("tar");

        // Brotli has no signature.
        if (path.EndsWith(".br", StringComparison.OrdinalIgnoreCase))
            return Compressed("Brotli", "brotli -dc");
        return Array.Find(Signatures, known => StartsWith(head, known.Signature)).Message;
    }

    private static bool StartsWith(ReadOnlySpan<byte> head, ReadOnlySpan<byte> signature) =>
        head.StartsWith(signature) || (head.Length >= SureLength && signature.StartsWith(head));

    private static string Compressed(string name, string command) =>
        $"It is compressed with {name}, which debugtree cannot open. Pipe it in, as in {command} FILE | debugtree.";

    private static string Archive(string name) =>
        $"It is a {name} archive, which debugtree cannot open. Unpack it first.";
}

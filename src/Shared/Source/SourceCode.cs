namespace DebugTree.Source;

/// <summary>A source file's text, as the weaver and <c>why</c> both quote it.</summary>
internal static class SourceCode
{
    // More than is shown, so that masking sees a secret that straddles the cut.
    private const int MaxLength = 600;

    /// <summary>The lines as the compiler counts them, without NULs, which separate a probe's texts.</summary>
    public static string[] LinesOf(byte[] bytes)
    {
        using var reader = new StreamReader(new MemoryStream(bytes));
        var text = reader.ReadToEnd().Replace('\0', ' ');
        return text.Split(["\r\n", "\n", "\r", "\u0085", "\u2028", "\u2029"], StringSplitOptions.None);
    }

    public static string Shorten(string code) => code.Length <= MaxLength ? code : code[..MaxLength] + "...";
}

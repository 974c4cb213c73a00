using System.Text;
using System.Text.RegularExpressions;

namespace DebugTree.Cli;

/// <summary>The encoding that an XML declaration or an HTML page states.</summary>
internal static partial class DeclaredEncoding
{
    private const int MaxDistance = 4096;
    private const int Latin1 = 28591;
    private const int Western = 1252;

    private static readonly DecoderFallback Replacement = new DecoderReplacementFallback("\ufffd");

    public static string? NameIn(ReadOnlySpan<byte> head)
    {
        var start = Encoding.Latin1.GetString(head[..Math.Min(head.Length, MaxDistance)]);
        var declaration = XmlDeclaration().Match(start);
        if (!declaration.Success && HtmlStart().IsMatch(start))
            declaration = HtmlCharset().Match(Comment().Replace(start, ""));
        return declaration.Success ? declaration.Groups["name"].Value : null;
    }

    /// <returns>Null for a name that .NET does not know.</returns>
    public static Encoding? Find(string name)
    {
        // Exports spell Windows's code pages in several ways.
        var windows = WindowsName().Match(name);
        var usualName = windows.Success
            ? $"windows-{windows.Groups["page"].Value}"
            : name.Replace("utf8", "utf-8", StringComparison.OrdinalIgnoreCase);
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            var encoding = Encoding.GetEncoding(usualName, EncoderFallback.ReplacementFallback, Replacement);

            // As in a browser, since files that say Latin-1 hold Windows's quotes and euro signs.
            return encoding.CodePage == Latin1 ? Encoding.GetEncoding(Western) : encoding;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    [GeneratedRegex("""\A\s*<\?xml\s[^>]*?\bencoding\s*=\s*["'](?<name>[^"'<>]+)["']""")]
    private static partial Regex XmlDeclaration();

    [GeneratedRegex(@"\A\s*<(!--|!doctype html|html|head|meta|title|\?xml)", RegexOptions.IgnoreCase)]
    private static partial Regex HtmlStart();

    [GeneratedRegex("""<meta\s[^<>]*?\bcharset\s*=\s*["']?(?<name>[\w.:-]+)""", RegexOptions.IgnoreCase)]
    private static partial Regex HtmlCharset();

    [GeneratedRegex(@"<!--[\s\S]*?(-->|\z)")]
    private static partial Regex Comment();

    [GeneratedRegex(@"^(cp|win|windows)[-_]?(?<page>125[0-8])$", RegexOptions.IgnoreCase)]
    private static partial Regex WindowsName();
}

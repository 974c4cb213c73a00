using System.Text;
using DebugTree.Values;

namespace DebugTree.Tracing;

/// <summary>
/// Masks the string literals of a statement that names a secret anywhere, as <c>if (password == "x")</c> and
/// <c>settings["ApiKey"] = "x"</c> do.
/// </summary>
internal static class SourceLiterals
{
    /// <param name="isAboutSecret">Whether that is known already.</param>
    public static string Mask(string source, bool isAboutSecret)
    {
        var literals = LiteralsIn(source);
        if (literals.Count == 0)
            return source;

        var isNamedInCode = isAboutSecret || Masking.Hides(Replace(source, literals, ""));
        var keys = literals.FindAll(each => KeyNames.IsSecretsName(ContentOf(each, source)));
        if (!isNamedInCode && keys.Count == 0)
            return source;

        // A key in brackets is no secret. Any other literal that reads like one may be, as in password = "secret".
        literals.RemoveAll(each => keys.Contains(each) && (!isNamedInCode || IsInBrackets(each, source)));
        return Replace(source, literals, ValueText.Masked);
    }

    private static string ContentOf(SecretRange literal, string source) =>
        source.Substring(literal.Start, literal.End - literal.Start);

    private static bool IsInBrackets(SecretRange literal, string source) =>
        source.AsSpan().At(literal.Start - 2) == '[';

    /// <summary>Where their contents are. One with several quotes or with holes takes all up to the last.</summary>
    private static List<SecretRange> LiteralsIn(string source)
    {
        var literals = new List<SecretRange>();
        for (var at = 0; at < source.Length; at++)
        {
            if (source[at] == '\'' && source.AsSpan().At(at + 2) == '\'')
                at += 2;
            else if (source[at] == '\\')
                at++;
            if (at >= source.Length || source[at] != '"' || source.AsSpan().At(at - 1) == '\\')
                continue;

            var end = EndOf(source, at);
            literals.Add(new SecretRange(at + 1, end));
            at = end;
        }

        return literals;
    }

    private static int EndOf(string source, int opening)
    {
        var isPlain = source.AsSpan().At(opening - 1) is not ('$' or '@') && !source.AsSpan().Has(opening, "\"\"\"");
        if (!isPlain)
        {
            var last = source.LastIndexOf('"');
            var isCut = source.EndsWith(ValueWriter.More, StringComparison.Ordinal);
            return last > opening + 2 && !isCut ? last : source.Length;
        }

        var at = opening + 1;
        while (at < source.Length && source[at] != '"')
            at += source[at] == '\\' ? 2 : 1;
        return Math.Min(at, source.Length);
    }

    private static string Replace(string source, List<SecretRange> literals, string replacement)
    {
        var text = new StringBuilder();
        var copied = 0;
        foreach (var literal in literals.Where(static each => each.End > each.Start))
        {
            text.Append(source, copied, literal.Start - copied).Append(replacement);
            copied = literal.End;
        }

        return text.Append(source, copied, source.Length - copied).ToString();
    }
}

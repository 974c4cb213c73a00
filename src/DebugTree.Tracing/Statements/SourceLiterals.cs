using System.Text;
using DebugTree.Values;

namespace DebugTree.Tracing;

/// <summary>
/// Masks the literals of a statement that names a secret anywhere, as <c>if (password == "x")</c> and
/// <c>settings["ApiKey"] = "x"</c> do.
/// </summary>
internal static class SourceLiterals
{
    // "password.Length < 8" gives nothing away, but a PIN or a list of bytes does.
    private const int MinNumberLength = 4;
    private const int MinListLength = 3;

    /// <param name="text">The source, then the names of what its literals are passed to.</param>
    /// <param name="handlesSecret">Whether any text in its method may be a secret.</param>
    public static string MaskBeforeNames(string text, bool handlesSecret)
    {
        var names = text.Split(ProbeTexts.BeforeName);
        var namesSecret = names.Skip(1).Any(static name => Variable.IsMark(name) || Masking.Hides(name));
        return Mask(names[0], isAboutSecret: handlesSecret || namesSecret);
    }

    /// <param name="isAboutSecret">Whether that is known already.</param>
    public static string Mask(string source, bool isAboutSecret)
    {
        var literals = LiteralsIn(source);
        var numbers = NumbersIn(source, literals);
        if (literals.Count + numbers.Count == 0)
            return source;

        var isNamedInCode = isAboutSecret || Masking.Hides(Replace(source, literals, ""));
        var keys = literals.FindAll(each => IsKey(ContentOf(each, source)));
        if (!isNamedInCode && keys.Count == 0)
            return source;

        // A key in brackets is no secret. Any other literal that reads like one may be, as in password = "secret".
        literals.RemoveAll(each => keys.Contains(each) && (!isNamedInCode || IsInBrackets(each, source)));
        return Replace(source, [.. literals.Concat(numbers).OrderBy(static each => each.Start)], ValueText.Masked);
    }

    private static bool IsKey(string content) =>
        KeyNames.IsSecretsName(content) || (Masking.IsEnabled && content is "Bearer" or "Basic");

    /// <summary>The long numbers, and the lists of numbers or characters. The line's number is neither.</summary>
    private static List<SecretRange> NumbersIn(string source, List<SecretRange> strings)
    {
        var found = new List<SecretRange>();
        for (var at = 1; at < source.Length; at++)
        {
            if (IsInWord(source[at - 1]) || strings.Exists(each => at >= each.Start && at <= each.End))
                continue;

            var end = at;
            var count = 0;
            var isLong = false;
            for (var next = at; EndOfNumber(source, next) is { } itemEnd; count++)
            {
                isLong |= itemEnd - next >= MinNumberLength && source[next] != '\'';
                end = itemEnd;
                next = source.AsSpan().At(end) == ',' ? end + 1 : source.Length;
                next += source.AsSpan().At(next) == ' ' ? 1 : 0;
            }

            if (isLong || count >= MinListLength)
                found.Add(new SecretRange(at, end));
            at = end;
        }

        return found;
    }

    /// <summary>Null unless a number or a character starts there.</summary>
    private static int? EndOfNumber(string source, int start)
    {
        var text = source.AsSpan();
        if (text.At(start) == '\'')
        {
            var closing = start + (text.At(start + 1) == '\\' ? 3 : 2);
            return text.At(closing) == '\'' ? closing + 1 : null;
        }

        var end = start;
        while (char.IsDigit(text.At(start)) && IsInWord(text.At(end)))
            end++;
        return end > start ? end : null;
    }

    private static bool IsInWord(char character) => char.IsLetterOrDigit(character) || character == '_';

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

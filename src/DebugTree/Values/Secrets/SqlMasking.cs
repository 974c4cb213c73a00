using System.Text;

namespace DebugTree.Values;

/// <summary>Masks SQL by whole statements, since neither a literal nor @p3 says which column it is for.</summary>
internal static class SqlMasking
{
    /// <summary>Whether it names a secret outside its literals, so that any of its texts may be one.</summary>
    public static bool NamesSecret(string statement)
    {
        var text = statement.AsSpan();
        for (var at = 0; at < text.Length && Masking.IsEnabled; at++)
        {
            var end = text[at] == '\'' ? EndOfLiteral(text, at) : text.SkipWord(at, "_");
            var word = text[at] == '\'' ? default : text.Between(at, end);
            if (Masking.Names.Find(word) != NameMatch.None || text.HasInAnyCase(at, "IDENTIFIED BY"))
                return true;
            at = word.IsEmpty ? end : end - 1;
        }

        return false;
    }

    /// <summary>Masks all of a statement's literals if it names a secret, otherwise each by its shape.</summary>
    public static string Mask(string statement, SecretScope scope)
    {
        if (!statement.Contains('\''))
            return statement;

        var masksAll = NamesSecret(statement);
        var text = statement.AsSpan();
        var masked = new StringBuilder();
        var copied = 0;
        var open = text.Until(0, "'");
        while (open < text.Length)
        {
            masked.Append(statement, copied, open + 1 - copied);
            copied = EndOfLiteral(text, open);
            var literal = text.Between(open + 1, copied).ToString();
            masked.Append(masksAll && literal.Length > 0 ? ValueText.Masked : TextMasking.Mask(literal, scope));
            open = text.Until(Math.Min(copied + 1, text.Length), "'");
        }

        return masked.Append(statement, copied, statement.Length - copied).ToString();
    }

    /// <summary>The place of its closing quote. A quote inside it is doubled.</summary>
    private static int EndOfLiteral(ReadOnlySpan<char> text, int open)
    {
        var end = text.Until(open + 1, "'");
        while (text.At(end + 1) == '\'')
            end = text.Until(end + 2, "'");
        return end;
    }
}

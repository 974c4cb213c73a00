using System.Text;

namespace DebugTree.Values;

/// <summary>Masks SQL by whole statements, since neither a literal nor @p3 says which column it is for.</summary>
internal static class SqlMasking
{
    /// <summary>Whether it names a secret outside its literals, so that any of its texts may be one.</summary>
    public static bool NamesSecret(string statement)
    {
        var sql = statement.AsSpan();
        for (var at = 0; at < sql.Length && Masking.IsEnabled;)
        {
            var token = SqlToken.At(sql, at);
            if (token.Kind != SqlTokenKind.Text && HasSecretWord(token.In(sql)))
                return true;
            if (token.Kind == SqlTokenKind.Word && sql.HasInAnyCase(at, "IDENTIFIED BY"))
                return true;
            at = token.End;
        }

        return false;
    }

    /// <summary>Masks all of a statement's text literals if it names a secret, otherwise each by its shape.</summary>
    public static string Mask(string statement, SecretScope scope)
    {
        var sql = statement.AsSpan();
        if (sql.IndexOfAny('\'', '$') < 0)
            return statement;

        var masksAll = NamesSecret(statement);
        var masked = new StringBuilder();
        var copied = 0;
        for (var at = 0; at < sql.Length;)
        {
            var token = SqlToken.At(sql, at);
            at = token.End;
            if (token.Kind != SqlTokenKind.Text || ContentOf(token, sql) is not { Length: > 0 } content)
                continue;

            masked.Append(statement, copied, token.Start + token.Margin - copied);
            masked.Append(masksAll ? ValueText.Masked : TextMasking.Mask(content, scope));
            copied = token.Start + token.Margin + content.Length;
        }

        return masked.Append(statement, copied, statement.Length - copied).ToString();
    }

    /// <summary>Puts a <c>?</c> for each text and number, and leaves out comments, which may have values too.</summary>
    public static string WithoutLiterals(string statement)
    {
        var sql = statement.AsSpan();
        var shown = new StringBuilder(statement.Length);
        for (var at = 0; at < sql.Length;)
        {
            var token = SqlToken.At(sql, at);
            at = token.End;
            if (token.Kind is SqlTokenKind.Text or SqlTokenKind.Number)
                shown.Append('?');
            else if (token.Kind == SqlTokenKind.Comment)
                shown.Append(' ');
            else if (!IsPrefixOfText(token, sql))
                shown.Append(statement, token.Start, token.End - token.Start);
        }

        return shown.ToString();
    }

    // As in N'text' and X'00FF'.
    private static bool IsPrefixOfText(SqlToken token, ReadOnlySpan<char> sql) =>
        token.Kind == SqlTokenKind.Word && token.End == token.Start + 1 && sql.At(token.End) == '\'';

    private static string ContentOf(SqlToken text, ReadOnlySpan<char> sql)
    {
        var quote = sql.Slice(text.Start, text.Margin);
        var rest = sql.Between(text.Start + text.Margin, text.End);
        return (rest.EndsWith(quote) ? rest.Slice(0, rest.Length - quote.Length) : rest).ToString();
    }

    private static bool HasSecretWord(ReadOnlySpan<char> text)
    {
        for (var at = 0; at < text.Length; at++)
        {
            var end = text.SkipWord(at, "_");
            if (end > at && Masking.Names.Find(text.Between(at, end)) != NameMatch.None)
                return true;
            at = end;
        }

        return false;
    }
}

using System.Text;

namespace DebugTree.Values;

/// <summary>Masks SQL by whole statements, since neither a literal nor @p3 says which column it is for.</summary>
internal static class SqlMasking
{
    /// <summary>Whether it names a secret outside its literals, so that any of its texts may be one.</summary>
    public static bool NamesSecret(string statement, SqlDialect dialect)
    {
        var sql = statement.AsSpan();
        var reader = new SqlReader(dialect);
        for (var at = 0; at < sql.Length && Masking.IsEnabled;)
        {
            var token = reader.Read(sql, at);
            var mayBeName = token.Kind != SqlTokenKind.Text || sql[at] == '"' || HasUncertainEnd(token.In(sql));
            if (mayBeName && HasSecretWord(token.In(sql)))
                return true;
            if (token.IsAny(sql, "BY") && reader.Previous.IsAny(sql, "IDENTIFIED"))
                return true;
            at = token.End;
        }

        return false;
    }

    /// <summary>Masks all of a statement's text literals if it names a secret, otherwise each by its shape.</summary>
    public static string Mask(string statement, SecretScope scope, SqlDialect dialect = SqlDialect.Sqlite)
    {
        var sql = statement.AsSpan();
        var masksAll = NamesSecret(statement, dialect);
        var reader = new SqlReader(dialect);
        var masked = new StringBuilder();
        var copied = 0;
        for (var at = 0; at < sql.Length;)
        {
            var token = reader.Read(sql, at);
            at = token.End;
            if (IsQuotedAfterEquals(token, reader.Previous, sql))
                token = token.AsText();
            if (token.Kind is not (SqlTokenKind.Text or SqlTokenKind.Comment))
                continue;
            if (ContentOf(token, sql) is not { Length: > 0 } content)
                continue;

            var isValue = token.Kind == SqlTokenKind.Text && !reader.IsLikelyColumn && !IsSecretColumn(token, sql);
            masked.Append(statement, copied, token.Start + token.Margin - copied);
            masked.Append(masksAll && isValue ? ValueText.Masked : TextMasking.Mask(content, scope));
            copied = token.Start + token.Margin + content.Length;
        }

        return copied == 0 ? statement : masked.Append(statement, copied, statement.Length - copied).ToString();
    }

    /// <summary>Puts a <c>?</c> for each text and number, and leaves out comments, which may have values too.</summary>
    public static string WithoutLiterals(string statement, SqlDialect dialect = SqlDialect.Standard)
    {
        var sql = statement.AsSpan();
        var reader = new SqlReader(dialect);
        var shown = new StringBuilder(statement.Length);
        for (var at = 0; at < sql.Length;)
        {
            var token = reader.Read(sql, at);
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

    // A backslash may or may not escape a quote, so such a text is read to the last quote, past any columns.
    private static bool HasUncertainEnd(ReadOnlySpan<char> text) => text.IndexOf(@"\'".AsSpan()) >= 0;

    // Standard SQL has a column in password = "x", but its author may well have meant a text.
    private static bool IsQuotedAfterEquals(SqlToken token, SqlToken previous, ReadOnlySpan<char> sql) =>
        token.Kind == SqlTokenKind.Name
        && sql[token.Start] == '"'
        && previous.IsAny(sql, "=")
        && sql.At(token.End) is not ('.' or '(');

    // The first of "Password" = "x".
    private static bool IsSecretColumn(SqlToken token, ReadOnlySpan<char> sql) =>
        sql[token.Start] == '"' && sql.At(sql.SkipWhiteSpace(token.End)) == '=' && HasSecretWord(token.In(sql));

    // As in N'text', X'00FF' and Oracle's nq'[text]'.
    private static bool IsPrefixOfText(SqlToken token, ReadOnlySpan<char> sql) =>
        token.Kind == SqlTokenKind.Word
        && sql.At(token.End) == '\''
        && (token.End == token.Start + 1 || token.IsAny(sql, "nq"));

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

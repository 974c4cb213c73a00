using System.Data.Common;
using System.Text;
using DebugTree.Values;

namespace DebugTree.AspNetCore;

/// <summary>A command's statement and parameters as labels.</summary>
internal static class SqlText
{
    private const int MaxValueLength = 100;

    /// <summary>On one line, and with its secrets masked.</summary>
    public static string Statement(string text, bool showsLiterals, SqlDialect dialect = SqlDialect.Standard)
    {
        // Providers publish a DbBatch as a command with no text.
        if (text.Length == 0)
            return "(a batch of commands)";

        return OnOneLine(showsLiterals
            ? SqlMasking.Mask(text, default)
            : SqlMasking.WithoutLiterals(DialectLiterals.Hide(text, dialect)));
    }

    /// <summary>Null if there are none.</summary>
    public static string? Parameters(DbCommand command, string statement)
    {
        if (command.Parameters.Count == 0)
            return null;

        var mayHoldSecret = SqlMasking.NamesSecret(statement);
        var parameters = command.Parameters.Cast<DbParameter>();
        var pairs = parameters.Select(parameter => $"{parameter.ParameterName} = {ValueOf(parameter, mayHoldSecret)}");
        return string.Join(", ", pairs);
    }

    private static string OnOneLine(string sql)
    {
        var line = new StringBuilder(sql.Length);
        for (var at = 0; at < sql.Length;)
        {
            var token = SqlToken.At(sql, at);
            var text = token.In(sql);
            at = token.End;

            // On one line, such a comment would hide the rest of the statement from whoever pastes it.
            if (token.Kind == SqlTokenKind.Comment && text[0] == '-')
                line.Append("/*").Append(text[2..].TrimEnd()).Append(" */");
            else
                line.Append(token.Kind == SqlTokenKind.Space ? " " : text);
        }

        return line.ToString().ReplaceLineEndings(" ").TrimStart().TrimEnd(';', ' ');
    }

    private static string ValueOf(DbParameter parameter, bool mayHoldSecret) => parameter.Value switch
    {
        null or DBNull => "NULL",
        byte[] bytes => $"{ValueText.Of(bytes.Length)} bytes",
        _ when Masking.Hides(parameter.ParameterName.TrimStart('@', ':', '$')) => ValueText.Masked,
        string when mayHoldSecret => ValueText.Masked,
        string text => Quoted(text),
        var value => ValueText.Of(value, FormatMode.NoUserCode),
    };

    private static string Quoted(string text)
    {
        var kept = TextLimit.KeptLength(text, MaxValueLength);
        var shown = TextMasking.MaskPart(text, 0, kept, default) ?? text[..kept];
        var escaped = shown.Replace("'", "''");
        return kept < text.Length ? $"'{escaped}…'" : $"'{escaped}'";
    }
}

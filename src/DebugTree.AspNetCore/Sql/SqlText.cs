using System.Data.Common;
using System.Text;
using DebugTree.Values;

namespace DebugTree.AspNetCore;

/// <summary>A command's statement and parameters as labels.</summary>
internal static class SqlText
{
    private const int MaxValueLength = 100;

    /// <summary>On one line, and with its secrets masked.</summary>
    public static string Statement(string text, bool showsLiterals, SqlDialect dialect)
    {
        // Providers publish a DbBatch as a command with no text.
        if (text.Length == 0)
            return "(a batch of commands)";

        var shown = showsLiterals ? SqlMasking.Mask(text, default, dialect) : SqlMasking.WithoutLiterals(text, dialect);
        return OnOneLine(shown, dialect);
    }

    /// <summary>Null if there are none.</summary>
    public static string? Parameters(DbCommand command, SqlDialect dialect)
    {
        if (command.Parameters.Count == 0)
            return null;

        var mayHoldSecret = SqlMasking.NamesSecret(command.CommandText ?? "", dialect);
        var parameters = command.Parameters.Cast<DbParameter>();
        var pairs = parameters.Select(parameter => $"{parameter.ParameterName} = {ValueOf(parameter, mayHoldSecret)}");
        return string.Join(", ", pairs);
    }

    private static string OnOneLine(string sql, SqlDialect dialect)
    {
        var reader = new SqlReader(dialect);
        var line = new StringBuilder(sql.Length);
        for (var at = 0; at < sql.Length;)
        {
            var token = reader.Read(sql, at);
            var text = token.In(sql);
            at = token.End;

            // On one line, such a comment would hide the rest of the statement from whoever pastes it.
            if (token.Kind == SqlTokenKind.Comment && text[0] != '/')
                line.Append("/*").Append(text[(text[0] == '#' ? 1 : 2)..].TrimEnd()).Append(" */");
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

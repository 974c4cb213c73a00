using System.Data.Common;
using DebugTree.Values;

namespace DebugTree.AspNetCore;

/// <summary>A command's statement and parameters as labels.</summary>
internal static class SqlText
{
    private const int MaxValueLength = 100;

    public static string OnOneLine(string statement)
    {
        var lines =
            statement.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return SqlMasking.Mask(string.Join(' ', lines.Select(EndComment)).TrimEnd(';'), default);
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

    // TagWith puts such lines first, and on one line they would comment out the statement for whoever pastes it.
    private static string EndComment(string line) =>
        line.StartsWith("--", StringComparison.Ordinal) ? $"/*{line[2..]} */" : line;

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
        return kept < text.Length ? $"'{shown}…'" : $"'{shown}'";
    }
}

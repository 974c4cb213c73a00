using System.Data.Common;
using System.Text.RegularExpressions;
using DebugTree.Values;

namespace DebugTree.AspNetCore;

/// <summary>A command's statement and parameters as labels.</summary>
internal static partial class SqlText
{
    private const int MaxValueLength = 100;

    public static string OnOneLine(string statement)
    {
        var lines = statement.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return string.Join(' ', lines.Select(EndComment)).TrimEnd(';');
    }

    /// <summary>Null if there are none.</summary>
    public static string? Parameters(DbCommand command, string statement)
    {
        if (command.Parameters.Count == 0)
            return null;

        // A name such as @p3 does not say which column it is for.
        var mayHoldSecret = Word().Matches(statement).Any(static word => Masking.Hides(word.Value));
        var parameters = command.Parameters.Cast<DbParameter>();
        return string.Join(", ", parameters.Select(parameter => $"{parameter.ParameterName} = {ValueOf(parameter, mayHoldSecret)}"));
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
        string { Length: > MaxValueLength } text => $"'{text[..MaxValueLength]}…'",
        string text => $"'{text}'",
        var value => ValueText.Of(value, Manner.Chosen),
    };

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();
}

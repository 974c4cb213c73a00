using System.Globalization;
using System.Text.RegularExpressions;
using Tomlyn;
using Tomlyn.Model;

namespace DebugTree.Cli;

/// <summary>Reads TOML as plain data.</summary>
internal sealed partial class TomlData
{
    // TOML allows U+FFFD, but Tomlyn takes it for broken UTF-8. Another character stands in for it during the parse.
    private const char Refused = '\ufffd';

    private readonly char _standIn;

    private TomlData(char standIn) => _standIn = standIn;

    public static object? Read(string text)
    {
        var standIn = text.Contains(Refused) ? UnusedIn(text) : Refused;
        try
        {
            var options = new TomlSerializerOptions { MaxDepth = Data.MaxNesting };
            var table = TomlSerializer.Deserialize<TomlTable>(text.Replace(Refused, standIn), options);
            return new TomlData(standIn).Convert(table, 0);
        }
        catch (TomlException error)
        {
            var cause = Position().Replace(error.Message.Split('\n')[0].TrimEnd(), "");
            throw new TreeReadException(cause.Replace(standIn, Refused), error.Line ?? 1, error);
        }
    }

    /// <summary>A character that the text has neither as it is nor as an escape, from the private ones down.</summary>
    private static char UnusedIn(string text)
    {
        var used = text.ToHashSet();
        foreach (Match escape in Escape().Matches(text))
            used.Add((char)int.Parse(escape.Groups["code"].ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture));

        for (var candidate = '\uf8ff'; candidate > '\u00ff'; candidate--)
        {
            if (!char.IsSurrogate(candidate) && !used.Contains(candidate))
                return candidate;
        }

        return Refused;
    }

    private object? Convert(object? value, int depth) => value switch
    {
        _ when depth > Data.MaxNesting => throw Data.TooDeep(0),
        null => null,
        string text => Restore(text),
        TomlTable table => Data.Map([.. table.Select(pair => KeyValuePair.Create(Restore(pair.Key), Convert(pair.Value, depth + 1)))]),
        IEnumerable<object?> items => items.Select(item => Convert(item, depth + 1)).ToList(),
        bool flag => new Data.Bare(flag ? "true" : "false"),
        _ => new Data.Bare(string.Create(CultureInfo.InvariantCulture, $"{value}")),
    };

    private string Restore(string text) => text.Replace(_standIn, Refused);

    [GeneratedRegex(@"^.*?\(\d+,\d+\) : error : ")]
    private static partial Regex Position();

    [GeneratedRegex(@"\\(u|U0000)(?<code>[0-9a-fA-F]{4})")]
    private static partial Regex Escape();
}

using System.Globalization;
using System.Text.RegularExpressions;
using Tomlyn;
using Tomlyn.Model;

namespace DebugTree.Cli;

/// <summary>Reads TOML as plain data.</summary>
internal static partial class TomlData
{
    // TOML allows U+FFFD, but Tomlyn rejects it as broken UTF-8. A unique text replaces it during the parse.
    private const string Rejected = "\ufffd";
    private static readonly string Substitute = $"\uf8ff{Guid.NewGuid():N}";

    public static object? Read(string text)
    {
        try
        {
            var options = new TomlSerializerOptions { MaxDepth = PlainData.MaxNesting };
            return Convert(TomlSerializer.Deserialize<TomlTable>(text.Replace(Rejected, Substitute), options), 0);
        }
        catch (TomlException error)
        {
            var cause = Position().Replace(error.Message.Split('\n')[0].TrimEnd(), "");
            throw new TreeReadException(Restore(cause), error.Line ?? 1, error);
        }
    }

    private static object? Convert(object? value, int depth) => value switch
    {
        _ when depth > PlainData.MaxNesting => throw PlainData.TooDeep(0),
        null => null,
        string text => Restore(text),
        TomlTable table => PlainData.Map([.. table.Select(pair => ConvertPair(pair.Key, pair.Value, depth + 1))]),
        IEnumerable<object?> items => items.Select(item => Convert(item, depth + 1)).ToList(),
        bool flag => new PlainData.UnquotedValue(flag ? "true" : "false"),
        _ => new PlainData.UnquotedValue(string.Create(CultureInfo.InvariantCulture, $"{value}")),
    };

    private static KeyValuePair<string, object?> ConvertPair(string key, object? value, int depth) =>
        new(Restore(key), Convert(value, depth));

    private static string Restore(string text) => text.Replace(Substitute, Rejected);

    [GeneratedRegex(@"^.*?\(\d+,\d+\) : error : ")]
    private static partial Regex Position();
}

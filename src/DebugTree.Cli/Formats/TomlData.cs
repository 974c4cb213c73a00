using System.Globalization;
using System.Text.RegularExpressions;
using Tomlyn;
using Tomlyn.Model;
using Tomlyn.Parsing;

namespace DebugTree.Cli;

/// <summary>Reads TOML as plain data.</summary>
internal static partial class TomlData
{
    // TOML allows U+FFFD, but Tomlyn rejects it as broken UTF-8. A unique text replaces it during the parse.
    private const string Rejected = "\ufffd";
    private static readonly string Substitute = $"\uf8ff{Guid.NewGuid():N}";

    /// <param name="isLimited">False for a saved tree, which must open at any size that it was written in.</param>
    public static object? Read(string text, bool isLimited = true)
    {
        if (isLimited)
            CheckSize(text);

        try
        {
            var options = new TomlSerializerOptions { MaxDepth = PlainData.MaxNesting };
            var accepted = text.Replace(Rejected, Substitute);
            var data = Convert(TomlSerializer.Deserialize<TomlTable>(accepted, options), 0);

            // Only this parser refuses a repeated key. The deserializer drops its first value.
            SyntaxParser.ParseStrict(accepted, options);
            return data;
        }
        catch (TomlException error) when (error.Message.Contains(nameof(TomlSerializerOptions.MaxDepth)))
        {
            throw PlainData.TooDeep(error.Line ?? 1);
        }
        catch (TomlException error)
        {
            var cause = Position().Replace(error.Message.Split('\n')[0].TrimEnd(), "");
            throw new TreeReadException(Restore(cause), error.Line ?? 1, error);
        }
    }

    // Each value has an equals sign before it, or in a list a comma after it. Tomlyn needs a kilobyte for each.
    private static void CheckSize(string text)
    {
        var syntax = TextOrComment().Replace(text, "").AsSpan();
        NodeLimit.Check(Math.Max(syntax.Count('='), syntax.Count(',')) + syntax.Count("\n["));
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

    [GeneratedRegex(
        @"""{3}[\s\S]*?(?:""{3}|\z)|'{3}[\s\S]*?(?:'{3}|\z)|""(?>[^""\\\n]+|\\.)*""?|'[^'\n]*'?|#.*")]
    private static partial Regex TextOrComment();

    [GeneratedRegex(@"^.*?\(\d+,\d+\) : error : ")]
    private static partial Regex Position();
}
